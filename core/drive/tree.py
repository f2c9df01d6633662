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
    driven, drivers = ({stage.shafts[end] for stage in stages} for end in (1, 0))
    first = min(shafts, key=lambda name: (name in driven, name not in drivers))
    reached: dict[str, list[int]] = {first: []}
    order, refused = list[int](), _misnamed(stages, shafts)
    waiting = [first]
    for shaft in waiting:
        for row, stage in enumerate(stages):
            if stage.shafts[0] != shaft:
                continue
            if (end := stage.shafts[1]) in reached:
                reason = _(
                    "This closes a loop: “{name}” is driven already. Remove the stage, or let it drive another shaft."
                )
                refused.setdefault(row, InputError(reason.format(name=end), "shafts"))
            else:
                reached[end] = [*reached[shaft], row]
                order.append(row)
                waiting.append(end)
    for row, stage in enumerate(stages):
        if stage.shafts[1] in reached and stage.shafts[0] not in reached:
            reason = _("“{name}” is driven already, and nothing drives “{other}”. Name the driver first.")
            refused.setdefault(row, InputError(reason.format(name=stage.shafts[1], other=stage.shafts[0]), "shafts"))
    inner = {stages[row].shafts[0] for row in order}
    last = max(
        (name for name in reached if name not in inner), key=lambda name: (name not in tapped, reached[name][-1:])
    )
    return Tree(first, order, reached[last], refused)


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
