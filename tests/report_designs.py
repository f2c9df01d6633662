"""Designs that between them have nearly every kind of part, load, table and plot."""

import random
from functools import lru_cache, partial
from pathlib import Path

from casings import LAYOUTS, random_reducer
from designs import alone, design, force, idler, support
from drawn import DESIGNS as DRAWN
from drives import drive_of, gears, random_drive, two_stages
from lopsided import lopsided_design
from machines import LOADS, shaft_with
from measuring import example, example_files
from random_designs import random_design

from palier.catalog import find
from palier.core import (
    Belt,
    BeltStage,
    Bevel,
    ChainStage,
    DutyStep,
    Fit,
    Gear,
    GearPair,
    Mass,
    Preload,
    Project,
    Segment,
    Sprocket,
    WormStage,
    analyse,
    load,
)
from palier.core.elements.linked import wheel_of
from palier.core.model.mounting import PLACES, Housing, Stops
from palier.core.plumbing.schema import with_value
from palier.core.shape.edits import take_shaft

_PAIR = GearPair(name="p", power_W=3000, speed_rpm=(1500, 500), centre_mm=100, sigma_allow_MPa=150, module_mm=2.5)
_NAME = "Arbre de <sortie> & “essai” {a} %%d ^ \\ du grand réducteur, côté de la très longue bande transporteuse n° 2"


def _stored(name):
    return load(Path(__file__).parent / f"{name}.palier", find)


def _held(*loads, left=None, right=None, **more):
    first = support("A", 22, "6206", locating=True, stops=Stops(**left or {}))
    return design("locating_floating", first, support("B", 178, "6305", stops=Stops(**right or {})), load=loads, **more)


def _upright(project, gravity):
    return with_value(project, ("operation", "gravity_m_s2"), (gravity, 0, 0))


def _steps(*sizes):
    return tuple(Segment(length_mm=length, d_mm=d, bore_mm=sum(bore)) for length, d, *bore in sizes)


def _worn(project):
    measured = with_value(project, ("support", 0, "fit"), Fit(shaft_measured_mm=29.99, housing_measured_mm=62.01))
    return with_value(with_value(measured, ("shaft", "existing"), True), ("housing", "existing"), True)


def _with_stops(drive):
    drive = with_value(drive, ("shafts", "in", "support", 0, "stops"), Stops(outer_left="nut", outer_right="circlip"))
    return with_value(drive, ("shafts", "out", "support", 1, "stops"), Stops(**_ONE_CLIP))


def odd_design(seed):
    """Of any size, with any stops, ends and wheels, sound or not. Some have a typed shaft, which may be hollow."""
    dice = random.Random(seed)
    names = dice.choice(_BEARINGS)[:: dice.choice([1, -1])]
    d, kind = find(names[0]).d_mm, dice.choice("OX") if names[0][0] in "37" else "locating_floating"
    span, torque = round(d * dice.choice([2.2, 4, 6.5, 14]) + 15), d**3 / dice.choice([300, 1500])
    supports = []
    for name, x, bearing in zip("AB", (-12, span - 12), names, strict=True):
        stops = {place: dice.choice(_STOPS[place[:5]]) for place in PLACES if dice.random() < 0.25}
        supports.append(
            support(name, x, bearing, stops=Stops(**stops), locating=(name, kind) == ("A", "locating_floating"))
        )
    loads = [force(round(0.3 * span), dice.choice([0, d * d, -d]), -d * d, dice.choice([0, d * d / 2]))]
    for x in dice.sample([-2.5 * d - 30, span / 2 - 12, span + 2 * d + 10], dice.choice([0, 1, 2, 2])):
        wheel = {"x_mm": round(x), "d_mm": round(d * dice.choice([1.6, 3, 5, 9])), "torque_Nm": (torque := -torque)}
        kinds = (
            partial(Gear, helix_deg=dice.choice([0, 14, -20]), internal=x < 0 and dice.random() < 0.3),
            partial(Belt, factor=dice.choice([2, 3]), towards_deg=60, grooves=dice.choice([None, 1, 4])),
            partial(Bevel, cone_deg=dice.choice([20, 45, 70]), apex=dice.choice(["left", "right"])),
            partial(Sprocket, factor=1.2, towards_deg=200),
        )
        loads.append(dice.choice(kinds)(**wheel))
    turns, seals = dice.random() < 0.2, [None, None, "labyrinth", "lip_seal", "none"]
    form = dice.choice(["hub", "sheave", "eye"] if turns else [None, "body", "blocks"])
    project = design(
        kind, *supports, load=tuple(loads), rotating="housing" if turns else "shaft",
        housing=Housing(form=form, seal_left=dice.choice(seals), seal_right=dice.choice(seals)),
        gravity_m_s2=dice.choice([(0, -9.81, 0)] * 4 + [(9.81, 0, 0), (-9.81, 0, 0)]),
    )  # fmt: skip
    if dice.random() < 0.6 or not (plan := analyse(project, advice=False, partial=True).plan):
        return project
    project, bore = take_shaft(project, plan), dice.choice([0, d / 4])
    return project.replace(segment=tuple(own.replace(bore_mm=bore) for own in project.segment))


