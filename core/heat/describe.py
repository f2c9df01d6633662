"""Each support's heat balance and thermal speeds, with their working and their notices."""

from collections.abc import Mapping

import numpy as np
from msgspec.structs import replace

from palier.core.families.seals import has_rubber_seals
from palier.core.heat import balance
from palier.core.heat.results import HeatResult
from palier.core.heat.temperature import HEAT_TRANSFER, HeatSource, is_balanced
from palier.core.layout.places import BearingSet, Layout
from palier.core.lubrication.friction import TORQUE_SPEED_PER_W, Friction, coefficients
from palier.core.lubrication.viscosity import Lubricant, running_viscosity
from palier.core.model.lubrication import COOLINGS, Lubrication
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, finite, show, show_with_unit
from palier.core.plumbing.working import Log
from palier.core.states.states import States
from palier.core.tables.iso4406 import remark_on_code

_SOURCE = "ISO 15312"
# A typed temperature is queried only if even good cooling leaves the bearing this much hotter.
_CLEARLY_HOTTER_K = 10


def explain_lubricant(layout: Layout, log: Log) -> None:
    """The viscosity at a temperature that is given. That of a heat balance comes with the balance."""
    lubrication = layout.project.lubrication
    if lubrication is None:
        return
    if code := lubrication.oil_code:
        remark_on_code(code, lubrication.in_line_filter, log)
    if not is_balanced(layout):
        running_viscosity(lubrication, lubrication.temperature_C or 0.0, log.at("", "lubrication"))


def describe_heat(
    layout: Layout, states: States, sources: Mapping[str, HeatSource], lubricants: list[Lubricant], log: Log
) -> dict[str, HeatResult]:
    """The reference speed of every bearing (ISO 15312); with a lubricant, its balance and permissible speed too."""
    found = {}
    for place, lubricant in zip(layout.places, lubricants, strict=True):
        if place.bearing_set is None:
            continue
        own = log.at(place.name, "heat", _SOURCE)
        result = HeatResult()
        if source := sources.get(place.name):
            result = _describe(layout, states, source, hottest_state(source, states, lubricant), own)
            _remark_on_range(result, source.lubrication, layout.operation.stabilised_C, own)
        limit, reference = finite(place.bearing_set.n_lim), _reference_speed(place.bearing_set, own)
        found[place.name] = replace(result, limit_rpm=limit, reference_rpm=reference)
    if found and is_balanced(layout) and states.count > 1:
        log.info("steady_temperatures", _("Each step is taken to last long enough to reach its own temperature."))
    return found


def temperature_sweep(source: HeatSource, state: int, speeds_rpm: Num) -> Num:
    """Under the loads of one state: a row for the cooling as given, one for good cooling and one for poor."""
    transfer = source.transfer
    transfers = np.array([[transfer], [max(transfer, HEAT_TRANSFER["good"])], [min(transfer, HEAT_TRANSFER["poor"])]])
    own = source.friction.in_state(state)
    return balance.running_temperature(own, source.cooling(transfers), speeds_rpm, source.viscosity)


def hottest_state(source: HeatSource, states: States, lubricant: Lubricant) -> int:
    if states.count == 1:
        return 0
    return int(np.argmax(source.friction.loss(lubricant.viscosity, states.speed) * (states.time_share > 0)))


def _describe(layout: Layout, states: States, source: HeatSource, state: int, log: Log) -> HeatResult:
    speed, cooling = float(states.speed[state]), source.cooling(source.transfer)
    temperature, coolest, hottest = temperature_sweep(source, state, speed)[:, 0].tolist()
    own, balanced = source.friction.in_state(state), is_balanced(layout)
    if states.stepped:
        log.read(_("Step that runs hottest"), "i", state + 1, source=_("duty cycle"))
    _explain_cooling(source, cooling, log)
    if balanced:
        in_lubrication = log.at(log.where, "lubrication")
        housing, label = layout.project.housing.temperature_C, _("Running temperature")
        if housing is not None and housing > temperature:
            running_viscosity(source.lubrication, housing, in_lubrication)
            in_lubrication.read(label, "theta", housing, "°C", source=_("typed"), note=_("that of the housing"))
        else:
            running_viscosity(source.lubrication, temperature, in_lubrication)
            _explain_balance(source, own, speed, temperature, label, "theta", in_lubrication)
    _explain_balance(source, own, speed, temperature, _("Temperature by the heat balance"), "theta_b", log)
    log.read(_("If well cooled"), "theta_min", coolest, "°C", note=_("the same balance with another kq"))
    log.read(_("If poorly cooled"), "theta_max", hottest, "°C")
    return HeatResult(
        ambient_C=cooling.ambient,
        balance_C=temperature,
        coolest_C=coolest,
        hottest_C=hottest,
        permissible_rpm=_permissible_speed(source, own, cooling, log),
        step=states.number(state),
    )


