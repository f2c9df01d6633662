"""The temperatures: whether they settle, whether those that are typed can be, and whether rings and seals bear them."""

from collections.abc import Iterator

from palier.core.calculation import Calculation
from palier.core.checks import remedies
from palier.core.checks.findings import Findings
from palier.core.families.seals import HOTTEST_SEAL_C, has_rubber_seals
from palier.core.heat.balance import HOTTEST_C, running_temperature
from palier.core.heat.describe import hottest_state
from palier.core.heat.temperature import HEAT_TRANSFER, HeatSource, is_balanced
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.lubrication.friction import Friction
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure

# How far a typed temperature may lie below what the air allows, and below a heat balance with good cooling, before it
# is a doubt. The friction model is a rough one, and a housing is warmer in one place than in another.
_BELOW_THE_AIR_K = 2.0
_BELOW_THE_BALANCE_K = 20.0
_BELOW_THE_HOUSING_K = 10.0


def check_heat(calculation: Calculation, log: Findings) -> None:
    _check_typed(calculation.layout, log.at("", "heat"))
    if not calculation.state.settled:
        text = _(
            "The temperature runs away: the warmer housing raises the preload, and that makes more heat. "
            "Leave more play, use a spring, or cool it."
        )
        log.at("", "heat").check("temperature", _("Temperature"), symbol="theta_b").fault("temperature_runs_away", text)
    for place, bearing_set in calculation.layout.bearing_sets:
        if source := calculation.state.sources.get(place.name):
            _check_balance(calculation, place, source, log.at(place.name, "heat"))
        _temperature(calculation, place, bearing_set, log)
        _seals(calculation, place, bearing_set, log)


def _impossible(text: str, log: Findings, *emptied: tuple[str, str]) -> None:
    cures = [Cure(words, {key: None}) for words, key in emptied]
    log.check("typed_temperature", _("Temperature as typed")).warn("temperature_impossible", text, cures.copy)


def _by_balance() -> tuple[str, str]:
    return _("Let the heat balance give the temperature"), "lubrication.temperature_C"


def _check_typed(layout: Layout, log: Findings) -> None:
    """Heat flows from warm to cold, unless a flow of oil carries it off."""
    lubrication, housing = layout.project.lubrication, layout.project.housing.temperature_C
    if lubrication is None:
        return
    typed, coldest = lubrication.temperature_C, lubrication.ambient_C
    if coldest is not None and lubrication.oil_flow_l_min and lubrication.oil_inlet_C is not None:
        coldest = min(coldest, lubrication.oil_inlet_C)
    if typed is not None and coldest is not None and typed < coldest - _BELOW_THE_AIR_K:
        text = _("The bearings cannot run at {typed}, colder than their surroundings at {air}. Mend one of the two.")
        _impossible(text.format(typed=_degrees(typed), air=_degrees(coldest)), log, _by_balance())
    if housing is None:
        return
    follow = _("Let the housing's temperature follow"), "housing.temperature_C"
    if coldest is not None and housing < coldest - _BELOW_THE_AIR_K:
        text = _("The housing cannot run at {typed}, colder than its surroundings at {air}. Mend one of the two.")
        _impossible(text.format(typed=_degrees(housing), air=_degrees(coldest)), log, follow)
    if typed is not None and typed < housing - _BELOW_THE_HOUSING_K and not lubrication.oil_flow_l_min:
        text = _("The bearings cannot run at {typed} in a housing at {housing}, unless a flow of oil cools them.")
        _impossible(text.format(typed=_degrees(typed), housing=_degrees(housing)), log)


def _degrees(temperature: float) -> str:
    return show_with_unit(temperature, "°C", 3)


