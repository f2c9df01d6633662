"""Whether the shaft is held once each way, every ring stays in place, and the play can be set."""

from functools import lru_cache, partial

from palier.core.checks.findings import Findings
from palier.core.checks.mounting.cures import let_propose
from palier.core.checks.mounting.stop_work import added_stops, removed_stops
from palier.core.layout.places import Layout
from palier.core.mounting.chains import why_open
from palier.core.plumbing.i18n import _, language
from palier.core.plumbing.working import Proposer
from palier.core.shape.brief import Station
from palier.core.shape.chains import harmful_chains
from palier.core.shape.choice import needed_places
from palier.core.shape.demands import Demands
from palier.core.shape.names import place_name, stop_name, way_name
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, SIDES, RingSide
from palier.core.shape.stops import Stop
from palier.core.shape.thrust import Path, act_as_one, follow


def check_roles(layout: Layout, log: Findings) -> None:
    """Whether the bearings could hold the shaft both ways, whatever their stops. It needs no plan."""
    holders = layout.pair or ((layout.locator,) if layout.locator else ())
    if len(layout.places) == 1:
        return
    check = log.at("", "mounting").check("thrust_path", _("Thrust path"))
    if not holders or not all(place.carries_thrust for place in holders):
        text = _("Nothing holds the shaft axially both ways. Let a bearing that takes thrust locate it.")
        check.warn("no_thrust_path", text)
    elif len(holders) == 1 and holders[0].bearing_set and holders[0].bearing_set.one_way and not layout.spring_floater:
        text = _("{name} holds the shaft one way only: the thrust must never reverse.")
        check.warn("no_thrust_path", text.format(name=holders[0].name))


def check_thrust_paths(plan: Plan, demands: Demands, fit_shaft: Proposer, log: Findings) -> None:
    stations = plan.brief.stations
    for path in plan.paths:
        station = stations[path.at]
        if station.bearing and path.way in station.holds:
            _check_path(plan, path, demands, fit_shaft, log.at(station.name, "mounting"))
    if any(station.bearing for station in stations):
        for way in SIDES:
            _check_held_once(plan, way, log)


def _check_path(plan: Plan, path: Path, demands: Demands, fit_shaft: Proposer, log: Findings) -> None:
    station, way = plan.brief.stations[path.at], way_name(path.way)
    thrust = demands.thrust_at(station.index, path.way)
    check = log.check("thrust_path", _("Thrust path"), step=thrust.step, symbol="path")
    label = _("Thrust {way}").format(way=way)
    if path.whole:
        log.read(label, "path", _route(plan, plan.paths.index(path), language()))
        return
    at, place = (path.outer if path.inner.whole else path.inner).links[-1]
    broken = plan.stops[at, place]
    reason = _("its spacer leans on nothing") if broken.kind == "spacer" else _("there is no stop")
    text = _("Thrust {way} finds no path through {name}: at {other}, {place}, {reason}.").format(
        way=way, name=station.name, other=plan.brief.stations[at].name, place=place_name(place).lower(), reason=reason
    )
    taken = [other for other in plan.paths if other.way == path.way and other.whole and not other.sprung]
    if taken:
        other = plan.brief.stations[taken[0].at].name
        text += " " + _("It goes through {other}, which the lives do not allow for.").format(other=other)
    else:
        text += " " + _("The shaft is free to slide: a tight fit is no stop.")
    log.read(label, "path", _("none"))
    cures = added_stops(plan, at, [place], lambda: [*let_propose(plan, [(at, place)]), *fit_shaft()])
    check.fault("no_thrust_path", text, cures)


@lru_cache(maxsize=64)
def _route(plan: Plan, index: int, _language: str) -> str:
    path = plan.paths[index]
    entering, leaving = ([stop_name(plan.stops[link]) for link in chain.links] for chain in (path.inner, path.outer))
    return " → ".join([_("shaft"), *entering[::-1], plan.brief.stations[path.at].name, *leaving, _("housing")])


