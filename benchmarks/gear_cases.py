"""Published figures of gears, worms, belts and chains beside Palier's."""

import math
from collections.abc import Iterator

from comparing import Check

from palier.core import BeltStage, ChainStage, Drive, GearStage, Project, WormStage, analyse
from palier.core.gears.geometry import Making, Mesh, contact_of, mesh_of, shift_sum, tip_thickness
from palier.core.gears.rating import Service, rate

_ENDS = "pinion", "wheel"
_PLACE = {"name": "s", "shafts": ("a", "b"), "x_mm": (0, 0)}


def _steel(root_MPa: float) -> dict[str, object]:
    return {"treatment": "carburised", "sigma_Hlim_MPa": 1500, "sigma_Flim_MPa": root_MPa}


def _both(source: str, what: str, published: tuple, ours: tuple, percent: float, remark: str = "") -> Iterator[Check]:
    for end, value, own in zip(_ENDS, published, ours, strict=True):
        yield Check(source, what.format(end), value, float(own), percent, remark=remark)


def iso_example() -> Mesh:
    """Its rack is deeper than the usual one, and its teeth are thinned and relieved."""
    shift = shift_sum((17, 103), 8, 15.8, 500)
    stage = GearStage(
        **_PLACE, z=(17, 103), module_mm=8, helix_deg=15.8, width_mm=100, shift=(shift, 0), grade=5, Rz_flank_um=6,
        Rz_root_um=18, materials=(_steel(500), _steel(500)),
    )  # fmt: skip
    return mesh_of(stage, Making(1.4, 0.39, (shift - 0.11779, 0.0275), tip_relief_um=70, f_ZCa=1))


def _iso() -> Iterator[Check]:
    mesh, source = iso_example(), "ISO/TR 6336-30:2022, example 1"
    rating = rate(mesh, Service(9000, 360, 50000, nu40=320))
    stresses = rating.stresses
    yield Check(source, "helical pair: x1 for a = 500 mm", 0.14522, mesh.stage.shift[0], 0.01)
    yield Check(source, "εα", 1.55, stresses.contact.eps_alpha, 0.4)
    yield Check(source, "σH0, MPa", 1207, stresses.sigma_H0, 0.2)
    remark = "all load factors are calculated; fZCa = 1 is inferred from this figure"
    yield Check(source, "σH, MPa", 1299, stresses.wheels[0].sigma_H, 0.2, remark=remark)
    yield from _both(source, "SH, {}", (1.03, 1.09), rating.SH, 0.5)
    yield from _both(source, "σF, {}, MPa", (395, 382), [own.sigma_F for own in stresses.wheels], 0.3)
    yield from _both(source, "SF, {}", (2.09, 2.25), rating.SF, 0.3)
    source = "ISO/TR 6336-30:2017, example 1"
    yield Check(source, "cγα, N/(mm·µm)", 17.46485, stresses.dynamics.c_gamma, 0.1)
    yield Check(source, "Kv", 1.003, stresses.dynamics.Kv, 0.1)
    yield Check(source, "KHβ", 1.16, stresses.sharing.KHbeta, 0.5, remark="centred between its bearings: θ = 0")
    flank, root = stresses.wheels[0].flank, stresses.wheels[0].root
    source = "ISO 6336-6:2019, annex C"
    yield Check(source, "exponent of the flank's life", 13.222469, flank._replace(reference=1500).early_slope, 0.01)
    yield Check(source, "the same past the knee", 32.601229, flank.late_slope, 0.01)
    yield Check(source, "that of the root past the knee", 49.912503, root.late_slope, 0.01)


