"""Every check of a design, in the order in which equally grave ones are told."""

from palier.core.calculation import Calculation
from palier.core.checks.bearings import check_bearings
from palier.core.checks.elastic import check_elastic
from palier.core.checks.elements import check_elements
from palier.core.checks.findings import Findings
from palier.core.checks.heat import check_heat
from palier.core.checks.lives import check_lives
from palier.core.checks.lubrication import check_lubrication
from palier.core.checks.method import check_method
from palier.core.checks.mounting import check_mounting
from palier.core.checks.nut import note_nut_pitch
from palier.core.checks.preload import check_preload
from palier.core.checks.review import review
from palier.core.checks.seats import check_seats
from palier.core.checks.strength import check_strength
from palier.core.checks.torques import check_torques
from palier.core.checks.vibration import check_vibration
from palier.core.elements.base import Surroundings
from palier.core.elements.calculate import ElementFigures


def _check_mounting(calculation: Calculation, log: Findings) -> None:
    if calculation.mounting:
        check_mounting(calculation.mounting.plan, calculation.mounting.demands, log)


_CHECKS = (
    check_torques, check_lives, check_heat, check_bearings, check_lubrication, check_elastic, check_preload,
    check_seats, review, _check_mounting, check_strength, note_nut_pitch, check_vibration, check_method,
)  # fmt: skip


def inspect(calculation: Calculation | None, around: Surroundings, elements: ElementFigures) -> Findings:
    log = Findings()
    if calculation:
        for check in _CHECKS:
            check(calculation, log)
    check_elements(around, elements, log)
    return log