def _check_held_once(plan: Plan, way: int, log: Findings) -> None:
    stations = plan.brief.stations
    rigid = [path for path in plan.paths if path.way == way and path.whole and not path.sprung]
    rigid.sort(key=lambda path: way not in stations[path.at].holds)
    extra = [path for path in rigid[1:] if not act_as_one(plan.stops, rigid[0].at, path.at)]
    extra = [path for path in extra if stations[path.at].bearing]
    where = stations[extra[0].at].name if extra else ""
    count = min(len(rigid), 1) + len(extra)
    check = log.at(where, "mounting").check("over_constraint", _("Thrust paths each way"), count, 1, at_least=False)
    if extra:
        station = stations[extra[0].at]
        freed = [(extra[0].at, place) for place in _places_to_free(station, way)]
        text = _(
            "The shaft is over-constrained: both {first} and {second} stop it. Heat and tolerances will jam the "
            "bearings. Free the loose ring of {second}."
        ).format(first=stations[rigid[0].at].name, second=station.name)
        cures = removed_stops(plan, extra[0].at, _places_to_free(station, way), lambda: let_propose(plan, freed))
        check.fault("over_constrained", text, cures)


def _places_to_free(station: Station, way: int) -> list[RingSide]:
    """The sides of its loose ring whose stops must go, for it not to hold the shaft this way."""
    ring = INNER if station.fits[OUTER].tight and not station.fits[INNER].tight else OUTER
    if not station.holds:
        return [(ring, side) for side in SIDES]
    return [(ring, way if ring == OUTER else -way)]


def check_rings_stay(plan: Plan, log: Findings) -> None:
    """A bearing off the thrust path must not wander either, and one whose rings slide needs both held."""
    brief = plan.brief
    for at, station in enumerate(brief.stations):
        needed = needed_places(station, brief.housing_rotates) if station.bearing else frozenset()
        on_path = {place for way in station.holds for place in ((INNER, -way), (OUTER, way))}
        places = sorted(needed - on_path)
        loose = [place for place in places if not _stays(plan, at, place)]
        for place in places:
            check = log.at(station.name, "mounting").check("rings_held", _("Rings held in place"))
            if place in loose:
                text = _("Nothing keeps this bearing from wandering {way}. Put a stop at: {place}.")
                text = text.format(way=way_name(place[1]), place=place_name(place).lower())
                on_paper = partial(let_propose, plan, [(at, place)])
                cures = added_stops(plan, at, loose, on_paper) if brief.existing[place[0]] else on_paper
                check.warn("ring_not_held", text, cures)


def _stays(plan: Plan, at: int, place: RingSide) -> bool:
    rings = (place[0],) if plan.brief.stations[at].slides else (INNER, OUTER)
    return any(follow(plan.brief, plan.stops, at, (ring, place[1])).whole for ring in rings)


def check_adjustment(plan: Plan, log: Findings) -> None:
    """The play or the preload of an opposed pair is set by a nut, an end plate or the shims of a cover."""
    brief = plan.brief
    if not brief.adjusted or any(station.spring for station in brief.stations):
        return
    paths = [path for path in plan.paths if path.way in brief.stations[path.at].holds]
    links = [link for path in paths for chain in (path.inner, path.outer) for link in chain.links]
    stops = [plan.stops[link] for link in links]
    if not all(path.whole for path in paths):
        return
    check = log.at("", "mounting").check("adjustment", _("Means of adjustment"))
    if not any(map(_can_adjust, stops)):
        text = _(
            "Nothing sets the play or the preload: shoulders and circlips stand where they are machined. "
            "Use a nut, or a cover with shims."
        )
        if any(stop.typed for stop in stops):
            check.warn("cannot_adjust", text, lambda: let_propose(plan, links))
        else:
            check.info("cannot_adjust", text)


def check_chains(plan: Plan, log: Findings) -> None:
    for chain in harmful_chains(plan):
        check = log.at("", "chains").check("axial_chain", _("Axial tolerances"))
        check.warn("chain_open", why_open(plan, chain), partial(let_propose, plan))


def _can_adjust(stop: Stop) -> bool:
    return stop.kind in ("nut", "end_plate", "cover") or stop.leans == "cover"
