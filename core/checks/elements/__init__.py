"""The checks of the machine elements."""

from collections.abc import Callable
from typing import Any

from palier.core.checks.elements import bolted_joint, gear_pair, press_fit, shaft_section, spring
from palier.core.checks.findings import Findings
from palier.core.elements.base import Surroundings
from palier.core.elements.calculate import ElementFigures
from palier.core.plumbing.i18n import _

# Each takes the element, its figures, its surroundings and the findings.
_CHECKS: dict[str, Callable[[Any, Any, Surroundings, Findings], None]] = {
    "shaft_section": shaft_section.check,
    "gear_pair": gear_pair.check,
    "spring": spring.check,
    "bolted_joint": bolted_joint.check,
    "press_fit": press_fit.check,
}


def check_elements(around: Surroundings, figures: ElementFigures, log: Findings) -> None:
    """Those that could be calculated. Of two with one name, that is the first."""
    for kind, check in _CHECKS.items():
        waiting = dict(figures[kind])
        for index, element in enumerate(getattr(around.project, kind)):
            if result := waiting.pop(element.name, None):
                placed = around._replace(path=f"{kind}[{index + 1}]")
                check(element, result, placed, log.at(element.name, kind, _("machine design")))
