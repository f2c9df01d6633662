"""The speeds of the rotor against its critical ones, and the centrifugal force on its balls."""

import math
from collections.abc import Iterator

import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.laws import geometry_of
from palier.core.layout.places import Layout, Place
from palier.core.model.load_names import load_name
from palier.core.model.loads import Disc
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import listed, newtons, show_with_unit
from palier.core.plumbing.working import SILENT, Cure
from palier.core.shape.plan import Plan
from palier.core.vibration.critical import LEAST_MARGIN, Nearest, turning_speeds
from palier.core.vibration.defects import centrifugal
from palier.core.vibration.rotor import bodies, discs_of, impossible_inertia

_MOST_PASSED = 6
# Nearer than this, the error of the model can no longer explain the resonance away.
_RESONANT = 0.1
# Above this n·dm, NSK asks for a calculation with the forces of speed.
_FAST_NDM = 800_000
# Of the largest ball load: from here on, the centrifugal force changes the contact angles and the life.
_FELT_SHARE = 0.25
_SLOW_NDM = 200_000


def check_vibration(calculation: Calculation, log: Findings) -> None:
    layout, vibration, log = calculation.layout, calculation.vibration, log.at("", "vibration")
    if calculation.mounting is None:
        return
    if vibration is None:
        _check_inertias(layout, log)
    elif vibration.nearest and (layout.is_whole or not layout.project.has_typed_loads):
        _check_critical(calculation, vibration.nearest, log)
        _note_massless_wheels(layout, calculation.mounting.plan, log)
        _note_drums(layout, log)
    elif vibration.nearest is None:
        text = _("The supports leave the shaft all but free to move or tilt, so its critical speeds are not known.")
        view = log.check("critical_speed", _("Distance from a critical speed"))
        (view.warn if len(layout.radial_places) > 1 else view.info)("no_critical_speeds", text)
    speeds = turning_speeds(calculation.states)
    state, equilibrium = int(speeds.argmax()), calculation.equilibrium
    for place, bearing_set in layout.bearing_sets:
        ndm = speeds[state] * bearing_set.ratings.dm
        if equilibrium and bearing_set.family.rolling.name == "ball" and ndm >= _SLOW_NDM:
            force = centrifugal(layout, geometry_of(bearing_set.bearing), float(speeds[state]), SILENT)
            _check_centrifugal(equilibrium, place, state, ndm, force, log.at(place.name, "frequencies", "NSK"))


def _check_inertias(layout: Layout, log: Findings) -> None:
    for index, disc in discs_of(layout, SILENT).items() if layout.shaft_sign > 0 else ():
        key = impossible_inertia(disc)
        if key is None:
            continue
        if min(disc.polar, disc.diametral) < 0:
            text = _("An inertia cannot be negative. Mend {key} to get the critical speeds.")
        else:
            text = _(
                "No body has a polar inertia above twice its diametral one. "
                "Mend or empty {key} to get the critical speeds."
            )
        own = log.at(load_name(layout.project, index), log.topic)
        cure = Cure(_("Empty this inertia"), {f"load[{index + 1}].{key}": None})
        view = own.check("critical_speed", _("Distance from a critical speed"))
        view.warn("impossible_inertia", text.format(key=key), [cure].copy)


def _note_massless_wheels(layout: Layout, plan: Plan, log: Findings) -> None:
    """Of the stages. A pinion that is cut in the shaft weighs with it."""
    loads = layout.project.load
    weighed = {body.x_mm for body in bodies(layout).values()}
    wheels = [hub.wheel for hub in plan.hubs if hub.seat and hub.wheel.x not in weighed]
    if names := [wheel.name for wheel in wheels if getattr(loads[wheel.index], "stage", None)]:
        text = _("The critical speeds leave out the wheels of {stages}, and so are too high. Give their stage a mass.")
        log.info("wheel_mass_missing", text.format(stages=listed(names)))


def _note_drums(layout: Layout, log: Findings) -> None:
    for index, body in bodies(layout).items():
        if isinstance(body, Disc) and body.shape == "drum" and body.disc_mm and body.polar_kg_m2 is None:
            text = _(
                "Its inertia is taken as that of a full cylinder. A hollow drum of this mass has up to {most}: "
                "type its polar inertia."
            ).format(most=show_with_unit(body.mass_kg * body.disc_mm**2 / 4e6, "kg·m²", 3))
            log.at(load_name(layout.project, index), log.topic).info("drum_inertia", text)


