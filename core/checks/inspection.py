"""Every check of a design, in the order in which equally grave ones are told."""

from msgspec.structs import replace

from palier.core.calculation import Calculation
from palier.core.checks.as_made import note_assumed_parts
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
from palier.core.checks.rework import sparing_existing
from palier.core.checks.seats import check_seats
from palier.core.checks.strength import check_strength
from palier.core.checks.torques import check_torques
from palier.core.checks.vibration import check_vibration
from palier.core.elements.base import Surroundings
from palier.core.elements.calculate import ElementFigures
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit


def _check_mounting(calculation: Calculation, log: Findings) -> None:
    if calculation.mounting:
        check_mounting(calculation.mounting.plan, calculation.mounting.demands, log)


_CHECKS = (
    check_torques, check_lives, check_heat, check_bearings, check_lubrication, check_elastic, check_preload,
    check_seats, review, _check_mounting, check_strength, note_nut_pitch, check_vibration, check_method,
    note_assumed_parts,
)  # fmt: skip


def _check(calculation: Calculation, log: Findings) -> Findings:
    for check in _CHECKS:
        check(calculation, log)
    return log


def _add_what_is_graver(other_end: Calculation, log: Findings) -> None:
    when = _("With the housing at {temperature}:").format(
        temperature=show_with_unit(other_end.layout.housing_C, "°C", 3)
    )
    found: dict[tuple[str, str], int] = {}
    for check in log.checks:
        found[check.code, check.where] = max(found.get((check.code, check.where), 0), check.level.gravity)
    other = _check(other_end, Findings())
    for check in other.checks:
        if check.level.gravity > found.get((check.code, check.where), 0):
            at, notice = next((at, own) for at, own in enumerate(other.notices) if own.text == check.text)
            log.checks.append(replace(check, text=f"{when} {check.text}", symbol=""))
            log.check_of[len(log.notices)] = log.checks[-1]
            if at in other.proposers:
                log.proposers[len(log.notices)] = other.proposers[at]
            log.notices.append(replace(notice, where=check.where, text=log.checks[-1].text))


def inspect(calculation: Calculation | None, around: Surroundings, elements: ElementFigures) -> Findings:
    log = Findings()
    if calculation:
        _check(calculation, log)
    if calculation and calculation.other_end:
        _add_what_is_graver(calculation.other_end, log)
    check_elements(around, elements, log)
    log.proposers = sparing_existing(around.project, log.proposers)
    return log
