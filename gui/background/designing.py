"""The worker's jobs for the designer."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from palier.catalog.series import usual_series
from palier.core import InputError, Project, Results
from palier.core.designer.choosing import designer_for, mend_any
from palier.core.designer.drives import DriveDesigner
from palier.core.designer.mending import Mended
from palier.core.designer.whole import Designer, Designs
from palier.core.designer.wishes import Wishes
from palier.core.plumbing.labels import in_labels, labelled
from palier.gui.background.serving import Wanted, calculate


class Asked(NamedTuple):
    project: Project
    wishes: Wishes
    any_arrangement: bool
    language: str


class Progress(NamedTuple):
    designs: Designs
    share_done: float


_under_way: dict[Asked, tuple[Designer | DriveDesigner, Callable[[Project], Results]]] = {}


def design_on(asked: Asked, wanted: Wanted) -> Progress | InputError:
    """One more stage of the search, or why the project is no task."""
    if asked not in _under_way:
        try:
            made = designer_for(asked.project, asked.wishes, usual_series(), asked.any_arrangement)
        except InputError as error:
            return labelled(error, asked.project)
        _under_way.clear()
        _under_way[asked] = made, cache(calculate)
    designer, calculated = _under_way[asked]
    designer.advance(wanted)
    offers, obstacle = designer.designs()
    shown = tuple(own._replace(results=calculated(own.project)) for own in offers)
    obstacle = obstacle and obstacle._replace(text=in_labels(obstacle.text, asked.project))
    return Progress(Designs(shown, obstacle), designer.share_done)


def mended(results: Results, wanted: Wanted) -> Mended:
    found = mend_any(results.project, usual_series(), wanted)
    return found._replace(results=calculate(found.project))
