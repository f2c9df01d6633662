"""Lopsided shafts with each kind of wheel, and no shaft typed."""

from designs import design, support

from palier.core import Bevel, Coupling, DutyStep, Force, Gear, Sprocket, Unbalance, Worm, WormWheel


def shaft_with(*load, bearing="6206", span=160, **more):
    supports = support("A", 0, bearing, locating=True), support("B", span, bearing)
    return design("locating_floating", *supports, load=load, **more)


LOADS = {
    "bevel": (
        Bevel(x_mm=55, d_mm=150, torque_Nm=120, cone_deg=68, apex="right", helix_deg=-35, mesh_deg=30, mass_kg=3),
        Sprocket(x_mm=230, d_mm=120, torque_Nm=-120, factor=1.25, towards_deg=200),
    ),
    "pinion": (
        Coupling(x_mm=-80, d_mm=70, torque_Nm=40, factor=0.2, towards_deg=60),
        Bevel(x_mm=215, d_mm=52, torque_Nm=-40, cone_deg=22, apex="right", width_mm=22, mesh_deg=180),
    ),
    "worm": (
        Worm(x_mm=70, d_mm=44, torque_Nm=-12, starts=3, module_mm=4, hand="left", mesh_deg=110),
        Coupling(x_mm=235, d_mm=60, torque_Nm=12, axial_factor=0.15),
    ),
    "worm_wheel": (
        WormWheel(x_mm=60, d_mm=160, torque_Nm=150, starts=3, module_mm=4, worm_d_mm=44, mesh_deg=-20),
        Bevel(x_mm=120, d_mm=44, torque_Nm=-150, cone_deg=25, apex="left"),
    ),
    "ring": (
        Gear(x_mm=-75, d_mm=180, torque_Nm=100, internal=True, helix_deg=12, mesh_deg=140, efficiency=0.9),
        Gear(x_mm=100, d_mm=110, torque_Nm=-90, width_mm=60, module_mm=3),
    ),
}


def stepped_machines():
    """Each of them in both senses: as it is, slowed, reversed, and at rest with factors by name."""
    others = (
        Force(name="push", x_mm=20, force_N=(90, -200, 50), y_mm=15, moment_Nm=(0, 3, 0)),
        Unbalance(name="rotor", x_mm=30, mass_kg=2, eccentricity_mm=0.1),
    )
    steps = (
        {"speed_rpm": 200, "scale": 1.3},
        {"speed_rpm": -700, "scale": -0.8, "factors": {"first": 1.5, "push": -2, "rotor": 3}},
        {"speed_rpm": 400, "factors": {"first": -0.5, "second": -0.5}},
        {"speed_rpm": 0, "factors": {"second": 0}},
    )
    for first, second in LOADS.values():
        named = (first.replace(name="first", mass_kg=4), second.replace(name="second"), *others)
        for sense, gravity in (("anticlockwise", (0, -9.81, 0)), ("clockwise", (-6, 3, 7))):
            yield (plain := shaft_with(*named, sense=sense, gravity_m_s2=gravity, load_factor=1.2))
            yield from (plain.replace(duty=(DutyStep(time_share=1, **step),)) for step in steps)
