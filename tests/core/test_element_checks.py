"""The machine elements in the verdict. Expected values are calculated by hand, as each test shows."""

import math

import pytest
from designs import codes, design, force, support
from pytest import approx

from palier.core import DutyStep, Gear, InputError, Project, Segment, ShaftSection, Unbalance, analyse
from palier.core.checks.cures import apply_cure
from palier.core.elements import ELEMENTS
from palier.core.plumbing.schema import with_value

W = math.pi * 30**3 / 32
STEEL = {"name": "e", "d_mm": 30, "yield_MPa": 340, "tensile_MPa": 600, "endurance_MPa": 200}
FACE = {"d_mm": (40, 60), "force_N": 2e4}
SOUND = {"shaft_section": {"d_mm": 30}, "gear_pair": {"helix_deg": 25}}


def alone(kind, **changes):
    model = ELEMENTS[kind]
    return Project(**{kind: (model(name="e", **model.starter | SOUND.get(kind, {}) | changes),)})


def figures(project, kind):
    return analyse(project, advice=False).elements[kind]["e"]


def on_shaft(*load, section=None, **more):
    supports = support("A", 0, None, locating=True), support("B", 300, None)
    sections = (ShaftSection(**STEEL | (section or {})),)
    return design("locating_floating", *supports, load=load, shaft_section=sections, **more)


def check(results, code):
    return next(own for own in results.checks if own.code == code)


@pytest.mark.parametrize("kind", ELEMENTS)
def test_a_sound_element_alone_is_good(kind):
    results = analyse(alone(kind))
    assert results.verdict.level == "good"
    assert all(own.where == "e" and None not in (own.value, own.limit) for own in results.checks)
    assert {own.symbol for own in results.checks} <= {step.symbol for step in results.working}


FAULTS = [
    ("shaft_section", {"d_mm": 20}, "shaft_too_weak", "fail", True),
    ("shaft_section", {"M_Nm": 0, "T_Nm": 700, "Kfs": 1.6, "safety": 1.3}, "notch_yields", "fail", True),
    ("shaft_section", {"M_Nm": 0, "T_Nm": 600, "Kfs": 1.5}, "notch_yields", "doubt", True),
    ("gear_pair", {"module_mm": 1}, "module_too_small", "fail", True),
    ("gear_pair", {"module_mm": 5}, "undercut", "doubt", True),
    ("gear_pair", {"width_factor": 6}, "low_overlap", "doubt", True),
    ("spring", {"force_N": (0, 330)}, "spring_solid", "fail", True),
    ("spring", {"tau_yield_MPa": 380}, "spring_too_weak", "fail", True),
    ("spring", {"tau_ultimate_MPa": 380}, "spring_too_weak", "fail", False),
    ("spring", {"pitch_mm": 19, "force_N": (0, 600)}, "spring_too_weak", "doubt", False),
    ("bolted_joint", {"residual_ratio": 0}, "joint_opens", "doubt", True),
    ("bolted_joint", {"preload_limit": 1, "safety_fatigue": 1, "force_N": (0, 72000)}, "bolt_yields", "fail", True),
    ("bolted_joint", {"plates_E_MPa": 20000}, "thread_fatigue", "doubt", True),
    ("press_fit", {"fit": "H7/k6"}, "may_be_loose", "fail", True),
    ("press_fit", {"Rz_um": (25, 25)}, "may_be_loose", "fail", True),
    ("press_fit", {"required_torque_Nm": 600}, "press_fit_slips", "fail", True),
    ("press_fit", {"hub_yield_MPa": 235}, "press_fit_yields", "fail", True),
    ("press_fit", {"fit": None, "interference_um": (150, 200)}, "press_fit_yields", "doubt", True),
    ("press_fit", {"face": FACE, "screw": {"thread": "M4"}}, "screw_too_weak", "fail", False),
]  # fmt: skip


@pytest.mark.parametrize(("kind", "changes", "code", "level", "curable"), FAULTS)
def test_a_fault_reaches_the_verdict_and_its_cure_clears_it(kind, changes, code, level, curable):
    project = alone(kind, **changes)
    results = analyse(project)
    assert results.verdict.level == level and "method" not in {own.code for own in results.checks}
    notice = next(own for own in results.notices if own.code == code)
    assert bool(notice.cures) == curable
    for cure in notice.cures:
        assert code not in codes(analyse(apply_cure(project, cure), advice=False))


def test_a_section_that_is_only_sized_is_not_called_good():
    results = analyse(alone("shaft_section", d_mm=None, M_Nm=0, T_Nm=1000, Kfs=1.8))
    assert results.verdict.level == "none" and "not_checked" in codes(results)
    # τ = 1.8 · 16 T/(π d³) must stay below Re/(√3 s).
    needed = (1.8 * 16e6 * math.sqrt(3) * 1.5 / (math.pi * 340)) ** (1 / 3)
    assert results.elements["shaft_section"]["e"].d_notch_mm == approx(needed)


def test_a_peak_at_rest_counts_for_yield_but_does_not_tire():
    duty = (DutyStep(time_share=9), DutyStep(time_share=1, scale=3, speed_rpm=0))
    results = analyse(on_shaft(force(150, Fy=-4000), section={"Kf": 1.2}, duty=duty))
    static, notch, tired = (check(results, f"section_{way}") for way in ("static", "notch", "fatigue"))
    assert (static.step, notch.step, tired.step) == (2, 2, 1)
    assert (static.value, notch.value, tired.value) == approx((340 * W / 9e5, 340 * W / 1.08e6, 200 * W / 3.6e5))


