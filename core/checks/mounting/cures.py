"""Edits of the stops that the checks offer."""

from collections.abc import Iterable

from palier.core.model.mounting import STOP_KINDS
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Cure
from palier.core.shape.brief import Station
from palier.core.shape.names import place_name
from palier.core.shape.plan import Plan
from palier.core.shape.rings import PLACE_NAMES, RingSide


def stop_key(station: Station, place: RingSide) -> str:
    return f"support[{station.index + 1}].stops.{PLACE_NAMES[place]}"


def set_stop(station: Station, place: RingSide, kind: str | None) -> Cure:
    """None lets the stop be proposed."""
    text = _("{name}, {place}: {kind}").format(
        name=station.name,
        place=place_name(place).lower(),
        kind=_(STOP_KINDS[kind]).lower() if kind else _("go back to the proposed stop"),
    )
    return Cure(text, {stop_key(station, place): kind})


def let_propose(plan: Plan, places: Iterable[tuple[int, RingSide]] = ()) -> list[Cure]:
    """First each typed stop among `places` alone, then all of them."""
    stations = plan.brief.stations
    cures = [set_stop(stations[at], place, None) for at, place in places if stations[at].typed_at(place)]
    typed = {stop_key(station, place): None for station in stations for place in PLACE_NAMES if station.typed_at(place)}
    return [*cures, Cure(_("Let Palier propose all the stops"), typed)] if typed else cures