def _check_critical(calculation: Calculation, nearest: Nearest, log: Findings) -> None:
    if not (math.isfinite(nearest.margin) and math.isfinite(nearest.speeds[0])):
        return
    layout, step, upper_bound = calculation.layout, calculation.states.number(nearest.state), nearest.rigid.any()
    speed, margin = float(turning_speeds(calculation.states)[nearest.state]), 100 * nearest.margin
    label = _("Distance from a critical speed")
    view = log.check("critical_speed", label, margin, 100 * LEAST_MARGIN, "%", step=step, symbol="Delta")
    if nearest.margin < LEAST_MARGIN:
        text = _(
            "{speed} is within {margin} of the critical speed of {critical}: the shaft will whirl. Keep 20 % away: "
            "change the speed, or the shaft's diameter, span or masses."
        ).format(
            speed=_rpm(speed), margin=show_with_unit(math.ceil(margin), "%"), critical=_rpm(nearest.critical_for(speed))
        )
        certain = nearest.margin < _RESONANT and layout.bends and not upper_bound
        criticals = nearest.speeds[np.isfinite(nearest.speeds)].tolist()
        report = view.fault if certain else view.warn
        report("near_critical_speed", text, lambda: _other_speeds(layout, speed, step, criticals))
    elif len(nearest.passed) > _MOST_PASSED:
        text = _("The shaft runs above so many critical speeds that the model ends. Check the speed and the shaft.")
        view.warn("critical_speed_unknown", text)
    elif len(nearest.passed) and upper_bound and calculation.equilibrium:
        text = _(
            "The shaft runs above its first critical speed, and a bearing has no known stiffness, so the next one may "
            "lie at the running speed. Preload that bearing, or type its radial stiffness."
        )
        view.warn("critical_speed_unknown", text)
    if len(nearest.passed):
        text = _("On the way up the shaft passes {speeds}, where it is critical. Balance it well, and pass quickly.")
        log.info("passes_critical_speed", text.format(speeds=listed(map(_rpm, nearest.passed.tolist()))))


def _rpm(speed: float) -> str:
    return show_with_unit(speed, "r/min")


def _other_speeds(layout: Layout, speed: float, step: int | None, criticals: list[float]) -> Iterator[Cure]:
    """The nearest speed below and the nearest above that keep clear of every critical one."""
    key, way = "operation.speed_rpm", 1.0
    if step:
        key = f"duty[{step}].speed_rpm"
        way = math.copysign(1, layout.project.duty[step - 1].speed_rpm or 1)
    clear = [
        candidate
        for critical in criticals
        for share in (1 - 1.15 * LEAST_MARGIN, 1 + 1.15 * LEAST_MARGIN)
        if (candidate := float(f"{share * critical:.3g}"))
        and all(abs(candidate / other - 1) > LEAST_MARGIN for other in criticals)
    ]
    for other in [own for own in clear if own < speed][-1:] + [own for own in clear if own > speed][:1]:
        yield Cure(_("Run at {speed}").format(speed=_rpm(other)), {key: way * other})


def _check_centrifugal(
    equilibrium: Equilibrium, place: Place, state: int, ndm: float, force: float, log: Findings
) -> None:
    instants = equilibrium.instants
    instant = int(np.argmax(instants.step == instants.sample.stand_in[state]))
    loads = np.concatenate(
        [
            equilibrium.members[index].law.contact_loads(equilibrium.balance.q[instant, index]).ravel()
            for index in equilibrium.indices(place)
        ]
    )
    least, largest = float(loads.min()), float(loads.max())
    log.read(_("Least ball load at that speed"), "Q_min", least, "N", source=_("elastic model"))
    log.read(_("Largest ball load at that speed"), "Q_max", largest, "N", source=_("elastic model"))
    felt, fast = force > _FELT_SHARE * largest, ndm > _FAST_NDM
    if not (felt or fast):
        return
    text = _(
        "Each ball is thrown outwards by {force}, against ball loads of {least} to {largest}. Life and stiffness leave "
        "that out: have the maker check them."
    ).format(force=newtons(force), least=newtons(least), largest=newtons(largest))
    if felt and fast:
        label, limit = _("Centrifugal force on a ball"), _FELT_SHARE * largest
        view = log.check("centrifugal", label, force, limit, "N", at_least=False, symbol="F_c")
        view.warn("centrifugal_force", text)
    else:
        log.info("centrifugal_force", text)
