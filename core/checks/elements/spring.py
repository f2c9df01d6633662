"""What a compression spring must meet."""

import math
from collections.abc import Iterator

from palier.core.checks.findings import Findings
from palier.core.elements.base import Surroundings
from palier.core.elements.spring import SpringResult
from palier.core.model.elements.spring import Spring
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure

# Free length over coil diameter at which a steel spring between parallel plates can buckle (Shigley).
_STABLE = 5.26
# Palier's own estimate of the most shear stress that the best spring wire bears, in MPa.
_BEST_WIRE = 1200.0


def check(spring: Spring, result: SpringResult, around: Surroundings, log: Findings) -> None:
    _check_shape(spring, result, log)
    _check_travel(spring, result, around.path, log)
    _check_strength(spring, result, around.path, log)


def _check_shape(spring: Spring, result: SpringResult, log: Findings) -> None:
    index, slender = result.index, result.index > 8
    check = log.check("spring_index", _("Spring index"), index, 12 if slender else 4, at_least=not slender, symbol="c")
    if not 4 <= index <= 12:
        text = _("The index of {index} is outside 4 to 12: the spring is hard to wind, or it tangles.")
        check.warn("spring_index", text.format(index=show(index, 3)))
    slenderness = result.free_length_mm / spring.coil_mm
    check = log.check("spring_buckling", _("Spring, buckling"), slenderness, _STABLE, at_least=False, symbol="L_0")
    if slenderness > _STABLE:
        text = _("The spring is over 5.26 coil diameters long and may buckle. Guide it on a rod or in a bore.")
        check.warn("buckling", text)
    elif slenderness > _STABLE / 2:
        text = _("The spring is stable between parallel plates, but may buckle if its ends can pivot.")
        log.info("buckling_if_pivoted", text)


def _check_travel(spring: Spring, result: SpringResult, path: str, log: Findings) -> None:
    if spring.force_N is None:
        return
    force, solid = spring.force_N[1], result.solid_force_N

    def wider_pitch() -> Iterator[Cure]:
        gap = (spring.pitch_mm - spring.wire_mm) * 1.1 * force / solid
        pitch = math.ceil(10 * (spring.wire_mm + gap)) / 10
        yield Cure(_("Make the pitch {size}").format(size=show_with_unit(pitch, "mm")), {f"{path}.pitch_mm": pitch})

    check = log.check("spring_solid", _("Spring, force when solid"), solid, force, "N", symbol="F_s")
    if force > solid:
        text = _("The spring goes solid before it reaches its working force. Raise the pitch or the rate.")
        check.fault("spring_solid", text, wider_pitch)


def _check_strength(spring: Spring, result: SpringResult, path: str, log: Findings) -> None:
    def thicker_wire() -> Iterator[Cure]:
        for more in (1.1, 1.2, 1.35, 1.5):
            wire = float(f"{spring.wire_mm * more:.2g}")
            # The gap between the coils stays, and so the travel.
            edit = {f"{path}.wire_mm": wire, f"{path}.pitch_mm": round(spring.pitch_mm + wire - spring.wire_mm, 6)}
            yield Cure(_("Take a wire of {size}, which is stiffer too").format(size=show_with_unit(wire, "mm")), edit)

    for code, label, symbol, safety in (
        ("spring_static", _("Spring, static"), "s_s", result.safety_static),
        ("spring_fatigue", _("Spring, fatigue"), "s_D", result.safety_fatigue),
    ):
        if safety is not None:
            check = log.check(code, label, safety, 1, symbol=symbol)
            if safety < 1:
                text = _("A safety is below 1. Use a thicker wire or a smaller coil.")
                check.fault("spring_too_weak", text, thicker_wire)
    if spring.tau_yield_MPa:
        label, stress = _("Spring, stress when solid"), result.solid_stress_MPa
        check = log.check("spring_sets", label, stress, spring.tau_yield_MPa, "MPa", at_least=False, symbol="tau_s")
        if stress > spring.tau_yield_MPa:
            check.warn("spring_sets", _("Pressed solid, the spring yields and stays shorter. Limit its travel."))
    elif result.stress_MPa:
        _check_unknown_wire(spring, result.stress_MPa[1], log)


def _check_unknown_wire(spring: Spring, stress: float, log: Findings) -> None:
    log.info("not_checked", _("Give the wire’s yield strength in shear to have its static safety checked."))
    limit = spring.tau_ultimate_MPa or _BEST_WIRE
    if stress <= limit:
        return
    check = log.check("spring_static", _("Spring, static"), stress, limit, "MPa", at_least=False, symbol="tau_max")
    if spring.tau_ultimate_MPa:
        check.fault(
            "spring_too_weak", _("The working stress is above the wire’s ultimate strength. Use a thicker wire.")
        )
    else:
        text = _("Hardly any wire bears a working stress of {stress}. Use a thicker wire or a smaller coil.")
        check.warn("spring_too_weak", text.format(stress=show_with_unit(stress, "MPa")))
