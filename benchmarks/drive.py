"""What a drive costs beyond its shafts."""

import itertools
import statistics
import time
from collections.abc import Iterator

from measuring import Figure, example

from palier.core import Project, analyse
from palier.core.drive.shafts import shaft_project
from palier.core.plumbing.schema import with_value

_DRIVES = ("reducer", "bevel", "worm", "fan")
_ROUNDS = 40
_unseen = itertools.count(1)


def _seconds(*projects: Project) -> float:
    begun = time.perf_counter()
    for project in projects:
        assert analyse(project, advice=False).verdict.text
    return time.perf_counter() - begun


def _with_new_power(drive: Project) -> Project:
    """So that no cache knows it or its shafts."""
    return with_value(drive, ("drive", "power_W"), drive.drive.power_W * (1 - next(_unseen) / 1e5))


def _over_its_shafts(drive: Project) -> float:
    ratios = []
    for _round in range(_ROUNDS):
        other = _with_new_power(drive)
        shafts = [shaft_project(other, name) for name in other.shafts]
        ratios.append(_seconds(_with_new_power(drive)) / _seconds(*shafts))
    return statistics.median(ratios)


def _edit_over_the_whole(drive: Project) -> float:
    ratios = []
    for _round in range(_ROUNDS):
        drive = _with_new_power(drive)
        whole = _seconds(drive)
        ratios.append(_seconds(with_value(drive, ("shafts", "Output", "shaft", "safety"), 1.4)) / whole)
    return statistics.median(ratios)


def drive() -> Iterator[Figure]:
    for name in _DRIVES:
        project = example(f"drive-{name}")
        yield Figure(f"{project.title}, up to the verdict", _over_its_shafts(project), "× its shafts", 1.3)
    edit = _edit_over_the_whole(example("drive-reducer"))
    yield Figure("– the two-stage reducer, after an edit of one shaft", edit, "× the whole")
