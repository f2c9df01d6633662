"""Published figures beside Palier's. The tests hold them to their tolerances, and docs/validation.md prints them."""

import math
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
from comparing import Check, ball, single
from gear_cases import gears
from measuring import example
from running_cases import running
from worked_examples import roller_deflections, shafts_and_cycles

from palier.core import (
    Arrangement,
    Bearing,
    Conventions,
    Fit,
    Gear,
    GearPair,
    Lubrication,
    Operation,
    PressFit,
    Project,
    ShaftSection,
    Spring,
    Support,
    analyse,
)
from palier.core.elastic import reference_life
from palier.core.elastic.laws import Grooves, Row, Straight
from palier.core.elastic.thrust import contacts, force_at_overlap
from palier.core.elements.press_fit import stresses
from palier.core.families.geometry import Geometry

INCH, LBF = 25.4, 4.4482216
PSI = LBF / INCH**2
_OTHER_EXPONENT = "the source has an exponent of 1.1, ISO/TS 16281 has 10/9"


def life() -> Iterator[Check]:
    found = single(ball(45, 100, 25, 61.1, 29.5, f0=13.3), 1000, Fr_N=4000, Fa_N=2400).supports["A"]
    yield Check("JTEKT, example 6 (L03)", "6309: P, N", 5940, found.P_N, 1.5)
    yield Check("JTEKT, example 6 (L03)", "L10h, h", 18100, found.L10h_h, 1.5)
    oil = Lubrication(viscosity_mm2_s=20, cleanliness=0.5)
    found = single(
        ball(40, 90, 23, 50.9, 24, f0=13.2, Pu_kN=1.85), 800, oil, Fr_N=3500, Fa_N=1000, reliability_pct=96
    ).supports["A"]
    for what, published, ours in (
        ("6308: P, N", 3780, found.P_N),
        ("L10h, h", 50900, found.L10h_h),
        ("κ", 0.92, found.kappa),
        ("aISO", 7.7, found.a_iso),
        ("Lnm, h", 216000, found.Lnm_h),
    ):
        yield Check("JTEKT, examples 2 and 3 (L04)", what, published, ours, 1.5)
    found = single(ball(45, 100, 25, 55.3, 31.5, Pu_kN=1.34), 3000, oil.replace(cleanliness=0.8), Fr_N=10000).supports[
        "A"
    ]
    yield Check("SKF General Catalogue, example 1 (L08)", "6309: L10h, h", 940, found.L10h_h, 2)
    yield Check(
        "SKF General Catalogue, example 1 (L08)",
        "life factor",
        8,
        found.a_iso,
        excuse="SKF's own factor for its Explorer class; ISO 281 gives less",
    )
    yield Check(
        "NTN, example 5 (L10)",
        "23932 on a duty cycle: Pm, N",
        50000,
        analyse(example("duty-spherical")).supports["A"].P_N,
        1,
    )
    found = analyse(example("life-tapered-X")).supports["right"]
    yield Check("JTEKT, example 4 (P03)", "tapered pair: Fa, N", 3225, found.Fa_N, 1)
    yield Check("JTEKT, example 4 (P03)", "L10, Mrev", 3140, found.L10_Mrev, 1)
    yield from _two_gears()


def _two_gears() -> Iterator[Check]:
    # With a = B/2 the span is the published 360 mm; the sizes and C0 do not enter.
    supports = tuple(
        Support(
            name=name,
            x_mm=x,
            bearing=Bearing(
                type="tapered_roller", d_mm=45, D_mm=100, B_mm=38, a_mm=19, C_kN=C, C0_kN=C, e=0.35, Y=1.74
            ),
        )
        for name, x, C in (("A", 0, 183), ("B", 360, 221))
    )
    loads = (Gear(x_mm=95, d_mm=360, power_W=150e3), Gear(x_mm=245, d_mm=180, power_W=-150e3, mesh_deg=180))
    results = analyse(
        Project(
            operation=Operation(speed_rpm=1000, load_factor=1.8),
            conventions=Conventions(),
            arrangement=Arrangement(kind="X"),
            support=supports,
            load=loads,
        )
    )
    source = "JTEKT, example 8 (P04)"
    yield Check(source, "two spur gears: Fr at B, N", 23971, results.supports["B"].Fr_N, 3)
    yield Check(
        source,
        "L10h at A, h",
        27300,
        results.supports["A"].L10h_h,
        3,
        remark="Fa/Fr is just under e; the maker applies X and Y all the same",
    )
    yield Check(source, "system life, h", 14800, results.system.L10h_h, 3)


