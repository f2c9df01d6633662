"""Gear drives of several layouts, and an independent look at their developed sections."""

import random
from itertools import combinations

import numpy as np
from drives import drive_of, gears, shaft, two_stages
from sections import shared_area

from palier.catalog import find
from palier.core import Arrangement, Project, Support


def tapered(bearing, span):
    supports = tuple(Support(name=name, x_mm=x, bearing=find(bearing)) for name, x in (("A", 0), ("B", span)))
    return Project(arrangement=Arrangement(kind="X"), support=supports)


def balls(bearing, span):
    return shaft(bearing, bearing, span)


def pair(x_mm, driver, driven, z=(25, 83), **keys):
    return drive_of(gears("pair", ("in", "out"), z, x_mm, **{"width_mm": 30} | keys), **{"in": driver, "out": driven})


def three_supports():
    two = balls("6209", 150)
    return two.replace(support=(*two.support, Support(name="C", x_mm=300, bearing=find("6209"))))


LAYOUTS = {
    "two stages": two_stages,
    "tapered": lambda: pair((45, 45), tapered("30207", 120), tapered("30211", 120), shift=(0.5, -0.2), helix_deg=12),
    "trimmed": lambda: pair((70, 70), shaft(span=140), shaft("6311", "NU 311", 140), (24, 76)),
    "staggered": lambda: pair((50, 75), balls("6206", 130), balls("6209", 165)),
    "overhung": lambda: pair((150, 150), balls("6206", 90), balls("6209", 230)),
    "overhung left": lambda: pair((-60, 80), balls("6206", 90), balls("6209", 230)),
    "open": lambda: pair((170, 170), balls("6206", 100), balls("6209", 100), (35, 83)),
    "three supports": lambda: pair((70, 70), balls("6206", 300), three_supports()),
    "idler": lambda: drive_of(
        gears("a", ("in", "idler"), (35, 65), (60, 60)),
        gears("b", ("idler", "out"), (65, 45), (60, 60), towards_deg=70, width_mm=26),
    ),
    "coaxial": lambda: drive_of(
        gears("a", ("in", "middle"), (25, 83), (45, 45), width_mm=30),
        gears("b", ("middle", "out"), (25, 83), (245, 55), towards_deg=180),
        **{"in": balls("6205", 90), "middle": balls("6307", 305), "out": balls("6210", 115)},
    ),
}


def random_reducer(seed):
    """Its bearings do not line up, and some of its layouts collide."""
    dice = random.Random(seed)

    def own(sizes):
        span, size = dice.uniform(190, 240), dice.choice(sizes)
        return tapered(f"302{size}", span) if dice.random() < 0.3 else shaft(f"63{size}", f"NU 2{size}", span)

    def stage(name, shafts, x, module):
        z, places = (dice.randint(20, 32), dice.randint(60, 90)), (x + dice.uniform(-12, 12), x + dice.uniform(-12, 12))
        shift, towards = (dice.uniform(0, 0.5), dice.uniform(-0.3, 0.2)), dice.uniform(-60, 60)
        return gears(name, shafts, z, places, module_mm=module, shift=shift, towards_deg=towards)

    stages = stage("a", ("in", "middle"), 55, 2), stage("b", ("middle", "out"), 135, 3)
    shafts = {"in": own(["05", "06", "07"]), "middle": own(["07", "08"]), "out": own(["10", "11", "12"])}
    return drive_of(*stages, power_W=3000, **shafts)


def overlaps(panel):
    """Between the casing and a part, or between parts of two shafts."""
    shapes = [("casing", "", np.array(polygon)) for polygon in panel.casing.polygons]
    for row in panel.rows:
        for part in row.geometry.parts:
            shapes += [(row.name, part.id, np.array(polygon) + np.array([row.x, row.y])) for polygon in part.polygons]
    boxed = [(*shape, shape[2].min(axis=0), shape[2].max(axis=0)) for shape in shapes]
    return {
        f"{one} {part} overlaps {other} {its}"
        for (one, part, first, low, high), (other, its, second, start, end) in combinations(boxed, 2)
        if one != other and (low < end).all() and (start < high).all() and shared_area(first, second) > 0.01
    }
