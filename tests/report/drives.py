"""Drives for the tests of their pictures."""

import random

import msgspec

from palier.catalog import find
from palier.core import Project, loads


def shaft(left=0, right=150, **more):
    supports = [
        {"name": "A", "x_mm": left, "bearing": "6208", "locating": True},
        {"name": "B", "x_mm": right, "bearing": "6208"},
    ]
    return {"arrangement": {"kind": "locating_floating"}, "support": supports, **more}


def stage(name, kind, shafts, x_mm, **more):
    usual = {
        "gear": {"z": [21, 64], "module_mm": 2, "width_mm": 30},
        "bevel": {"z": [18, 45], "module_mm": 3, "width_mm": 22},
        "worm": {"z": [2, 40], "module_mm": 4, "worm_d_mm": 40},
        "belt": {"d_mm": [100, 200], "a_mm": 500},
        "chain": {"z": [19, 38], "pitch_mm": 12.7, "a_mm": 500},
    }
    return {"name": name, "kind": kind, "shafts": shafts, "x_mm": x_mm} | usual[kind] | more


def drive(stages, shafts, **more) -> Project:
    whole = {"format": 2, "drive": {"speed_rpm": 1450, "power_W": 4000}, "stage": stages, "shafts": shafts, **more}
    return loads(msgspec.toml.encode(whole).decode(), find)


def branched():
    stages = [
        stage("first", "gear", ["input", "middle"], [50, 50]),
        stage("pump gears", "gear", ["input", "pump"], [100, 100], z=[25, 31], towards_deg=180),
        stage("ring", "gear", ["middle", "drum"], [200, -50], z=[20, -70], module_mm=3),
        stage("chain", "chain", ["drum", "conveyor"], [200, 200]),
    ]
    return drive(
        stages,
        {"input": shaft(), "middle": shaft(), "pump": shaft(takeoff_W=500), "drum": shaft(), "conveyor": shaft()},
    )


def at_random(seed, count, kinds=("gear", "gear", "gear", "bevel", "worm", "belt", "chain"), reach=3):
    dice = random.Random(seed)
    names = [f"arbre n° {number}" for number in range(count)]
    stages = [
        stage(f"étage {row}", dice.choice(kinds), [dice.choice(names[max(row - reach, 0) : row]), names[row]],
              [dice.choice((40, 110, 200)), dice.choice((-50, 75))])
        for row in range(1, count)
    ]  # fmt: skip
    return drive(stages, {name: shaft() for name in names})