def test_a_shaft_that_never_turns_has_no_fatigue():
    results = analyse(on_shaft(force(150, Fy=-4000), speed=0))
    assert results.elements["shaft_section"]["e"].safety_fatigue is None and "no_fatigue" in codes(results)


def test_each_step_has_its_own_moment_and_torque():
    # The gear sits over a support, so it twists the shaft without bending it.
    load = Gear(x_mm=0, d_mm=200, torque_Nm=100), force(150, Fy=-4000)
    duty = (DutyStep(time_share=1, torque_Nm=0), DutyStep(time_share=1, scale=0.5, torque_Nm=1000))
    found = figures(on_shaft(*load, section={"x_mm": 150}, duty=duty), "shaft_section")
    assert (found.M_Nm, found.T_Nm, found.step_static, found.step_fatigue) == approx((150, 500, 2, 1))
    assert found.safety_static == approx(340 * W / 1e3 / math.sqrt(150**2 + 0.75 * 500**2))
    assert found.safety_fatigue == approx(200 * W / 3e5)


def test_an_unbalance_bends_the_shaft_steadily():
    rotor = Unbalance(x_mm=150, mass_kg=20, eccentricity_mm=1, weight="left_out")
    results = analyse(on_shaft(rotor, force(150, Fy=-1000), speed=3000))
    found, turning = results.elements["shaft_section"]["e"], 0.02 * (100 * math.pi) ** 2 * 75
    assert (found.sigma_a_MPa, found.sigma_m_MPa, found.M_Nm) == approx((75e3 / W, turning / W, 75 + turning / 1e3))
    for step in (own for own in results.working if own.topic == "shaft_section" and own.formula):
        assert eval(step.formula, vars(math) | step.values) == approx(step.result)


def test_the_cure_of_a_drawn_shaft_thickens_its_segment():
    segments = tuple(Segment(length_mm=100, d_mm=d) for d in (30, 20, 30))
    results = analyse(on_shaft(force(150, Fy=-4000), section={"d_mm": None}, segment=segments))
    notice = next(own for own in results.notices if own.code == "shaft_too_weak" and own.where)
    # 32 · 300 N·m/(π d³) = 200 MPa gives 24.8 mm.
    assert notice.cures[0].set == {"segment[2].d_mm": 25}


def test_smoothing_is_deducted_and_its_absence_told():
    rough, plain = alone("press_fit", Rz_um=(4, 6)), alone("press_fit")
    found = figures(rough, "press_fit")
    assert (found.interference_um, found.effective_um) == ((18, 59), (14, 55))
    # A solid shaft of the hub's steel: p = E Δ (1 − (d/D)²)/(2 d).
    assert found.pressure_MPa == approx([210 * delta * 0.75 / 80 for delta in (14, 55)])
    assert found.heating_C == figures(plain, "press_fit").heating_C
    assert "no_smoothing" in codes(analyse(plain)) - codes(analyse(rough))


@pytest.mark.parametrize(
    "changes", [{"fit": "H7/u6"}, {"fit": None, "interference_um": (60, 90), "hub_expansion_um_m_K": 23}]
)
def test_a_hub_is_not_heated_to_its_harm(changes):
    results = analyse(alone("press_fit", **changes))
    assert results.elements["press_fit"]["e"].heating_C is None and "hub_too_hot" in codes(results)
    assert not [step for step in results.working if step.symbol == "theta"]
    assert 120 < figures(alone("press_fit", hub_hottest_C=300, **changes), "press_fit").heating_C < 300


def test_a_gear_by_its_tooth_force_is_the_gear_by_its_torque():
    duty = (DutyStep(time_share=1), DutyStep(time_share=1, torque_Nm=-120))
    project = on_shaft(Gear(x_mm=100, d_mm=80, torque_Nm=50, helix_deg=15), duty=duty)
    by_force = with_value(project, ("load", 0, "Ft_N"), 1250)
    assert by_force.load[0].torque_Nm is None
    first, second = analyse(project), analyse(by_force)
    assert (first.supports, first.shaft, first.elements) == (second.supports, second.shaft, second.elements)
    with pytest.raises(InputError, match="one of"):
        Gear(x_mm=0, d_mm=80, torque_Nm=50, Ft_N=1250)


def test_a_gear_pair_by_its_tooth_force():
    found = figures(with_value(alone("gear_pair", helix_deg=0), ("gear_pair", 0, "Ft_N"), 1000), "gear_pair")
    assert (found.module_min_mm, found.module_mm, found.teeth) == (approx(2.34 * math.sqrt(1000 / 1500)), 2, (25, 75))
    assert (found.Ft_N, *found.torque_Nm) == approx((1000, 25, 75))


def test_another_thread_renews_head_and_hole():
    def after(thread):
        project = with_value(alone("bolted_joint", head_mm=16, hole_mm=11), ("bolted_joint", 0, "thread"), thread)
        found = figures(project, "bolted_joint")
        return found.head_mm, found.hole_mm

    assert after("M20") == approx((30, 22)) and after("M10x1") == (16, 11)