def fits() -> Iterator[Check]:
    roller = Bearing(type="cylindrical_roller", d_mm=55, D_mm=120, B_mm=29, C_kN=156, C0_kN=143)
    pump = single(roller, 3000, Fr_N=3000, fit=Fit(shaft="k6", housing="K7"), temperature_difference_K=10).fits["A"]
    sheave = single(
        ball(35, 72, 17, 27, 15.3),
        100,
        Fr_N=3000,
        fit=Fit(shaft="g6", housing="N6", clearance="C3"),
        rotating="housing",
    ).fits["A"]
    for source, fit, published in (
        ("SKF 2018, centrifugal pump (F01)", pump, (-13, 30, 55)),
        ("SKF 2018, rope sheave (F02)", sheave, (-10, 9, 29)),
    ):
        ours = (fit.operating_clearance_um[0], fit.mean_operating_clearance_um, fit.operating_clearance_um[1])
        for end, value, own in zip(("least", "mean", "greatest"), published, ours, strict=True):
            yield Check(source, f"{end} operating clearance, µm", value, own, absolute=0.6)


def load_zone(law: Grooves | Straight, epsilon: float, size: float) -> np.ndarray:
    """The contact loads of a radial bearing whose load zone is `epsilon`."""
    return law.with_clearance(2 * size * (1 - 2 * epsilon)).contact_loads(np.array([0, size, 0, 0, 0]))


def load_distribution() -> Iterator[Check]:
    # Many elements stand in for the integrals, and a deflection of metres makes the rollers' crown vanish.
    balls, rollers = Geometry(720, 8, 40, 0, False, ri=4.16, re=4.24), Geometry(720, 8, 40, 0, False, Lwe=8)
    cosines = np.cos(2 * np.pi * np.arange(720) / 720)
    laws = (Grooves(balls, (Row(0, 0),)), 1e-3), (Straight(rollers, (Row(0, 0),), False), 1e4)
    sjovall = {
        0.2: (0.159, 0.1707, 0.1737, 0.1885),
        0.5: (0.2288, 0.2782, 0.2453, 0.309),
        1: (0.2546, 0.4244, 0.2523, 0.4817),
        2.5: (0.1339, 0.724, 0.1075, 0.7837),
    }
    for epsilon, published in sjovall.items():
        for line, (law, size) in enumerate(laws):
            Q = load_zone(law, epsilon, size).sum(axis=-1)[0]
            for name, value, own in zip(("Jr", "Ja"), published[2 * line :], (Q @ cosines, Q.sum()), strict=False):
                yield Check(
                    "Harris, table 7.4 (D07)",
                    f"{name}, {('balls', 'rollers')[line]}, ε = {epsilon}",
                    value,
                    own / 720 / Q.max(),
                    0.2,
                    excuse=_OTHER_EXPONENT if line else "",
                )
    nsk = {0.2: (0.546, 0.469), 0.7: (1.098, 1.096), 1: (0.948, 0.805), 1.5: (0.371, 0.196)}
    for line, (law, size) in enumerate(laws):

        def severity(epsilon: float, law: Grooves | Straight = law, size: float = size) -> float:
            loads = load_zone(law, epsilon, size)
            return reference_life.mean_loads(law.geometry, loads, ("rotating", "stationary"))[0].sum() / (
                loads.sum(axis=-1)[0] @ cosines
            )

        for epsilon, published in nsk.items():
            ratio = (severity(0.5) / severity(epsilon)) ** (3, 10 / 3)[line]
            what = f"life ratio, {('balls', 'rollers')[line]}, ε = {epsilon}"
            source = "NSK, table 15.7 (C01, C02)"
            if line and epsilon > 1:
                yield Check(source, what, published[line], ratio, 1.5, excuse=_OTHER_EXPONENT)
            else:
                yield Check(source, what, published[line], ratio, 1.5)


