"""One cast casing round a group of shafts, split through their axes.

Its proportions are the usual ones of the design courses, and estimates: no wall is calculated for strength.
"""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from palier.core.drive.bodies import Body, boss_edge
from palier.core.drive.placing import Group, Placed
from palier.core.model.profile import farthest
from palier.core.plumbing.numbers import direction
from palier.core.shape.features import cover_screwing
from palier.core.shape.rings import SIDES
from palier.core.shape.sizes import round_up, running_gap, share
from palier.core.tables.threads import BOLTS

# Axes that lie nearer than this to one plane, in mm, are taken to lie in it.
_IN_PLANE = 0.1


class Wall(NamedTuple):
    """A side wall where one shaft meets it: its inner `face`, and how far the flange of the split may `reach`."""

    face: float
    reach: float


class Flat(NamedTuple):
    """The cover at the bearing of `support` is trimmed at `distance` from its axis, to clear the shaft `towards`."""

    shaft: str
    support: str
    side: int
    towards: str
    distance: float


class Casing(NamedTuple):
    """x is that of the group's frame. `gap` is left round the tips, and `flange` is the width of that of the split.

    `walls` are by shaft, left and right. The shafts of a plain reducer all have the same.
    """

    group: Group
    thickness: float
    gap: float
    flange: float
    bolt: float
    walls: dict[str, tuple[Wall, Wall]]

    @property
    def flats(self) -> tuple[Flat, ...]:
        return tuple(_flats(self.group))

    @property
    def flange_height(self) -> float:
        """Of each half."""
        return round_up(1.5 * self.bolt, 1)

    @property
    def ends(self) -> tuple[float, float]:
        """Over its bosses and its walls."""
        xs = [own.x + x for own in self.group.shafts for body in bosses(own) for x in (body.x0, body.x1)]
        xs += [wall.reach for walls in self.walls.values() for wall in walls]
        return min(xs), max(xs)

    @property
    def outside(self) -> tuple[float, float, float]:
        """Along the split, along the shafts, and across the split."""
        front, top, back, bottom = self.reach(np.arange(4) * np.pi / 2).tolist()
        walls = 2 * self.thickness
        return front + back + walls + 2 * self.flange, self.ends[1] - self.ends[0], top + bottom + walls

    def radius(self, shaft: Placed) -> float:
        """Of the room within the walls, round one axis."""
        return max(self.round_part(body) for body in (*enclosed_wheels(self.group, shaft), *bosses(shaft)))

    def round_part(self, body: Body) -> float:
        return round_up(body.d / 2 + self.gap * body.turns, 0.5)

    def reach(self, angles: np.ndarray) -> np.ndarray:
        """How far that room goes from the frame's axis, in directions that count from the plane of the split."""
        ways = direction(angles) * split_direction(self.group)
        reaches = [(shaft.axis / ways).real + self.radius(shaft) for shaft in self.group.shafts]
        return np.asarray(np.max(reaches, axis=0))


def bosses(shaft: Placed) -> list[Body]:
    return [body for body in shaft.bodies if body.kind == "boss"]


def _is_between_covers(shaft: Placed, wheel: Body) -> bool:
    assert shaft.plan
    return shaft.plan.ends[0].x < (wheel.x0 + wheel.x1) / 2 < shaft.plan.ends[1].x


def enclosed_wheels(group: Group, shaft: Placed) -> list[Body]:
    """Those between its covers, and an overhung one whose mate is between its own."""
    wheels = [body for body in shaft.bodies if body.kind == "wheel"]
    return [wheel for wheel in wheels if _is_between_covers(shaft, wheel) or _has_enclosed_mate(group, wheel)]


def _has_enclosed_mate(group: Group, wheel: Body) -> bool:
    return any(
        body.kind == "wheel" and body.stages & wheel.stages and _is_between_covers(own, body)
        for own in group.shafts
        for body in own.bodies
    )


def split_direction(group: Group) -> complex:
    """Along the line through the two axes that lie farthest apart."""
    return cmath.rect(1, cmath.phase(max((a.axis - b.axis for a, b in combinations(group.shafts, 2)), key=abs)))


