"""What a press fit must meet, and the ISO fits that would meet it."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from palier.core import tables
from palier.core.checks.findings import Findings
from palier.core.elements.base import Surroundings
from palier.core.elements.bolted_joint import PROPERTY_CLASSES, strengths
from palier.core.elements.press_fit import PerMicron, PressFitResult, per_micron
from palier.core.fits import iso286
from palier.core.model.elements.base import Pair
from palier.core.model.elements.press_fit import PressFit
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure, Proposer
from palier.core.tables.threads import read_thread

# The coarser grades first, as they cost less.
_GRADES = ((7, 6), (6, 5))
_SHAFTS = ("n", "p", "r", "s", "t", "u")


class _Part(NamedTuple):
    """The shaft or the hub. `rate` is its stress for each µm of interference, and `strength` its yield, if given."""

    code: str
    label: str
    symbol: str
    rate: float
    strength: float | None


def check(joint: PressFit, result: PressFitResult, around: Surroundings, log: Findings) -> None:
    if joint.face and joint.screw:
        _check_screw(joint.face.force_N / read_thread(joint.screw.thread).stress_area, log)
    effective = result.effective_um or result.interference_um
    _check_grip(joint, effective, per_micron(joint), result.face_torque_Nm or 0.0, around.path, log)


def _check_screw(stress: float, log: Findings) -> None:
    label, strongest = _("Clamping screw"), strengths(PROPERTY_CLASSES[-1])[0]
    check = log.check("press_fit_screw", label, stress, strongest, "MPa", at_least=False, symbol="sigma_B")
    if stress > strongest:
        check.fault("screw_too_weak", _("No property class bears this clamping force. Take a larger thread."))


def _check_grip(
    joint: PressFit, effective: Pair, rates: PerMicron, face_torque: float, path: str, log: Findings
) -> None:
    """The loosest fit must hold, and the tightest must not yield."""
    parts = (
        _Part("press_fit_shaft", _("Press fit, shaft"), "R_ei", rates.shaft_stress, joint.shaft_yield_MPa),
        _Part("press_fit_hub", _("Press fit, hub"), "R_eo", rates.hub_stress, joint.hub_yield_MPa),
    )
    strongest = max(row["yield_MPa"] or 0.0 for row in tables.rows("materials"))
    wanted = joint.safety * (joint.required_torque_Nm or 0.0)
    least = max(wanted - face_torque, 0.0) / rates.torque if rates.torque else 0.0
    most = min((part.strength or strongest) / (joint.safety * part.rate) for part in parts)
    cures = _other_fits(joint, (least + joint.smoothing_um, most + joint.smoothing_um), path)

    loosest, tightest = effective
    check = log.check("press_fit_grip", _("Press fit, least interference"), loosest, 0, "µm", symbol="p_min")
    if loosest <= 0:
        text = _("At one end of its tolerance this fit is loose and holds no torque. Choose a tighter one.")
        check.fault("may_be_loose", text, cures)
    if wanted:
        held = max(loosest, 0.0) * rates.torque + face_torque
        check = log.check("press_fit_torque", _("Press fit, torque"), held, wanted, "N·m", symbol="T_pmin")
        if held < wanted:
            text = _("The loosest fit holds {held}, and {wanted} is required. Choose a tighter fit or a longer hub.")
            text = text.format(held=show_with_unit(held, "N·m"), wanted=show_with_unit(wanted, "N·m"))
            check.fault("press_fit_slips", text, cures)
    for part in parts:
        _check_yield(part, joint.safety * part.rate * max(tightest, 0.0), strongest, cures, log)
    if joint.shaft_yield_MPa is None or joint.hub_yield_MPa is None:
        log.info("not_checked", _("Yield is checked for a part whose strength is given. Choose both materials."))


def _check_yield(part: _Part, needed: float, strongest: float, cures: Proposer, log: Findings) -> None:
    """A part whose strength is not given is held against the `strongest` of the common steels."""
    if part.strength is None and needed <= strongest:
        return
    limit = part.strength or strongest
    check = log.check(part.code, part.label, needed, limit, "MPa", at_least=False, symbol=part.symbol)
    if part.strength is None:
        text = _("{what}: a yield strength of {needed} is more than common steels have. Give yours, or ease the fit.")
        check.warn("press_fit_yields", text.format(what=part.label, needed=show_with_unit(needed, "MPa")), cures)
    elif needed > part.strength:
        text = _("{what}: a yield strength of {needed} is needed. Ease the fit, or take a stronger material.")
        check.fault("press_fit_yields", text.format(what=part.label, needed=show_with_unit(needed, "MPa")), cures)


def _other_fits(joint: PressFit, window: Pair, path: str) -> Proposer:
    """The hole-basis fits whose interference lies wholly within `window`."""

    def cures() -> Iterator[Cure]:
        for (hole_grade, shaft_grade), letter in product(_GRADES, _SHAFTS):
            name = f"H{hole_grade}/{letter}{shaft_grade}"
            try:
                hole, shaft = iso286.read_fit(joint.d_mm, name)
            except InputError:
                continue
            if window[0] < shaft.lower - hole.upper and shaft.upper - hole.lower <= window[1]:
                yield Cure(
                    _("Take the fit {fit}").format(fit=name), {f"{path}.fit": name, f"{path}.interference_um": None}
                )

    return cures