_BEARINGS = [
    ("625", "626"), ("608", "6000"), ("6201", "6202"), ("6304", "NU 204 ECP"), ("6208", "6208"), ("22212 E", "6211"),
    ("6316", "NU 216 ECP"), ("6224", "6222"), ("22232 CC/W33", "22230 CC/W33"), ("30204", "30205"), ("30212", "32210"),
    ("7203 BEP", "7203 BEP"), ("7214 BEP", "7212 BEP"),
]  # fmt: skip
_STOPS = {
    "inner": ["shoulder", "circlip", "nut", "end_plate", "spacer", "none"],
    "outer": ["shoulder", "circlip", "nut", "cover", "spacer", "none"],
}
_ONE_CLIP = {"inner_left": "none", "inner_right": "circlip", "outer_left": "circlip", "outer_right": "none"}
_LOOSE_CLIPS = {
    "left": {"outer_left": "none", "outer_right": "circlip"},
    "right": {"outer_left": "none", "outer_right": "circlip"},
}
_OWN = {
    "nuts": lambda: _held(
        force(60, 300, -900, moment_Nm=(0, 4, -7), y_mm=30),
        Mass(name="Fan", x_mm=240, mass_kg=10),
        force(240, 0, 300, name="Fan"),
        left={"inner_left": "nut", "outer_left": "nut", "outer_right": "spacer"},
        right={"inner_right": "end_plate"},
        title=_NAME,
        author="A. Durand",
        drawing_number="R7",
        revision="C",
    ),
    "circlips": lambda: _held(
        Belt(x_mm=290, d_mm=180, torque_Nm=40, factor=2, towards_deg=0, section="SPB", grooves=3),
        force(90, 9000),
        left={"inner_left": "circlip", "outer_left": "circlip", "outer_right": "circlip"},
        housing=Housing(form="blocks", seal_left="labyrinth", seal_right="labyrinth", seal_between="lip_seal"),
    ),
    "unheld": lambda: _held(
        force(80, 2500, -900),
        Belt(x_mm=-70, d_mm=120, torque_Nm=20, factor=3, towards_deg=100),
        left={"inner_left": "none", "outer_right": "none"},
        right={"inner_right": "shoulder", "outer_left": "cover"},
        housing=Housing(seal_left="none", seal_right="none"),
    ),
    "collars": lambda: _held(
        Gear(x_mm=100, d_mm=120, torque_Nm=50, helix_deg=-12), segment=_steps((30, 30, 8), (138, 37, 14), (30, 25))
    ),
    "paired": lambda: _held(wheel_of(_PAIR, "driven", 90), gear_pair=(_PAIR,)),
    "torqued": lambda: _held(
        Gear(x_mm=90, d_mm=240, torque_Nm=900, module_mm=4),
        Sprocket(x_mm=-60, d_mm=200, torque_Nm=-900, factor=1.2, towards_deg=40),
    ),
    "turning": lambda: idler(Belt(x_mm=100, d_mm=120, torque_Nm=-20, factor=2, towards_deg=180), rotating="housing"),
    "standing": lambda: _upright(DRAWN["pulley"](), -9.81),
    "typed": lambda: design("X", support("A", 0, "30206", Fr_N=3000), support("B", 90, "30205", Fr_N=900), Ka=-700),
    "bare": lambda: design(
        "locating_floating", support("A", 0, None, locating=True), support("B", 90, None), load=(force(30, 50, -400),)
    ),
    "empty": Project,
    "thrust": lambda: alone("51206", 0, 3000),
    "sleeve": lambda: shaft_with(force(60, 200, -4000), bearing="22210 EK", span=300),
    "cycle": lambda: idler(
        force(50, 100, -2000, name="cut"),
        duty=tuple(
            DutyStep(time_share=1 + at % 4, scale=at / 90 - 1, speed_rpm=300 + at, factors={"cut": 1 + at % 3})
            for at in range(230)
        ),
    ),
    "worn": lambda: _worn(take_shaft((own := _held(force(80, 500, -900))), analyse(own, advice=False).plan)),
    "loose-clips": lambda: _held(force(80, 100, -900), **_LOOSE_CLIPS),
    "pulleys": lambda: _held(
        Belt(x_mm=290, d_mm=80, torque_Nm=9, factor=2, towards_deg=0, section="SPB", grooves=5, width_mm=50),
        Belt(x_mm=-70, d_mm=120, torque_Nm=-9, factor=2, towards_deg=0, width_mm=8),
        force(100),
    ),
    "afloat": lambda: design(
        "locating_floating",
        support("A", 0, "NU 206", locating=True),
        support("B", 90, "NU 206"),
        load=tuple(force(-30 + 9 * at, 0, -50 * at, 20, name=f"Load {at}") for at in range(14)),
        gravity_m_s2=(-9.81, 0, 0),
    ),
    "twin-steps": lambda: _held(force(80, 0, -900), segment=_steps((30, 30), (40, 37), (50, 37), (48, 37), (30, 25))),
    "typed-upright": lambda: _upright(_OWN["typed"](), 9.81),
    "pillows": lambda: design(
        "locating_floating",
        support("A", 0, "SB205", locating=True),
        support("B", 300, "SB205"),
        load=(force(90, 50, -400),),
        housing=Housing(form="blocks"),
    ),
    "fine-teeth": lambda: drive_of(gears("fine", ("a", "b"), (60, 400), module_mm=0.8), power_W=300),
    "fine-worm": lambda: drive_of(
        WormStage(name="w", shafts=("a", "b"), x_mm=(100, 100), z=(1, 160), module_mm=1.5, worm_d_mm=55), power_W=200
    ),
    "undercut": lambda: drive_of(gears("few", ("a", "b"), (9, 30), module_mm=6, shift=(-0.1, 0.1)), power_W=500),
    "cased-stops": lambda: _with_stops(LAYOUTS["staggered"]()),
    "end-play": lambda: design(
        "X",
        support("A", 0, "30206"),
        support("B", 60, "30205"),
        load=(force(20, 100, -3000),),
        temperature_difference_K=25,
        speed=3000,
    ),
    "unpreloaded": lambda: design(
        "O",
        support("A", 0, "7205 BEP"),
        support("B", 90, "7206 BEP"),
        load=(force(-40, 300, -900),),
        preload=Preload(offset_um=-60),
    ),
    "ring-stage": lambda: drive_of(gears("pair", ("a", "b"), (24, -96), (250, -60), helix_deg=15)),
    "belts": lambda: drive_of(
        BeltStage(name="belt", shafts=("a", "b"), x_mm=(-70, -70), d_mm=(90, 250), a_mm=600, factor=2),
        ChainStage(name="chain", shafts=("b", "c"), x_mm=(270, 260), z=(41, 17), pitch_mm=12.7, a_mm=400),
        power_W=1500,
    ),
    "loop": lambda: drive_of(*two_stages().stage, gears("loop", ("input", "output"), (30, 55), (170, 20))),
    "refused": lambda: with_value(two_stages(), ("stage", 1, "z"), (-40, -80)),
    "shaftless": lambda: two_stages().replace(stage=(), shafts={}),
}

DESIGNS = {
    **{path.stem: partial(example, path.stem) for path in example_files()},
    **{name: partial(_stored, f"format2/{name}") for name in ("idler", "plant", "rest")},
    "everything": partial(_stored, "format1/everything"),
    **DRAWN,
    **{f"cased-{name.replace(' ', '-')}": make for name, make in LAYOUTS.items()},
    **{f"with-{name}": partial(shaft_with, *loads) for name, loads in LOADS.items()},
    **{f"lopsided-{seed}": partial(lopsided_design, seed) for seed in range(12)},
    **{f"random-{seed}": partial(random_design, seed) for seed in range(30)},
    **{f"random-drive-{seed}": partial(random_drive, seed) for seed in range(14)},
    **{f"odd-{seed}": partial(odd_design, seed) for seed in range(70)},
    **{f"random-reducer-{seed}": partial(random_reducer, seed) for seed in range(4)},
    **_OWN,
}


@lru_cache(maxsize=6)
def results_of(name):
    """A name that ends in + has its cures."""
    return analyse(DESIGNS[name.removesuffix("+")](), advice=name.endswith("+"), partial=True)
