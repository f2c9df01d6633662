"""The figures of friction, the way to lubricate, and the seal. All are rough guides."""

from typing import Annotated

import msgspec
from msgspec.structs import replace

from palier.core.layout.places import BearingSet, Layout
from palier.core.lubrication.friction import Pressing, coefficients, explain_friction, friction
from palier.core.lubrication.grease import grease_of
from palier.core.lubrication.method import METHODS, Method
from palier.core.lubrication.viscosity import Lubricant
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import Num, rim_speed
from palier.core.plumbing.schema import Field
from palier.core.plumbing.working import Log
from palier.core.states.states import States

SEALS = {"felt_or_lip": N_("Felt or lip seal"), "lip": N_("Lip seal"), "labyrinth": N_("Labyrinth")}
_SEAL_LIMITS = {"felt_or_lip": 4, "lip": 15}
_ROUGH = N_("A rough guide.")
_OWN_SEALS = N_("With the bearing's own seals, but not those of the housing. A rough guide.")


class LubricationResult(msgspec.Struct, frozen=True, kw_only=True):
    """Each figure is that of its own worst step; the relubrication interval is over the whole cycle."""

    ndm_mm_min: Annotated[float, Field(N_("Speed factor"), "A", "mm/min", N_("Speed times mean diameter, n·dm."))]
    grease_limit_mm_min: Annotated[float, Field(N_("Limit for grease"), "A_max", "mm/min", _ROUGH)]
    method: Annotated[str, Field(N_("Lubrication"), "method", help=_ROUGH, choices=METHODS)]
    grease_g: Annotated[float | None, Field(N_("Grease to add each time"), "G_p", "g", _ROUGH)] = None
    relubrication_h: Annotated[float | None, Field(N_("Relubrication interval"), "t_f", "h", _ROUGH)] = None
    grease_life_h: Annotated[
        float | None,
        Field(N_("Life of the grease"), "t_g", "h", N_("Of a closed bearing or an insert. A rough guide."), digits=3),
    ] = None
    temperature_C: Annotated[
        float | None, Field(N_("Running temperature"), "theta", "°C", N_("As typed, or from the heat balance."))
    ] = None
    friction_Nmm: Annotated[float | None, Field(N_("Friction torque"), "M", "N·mm", _OWN_SEALS)] = None
    power_loss_W: Annotated[float | None, Field(N_("Power loss"), "P_R", "W", _OWN_SEALS)] = None
    seal_speed_m_s: Annotated[float, Field(N_("Speed at the seal"), "v", "m/s", N_("On a track the size of the bore."))]
    seal: Annotated[str, Field(N_("Seal"), "seal", help=_ROUGH, choices=SEALS)]


def advise_lubrication(
    layout: Layout,
    states: States,
    bearing_set: BearingSet,
    method: Method,
    P: Num,
    pressed: Pressing,
    lubricant: Lubricant,
    log: Log,
) -> LubricationResult:
    """One support's way to lubricate, its grease, its friction, and the seal that stands the speed."""
    found = _describe_method(states, bearing_set, method, log)
    if method.name == "grease":
        found = _with_grease(found, layout, states, bearing_set, P, lubricant, log)
    if lubricant.viscosity is not None:
        found = _with_friction(found, bearing_set, pressed, states.speed, lubricant.viscosity, log)
    if lubricant.temperature is not None:
        found = replace(found, temperature_C=float(lubricant.temperature.max()))
    return found


def _describe_method(states: States, bearing_set: BearingSet, method: Method, log: Log) -> LubricationResult:
    ratings, n, fastest = bearing_set.ratings, float(states.rpm[method.grease_state]), float(states.rpm.max())
    ndm = log.step(_("Speed factor"), "A", "n * d_m", n * ratings.dm, "mm/min", n=n, d_m=ratings.dm)
    log.read(_("Limit for grease"), "A_max", method.grease_limit, "mm/min", source=_("SKF, rough guide"))
    log.read(_("Lubrication"), "method", _(METHODS[method.name]), source=_("NKE, rough guide"))
    v = rim_speed(ratings.d, fastest)
    log.step(_("Speed at the seal"), "v", "pi * d * n / 60000", v, "m/s", d=ratings.d, n=fastest)
    seal = next((name for name, top in _SEAL_LIMITS.items() if v <= top), "labyrinth")
    log.read(_("Seal"), "seal", _(SEALS[seal]), note=_("felt up to 4 m/s, a lip up to 15 m/s; a labyrinth never rubs"))
    return LubricationResult(
        ndm_mm_min=ndm, grease_limit_mm_min=method.grease_limit, method=method.name, seal_speed_m_s=v, seal=seal
    )


def _with_grease(
    found: LubricationResult,
    layout: Layout,
    states: States,
    bearing_set: BearingSet,
    P: Num,
    lubricant: Lubricant,
    log: Log,
) -> LubricationResult:
    closed = bearing_set.bearing.is_sealed or bearing_set.family.locked_to_shaft
    if not closed:
        D, width = bearing_set.ratings.D, bearing_set.ratings.B * bearing_set.grouping.bearings
        amount = log.step(_("Grease to add each time"), "G_p", "0.005 * D * B", 0.005 * D * width, "g", D=D, B=width)
        found = replace(found, grease_g=amount)
    elif bearing_set.oiled:
        text = _("The oil does not reach this closed bearing, but its film is worked out with that oil's viscosity.")
        log.info("oil_outside_seals", text)
    grease = grease_of(layout, states, bearing_set, P, lubricant.temperature, log)
    if grease is None or not grease.hours:
        return found
    return replace(
        found, grease_life_h=grease.hours if closed else None, relubrication_h=None if grease.for_good else grease.hours
    )


def _with_friction(
    found: LubricationResult, bearing_set: BearingSet, loads: Pressing, speed: Num, viscosity: Num, log: Log
) -> LubricationResult:
    grease, state = found.method == "grease", 0
    if len(speed) > 1:
        losses = friction(bearing_set, coefficients(bearing_set.bearing), loads, grease).loss(viscosity, speed)
        state = int(losses.argmax())
    worst = Pressing(*(float(part[state]) for part in loads))
    torque, loss = explain_friction(bearing_set, worst, float(speed[state]), float(viscosity[state]), grease, log)
    return replace(found, friction_Nmm=torque, power_loss_W=loss)
