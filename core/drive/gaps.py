"""How near the parts of a drive's shafts come to each other. The clearances that they should keep are estimates."""

import math
from collections.abc import Iterator
from itertools import combinations

import msgspec

from palier.core.drive.bodies import Body
from palier.core.drive.links import Link
from palier.core.drive.placing import Placed, Placing
from palier.core.model.profile import TOUCH
from palier.core.model.stages import BevelStage, WormStage
from palier.core.shape.sizes import share

# Shafts whose largest parts stay this share of their size apart are not compared part by part.
_FAR = 0.25


class Gap(msgspec.Struct, frozen=True):
    """Between two bodies, a wheel first. They overlap if both `across` and `along` are negative.

    `across` grows with the distance between the axes, and `along` as the first body slides away on its shaft.
    """

    shafts: tuple[str, str]
    bodies: tuple[Body, Body]
    across: float
    along: float
    least: float

    @property
    def size(self) -> float:
        return max(self.across, self.along)

    @property
    def is_kept(self) -> bool:
        return self.size >= self.least - TOUCH

    @property
    def fails(self) -> bool:
        return self.size < (self.least / 2 if self.is_web else TOUCH)

    @property
    def is_web(self) -> bool:
        """Whether it is the metal between two bores."""
        return self.bodies[0].kind == self.bodies[1].kind == "boss"


def running_clearance(d: float) -> float:
    """Beside a part of diameter `d` that turns."""
    return min(max(round(0.01 * d, 1), 0.5), 2.0)


def least_web(D: float) -> float:
    """Beside a bore `D`."""
    return share(D, 0.06)


def gaps_of(placing: Placing) -> tuple[Gap, ...]:
    """The narrowest one between each two parts that come too near, or else the narrowest of all. The worst first."""
    shafts = [shaft for shaft in placing.shafts.values() if shaft.bodies]
    found = [gap for shaft in shafts for gap in _on_one_shaft(shaft)]
    for one, other in combinations(shafts, 2):
        if one.frame == other.frame:
            found += _between_parallel(one, other)
    for link in placing.links:
        driver, driven = (placing.shafts[name] for name in link.stage.shafts)
        if isinstance(link.stage, WormStage):
            found += _round_worm_wheel(link, driver, driven)
        elif isinstance(link.stage, BevelStage) and link.stage.shaft_angle_deg == 90:
            found += _at_right_angles(link, link.stage, driver, driven)
    near = [gap for gap in found if not gap.is_kept]
    worst: dict[object, Gap] = {}
    for gap in sorted(near, key=lambda gap: (not gap.fails, not gap.is_web, gap.size, gap.across)):
        worst.setdefault(frozenset(zip(gap.shafts, (str(body.called) for body in gap.bodies), strict=True)), gap)
    return tuple(worst.values() or sorted(found, key=lambda gap: gap.size / gap.least)[:1])


def _gap(shafts: tuple[str, str], one: Body, other: Body, across: float, along: float) -> Gap:
    """A part that turns needs room to run. Two bores need metal between them."""
    turning = max(one.d * one.turns, other.d * other.turns)
    bores = [body.core for body in (one, other) if body.kind == "boss"]
    has_wall = bores and "wheel" not in (one.kind, other.kind) and (turning or len(bores) == 2)
    least = least_web(max(bores)) if has_wall else running_clearance(turning)
    if (other.kind == "wheel", other.turns) > (one.kind == "wheel", one.turns):
        return Gap((shafts[1], shafts[0]), (other, one), across, along, least)
    return Gap(shafts, (one, other), across, along, least)


def _between_parallel(first: Placed, second: Placed) -> Iterator[Gap]:
    a, shift = abs(second.axis - first.axis), second.x - first.x
    widest, other_widest = (max([body.d for body in shaft.bodies]) for shaft in (first, second))
    reach = (widest + other_widest) / 2
    if a > (1 + _FAR) * reach:
        return
    near = _FAR * reach
    ones = [body for body in first.bodies if body.d + other_widest > 2 * (a - near)]
    others = [body for body in second.bodies if body.d + widest > 2 * (a - near)]
    for one in ones:
        low, high, least_d = one.x0 - shift - near, one.x1 - shift + near, 2 * (a - near) - one.d
        for other in others:
            if other.d <= least_d or other.x1 < low or other.x0 > high or not one.stages.isdisjoint(other.stages):
                continue
            d1, d2 = (one.d, other.d) if one.kind == "wheel" or other.kind == "wheel" else (one.core, other.core)
            across = max(a - (d1 + d2) / 2, (one.bore - d2) / 2 - a, (other.bore - d1) / 2 - a)
            if across < near and not (_is_spared(one, other, second, across) or _is_spared(other, one, first, across)):
                along = max(other.x0 + shift - one.x1, one.x0 - other.x1 - shift)
                yield _gap((first.name, second.name), one, other, across, along)


