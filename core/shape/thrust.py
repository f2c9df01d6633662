"""The paths of a thrust from the shaft to the housing. Friction in a fit does not count."""

from typing import NamedTuple

from palier.core.shape.brief import Brief
from palier.core.shape.rings import INNER, OUTER, SIDES, RingSide
from palier.core.shape.stops import Stops


class Chain(NamedTuple):
    """The stops from a ring outwards to its shaft or housing. One that is not `whole` ends at the stop that fails."""

    links: tuple[tuple[int, RingSide], ...]
    whole: bool


class Path(NamedTuple):
    """Through the station `at`, for a thrust on the shaft towards `way`. A `sprung` one yields."""

    at: int
    way: int
    inner: Chain
    outer: Chain
    sprung: bool

    @property
    def whole(self) -> bool:
        return self.inner.whole and self.outer.whole


def follow(brief: Brief, stops: Stops, at: int, place: RingSide) -> Chain:
    """What holds a ring on one side. Spacers carry the thrust on to the next ring or stop."""
    (ring, side), links = place, []
    while not brief.stations[at].locked[ring]:
        stop = stops[at, place]
        links.append((at, place))
        if stop.kind != "spacer":
            return Chain(tuple(links), stop.present)
        if stop.leans == "stop":
            links.append((at + side, (ring, -side)))
        if stop.leans not in ("ring", "loose_hub"):
            return Chain(tuple(links), bool(stop.leans))
        at += side
    return Chain(tuple(links), True)


def find_paths(brief: Brief, stops: Stops) -> tuple[Path, ...]:
    """For each way that a bearing's elements can pass thrust."""
    return tuple(
        Path(
            at,
            way,
            follow(brief, stops, at, (INNER, -way)),
            follow(brief, stops, at, (OUTER, way)),
            station.spring is not None and station.spring[0] in ((INNER, -way), (OUTER, way)),
        )
        for way in SIDES
        for at, station in enumerate(brief.stations)
        if way in station.ways
    )


def act_as_one(stops: Stops, first: int, second: int) -> bool:
    """Whether two bearings are stacked with spacers between both their rings, which makes them one block."""
    gaps = range(min(first, second), max(first, second))
    return all(stops[at, (ring, 1)].leans == "ring" for at in gaps for ring in (INNER, OUTER))
