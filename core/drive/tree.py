"""Which shaft drives which."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from palier.core.model.stages import Stage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _


class Tree(NamedTuple):
    """`order` holds the rows of the stages that the first shaft reaches, each after the one that drives its driver.

    `path` holds those from the first shaft to the last. `refused` is by row.
    """

    first: str
    order: list[int]
    path: list[int]
    refused: dict[int, InputError]


def tree_of(stages: Sequence[Stage], shafts: Sequence[str], tapped: Collection[str]) -> Tree:
    """The last shaft ends the last stage that leads no further, unless its power is `tapped` and another's is not."""
    loops = _loops(stages)
    sound = {row: stage.shafts for row, stage in enumerate(stages) if row not in loops}
    drivers, driven = ({ends[end] for ends in sound.values()} for end in (0, 1))
    first = min(shafts, key=lambda name: (name in driven, name not in drivers))
    reached: dict[str, list[int]] = {first: []}
    order, waiting = list[int](), [first]
    for shaft in waiting:
        for row, (driver, end) in sound.items():
            if driver == shaft:
                reached[end] = [*reached[shaft], row]
                order.append(row)
                waiting.append(end)
    inner = {stages[row].shafts[0] for row in order}
    last = max(
        (name for name in reached if name not in inner), key=lambda name: (name not in tapped, reached[name][-1:])
    )
    return Tree(first, order, reached[last], loops | _misnamed(stages, shafts))


def _loops(stages: Sequence[Stage]) -> dict[int, InputError]:
    """Of the stages that make a loop, the one that is listed last."""
    driver_of, refused = dict[str, str](), {}
    for row, stage in enumerate(stages):
        driver, driven = stage.shafts
        source = driver
        while source in driver_of:
            source = driver_of[source]
        if driven in driver_of or source == driven:
            reason = _(
                "The power reaches “{name}” already, so this would close a loop. Name the driver first, and then a "
                "shaft that nothing drives."
            )
            refused[row] = InputError(reason.format(name=driven), "shafts")
        else:
            driver_of[driven] = driver
    return refused


def _misnamed(stages: Sequence[Stage], shafts: Sequence[str]) -> dict[int, InputError]:
    refused = {}
    for row, stage in enumerate(stages):
        if stage.name.strip() in [other.name.strip() for other in stages[:row]]:
            reason = _("Another stage is called “{name}”. Choose another name.")
            refused[row] = InputError(reason.format(name=stage.name), "name")
        elif unknown := [name for name in stage.shafts if name not in shafts]:
            reason = _("No shaft is called “{name}”. Choose among: {names}.")
            refused[row] = InputError(reason.format(name=unknown[0], names=", ".join(shafts)), "shafts")
    return refused