def _shifted() -> Iterator[Check]:
    mesh = mesh_of(GearStage(**_PLACE, z=(12, 24), module_mm=3, width_mm=20, shift=(0.6, 0.36)))
    source = "KHK, Gear Technical Reference, table 4.3"
    yield Check(source, "shifted spur pair: a, mm", 56.4999, mesh.a, 0.001)
    yield from _both(source, "da, {}, mm", (44.84, 79.4), mesh.da, 0.002)
    stage = GearStage(**_PLACE, z=(24, 95), module_mm=14, helix_deg=10, width_mm=360, shift=(0.48, 0.6691))
    mesh, source = mesh_of(stage), "KISSsoft 2017, NREL 5 MW gearbox"
    stresses = rate(mesh, Service(40953, 1165.9, 175200, 1.25)).stresses
    yield Check(source, "stage 3: εα", 1.463, stresses.contact.eps_alpha, 0.05)
    yield from _both(source, "tip thickness, {}, mm", (8.8, 11.034), [tip_thickness(mesh, end) for end in (0, 1)], 0.02)
    yield from _both(source, "YS, {}", (2.28, 2.35), [own.YS for own in stresses.roots], 0.3)
    yield Check(source, "σH0, MPa", 570.79, stresses.sigma_H0, 0.05)


def _internal() -> Iterator[Check]:
    ring = {"treatment": "tempered_alloy", "hardness": 240 / 0.95, "sigma_Hlim_MPa": 700}
    stage = GearStage(
        **_PLACE, z=(36, -93), module_mm=21, width_mm=550, shift=(0.5039, 0.1171), materials=(_steel(430), ring)
    )
    mesh, source = mesh_of(stage), "KISSsoft 2017, NREL 5 MW gearbox"
    mesh = mesh._replace(da=(815.663, mesh.da[1]))  # The planet's tips are shortened.
    stresses = rate(mesh, Service(108070.4, 123.4, 175200, 1.375)).stresses
    yield Check(source, "stage 2, a planet in its ring: εα", 1.618, contact_of(mesh).eps_alpha, 0.05)
    yield Check(source, "σH0, MPa", 312.44, stresses.sigma_H0, 0.1)
    yield Check(source, "ZL of a tempered ring", 1.038, stresses.film.ZL, 0.1)
    stage = GearStage(**_PLACE, z=(35, -98), module_mm=0.4, width_mm=5, shift=(0.0745, -0.3318))
    stresses = rate(mesh_of(stage, Making(thinning=(0.2885, 0.2885), cutter_z=32)), Service(1.5, 1873, 100)).stresses
    source, nominal = (
        "KISSsoft 2026, a small internal pair",
        [own.YF * own.YS * stresses.Ft / 2 for own in stresses.roots],
    )
    yield Check(source, "σH0, MPa", 546.02, stresses.sigma_H0, 0.1)
    yield from _both(source, "σF0, {}, MPa", (309.13, 277.39), nominal, 0.2, "the rack and the thinning are inferred")


def _figures(stage: object, speed_rpm: float, power_W: float) -> object:
    drive = Drive(speed_rpm=speed_rpm, power_W=power_W)
    project = Project(drive=drive, stage=(stage,), shafts={"a": Project(), "b": Project()})
    return analyse(project, partial=True).stages["s"]


def _others() -> Iterator[Check]:
    found = _figures(WormStage(**_PLACE, z=(2, 22), module_mm=12.1276, worm_d_mm=63.5), 1720, 1e4)
    source = "Shigley, example 15-4"
    yield Check(source, "worm: sliding speed, m/s", 6.1219, found.sliding_m_s, 0.3)
    yield Check(source, "efficiency", 0.942, found.efficiency, 0.3)
    found, source = _figures(BeltStage(**_PLACE, d_mm=(187.96, 279.4), a_mm=1077), 1750, 3231), "Shigley, example 17-4"
    yield Check(source, "V-belt: length, mm", 2890.52, found.length_mm, 0.1)
    yield Check(source, "wrap, rad", 3.057, math.radians(found.wrap_deg), 0.1)
    found = _figures(ChainStage(**_PLACE, z=(17, 34), pitch_mm=44.45, a_mm=1111.25), 300, 1e4)
    yield Check("Shigley, example 17-5", "chain: links", 76, found.links, 0.01)
    yield Check("Shigley, example 17-5", "their centre distance, mm", 1115.8, found.taut_a_mm, 0.02)


def gears() -> Iterator[Check]:
    for part in (_iso, _shifted, _internal, _others):
        yield from part()
