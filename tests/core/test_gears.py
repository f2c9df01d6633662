"""Teeth on their own: geometry, materials and ISO 6336. The published cases are in benchmarks/gear_cases.py."""

import math
import random
import re

import numpy as np
import pytest
from drives import gears
from gear_cases import iso_example
from messages import ROOT
from pytest import approx

from palier.core import InputError
from palier.core.gears import geometry, tolerances, wrapped
from palier.core.gears.endurance import Line, spectrum_safety
from palier.core.gears.geometry import contact_of, mesh_of
from palier.core.gears.materials import metal_of
from palier.core.gears.rating import Service, rate
from palier.core.model.gear_materials import GRADES, GearMaterial
from palier.core.plumbing.schema import with_value

STEADY = Service(140, 1450, 20000, 1.25)


def mesh(z=(22, 79), **keys):
    return mesh_of(gears("s", ("a", "b"), z, **{"helix_deg": 12, "shift": (0.3, 0.1), "width_mm": 50} | keys))


def cycle(*steps):
    return Service(*map(np.array, zip(*steps, strict=True)), KA=1.25)


def test_where_flank_and_contact_start_in_the_example_of_iso_tr_6336_30():
    found = iso_example()
    for start, published in ((geometry.flank_start, (132.25, 839.08)), (geometry.contact_start, (132.92, 845.23))):
        assert [math.hypot(found.db[end], 2 * start(found, end)) for end in (0, 1)] == approx(published, abs=0.02)


def test_the_tolerances_of_that_example():
    assert [tolerances.pitch_tolerance(d, 8, 5) for d in (141.34, 856.35)] == [8.5, 9]
    assert [tolerances.helix_tolerance(d, 100, 5) for d in (141.34, 856.35)] == [8, 9]
    assert tolerances.form_tolerance(8, 5) == 9.5


@pytest.mark.parametrize(("z", "shift"), [((22, 79), (0.3, 0.1)), ((-80, 25), (-0.5, 0.2)), ((40, 41), (-0.3, -0.2))])
def test_the_shifts_follow_from_the_centre_distance(z, shift):
    assert geometry.shift_sum(z, 2.5, 12, abs(mesh(z, shift=shift).a)) == approx(sum(shift))
    assert math.isinf(geometry.shift_sum(z, 2.5, 12, 10))


def test_seventeen_teeth_are_at_the_edge_of_undercut():
    """The books' 2/sin²20° = 17.1 teeth, or x = (17 − z)/17."""
    assert geometry.least_shift(mesh((12, 40), helix_deg=0), 0) == approx(1 - 12 / 17.097, abs=1e-3)


def test_a_steep_rack_gets_the_radius_that_fits_its_tip():
    """(π/4 − 1.25·tan 25°)·cos 25°/(1 − sin 25°) = 0.318."""
    assert (mesh().making.root_radius, mesh(pressure_deg=25).making.root_radius) == (0.38, 0.31)


@pytest.mark.parametrize(
    ("z", "shift", "key", "mend"),
    [
        ((15, -30), (0, 0), "z", "more teeth"),
        ((40, -30), (0, 0), "z", "fewer teeth"),
        ((10, 80), (-1.5, 1.5), "shift", "nearer to 0"),
        ((12, -200), (2, 2), "shift", "never touch"),
    ],
)
def test_wheels_that_cannot_mesh_are_refused_with_a_mend(z, shift, key, mend):
    with pytest.raises(InputError, match=mend) as refusal:
        mesh(z, shift=shift)
    assert refusal.value.path == (key,)