def _explain_cooling(source: HeatSource, cooling: balance.Cooling, log: Log) -> None:
    lubrication, ratings, count = source.lubrication, source.bearing_set.ratings, source.bearing_set.grouping.bearings
    radial, sizes = source.bearing_set.family.carries_radial, {"D": ratings.D, "d": ratings.d}
    if radial:
        formula, sizes = "pi * B * (D + d)", sizes | {"B": count * ratings.B}
    else:
        formula = "pi * (D ** 2 - d ** 2)" + " / 2" * (count == 1)
    area = log.step(_("Area of the seats"), "A_r", formula, source.area, "mm²", source="", note="", **sizes)
    if lubrication.cooling_W_m2_K:
        log.typed(_("Heat transfer"), "k_q", source.transfer, "W/(m²·K)")
    else:
        note = _(COOLINGS[lubrication.cooling])
        log.read(_("Heat transfer"), "k_q", source.transfer, "W/(m²·K)", source=_("estimate"), note=note)
    log.step(
        _("Cooling through the seats"), "W_s", "f_A * k_q * A_r / 10 ** 6", cooling.seats, "W/K",
        note=_("fA falls below 1 for seats above 50 000 mm²"), f_A=source.size_factor, k_q=source.transfer, A_r=area,
    )  # fmt: skip
    if cooling.oil:
        log.step(
            _("Cooling by the oil"), "W_o", f"{balance.OIL_W_PER_K} * V", cooling.oil, "W/K", source="Schaeffler",
            note=_("oil beyond D·B/12 500 l/min cools no further"), V=cooling.oil / balance.OIL_W_PER_K,
        )  # fmt: skip
    elif lubrication.oil_flow_l_min:
        log.info("oil_flow_unused", _("This bearing runs in grease, so the flow of oil does not cool it."))


def _explain_balance(
    source: HeatSource, own: Friction, speed: float, temperature: float, label: str, symbol: str, log: Log
) -> None:
    if temperature >= balance.HOTTEST_C:
        log.read(label, symbol, temperature, "°C", source=_("heat balance"), note=_("or more: the model ends here"))
        return
    cooling, loss = source.cooling(source.transfer), own.loss(source.viscosity(temperature), speed)
    formula, values = "theta_a + P_R / W_s", {"theta_a": cooling.ambient, "W_s": cooling.seats, "P_R": loss}
    if cooling.oil:
        formula = "(P_R + W_s * theta_a + W_o * theta_in) / (W_s + W_o)"
        values |= {"W_o": cooling.oil, "theta_in": cooling.inlet}
    note = _("found by iteration, since the loss PR depends on the viscosity at this temperature")
    log.step(label, symbol, formula, temperature, "°C", source=_("heat balance"), note=note, **values)


def _remark_on_range(result: HeatResult, lubrication: Lubrication, limit: float, log: Log) -> None:
    coolest, hottest, typed = result.coolest_C, result.hottest_C, lubrication.temperature_C
    assert coolest is not None and hottest is not None and result.balance_C is not None
    span = {"low": show(coolest, 3), "high": show_with_unit(hottest, "°C", 3)}
    if typed is None:
        if lubrication.ambient_C is not None and result.balance_C <= limit < hottest:
            text = _("With poor cooling it would run at {high}. Make sure that the heat can leave.")
            log.info("hot_if_poorly_cooled", text.format(**span))
    elif lubrication.ambient_C is not None:
        text = _("The typed temperature overrules the heat balance, which gives {low} to {high}. Empty it to use that.")
        log.info("temperature_typed", text.format(**span))
    elif coolest > typed + _CLEARLY_HOTTER_K:
        text = _("The typed temperature looks low: in air at 20 °C the heat balance gives {low} to {high}.")
        log.info("temperature_typed", text.format(**span))


def _permissible_speed(source: HeatSource, own: Friction, cooling: balance.Cooling, log: Log) -> float | None:
    temperature = min(cooling.ambient + balance.REFERENCE_RISE_K, balance.HOTTEST_C)
    removed, nu = float(cooling.removed(temperature)), float(source.viscosity(temperature))
    if removed <= 0 or _slides(source.bearing_set):
        return None
    note = _("at {temperature}, 50 K above the ambient").format(temperature=show_with_unit(temperature, "°C"))
    log.read(_("Heat that can leave"), "Q", removed, "W", source="DIN 732", note=note)
    speed = float(balance.speed_for_loss(own, nu, removed))
    return log.step(
        _("Thermally permissible speed"), "n_theta", f"{TORQUE_SPEED_PER_W} * Q / (M_0 + M_1)", speed, "r/min",
        source="DIN 732", note=_("found by iteration, since M0 grows with the speed; M1 includes any seals"),
        Q=removed, M_0=own.drag(nu, speed), M_1=own.load + own.seals,
    )  # fmt: skip


def _slides(bearing_set: BearingSet) -> bool:
    """The balls of a thrust bearing slide at speed, so the standards on thermal speeds leave it out."""
    return not bearing_set.family.carries_radial and bearing_set.family.rolling.name == "ball"


def _reference_speed(bearing_set: BearingSet, log: Log) -> float | None:
    """Of one open bearing in an oil bath, at 70 °C in air at 20 °C."""
    if _slides(bearing_set) or has_rubber_seals(bearing_set.bearing):
        return None
    ratings, radial, own = bearing_set.ratings, bearing_set.family.carries_radial, coefficients(bearing_set.bearing)
    share, nu, flow = balance.reference_conditions(radial)
    area = balance.seat_area(ratings.d, ratings.D, ratings.B, radial)
    flow *= balance.size_factor(area, radial)
    heat = log.step(_("Reference heat flow"), "Q_r", "q_r * A_r", flow * area, "W", q_r=flow, A_r=area)
    friction = Friction(own.f0_oil, ratings.dm, own.f1 * share**own.exponent * share * ratings.C0 * ratings.dm)
    speed = float(balance.speed_for_loss(friction, nu, heat))
    note = _("one bearing at 70 °C, under {share} C0, in oil of {nu} mm²/s").format(share=show(share), nu=show(nu))
    return log.step(
        _("Thermal reference speed"), "n_thetar", f"{TORQUE_SPEED_PER_W} * Q_r / (M_0 + M_1)", speed, "r/min",
        note=note, Q_r=heat, M_0=friction.drag(nu, speed), M_1=friction.load,
    )  # fmt: skip
