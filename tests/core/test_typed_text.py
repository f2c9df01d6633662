import re

import pytest
from designs import design, force, support
from hypothesis import given
from hypothesis import strategies as st
from messages import source_messages
from pytest import approx

from palier.core import DutyStep, InputError, Preload, Project, Segment, ShaftSection, Spring, analyse
from palier.core.advice.variants import with_kind
from palier.core.model.limits import check_workload
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import in_labels, labelled
from palier.core.plumbing.numbers import read_quantity, unit_factor
from palier.core.plumbing.schema import specs
from palier.core.tables.iso4406 import contamination_factor, read_code
from palier.report.language import use_language


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1600*0,75", "N", 1200),
        ("1/3", "", 0.3333333),
        ("2+3*4", "", 14),
        ("(2+3)x4", "", 20),
        ("10-4-3", "", 3),
        ("24/4/2", "", 3),
        ("-2^2", "", -4),
        ("2^3^2", "", 512),
        ("3*-2", "", -6),
        ("=sqrt(16)*pi", "", 12.566371),
        ("1 250/2", "", 625),
        ("1e3-1", "", 999),
        ("2*1,5 kN", "N", 3000),
        ("10 kg", "N", 98.0665),
        ("100 lb", "N", 444.82216),
        ("2 t", "kN", 19.6133),
        ("100 lb", "kg", 45.359237),
        ("2 ch", "W", 1470.9975),
        ("2 hp", "W", 1491.39974),
        ("5 m.daN", "N·m", 50),
        ("5 m.N", "N·m", 5),
        ("10 lbf.ft", "N·m", 13.558179),
        ("10 ft-lb", "N·m", 13.558179),
        ("1500 rev/min", "r/min", 1500),
        ("1500 1/min", "r/min", 1500),
        ("25 tr/s", "r/min", 1500),
        ("3/4 in", "mm", 19.05),
        ('1 1/2"', "mm", 38.1),
        ("1-1/2 in", "mm", 38.1),
        ("1½ in", "mm", 38.1),
        ("10-1/2", "mm", 9.5),
        ("140 °F", "°C", 60),
        ("18 °F", "K", 10),
        ("1000 psi", "MPa", 6.894757),
    ],
)
@pytest.mark.parametrize("language", ["en", "fr"])
def test_sums_and_workshop_units_are_read_and_shown(text, unit, value, language):
    use_language(language)
    assert read_quantity(text, unit) == (approx(value), True)


def test_a_plain_number_needs_no_remark_and_a_table_never_takes_a_mass_for_a_force():
    assert read_quantity("12.5", "N") == read_quantity("12.5 N", "N") == (12.5, False)
    assert unit_factor("kg", "N") is None


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1600*", "not a number"),
        ("(1+2", "not a number"),
        ("1+2)", "not a number"),
        ("9^9^9", "not a number"),
        ("1e308 kN", "not a number"),
        ("(-8)^0.5", "not a number"),
        ("(" * 500, "not a number"),
        ("abs(3)", "not a number"),
        ("2(3)", "not a number"),
        ("1/0", "zero"),
        ("2 kN + 300", "once"),
        ("10 kg*9.81", "once"),
        ("3 hp", "not a unit"),
    ],
)
def test_a_doubtful_sum_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        read_quantity(text, "N")


@given(st.lists(st.tuples(st.sampled_from("+-*/"), st.integers(1, 99)), max_size=6), st.integers(-99, 99))
def test_sums_agree_with_fractions(terms, first):
    products = [first]
    for sign, number in terms:
        if sign in "+-":
            products.append(int(sign + str(number)))
        else:
            products[-1] *= number if sign == "*" else 1 / number
    text = str(first) + "".join(f"{sign}{number}" for sign, number in terms)
    assert read_quantity(text).value == approx(sum(products), rel=1e-12, abs=1e-9)


def two_bearings(**more):
    return design("O", support("A", 0, "7205 BECBP"), support("B", 90, "7206 BECBP"), load=(force(30, Fy=900),), **more)


@pytest.mark.parametrize(
    ("reason", "path", "said"),
    [
        ("Give either torque_Nm or power_W.", ("load", 0), "Loads › 1: Give either “Torque” or “Power”."),
        ("Move support[1].x_mm.", ("support", 1, "x_mm"), "Supports › B › Position: Move “Supports › A › Position”."),
        ("Choose the kind “single”.", ("support",), "Supports: Choose the kind “One bearing”."),
        ("The bore d_mm is large.", ("support", 0, "bearing"), "Supports › A › Bearing: The bore is large."),
        ("Set locating = true. Remove [[load]].", (), "Set “Locating”. Remove “Loads”."),
        ("Keep “my_shaft”, e.g. in stock_list.csv.", (), "Keep “my_shaft”, e.g. in stock_list.csv."),
    ],
)  # fmt: skip
def test_a_message_speaks_in_labels(reason, path, said):
    assert str(labelled(InputError(reason, *path), two_bearings())) == said


