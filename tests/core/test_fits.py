import csv
from itertools import product
from pathlib import Path

import pressfit
import pytest
from designs import alone, codes, design, force, support
from pytest import approx

from palier.catalog import find
from palier.core import Fit, InputError, Preload, Unbalance, analyse
from palier.core.fits.iso286 import describe_callout, read_callout, zone


def test_every_seat_of_the_published_table():
    rows = list(csv.DictReader((Path(__file__).parent.parent / "data" / "iso286_seats.csv").read_text().splitlines()))
    assert len(rows) == 840
    for row in rows:
        for size in (float(row["over_mm"]) + 0.001, float(row["incl_mm"])):
            assert zone(size, row["class"]).limits == (float(row["lower_um"]), float(row["upper_um"])), row


def test_against_pressfit():
    sizes = (
        0.5,
        3,
        3.01,
        6,
        10,
        12,
        18,
        24,
        25,
        30,
        40,
        45,
        65,
        70,
        90,
        110,
        130,
        150,
        170,
        190,
        210,
        240,
        260,
        300,
        350,
        400,
        420,
        500,
    )
    for size, letter, grade in product(
        sizes, ("c", "d", "e", "f", "g", "h", "js", "k", "m", "n", "p", "s", "u"), range(5, 12)
    ):
        theirs = pressfit.fit(f"{size} H{grade}/{letter}{grade}")
        assert zone(size, f"H{grade}").limits == (theirs.hole_ei_um, theirs.hole_es_um)
        assert zone(size, f"{letter}{grade}").limits == (theirs.shaft_ei_um, theirs.shaft_es_um)


@pytest.mark.parametrize(
    ("size", "name", "limits"),
    [
        (3, "K7", (-10, 0)),
        (3, "N7", (-14, -4)),
        (3, "P7", (-16, -6)),
        (2, "j6", (-2, 4)),
        (25, "C11", (110, 240)),
        (25, "S7", (-48, -27)),
        (25, "U7", (-61, -40)),
        (8, "N9", (-36, 0)),
        (8, "P9", (-51, -15)),
        (25, "t6", (41, 54)),
    ],
)
def test_classes_of_iso_286_2(size, name, limits):
    assert zone(size, name).limits == limits


def test_callouts():
    assert str(zone(25, "k5")) == "Ø25 k5 +0.011/+0.002"
    assert str(zone(6, "js5")) == "Ø6 js5 +0.0025/−0.0025"
    assert describe_callout(read_callout("Ø30H7 / g6"))[-1] == "Clearance fit: 7 to 41 µm of clearance."


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("30 H7/q6", "q6"),
        ("30 h7/g6", "h7"),
        ("501 H7", "501"),
        ("0 H7", "0"),
        ("20 t6", "t6"),
        ("30 j9", "j9"),
        ("30 H77", "H77"),
    ],
)
def test_a_bad_callout_is_named(text, named):
    with pytest.raises(InputError, match=named):
        read_callout(text)


def test_a_hole_class_is_refused_for_a_shaft():
    with pytest.raises(InputError, match=r"shaft: .K5. is a hole class"):
        Fit(shaft="K5")


def test_a_gap_in_a_table_costs_one_figure():
    results = analyse(alone("625", 200, fit=Fit(clearance="C4")), advice=False)
    assert results.fits["A"].mounted_clearance_um is None and "table_gap" in codes(results)
    assert results.fits["A"].shaft_um and results.supports["A"].L10h_h
    large = analyse(alone(find("6330 M").replace(d_mm=400, D_mm=600, B_mm=90), 9000), advice=False).fits["A"]
    assert large.housing_size is None and large.shaft_size


def test_hollow_shaft_and_thin_housing_pass_on_less():
    f1, f2 = 25 / (25 + 0.24 * 27), 1 - 0.24 * 27 / 52
    f1, f2 = f1 * (1 - 0.36) / (1 - 0.36 * f1**2), f2 * (1 - 0.64) / (1 - 0.64 * f2**2)
    found = analyse(
        alone("6205", 900, fit=Fit(shaft="k5", housing="N7", shaft_bore_mm=15, housing_mm=65)), advice=False
    ).fits["A"]
    assert found.mounted_clearance_um[0] == approx(5 - 21 * f1 - 39 * f2)


def test_an_everyday_bearing_is_not_told_that_its_clearance_is_lost():
    assert "clearance_lost" not in codes(analyse(alone("6205", 1000), advice=False))
    squeezed = analyse(alone("6205", 1000, fit=Fit(shaft="n6"), temperature_difference_K=20), advice=False)
    assert [notice.level for notice in squeezed.notices if notice.code == "clearance_lost"] == ["warning"]


def test_like_fixed_and_turning_loads_are_indeterminate_unless_overruled():
    project = design("single", support("A", 0, "6205"), load=(Unbalance(x_mm=0, mass_kg=100, eccentricity_mm=1),))
    found = analyse(project, advice=False).fits["A"]
    assert (found.outer_ring_load, found.housing) == ("indeterminate", "K7")
    overruled = project.replace(support=(support("A", 0, "6205", fit=Fit(outer_ring_load="stationary")),))
    assert analyse(overruled, advice=False).fits["A"].housing == "H7"


def shaft(kind="locating_floating", bearing="6205", locating=True, fit=None, **more):
    fit = fit or Fit()
    return design(
        kind,
        support("A", 0, bearing, locating=locating, fit=fit),
        support("B", 200, bearing, fit=fit),
        load=(force(100, Fy=-2000),),
        **more,
    )


@pytest.mark.parametrize(
    ("project", "code"),
    [
        (shaft(fit=Fit(shaft="g6", housing="N7")), "tight_on_wrong_ring"),
        (shaft(fit=Fit(shaft="g6")), "loose_ring_creeps"),
        (shaft(fit=Fit(housing="N7")), "both_rings_tight"),
        (shaft(fit=Fit(housing="N7")), "floating_cannot_slide"),
        (shaft(locating=False), "no_thrust_path"),
        (shaft("O", "7205 BEP", preload=Preload(force_N=200)), "adjusted_through_tight_ring"),
        (shaft("X", "7205 BEP", temperature_difference_K=15), "thermal_growth"),
    ],
)
def test_classic_errors(project, code):
    assert code in codes(analyse(project, advice=False))
    for sound in (shaft(temperature_difference_K=15), shaft("X", "7205 BEP", preload=Preload(force_N=200))):
        assert code not in codes(analyse(sound, advice=False))