def test_materials_follow_iso_6336_5_unless_their_limits_are_typed():
    assert metal_of(GearMaterial(name="42CrMo4"))[3:5] == approx((1.313 * 280 + 373, 0.425 * 280 + 187))
    assert metal_of(GearMaterial(treatment="grey_iron", hardness=220))[3:6] == approx((359.26, 64.32, 118000))
    typed = GearMaterial(name="18CrNiMo7-6", sigma_Hlim_MPa=1650)
    assert metal_of(typed)[3:5] == (1650, 500)
    assert with_value(typed, ("name",), "C45") == GearMaterial(name="C45")
    for name, grade in GRADES.items():
        assert metal_of(GearMaterial(name=name, hardness=grade.hardness))[1:] == metal_of(GearMaterial(name=name))[1:]


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({}, "name"),
        ({"name": "C45", "treatment": "nitrided"}, "treatment"),
        ({"name": "C45", "hardness": 600}, "hardness"),
    ],
)
def test_a_material_that_contradicts_itself_is_refused(keys, key):
    with pytest.raises(InputError) as refusal:
        GearMaterial(**keys)
    assert refusal.value.path == (key,)


@pytest.mark.parametrize(("z", "shift"), [((22, 79), (0.3, 0.1)), ((25, -80), (0.2, -0.5))])
def test_it_does_not_matter_which_wheel_drives(z, shift):
    materials, ratio = ("16MnCr5", "42CrMo4"), abs(z[1] / z[0])
    down = rate(mesh(z, shift=shift, materials=materials), STEADY._replace(theta=-1e-4))
    up = rate(
        mesh(z[::-1], shift=shift[::-1], materials=materials[::-1]),
        Service(140 * ratio, -1450 / ratio, 20000, 1.25, theta=-1e-4),
    )
    assert (*up.SH[::-1], *up.SF[::-1]) == approx((*down.SH, *down.SF))
    assert down.stresses.film.ZW[1] > down.stresses.film.ZW[0] == 1


def test_the_face_load_factor_by_hand():
    """Class 7 allows 13 and 14 µm on the helices; running-in takes 15 %, and crowning halves both gaps."""
    for modification, left in (("none", 1), ("crowned", 0.5)):
        found = rate(mesh(modification=modification), STEADY._replace(theta=1e-4)).stresses
        K = 1.25 * found.dynamics.Kv
        wm = K * 2000 * 140 / 56.229 / 50
        gap = left * (1.33 * (0.023 * wm * (50 / 56.229) ** 2 + 5 * K) + math.hypot(14, 14))
        r = 0.85 * gap * 0.85 * found.dynamics.c_gamma / (2 * wm)
        assert found.sharing.KHbeta == approx(1 + r if r < 1 else 2 * math.sqrt(r), rel=1e-4)


def test_a_slope_against_the_twist_helps_and_a_doubtful_one_does_not():
    def factor(**angles):
        return rate(mesh(), STEADY._replace(**angles)).stresses.sharing.KHbeta

    assert factor(theta=-2e-5) < factor() < factor(theta=2e-5) == factor(sway=2e-5) < factor(theta=-3e-4)
    assert factor(theta=-2e-4, sway=1e-4) == approx(factor(theta=-3e-4))


def test_kv_peaks_at_resonance_and_falls_beyond_it():
    speeds = np.array([0.3, 1.0, 1.1, 1.325, 1.6, 3.0]) * 1450 / rate(mesh(), STEADY).stresses.dynamics.N
    Kv = rate(mesh(), Service(np.full(6, 140), speeds, np.ones(6), 1.25)).stresses.dynamics.Kv
    assert 1 < Kv[0] < Kv[1] == Kv[2] > Kv[4] == Kv[5]
    assert Kv[3] == approx((Kv[2] + Kv[4]) / 2)


@pytest.mark.parametrize("hours", [0.001, 0.5, 100, 20000, 1e7])
@pytest.mark.parametrize("material", ["16MnCr5", "C45", "31CrMoV9", "EN-GJL-250"])
def test_a_load_cut_into_steps_is_that_load(hours, material):
    pair = mesh(materials=(material, material))
    steady = rate(pair, STEADY._replace(hours=hours))
    cut = rate(pair, cycle((140, 1450, 0.3 * hours), (0, 900, 50), (140, -1450, 0.7 * hours)))
    assert (*cut.SH, *cut.SF) == approx((*steady.SH, *steady.SF))