def is_split_flat(group: Group) -> bool:
    heights = [(shaft.axis / split_direction(group)).imag for shaft in group.shafts]
    return max(heights) - min(heights) < _IN_PLANE


@lru_cache(maxsize=16)
def casing_of(group: Group) -> Casing:
    """For a group that `has_casing`."""
    a = max(link.a_mm for link in group.links)
    thickness = round_up(min(max(0.025 * a + 3, 8), max(0.12 * a, 2)), 1)
    bolt = max(size for size in BOLTS if size <= max(min(0.027 * a + 7, 0.12 * a), BOLTS[0]))
    flange = round_up(2.4 * bolt, 1)
    left, right = (_walls(group, side, thickness, flange) for side in SIDES)
    walls = {name: (left[name], right[name]) for name in group.names}
    return Casing(group, thickness, round_up(1.2 * thickness, 1), flange, bolt, walls)


def _walls(group: Group, side: int, thickness: float, flange: float) -> dict[str, Wall]:
    """One wall for all whose bosses reach through it. It steps in for a shaft that is much shorter."""
    faces, covers, clear = {}, {}, {}
    for shaft in group.shafts:
        assert shaft.plan
        cover = shaft.plan.ends[side > 0].housing_x
        turning = [body for body in shaft.bodies if body.kind in ("wheel", "hub") and _is_between_covers(shaft, body)]
        boss = boss_edge(shaft.plan, shaft.plan.brief.outermost(side), -side)
        if len(shaft.plan.brief.stations) == 1:
            boss = shaft.plan.brief.stations[0].x
        wheels = farthest(side, -side * math.inf, *(body.edge(side) for body in turning))
        clear[shaft.name], covers[shaft.name] = shaft.x + wheels + side * thickness / 2, shaft.x + cover
        face = farthest(side, shaft.x + boss, clear[shaft.name])
        faces[shaft.name] = farthest(-side, face, covers[shaft.name] - side * thickness)
    walls: dict[str, Wall] = {}
    for face in sorted(faces.values(), key=lambda x: -side * x):
        names = [name for name in faces if name not in walls and side * (covers[name] - face) >= 0.99 * thickness]
        # Bosses that would barely stand out of it are taken into the wall.
        near = [faces[name] for name in names if abs(faces[name] - face) < thickness]
        flush = farthest(side, farthest(-side, *near), *(clear[name] for name in names)) if near else face
        inner = farthest(-side, face, flush)
        # The flange ends flush with a boss: the shortest one that leaves room for a bolt.
        lengths = sorted(side * (covers[name] - inner) for name in names) or [0.0]
        length = next((own for own in lengths if own >= 1.1 * flange), lengths[-1])
        reach = inner + side * min(length, thickness + flange)
        walls |= dict.fromkeys(names, Wall(inner, reach))
    return walls


def _flats(group: Group) -> Iterator[Flat]:
    """Two covers, with their screws, share the web between their bores. One that meets a shaft gives way to it."""
    for shaft in group.shafts:
        covers = [body for body in shaft.bodies if body.kind == "cover"]
        for side, cover in zip(SIDES, covers, strict=True):
            assert shaft.plan
            end = shaft.plan.ends[side > 0]
            x0, x1 = sorted((end.outside, end.housing_x - side * cover_screwing(shaft.plan, end)[1].depth))
            for other in (other for other in group.shafts if other is not shaft):
                a, shift, gap = abs(other.axis - shaft.axis), other.x - shaft.x, running_gap(cover.core) / 2
                limits = [
                    a - body.d / 2 - share(body.d, 0.04) if body.turns else (a + (cover.core - body.core - gap) / 2) / 2
                    for body in other.bodies
                    if body.x0 + shift < x1 and x0 < body.x1 + shift and (body.d + cover.d) / 2 + gap / 2 > a
                ]
                if limits and cover.core / 2 < (distance := round(min(limits), 1)) < cover.d / 2:
                    yield Flat(shaft.name, str(cover.called), side, other.name, distance)
