"""Lopsided drives for the tests: by hand, and at random."""

import random

from palier.catalog import find
from palier.core import (
    Arrangement,
    BeltStage,
    BevelStage,
    ChainStage,
    Drive,
    DutyStep,
    GearStage,
    Project,
    Support,
    WormStage,
)


def shaft(left="6308", right="NU 308", span=200, **keys):
    supports = (
        Support(name="A", x_mm=0, bearing=find(left), locating=True),
        Support(name="B", x_mm=span, bearing=find(right)),
    )
    return Project(arrangement=Arrangement(kind="locating_floating"), support=supports, **keys)


def gears(name, shafts, z=(21, 83), x_mm=(50, 50), **keys):
    return GearStage(name=name, shafts=shafts, z=z, x_mm=x_mm, **{"module_mm": 2.5, "width_mm": 36} | keys)


def drive_of(*stages, speed_rpm=1450, power_W=5500, duty=(), drive=None, **shafts):
    """Shafts that are not given are plain ones."""
    names = dict.fromkeys(name for stage in stages for name in stage.shafts)
    return Project(
        drive=Drive(speed_rpm=speed_rpm, power_W=power_W, **drive or {}),
        stage=stages,
        shafts={name: shaft() for name in names} | shafts,
        duty=duty,
    )


def two_stages(**keys):
    first = gears("first", ("input", "middle"), helix_deg=15, efficiency=0.98)
    second = gears("second", ("middle", "output"), (19, 74), (125, 125), module_mm=4, helix_deg=-12, towards_deg=30)
    return drive_of(first, second.replace(efficiency=0.97, width_mm=56), **keys)


def random_stage(dice, name, shafts, x_mm):
    common = {"name": name, "shafts": shafts, "x_mm": x_mm, "towards_deg": dice.uniform(-180, 180)}
    z = dice.randint(18, 30), dice.randint(20, 70)
    kind = dice.choice(["gear", "gear", "ring", "bevel", "worm", "belt", "chain"])
    if kind in ("gear", "ring"):
        z = z if kind == "gear" else dice.choice([(z[0], -z[1] - 40), (-z[1] - 40, z[0])])
        shift = dice.uniform(0, 0.4), dice.uniform(-0.2, 0.1)
        return GearStage(**common, z=z, module_mm=3, width_mm=30, helix_deg=dice.uniform(-25, 25), shift=shift)
    if kind == "bevel":
        apex = dice.choice(["left", "right"]), dice.choice(["left", "right"])
        angles = {"helix_deg": dice.choice([0, 35, -30]), "shaft_angle_deg": dice.choice([90, 65])}
        return BevelStage(**common, z=z, module_mm=4, width_mm=15, apex=apex, **angles)
    if kind == "worm":
        hand, friction = dice.choice(["left", "right"]), dice.choice([None, 0.04])
        return WormStage(**common, z=(4, z[1]), module_mm=5, worm_d_mm=50, hand=hand, friction=friction)
    if kind == "belt":
        return BeltStage(**common, d_mm=(5 * z[0], 4 * z[1]), a_mm=600, factor=2.2)
    return ChainStage(**common, z=z, pitch_mm=12.7, a_mm=600, factor=1.2)


def random_drive(seed):
    """With branches, either sense, and a cycle that reverses, brakes and rests."""
    dice, names, stages = random.Random(seed), ["s0"], []
    for number in range(1, dice.randint(2, 4)):
        names.append(f"s{number}")
        shafts = dice.choice(names[:-1]), names[-1]
        stages.append(random_stage(dice, f"stage {number}", shafts, (30 + 45 * number, 35)))
    duty = (
        DutyStep(time_share=3),
        DutyStep(time_share=1, speed_rpm=-400, power_W=300),
        DutyStep(time_share=1, speed_rpm=700, torque_Nm=-4),
        DutyStep(time_share=1, speed_rpm=-900, scale=0.6),
        DutyStep(time_share=1, speed_rpm=0, scale=-1.5),
    )
    shafts = {name: shaft(takeoff_W=dice.choice([20, 45, 70])) for name in names}
    return drive_of(*stages, speed_rpm=dice.choice([960, -1450]), power_W=800, duty=duty * (seed % 3 > 0), **shafts)