def test_a_key_takes_the_label_of_the_nearest_field_and_a_name_stays():
    project = two_bearings(preload=Preload(force_N=100), spring=(Spring(name="x_mm", **Spring.starter),))
    text = in_labels("One of force_N, offset_um and class, for x_mm.", project, ("arrangement", "preload", "force_N"))
    assert text == "One of “Preload force”, “Offset” and “Class”, for x_mm."


def all_specs(model):
    for spec in specs(model).values():
        yield spec
        for inner in spec.models:
            yield from all_specs(inner)


@pytest.mark.parametrize("language", ["en", "fr"])
def test_no_text_of_the_product_keeps_a_key(language):
    use_language(language)
    described = list(all_specs(Project))
    keys = {spec.key for spec in described if "_" in spec.key}
    keys |= {key for spec in described for key in spec.field.choices or () if key.islower() and "_" in key}
    for message in source_messages():
        text = in_labels(re.sub(r"{\w+}", "", _(message)), Project())
        assert keys.isdisjoint(re.findall(r"\w+", text)) and not re.search(r"[“«]\s?single", text), text


def test_the_library_and_the_command_line_keep_the_keys():
    with pytest.raises(InputError, match=r"support\[2\]\.x_mm"):
        analyse(design("O", support("A", 0, "6205"), support("B", 0, "6205")))


def through(project, *kinds):
    earlier = []
    for kind in kinds:
        earlier.insert(0, project)
        project = with_kind(project, kind, earlier)
    return project


@pytest.mark.parametrize(
    "detour", [["single"], ["locating_floating"], ["X", "single"], ["single", "locating_floating"]]
)
def test_another_arrangement_and_back_keeps_bearings_places_and_preload(detour):
    supports = (support("A", 0, "7205 BECBP", locating=True), support("B", 90, "7206 BECBP", locating=True))
    project = design("O", *supports, support("C", 333, "NU 208"), preload=Preload(offset_um=12))
    assert through(project, *detour, "O") == project


def test_a_preload_that_the_user_removed_does_not_come_back():
    preloaded = two_bearings(preload=Preload(force_N=100))
    assert with_kind(two_bearings(), "X", [preloaded]).arrangement.preload is None


def test_iso_4406_codes():
    assert [read_code(text) for text in ("–/15/12", "iso 4406: 18/16/13", "12/15", "1/2", "40/30", "high")] == [
        "-/15/12", "18/16/13", None, None, None, None,
    ]  # fmt: skip
    # By hand, at κ = 1 and dm = 125 mm, where dm^0.55 = 14.233 and ∛dm = 5.
    assert contamination_factor("-/15/12", True, 1, 125) == approx(0.0432 * 14.233 * (1 - 0.9987 / 5), rel=1e-4)
    assert contamination_factor("18/16/13", False, 1, 125) == approx(0.0133 * 14.233 * (1 - 1.67 / 5), rel=1e-4)
    assert contamination_factor("-/13/10", True, 4, 125) == approx(1 - 0.5663 / 5)
    assert contamination_factor("-/21/18", False, 1, 27) == contamination_factor("-/24/22", True, 4, 125) == 0


def test_too_large_a_combination_opens_whole_and_says_how_to_mend_it():
    loads = tuple(force(x, Fy=10) for x in range(198))
    project = two_bearings(duty=(DutyStep(time_share=1),) * 10_000).replace(load=loads)
    check_workload(project)
    with pytest.raises(InputError, match="at most 10\u00a0000"):
        check_workload(project.replace(duty=project.duty * 2))


@pytest.mark.parametrize(("diameters", "x"), [((20, 40), 25), ((40, 20), 30), ((40, 40, 10), 50)])
def test_the_critical_section_is_on_the_weaker_side_of_a_step(diameters, x):
    segments = tuple(Segment(length_mm=25, d_mm=d) for d in diameters)
    section = ShaftSection(name="s", yield_MPa=340, safety=1.5)
    results = analyse(two_bearings(segment=segments, shaft_section=(section,)), elastic=False)
    assert results.elements["shaft_section"]["s"].x_mm == x
