"""All the machine elements of a project."""

from collections.abc import Callable
from typing import Any

from palier.core.elements import bolted_joint, gear_pair, press_fit, shaft_section, spring
from palier.core.elements.base import Surroundings
from palier.core.model.elements import ELEMENTS
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Log

ElementFigures = dict[str, dict[str, Any]]
"""By kind and name."""

# Each gives a frozen struct of described figures, and raises InputError for values that contradict each other.
CALCULATIONS: dict[str, Callable[[Any, Surroundings, Log], Any]] = {
    "shaft_section": shaft_section.calculate,
    "gear_pair": gear_pair.calculate,
    "spring": spring.calculate,
    "bolted_joint": bolted_joint.calculate,
    "press_fit": press_fit.calculate,
}


def calculate_elements(around: Surroundings, log: Log, errors: list[InputError]) -> ElementFigures:
    """The figures of each element. One that cannot be calculated goes to `errors`."""
    return {kind: _calculate_all(kind, around, log, errors) for kind in ELEMENTS}


def _calculate_all(kind: str, around: Surroundings, log: Log, errors: list[InputError]) -> dict[str, Any]:
    found, names = {}, set()
    for index, element in enumerate(getattr(around.project, kind)):
        own = Log()
        try:
            if element.name in names or not element.name.strip():
                raise InputError(_("Give it a name of its own."), "name")
            names.add(element.name)
            found[element.name] = CALCULATIONS[kind](element, around, own.at(element.name, kind, _("machine design")))
        except InputError as error:
            errors.append(error.under(kind, index))
            continue
        log.take(own)
    return found