def elastic() -> Iterator[Check]:
    radial, thrust = (analyse(example(f"preload-ball-{name}")).elastic["A"] for name in ("radial", "thrust"))
    source = "An independent ISO/TS 16281 program (D04, D05)"
    yield Check(source, "6305 under 1 kN: δr, µm", 21.223, radial.radial_um, 1.5)
    yield Check(source, "L10r, Mrev", 10795.8, radial.L10r_Mrev, 1.5)
    yield Check(source, "under 1 kN of thrust: δa, µm", 149.17, thrust.axial_um, 1.5)
    yield Check(source, "L10r, Mrev", 3115.9, thrust.L10r_Mrev, 1.5)
    shallow, steep = (analyse(example(f"preload-spindle-pair-{angle}")).preload for angle in (15, 25))
    yield Check("GMN catalogue", "S 6002 C pair: axial stiffness, N/µm", 38, shallow.axial_stiffness_N_um, 3)
    yield Check("GMN catalogue", "S 61905 E pair: axial stiffness, N/µm", 105, steep.axial_stiffness_N_um, 3)
    law = Straight(Geometry(15, 6.35, 36, 25, False, ri=3.3, re=3.37), (Row(1, 0),), False)
    one = contacts(1, (law, 0.0))
    overlap = 2 * one.travel(100.0)
    for name, counts, published in (
        ("pair", (1, 1), (1, 1, 2.85)),
        ("2 + 1", (2, 1), (1.35, 1.45, 5.65)),
        ("2 + 2", (2, 2), (2, 2, 5.65)),
        ("3 + 1", (3, 1), (1.6, 1.8, 8.5)),
    ):
        sides = tuple(contacts(1, *[(law, 0.0)] * count) for count in counts)
        force = float(force_at_overlap(sides, overlap))
        stiffness = sum(side.force(side.travel(force))[1] for side in sides) / (2 * one.force(overlap / 2)[1])
        for what, value, own in zip(
            ("preload", "stiffness", "lift-off"),
            published,
            (force / 100, stiffness, sides[0].force(overlap)[0] / 100),
            strict=True,
        ):
            if value != 1:
                yield Check("GMN, sets at a fixed angle (K01)", f"{name}: {what} ratio", value, own, 2.5)
    yield Check(
        "GMN, sets at a fixed angle (K01)",
        "lift-off ratio of a real 15° pair",
        2.85,
        shallow.lift_off_N / 100,
        excuse="the contact angle grows with the load, which the rule leaves out",
    )