def test_miners_sum_by_hand():
    """At 1.25 times, the stresses are 1200 and 900: one on each slope of the line, and each uses up half the life."""
    early, late = math.log(500) / math.log(1.6), math.log(200) / math.log(1 / 0.85)
    cycles = np.array([0.5 * 5e7 / 1.2**early, 0.5 * 5e7 / 0.9**late, 0])
    line = Line(np.full(3, 1600.0), np.full(3, 1000.0), 1e5, 5e7)
    assert spectrum_safety(np.array([960, 720, 1000.0]), cycles, line) == (approx(1.25), 0, False)
    assert spectrum_safety(np.array([960, 720, 1500.0]), cycles, line) == (approx(1600 / 1500), 2, True)


def test_a_reversed_torque_spares_the_flanks_and_tires_the_roots():
    half = rate(mesh(), STEADY._replace(hours=10000))
    both = rate(mesh(), cycle((140, 1450, 10000), (-140, -1450, 10000)))
    assert approx(half.SH) == both.SH
    assert approx(0.7 * np.array(half.SF)) == both.SF
    lightly = rate(mesh(), cycle((140, 1450, 10000), (-14, 1450, 10000)))
    assert approx(np.array(half.SF) / (1 + 0.12 * 3 / 7)) == lightly.SF


def test_a_shock_at_rest_is_set_against_the_static_strength():
    found = rate(mesh(), cycle((140, 1450, 20000), (1500, 0, 0)))
    pinion, YS = found.stresses.wheels[0], found.stresses.roots[0].YS
    assert found.SH[0] == approx(1.6 * 1500 / pinion.sigma_H[1])
    assert found.SF[0] == approx(5 * 425 * (0.44 * YS + 0.12) / pinion.sigma_F[1])
    assert found.shown_step == 1


def test_teeth_outside_the_method_are_not_rated():
    assert contact_of(flat := mesh((60, 90), pressure_deg=14.5, helix_deg=0, shift=(0, 0))).eps_alpha > 2
    assert rate(flat, STEADY) is None


def test_any_teeth_are_refused_or_unrated_or_get_real_figures():
    dice, rated = random.Random(1), 0
    for _trial in range(1500):
        z = [dice.choice([5, 8, 13, 21, 60, 400]), dice.choice([7, 30, 90, 2000, -25, -40, -90, -2000])]
        dice.shuffle(z)
        keys = {"shift": [dice.uniform(-2, 2) * dice.random() for _end in z], "pressure_deg": dice.uniform(10, 30)}
        keys |= {"helix_deg": dice.choice([0, 20, -45]), "module_mm": dice.choice([0.05, 3, 100])}
        keys |= {"materials": dice.choices(list(GRADES), k=2), "Rz_flank_um": dice.choice([0.1, 40])}
        try:
            pair = mesh(z, **keys)
        except InputError:
            continue
        service = dice.choice([STEADY, cycle((1e-6, 1e5, 1e9), (1e6, 0.01, 1e-9), (-30, 0, 1))])
        if rating := rate(pair, service):
            rated += 1
            assert all(0 < safety < math.inf for safety in (*rating.SH, *rating.SF)), pair
    assert rated > 300


def test_a_belt_by_hand():
    """Radii that differ by half the centre distance: the strands slant by 30°."""
    assert math.degrees(wrapped.wrap_angle((500, 100), 400)) == approx(120)
    assert wrapped.belt_length((500, 100), 400) == approx(400 * math.sqrt(3) + math.pi * (500 * 2 / 3 + 100 / 3))


def test_the_manual_lists_each_material_with_its_limits():
    page = (ROOT / "docs" / "gears.md").read_text(encoding="utf-8")
    for name, grade in GRADES.items():
        metal = metal_of(GearMaterial(name=name))
        limits = rf"\| {metal.sigma_Hlim:.0f} \| {metal.sigma_Flim:.0f} \|"
        assert re.search(rf"`{name}` \| `{grade.treatment}` \| {grade.hardness} H.* {limits}", page), name
