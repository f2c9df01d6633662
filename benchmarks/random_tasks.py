"""Seeded tasks for the designer: shafts and hubs of all sizes, with cycles, heat and three supports among them."""

import random

from palier.core import Belt, DutyStep, Force, Gear, Lubrication, Mass, Operation, Project, Support, Unbalance

KINDS = ("gears", "pulley", "overhung", "rotor", "hub", "three supports", "gears", "upright")


def _loads(kind: str, dice: random.Random, span: float, size: float) -> tuple:
    """`size` is the diameter of shaft that such loads would call for."""
    force, torque = round(dice.uniform(1.5, 5) * size**2), round(dice.uniform(1, 4) * size**3 / 1e3, 1)
    inside, thrust = round(dice.uniform(0.3, 0.7) * span), dice.choice((0, 0.1, 0.5)) * dice.choice((-1, 1)) * force
    if kind == "gears":
        helix = dice.choice((0, 12, 20))
        return (
            Gear(x_mm=round(0.3 * span), d_mm=round(5 * size), torque_Nm=torque, helix_deg=helix),
            Gear(x_mm=round(0.68 * span), d_mm=round(2.6 * size), torque_Nm=-torque, mesh_deg=dice.choice((90, 180))),
        )
    if kind == "pulley":
        return Belt(
            x_mm=round(span + 2.4 * size), d_mm=round(5 * size), torque_Nm=torque, factor=2, towards_deg=180
        ), Mass(x_mm=inside, mass_kg=size)
    if kind == "overhung":
        return (Force(x_mm=round(-2.5 * size), force_N=(thrust, -force / 2, force / 4)),)
    if kind in ("rotor", "upright"):
        return Mass(x_mm=inside, mass_kg=round(size**2 / 40, 1)), Unbalance(x_mm=inside, mass_kg=1, eccentricity_mm=0.5)
    if kind == "hub":
        return (Force(x_mm=inside, force_N=(thrust / 2, 2 * force, 0), y_mm=dice.choice((0, -5 * round(size)))),)
    return tuple(Force(x_mm=round(at * span), force_N=(thrust * at / 2, -force, 0)) for at in (0.5, 1.6))


def random_task(seed: int) -> Project:
    dice, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    size = dice.choice((15, 20, 25, 35, 45, 60, 80))
    span = round(size * dice.uniform(*((2, 3.5) if kind == "hub" else (5, 10))))
    speed = round(dice.choice((3e3, 2e4, 5e4, 1e5) if kind != "hub" else (3e3, 2e4)) / size, -1)
    operation = Operation(
        speed_rpm=speed,
        required_life_h=dice.choice((2000, 10_000, 20_000, 50_000)),
        rotating="housing" if kind == "hub" else "shaft",
        gravity_m_s2=(-9.81, 0, 0) if kind == "upright" else (0, -9.81, 0),
        temperature_difference_K=dice.choice((0, 0, 10, 25)) * (kind != "hub"),
    )
    warmth = dice.choice(({"temperature_C": 60}, {"temperature_C": 90}, {"ambient_C": 20}, {"ambient_C": 50}))
    oil = Lubrication(grade_VG=220 if speed * size < 3e4 else 68, cleanliness="normal", **warmth)
    steps = (
        DutyStep(time_share=share, scale=scale, speed_rpm=speed * pace)
        for share, scale, pace in ((1, 1.6, 0.4), (6, 1, 1), (2, dice.choice((-0.8, 0.3)), 1.3))
    )
    places = (0, span, 2 * span) if kind == "three supports" else (0, span)
    return Project(
        title=f"{kind} {seed}",
        operation=operation,
        support=tuple(Support(name=name, x_mm=x) for name, x in zip("ABC", places, strict=False)),
        load=_loads(kind, dice, span, size),
        lubrication=dice.choice((oil, oil, None)),
        housing={"material": dice.choice(("steel", "cast_iron", "cast_iron", "aluminium"))},
        duty=tuple(steps) if dice.random() < 0.35 else (),
    )