def elements() -> Iterator[Check]:
    moment = LBF * INCH / 1e3
    strengths = {"yield_MPa": 82000 * PSI, "tensile_MPa": 105000 * PSI, "endurance_MPa": 29300 * PSI}
    section = ShaftSection(
        name="s", M_Nm=1260 * moment, T_Nm=1100 * moment, d_mm=1.1 * INCH, Kf=1.58, Kfs=1.37, **strengths
    )
    for criterion, published in (("goodman", 1.63), ("gerber", 1.87), ("asme", 1.88), ("soderberg", 1.56)):
        found = _element("shaft_section", section.replace(fatigue=criterion, safety=published))
        yield Check("Shigley, example 7-1 (H01)", f"safety, {criterion}", published, found.safety_fatigue, 1)
        yield Check("Shigley, example 7-1 (H01)", "diameter for that safety, in", 1.1, found.d_fatigue_mm / INCH, 1)
    yield Check("Shigley, example 7-1 (H01)", "safety against yield", 4.5, found.safety_notch, 1)
    strengths = {"yield_MPa": 57000 * PSI, "tensile_MPa": 68000 * PSI, "endurance_MPa": 27000 * PSI}
    found = _element(
        "shaft_section",
        ShaftSection(name="s", M_Nm=3651 * moment, T_Nm=3240 * moment, Kf=1.7, Kfs=1.5, safety=1.5, **strengths),
    )
    yield Check("Shigley, example 7-2 (H02)", "diameter, in", 1.65, found.d_fatigue_mm / INCH, 1)
    spring = Spring(
        name="s",
        wire_mm=0.037 * INCH,
        coil_mm=0.4 * INCH,
        active_coils=10.5,
        ends="closed",
        pitch_mm=0.186 * INCH,
        G_MPa=11.85e6 * PSI,
    )
    found = _element("spring", spring)
    yield Check("Shigley, example 10-1 (S01)", "rate, lbf/in", 4.13, found.rate_N_mm * INCH / LBF, 1)
    yield Check("Shigley, example 10-1 (S01)", "free length, in", 2.06, found.free_length_mm / INCH, 1)
    fit = PressFit(
        name="s",
        d_mm=40,
        interference_um=(31.711, 31.711),
        length_mm=10,
        hub_mm=60,
        bore_mm=20,
        E_MPa=207000,
        friction=0.1,
    )
    yield Check(
        "Bhandari, example 22.6 (I01)",
        "hoop stress at 31.711 µm, MPa",
        100,
        stresses(fit, _element("press_fit", fit).pressure_MPa[1], 20, True)[1],
        0.1,
    )
    pair = GearPair(
        name="s",
        power_W=5000,
        speed_rpm=(1200, 600),
        centre_mm=150 / math.cos(math.radians(20)),
        helix_deg=20,
        module_mm=4,
        sigma_allow_MPa=100,
    )
    found = _element("gear_pair", pair)
    for what, published, ours in (("Ft", 747.78, found.Ft_N), ("Fr", 289.64, found.Fr_N), ("Fa", 272.2, found.Fa_N)):
        yield Check("Jindal, example 26-2 (G01)", f"helical gear: {what}, N", published, ours, 0.1)


def _element(kind: str, element: object) -> object:
    return analyse(Project(**{kind: (element,)})).elements[kind]["s"]


@cache
def checks() -> list[Check]:
    parts = life, shafts_and_cycles, fits, load_distribution, elastic, roller_deflections, running, elements, gears
    return [check for part in parts for check in part()]


def table() -> str:
    lines, last = ["| Source | Figure | Published | Palier | Difference | Remark |", "|---|---|---|---|---|---|"], ""
    for check in checks():
        off = check.ours - check.published
        difference = (
            f"{round(off, 1) + 0.0:+.1f} µm"
            if check.absolute
            else f"{round(100 * off / check.published, 1) + 0.0:+.1f} %"
        )
        remark = f"**Miss:** {check.excuse}" if check.is_miss else check.remark
        lines.append(
            f"| {check.source.split(' (')[0] * (check.source != last)} | {check.what} | {check.published:g} "
            f"| {float(f'{check.ours:.4g}'):g} | {difference} | {remark} |"
        )
        last = check.source
    return "\n".join(lines)


def summary() -> str:
    every = checks()
    misses = sum(check.is_miss for check in every)
    return f"Of {len(every)} published figures, {len(every) - misses} agree within their tolerance and {misses} miss."


def write_page() -> None:
    """Renew the summary and the table of docs/validation.md."""
    page = Path(__file__).parent.parent / "docs" / "validation.md"
    text = re.sub(r"Of \d+ published figures, .*? miss\.", summary(), page.read_text(encoding="utf-8"))
    text = re.sub(r"\| Source \| Figure \|.*?\n(?=\n|$)", lambda _old: table() + "\n", text, count=1, flags=re.DOTALL)
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    write_page()
