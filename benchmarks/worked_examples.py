"""Published worked examples of shafts, duty cycles and roller bearings."""

from collections.abc import Iterator

from comparing import Check, ball, single

from palier.catalog import find
from palier.core import (
    Arrangement,
    Bearing,
    Belt,
    Conventions,
    DutyStep,
    Force,
    Lubrication,
    Operation,
    Preload,
    Project,
    Results,
    Segment,
    Shaft,
    Support,
    analyse,
)


def _shaft(operation: Operation, places: dict[str, float], *bearings: Bearing, **more: object) -> Project:
    supports = tuple(
        Support(name=name, x_mm=x, locating=name == "A", bearing=bearings[index] if bearings else None)
        for index, (name, x) in enumerate(places.items())
    )
    return Project(operation=operation, arrangement=Arrangement(kind="locating_floating"), support=supports, **more)


def _again(results: Results, **changes: object) -> Results:
    return analyse(results.project.replace(**changes), advice=False)


def shafts_and_cycles() -> Iterator[Check]:
    belt = Belt(x_mm=550, d_mm=300, power_W=7500, factor=2.5, towards_deg=180)
    found = analyse(_shaft(Operation(speed_rpm=300, load_factor=1.2), {"A": 0, "B": 1000}, load=(belt,))).supports
    yield Check("FYH mounted units, example 2", "V-belt: Fr at A, N", 2150, found["A"].Fr_N, 0.3)
    yield Check("FYH mounted units, example 2", "Fr at B, N", 2630, found["B"].Fr_N, 0.3)

    hot = single(ball(75, 130, 25, 67.4, 48.3), 800, Lubrication(grade_VG=460, temperature_C=175), Fr_N=4000)
    yield Check("FYH mounted units, example 7", "UC215 at 175 °C: L10h, h", 85000, hot.supports["A"].L10h_h, 2)

    beam = {"segment": (Segment(length_mm=1000, d_mm=20),), "load": (Force(x_mm=160, force_N=(0, -1000, 0)),)}
    found = analyse(_shaft(Operation(speed_rpm=1000), {"A": 0, "B": 400, "C": 1000}, **beam)).supports
    for name, published in (("A", 532.8), ("B", 512.0), ("C", 44.8)):
        remark = "their equations, evaluated for spans of 400 and 600 mm" if name == "A" else ""
        what = f"three supports: Fr at {name}, N"
        yield Check("Harris and Kotzalas, 9.42 to 9.44", what, published, found[name].Fr_N, 0.5, remark=remark)

    large = Bearing(type="spherical_roller", d_mm=300, D_mm=500, B_mm=160, C_kN=2670, C0_kN=4800, e=0.31, Y1=2.1)
    needed = single(large, 500, Fr_N=245e3, Fa_N=49e3, required_life_h=19470).supports["A"].C_required_N
    yield Check("NSK, section 5.7, example 6", "reducer: required C, kN", 2350, needed / 1e3, 0.5)

    exercise = single(ball(45, 85, 19, 31, 20.4), 250, Fr_N=5000, Fa_N=2000)
    figures = _again(exercise, conventions=Conventions(xy_table="fa_over_c0")).supports["A"]
    yield Check("Roloff/Matek, as solved on bs-wiki.de", "6209: P, N", 5800, figures.P_N, 0.5)
    yield Check(
        "Roloff/Matek, as solved on bs-wiki.de", "L10h, h", 10179, figures.L10h_h, 1.5, remark="it rounds Y to 1.5"
    )

    steps = ((0.05, 50, 200), (0.4, 300, 125), (0.45, 400, 75), (0.1, 200, 50), (0, 0, 500))
    duty = tuple(DutyStep(time_share=share, speed_rpm=n, Fr_N=1e3 * load) for share, n, load in steps)
    bearing = Bearing(type="spherical_roller", d_mm=130, D_mm=200, B_mm=69, C_kN=540, C0_kN=815, e=0.31)
    figures, source = _again(single(bearing, 300), duty=duty).supports["A"], "SKF General Catalogue, example 5"
    yield Check(
        source, "24026 on four steps: L10h, h", 13206, figures.L10h_h, 0.3, remark="the sum of its printed lives"
    )
    yield Check(source, "s0 at the peak", 1.63, figures.s0, 0.3)


def _cylindrical_rollers() -> Iterator[Check]:
    inside = {"Z": 14, "Dw_mm": 5, "Dpw_mm": 31, "Lwe_mm": 5}
    roller = Bearing(type="cylindrical_roller", d_mm=20, D_mm=42, B_mm=12, C_kN=12.618466, C0_kN=12.9, **inside)
    # The shaft and the other bearing are tuned to give the source's load of 2660 N and its tilt of 2.058 mrad.
    beam = {"segment": (Segment(length_mm=200, d_mm=26.671),), "load": (Force(x_mm=100, force_N=(0, -5308, 0)),)}
    project = _shaft(Operation(speed_rpm=1000), {"A": 10, "B": 190}, find("22205 E"), roller, **beam)
    first, second = project.support
    tilted = project.replace(support=(first, second.replace(operating_clearance_um=10)))
    found, source = analyse(tilted, advice=False).elastic["B"], "AxisForge, a second ISO/TS 16281 program"
    yield Check(source, "roller bearing tilted by 7′: displacement, µm", 16.97, found.radial_um, 0.5)
    yield Check(source, "largest roller load, N", 907.8, found.Q_max_N, 0.5)
    yield Check(source, "tilting moment, N·m", 1.189, found.M_Nm, 1.5)
    yield Check(source, "L10r, Mrev", 345.6, found.L10r_Mrev, 8, remark="it cuts 50 laminae, Palier 30")

    found = single(find("NU 308 ECP"), 1000, Fr_N=9300, operating_clearance_um=0).elastic["A"]
    source, remark = "Schaeffler HR 1, rule for rigidity", "the rule evaluated, against estimated rollers"
    yield Check(source, "NU 308 under 9.3 kN: displacement, µm", 17.3, found.radial_um, 15, remark=remark)
    yield Check(source, "stiffness, N/µm", 638, found.k_radial_N_um, 15)


def roller_deflections() -> Iterator[Check]:
    yield from _cylindrical_rollers()
    bearing = find("30208")
    supports = Support(name="A", x_mm=0, bearing=bearing), Support(name="B", x_mm=100, bearing=bearing)
    for share in (0.02, 0.1, 0.3):
        arrangement = Arrangement(kind="O", preload=Preload(force_N=share * 1e3 * bearing.C_kN))
        # The rule is for the bearings alone.
        bare = {"operation": Operation(speed_rpm=1000), "shaft": Shaft(rigid=True)}
        project = Project(arrangement=arrangement, support=supports, **bare)
        straight, crowned = analyse(project, elastic=False).preload.shim_range_um
        what = f"30208 pair preloaded to {share} C: offset, µm"
        excuse = "NSK's rollers are straight and Palier's are crowned; the shim is given as the range between"
        yield Check("NSK, section 15.1, rule evaluated", what, round(straight, 1), crowned, 15, excuse=excuse)