def _is_spared(one: Body, other: Body, shaft: Placed, across: float) -> bool:
    """Whether `one` is meant to come so near the `other`, which is of that `shaft`."""
    if one.kind == "web":
        return _ends_in_ring(other, shaft)
    return one.kind == "wheel" and other.kind in ("shaft", "hub") and _is_meshed(one, other, shaft, across)


def _ends_in_ring(other: Body, shaft: Placed) -> bool:
    """A ring is made as deep as an overhung pinion needs: the depth that is drawn is no limit."""
    assert shaft.plan
    stations = shaft.plan.brief.stations
    return other.turns and not (other.x1 > stations[0].x and other.x0 < stations[-1].x)


def _is_meshed(wheel: Body, step: Body, shaft: Placed, across: float) -> bool:
    """Whether a step has the teeth of the wheel's mate cut in it, or clears the wheel as the roots of those do."""
    mate = next((own for own in shaft.bodies if own.root and not own.bore and own.stages & wheel.stages), None)
    if mate is None:
        return False
    is_cut = step.kind == "shaft" and step.x0 < (mate.x0 + mate.x1) / 2 < step.x1 and step.d < mate.d
    return is_cut or across > TOUCH


def _on_one_shaft(shaft: Placed) -> Iterator[Gap]:
    """A gear's face against its shaft's other wheels and bearings, where the plan had no room for all of it."""
    assert shaft.plan
    # The wheels of a rotating housing lie round its bearings.
    stations = () if shaft.plan.brief.housing_rotates else shaft.plan.brief.stations
    seats = [Body("boss", own.edge(-1), own.edge(1), own.D, own.D, own.name) for own in stations]
    wheels = sorted((body for body in shaft.bodies if body.kind == "wheel"), key=lambda body: not body.root)
    for index, gear in enumerate(wheel for wheel in wheels if wheel.root):
        for other in (*wheels[index + 1 :], *seats):
            along = max(other.x0 - gear.x1, gear.x0 - other.x1)
            if along < -TOUCH and other.d > gear.bore and gear.d > other.bore:
                yield _gap((shaft.name, shaft.name), gear, other, -math.inf, along)


def _from(x: float, body: Body) -> float:
    return max(body.x0 - x, x - body.x1, 0.0)


def _round_worm_wheel(link: Link, worm: Placed, driven: Placed) -> Iterator[Gap]:
    """In its middle plane the wheel is a circle, which the worm's bearings must stay out of."""
    name = link.stage.name.strip()
    for wheel in (body for body in driven.bodies if body.kind == "wheel" and name in body.stages):
        for body in (body for body in worm.bodies if not body.turns):
            gap = math.hypot(_from(link.stage.x_mm[0], body), max(link.a_mm - body.core / 2, 0.0)) - wheel.d / 2
            yield _gap((driven.name, worm.name), wheel, body, -math.inf, gap)


def _at_right_angles(link: Link, stage: BevelStage, driver: Placed, driven: Placed) -> Iterator[Gap]:
    """In the plane of both axes each body is a rectangle. The two bevel wheels are left out."""
    apexes = [
        x + (1 if apex == "right" else -1) * mate.d_mm / 2
        for x, apex, mate in zip(stage.x_mm, stage.apex, link.wheels[::-1], strict=True)
    ]
    name = stage.name.strip()
    for one in (body for body in driver.bodies if name not in body.stages):
        for other in (body for body in driven.bodies if name not in body.stages):
            gap = max(_from(apexes[0], one) - other.core / 2, _from(apexes[1], other) - one.core / 2)
            yield _gap((driver.name, driven.name), one, other, -math.inf, gap)