def _check_balance(calculation: Calculation, place: Place, source: HeatSource, log: Findings) -> None:
    layout, states, lubricant = calculation.layout, calculation.states, calculation.lubricants[place.index]
    typed, state = source.lubrication.temperature_C, hottest_state(source, states, lubricant)
    own, speed = source.friction.in_state(state), float(states.speed[state])
    if is_balanced(layout) and own.loss(source.viscosity(HOTTEST_C), speed) >= source.cooling(source.transfer).removed(
        HOTTEST_C
    ):
        _refuse_runaway(source, own, speed, states.number(state), min(layout.operation.stabilised_C, HOTTEST_C), log)
    if typed is None:
        return
    cooling, hotter = (
        source.cooling(source.lubrication.cooling_W_m2_K or HEAT_TRANSFER["good"]),
        typed + _BELOW_THE_BALANCE_K,
    )
    if own.loss(source.viscosity(hotter), speed) > cooling.removed(hotter) > 0:
        least = float(running_temperature(own, cooling, speed, source.viscosity))
        text = _(
            "The typed temperature of {typed} cannot be kept: in air at {air}, even well cooled, "
            "the heat balance gives "
            "{least}. Give the ambient temperature in its place, or the flow of oil that cools it."
        ).format(typed=_degrees(typed), air=_degrees(cooling.ambient), least=_degrees(least))
        _impossible(text, log, *([_by_balance()] if source.lubrication.ambient_C is not None else []))


def _refuse_runaway(
    source: HeatSource, own: Friction, speed: float, step: int | None, limit: float, log: Findings
) -> None:
    hottest, lubrication = HOTTEST_C, source.lubrication

    def cures() -> Iterator[Cure]:
        if lubrication.cooling_W_m2_K is None and lubrication.cooling != "good":
            yield Cure(_("Cool the housing with an air stream"), {"lubrication.cooling": "good"})
        if not lubrication.oil_flow_l_min:
            flow = float(f"{source.bearing_set.ratings.D * source.bearing_set.ratings.B / 12_500:.2g}")
            text = _("Circulate {flow} of oil").format(flow=show_with_unit(flow, "l/min"))
            yield Cure(text, {"lubrication.lubricant": "oil", "lubrication.oil_flow_l_min": flow})

    text = _(
        "The temperature runs away: at {temperature} the bearing still makes {loss} and sheds only {removed}. Lower "
        "the speed, the load or the preload, or cool it. Its figures are for {temperature}."
    ).format(
        temperature=show_with_unit(hottest, "°C"),
        loss=show_with_unit(own.loss(source.viscosity(hottest), speed), "W", 3),
        removed=show_with_unit(source.cooling(source.transfer).removed(hottest), "W", 3),
    )
    view = log.check("temperature", _("Temperature"), hottest, limit, "°C", at_least=False, step=step, symbol="theta_b")
    view.fault("temperature_runs_away", text, cures)


def _temperature(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    layout, found = calculation.layout, list[tuple[float, int | None]]()
    if (temperature := calculation.lubricants[place.index].temperature) is not None:
        state = int(temperature.argmax())
        found.append((float(temperature[state]), calculation.states.number(state)))
    if (housing := layout.project.housing.temperature_C) is not None:  # The inner rings are as warm as their shaft.
        found.append((housing + max(layout.operation.temperature_difference_K, 0), None))
    if not found:
        return
    (hottest, step), limit = max(found, key=lambda own: own[0]), layout.operation.stabilised_C
    view = log.at(place.name, "lubrication").check(
        "temperature", _("Temperature"), hottest, limit, "°C", at_least=False, step=step, symbol="theta"
    )
    if hottest > limit:
        text = _(
            "At {temperature} the rings grow out of size: they are stabilised to {limit}. Cool the bearing, or order "
            "stabilised rings, and check cage, seals and lubricant."
        )
        text = text.format(temperature=show_with_unit(hottest, "°C", 3), limit=show_with_unit(limit, "°C"))
        greased = calculation.methods[place.name].name == "grease"
        view.warn("too_hot", text, remedies.stabilised_rings(hottest, greased, bearing_set.bearing.is_sealed))


def _seals(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    temperature = calculation.lubricants[place.index].temperature
    if temperature is None or not has_rubber_seals(bearing_set.bearing):
        return
    hottest, step = float(temperature.max()), calculation.states.number(int(temperature.argmax()))
    view = log.at(place.name, "lubrication").check(
        "seal_temperature", _("Temperature of the seals"), hottest, HOTTEST_SEAL_C, "°C", at_least=False, step=step
    )
    if hottest > HOTTEST_SEAL_C:
        text = _("The usual nitrile seals stand {limit} only. Cool the bearing, or order seals for high temperatures.")
        view.warn("seals_too_hot", text.format(limit=show_with_unit(HOTTEST_SEAL_C, "°C")))
