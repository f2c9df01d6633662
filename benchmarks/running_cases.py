"""Rotors, thermal speeds and defect frequencies from closed forms and from others, beside Palier's."""

from collections.abc import Iterator

import numpy as np
from comparing import Check, ball, single

from palier.core import (
    Arrangement,
    Bearing,
    Lubrication,
    Mass,
    Operation,
    Project,
    Results,
    Segment,
    Shaft,
    Support,
    analyse,
)
from palier.core.vibration import modes

_NELSON_MCVAUGH = (
    (12.7, 10.2, 0), (38.1, 20.4, 0), (25.4, 15.2, 0), (25.4, 40.6, 0), (5.1, 66, 0), (7.6, 66, 30.4),
    (12.7, 50.8, 35.6), (7.6, 50.8, 0), (55.9, 25.4, 0), (76.2, 30.4, 0), (38.1, 25.4, 0), (10.2, 76.2, 0),
    (30.4, 40.6, 0), (9.6, 40.6, 30.4),
)  # fmt: skip


def rotor_project(steps, supports, k_N_um: float, discs=(), shaft: Shaft | None = None) -> Project:
    """Steps are (length, d, bore), and discs (x, mass, diametral inertia, polar inertia)."""
    return Project(
        operation=Operation(speed_rpm=100),
        arrangement=Arrangement(kind="locating_floating"),
        shaft=shaft or Shaft(),
        support=tuple(Support(name=str(x), x_mm=x, k_radial_N_um=k_N_um, locating=x == supports[0]) for x in supports),
        segment=tuple(Segment(length_mm=length, d_mm=d, bore_mm=bore) for length, d, bore in steps),
        load=tuple(Mass(x_mm=x, mass_kg=m, diametral_kg_m2=Id, polar_kg_m2=Ip) for x, m, Id, Ip in discs),
    )


def nelson_mcvaugh() -> Project:
    shaft = Shaft(E_MPa=207_800, density_kg_m3=7806)
    return rotor_project(_NELSON_MCVAUGH, (165.1, 287), 43.78, [(88.9, 1.401, 0.00136, 0.00203)], shaft)


def _whirls(results: Results, speed_rpm: float) -> np.ndarray:
    return modes.campbell(results.inner.vibration.model, results.inner.vibration.modes, np.array([speed_rpm])).Hz[0]


def _numbered(source: str, what: str, published, ours, percent: float = 0.1) -> Iterator[Check]:
    for number, (value, own) in enumerate(zip(published, ours, strict=False), 1):
        yield Check(source, what.format(number), value, own, percent)


def rotors() -> Iterator[Check]:
    found, source = analyse(rotor_project([(400, 50, 0)], (0, 400), 1e7)).vibration, "Timoshenko's frequency equation"
    yield from _numbered(source, "pinned Ø50 × 400: mode {}, Hz", (623.1, 2369.8, 4963.6), found.natural_Hz[::2], 0.3)
    yield Check(source, "forward critical speed, r/min", 37728, found.critical_rpm[0], 0.3)

    stiff, source = Shaft(E_MPa=1e6, density_kg_m3=1), "Rigid rotor, closed form"
    results = analyse(rotor_project([(200, 150, 0)], (0, 200), 10, [(100, 20, 0.1, 0.06)], stiff))
    names = ("bounce, Hz", "backward tilt at 10 000 r/min, Hz", "forward tilt, Hz")
    for what, value, own in zip(names, (159.15, 180.57, 280.57), _whirls(results, 10_000)[1:], strict=False):
        yield Check(source, what, value, own, 0.1)

    discs = [(500, 32.58973, 0.1780893, 0.3295636), (1000, 51.52526, 0.4235806, 0.8050822)]
    shaft = Shaft(E_MPa=211_000, poisson=211 / 162.4 - 1, density_kg_m3=7810)
    results = analyse(rotor_project([(1500, 50, 0)], (0, 1500), 1, discs, shaft))
    source = "Friswell's rotor 5.9.1, by ROSS 2.3.0"
    yield from _numbered(source, "mode {} at rest, Hz", (13.792, 43.658, 114.08), results.vibration.natural_Hz[::2])
    published = (13.59, 13.973, 40.073, 46.905, 95.522, 131.63)
    yield from _numbered(source, "whirl {} at 4000 r/min, Hz", published, _whirls(results, 4000))
    unlike = modes.modes_at_rest(results.inner.vibration.model, np.array([np.diag([0, 1000.0, 800, 0, 0])] * 2))
    source = "Friswell's rotor 5.9.2, by ROSS 2.3.0"
    yield from _numbered(source, "unlike supports: mode {}, Hz", (13.155, 13.792, 40.508), unlike.natural_Hz)

    results, source = analyse(nelson_mcvaugh()), "Nelson and McVaugh's rotor, with shear, by ROSS 2.3.0"
    yield from _numbered(source, "mode {} at rest, Hz", (269.03, 804.12, 1263.4), results.vibration.natural_Hz[::2])
    yield from _numbered(source, "whirl {} at 30 000 r/min, Hz", (243.81, 294.53), _whirls(results, 30_000))
    source, published = "The same rotor, by a separate script", (17011, 49816, 94896)
    yield from _numbered(source, "forward critical speed {}, r/min", published, results.vibration.critical_rpm)


