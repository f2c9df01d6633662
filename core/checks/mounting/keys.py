"""Parallel keys, by flank pressure and shear, and the stops of the hubs."""

from typing import NamedTuple

from palier.core.checks.mounting.loads import Loaded, check_stop
from palier.core.mounting.results import KeyResult
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Log
from palier.core.shape import standard
from palier.core.shape.brief import MountedWheel
from palier.core.shape.demands import Demands, Worst
from palier.core.shape.hubs import Hub, KeySeat, retainer_length
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER
from palier.core.shape.sizes import round_up


class _Joint(NamedTuple):
    name: str
    seat: KeySeat
    torque: Worst


def check_keys(plan: Plan, demands: Demands, log: Log) -> dict[str, KeyResult]:
    joints, placed = [], {hub.wheel.index: hub for hub in (*plan.hubs, *plan.housing.rims)}
    for wheel in plan.brief.wheels:
        hub, own = placed.get(wheel.index), log.at(wheel.name, "mounting")
        if hub is None:
            own.info("no_room_for_hub", _no_room(plan, wheel))
        elif hub.seat:
            joints.append(_Joint(wheel.name, hub.seat, demands.wheel_torque.get(wheel.index, Worst())))
            _check_hub_stops(plan, hub, demands, own)
        elif not plan.brief.housing_rotates:
            own.info("cut_in_shaft", _("This wheel is too small for a keyed hub, so it is cut in the shaft."))
    if plan.coupling and demands.coupling:
        joints.append(_Joint(_("Coupling"), plan.coupling, demands.coupling[1]))
    results = {joint.name: _check_key(plan, joint, log.at(joint.name, "mounting", "DIN 6885")) for joint in joints}
    return {name: result for name, result in results.items() if result}


def _no_room(plan: Plan, wheel: MountedWheel) -> str:
    """Names the wheel that crowds it, if there is one."""
    text = _("There is no room for a hub at this place, so none is drawn or checked.")
    d = min(plan.brief.stations, key=lambda station: abs(station.x - wheel.x)).d
    room = round_up(standard.hub_length(d, wheel.torque) + 2 * retainer_length(d, wheel.thrust), 5.0)
    others = [other for other in plan.brief.wheels if other is not wheel and abs(other.x - wheel.x) < room]
    if not others:
        return text
    nearest = min(others, key=lambda other: abs(other.x - wheel.x))
    crowded = _("{other} is only {gap} away. Leave about {room} between them, or make both as one part.")
    gap = show_with_unit(abs(nearest.x - wheel.x), "mm")
    return f"{text} {crowded.format(other=nearest.name, gap=gap, room=show_with_unit(room, 'mm'))}"


def _check_hub_stops(plan: Plan, hub: Hub, demands: Demands, log: Log) -> None:
    """Each may take the wheel's thrust, and that of a bearing whose spacer leans on the hub's other face."""
    own = demands.wheel_thrust.get(hub.wheel.index, Worst())
    for number, (stop, opposite) in enumerate(zip(hub.stops, hub.stops[::-1], strict=True), 1):
        load = own
        behind = [station for station in plan.brief.stations if stop.side * (hub.wheel.x - station.x) > 0]
        if opposite.kind == "spacer" and behind:
            passed = demands.thrust_at(behind[-1 if stop.side > 0 else 0].index, -stop.side)
            load = Worst(own.value + passed.value, passed.step or own.step)
        if stop.kind == "collar":
            sizes = "; ".join(f"Ø{show(size)}" for size in standard.nearest_circlips(INNER, hub.d))
            text = _(
                "No circlip or nut fits this seat of Ø{size}, so a collar with a set screw is drawn. Its grip is not "
                "checked. For a thrust, use a shoulder, or a seat that takes a circlip: {sizes}."
            )
            log.info("no_standard_part", text.format(size=show(hub.d), sizes=sizes))
        elif load.value:
            check_stop(
                Loaded(stop, _("Stop of the hub"), number, load, stop.screw, 0.0, plan.brief.yields[0]), None, log
            )


def _check_key(plan: Plan, joint: _Joint, log: Log) -> KeyResult | None:
    key, d, (torque, step) = joint.seat.key, joint.seat.d, joint.torque
    if key is None:
        text = _("No standard key fits this seat of Ø{size}. Use a pin, a set screw or a press fit.")
        log.info("no_standard_part", text.format(size=show(d)))
        return None
    shared = standard.TWO_KEYS if key.count == 2 else 1.0
    length = log.step(
        _("Length that bears"), "l", "z * (L - b)", key.bearing_length, "mm", note=f"{key.count} × {key.name}",
        z=shared, L=key.length, b=key.width,
    )  # fmt: skip
    pressure = log.step(
        _("Pressure on the key's flank"), "p", "2000 * T / (d * (h - t_1) * l)", key.pressure(torque, d), "MPa",
        T=torque / 1e3, d=d, h=key.height, t_1=key.shaft_depth, l=length,
    )  # fmt: skip
    shear = log.step(
        _("Shear in the key"), "tau", "2000 * T / (d * b * l)", key.shear(torque, d), "MPa",
        T=torque / 1e3, d=d, b=key.width, l=length,
    )  # fmt: skip
    # The flank is less than half as high as the key is wide, so the pressure always gives out before the shear.
    limit = standard.KEY_PRESSURE_MPA
    log.read(_("Permitted pressure"), "p_max", limit, "MPa", source=_("estimate"), note=_("steel on steel, steady"))
    text = _(
        "The key presses with {found}, and about {limit} is permitted. Use a longer hub, a larger seat or splines."
    )
    text = text.format(found=show_with_unit(pressure, "MPa", 3), limit=show_with_unit(limit, "MPa"))
    if pressure > limit and plan.shaft_is_proposed and _could_be_keyed(plan, joint):
        log.info("key_overloaded", text)  # Only the seat that was proposed is at fault, and not the design.
    else:
        check = log.check("key", _("Pressure on a key"), pressure, limit, "MPa", at_least=False, step=step, symbol="p")
        if pressure > limit:
            check.warn("key_overloaded", text)
    return KeyResult(part=key.name, count=key.count, d_mm=d, torque_Nm=torque / 1e3, p_MPa=pressure, tau_MPa=shear)


def _could_be_keyed(plan: Plan, joint: _Joint) -> bool:
    """Whether a hub of full length would do, on a seat as large as the nearest bearing's bore."""
    nearest = min(plan.brief.stations, key=lambda station: abs(station.x - joint.seat.x0))
    d, torque = max(joint.seat.d, nearest.d), joint.torque.value
    key = standard.key_for(d, standard.hub_length(d, torque), torque)
    return key is not None and key.pressure(torque, d) <= standard.KEY_PRESSURE_MPA