def thermal_speeds() -> Iterator[Check]:
    # The example removes 840 W: 600 through the seats at 50 K, and 240 with oil.
    roller = Bearing(type="cylindrical_roller", designation="NU 220", d_mm=100, D_mm=180, B_mm=34, C_kN=285, C0_kN=305)
    oil = Lubrication(lubricant="oil", viscosity_mm2_s=27, ambient_C=20, oil_flow_l_min=240 / 50 / 28.6)
    found = single(roller, 3000, oil, Fr_N=30_000).heat["A"]
    yield Check("KRW catalogue", "NJ 220 E under 30 kN: permissible speed, r/min", 3377, found.permissible_rpm, 0.5)
    excuse = "NKE's friction factors are not printed; Palier has Schaeffler's"
    for kind, name, d, D, B, C0, published, more in (
        ("deep_groove_ball", "6205", 25, 52, 15, 7.9, 14400, {}),
        ("deep_groove_ball", "6010", 50, 80, 16, 16.6, 8900, {}),
        ("deep_groove_ball", "6310", 50, 110, 27, 38, 7700, {}),
        ("deep_groove_ball", "6220", 100, 180, 34, 93, 4800, {}),
        ("cylindrical_roller", "NU 210", 50, 90, 20, 71, 6700, {}),
        ("cylindrical_roller", "NU 310", 50, 110, 27, 115, 6100, {}),
        ("angular_contact_ball", "7210", 50, 90, 20, 30.5, 7900, {"contact_angle_deg": 40}),
        ("tapered_roller", "30210", 50, 90, 21.75, 94, 4700, {"e": 0.43, "Y": 1.4}),
        ("tapered_roller", "30310", 50, 110, 29.25, 144, 4400, {"e": 0.35, "Y": 1.7}),
    ):
        bearing = Bearing(type=kind, designation=name, d_mm=d, D_mm=D, B_mm=B, C_kN=C0, C0_kN=C0, **more)
        ours, what = single(bearing, 1000).heat["A"].reference_rpm, f"{name}: thermal reference speed, r/min"
        yield Check("NKE catalogue", what, published, ours, 1, excuse=excuse if more else "")


def defect_frequencies() -> Iterator[Check]:
    source = "Case Western Reserve University, Bearing Data Center"
    for name, bearing, published in (
        ("6205", ball(25, 52, 15, 14, 7.8, Z=9, Dw_mm=7.94, Dpw_mm=39.04), (5.4152, 3.5848, 0.39828, 4.7135)),
        ("6203", ball(17, 40, 12, 9.6, 4.8, Z=8, Dw_mm=6.746, Dpw_mm=28.499), (4.9469, 3.053, 0.3817, 3.9874)),
    ):
        found = single(bearing, 60, Fr_N=500).frequencies["A"]
        ours = {
            "inner ring": found.inner_Hz,
            "outer ring": found.outer_Hz,
            "cage": found.cage_Hz,
            "ball": found.element_Hz,
        }
        for (part, own), value in zip(ours.items(), published, strict=True):
            yield Check(source, f"{name}: {part}, times the speed", value, own, 0.03)


def running() -> Iterator[Check]:
    for part in (rotors, thermal_speeds, defect_frequencies):
        yield from part()
