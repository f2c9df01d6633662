"""Stops, seats, assembly, seals, keys and notches. Figures are read from the standards' tables or worked by hand."""

import math

import pytest
from sections import flaws, project

from palier.core import analyse, loads
from palier.core.checks.cures import apply_cure
from palier.core.checks.mounting.refit import fit_shaft
from palier.core.shape import drawn, edits
from palier.core.strength.din743 import shoulder_factors

FORCE = '[[load]]\nkind = "force"\nx_mm = 130\nforce_N = [300, -2000, 0]\n'
SOUND = ((40, 25), (28, 30), (124, 37), (24, 30))
STOPS_A = {"inner_left": "circlip", "inner_right": "shoulder", "outer_left": "cover", "outer_right": "shoulder"}
STOPS_B = {"inner_left": "shoulder", "inner_right": "circlip", "outer_left": "none", "outer_right": "none"}


def stops(**kinds):
    return "stops = { " + ", ".join(f"{place} = {kind!r}" for place, kind in kinds.items() if kind) + " }"


def segments(steps):
    return "".join(f"[[segment]]\nlength_mm = {length}\nd_mm = {d}\n" for length, d in steps)


def typed(steps=SOUND, a=None, b=None, more="", bearing="SKF 6206", force=FORCE, speed=1500):
    first, second = "locating = true\n" + stops(**STOPS_A | (a or {})), stops(**STOPS_B | (b or {}))
    return project([(60, bearing, first), (200, bearing, second)], more=segments(steps) + force + more, speed=speed)


def gear(x, d=120, torque=100, helix=0):
    return f'[[load]]\nkind = "gear"\nx_mm = {x}\nd_mm = {d}\ntorque_Nm = {torque}\nhelix_deg = {helix}\n'


def problems(results):
    return {check.code: check.level for check in results.checks if check.topic == "mounting" and check.level != "good"}


def codes(results):
    return {notice.code for notice in results.notices if notice.level != "info"}


def kinds(results, name):
    return [stop.kind for stop in results.mounting.supports[name].stops.values()]


def test_a_sound_mounting_gives_the_figures_of_the_tables():
    results = analyse(typed(), advice=False)
    assert results.verdict.level == "good"
    figures = results.to_dict()["supports"]["A"]["mounting"]
    assert (figures["shaft_shoulder_min_mm"], figures["housing_shoulder_max_mm"], figures["fillet_max_mm"]) == (
        35.6,
        56,
        1,
    )
    circlip = figures["stops"]["inner_left"]
    assert (circlip["part"], circlip["groove_d_mm"]) == ("DIN 471 30x1.5", 28.6)
    assert circlip["capacity_N"] == pytest.approx(7650, abs=60)  # The ring gives way before the groove's 10.7 kN.
    assert [stop["load_N"] for stop in figures["stops"].values()] == pytest.approx([300, 0, 0, 300])
    assert not flaws(drawn.geometry(results))


@pytest.mark.parametrize(
    ("change", "code", "level"),
    [
        ({"steps": ((40, 25), (28, 30), (124, 37), (24, 6))}, "seat_mismatch", "fail"),
        ({"steps": ((50, 25), (18, 30), (124, 37), (24, 30))}, "seat_mismatch", "fail"),  # No edge behind the groove.
        ({"steps": ((40, 25), (24, 30), (128, 37), (24, 30))}, "seat_mismatch", "fail"),
        ({"steps": ((40, 25), (28, 30), (124, 37), (12, 30))}, "seat_mismatch", "fail"),
        ({"steps": ((40, 25), (28, 30), (124, 31), (24, 30))}, "shoulder_too_low", "fail"),
        ({"steps": ((40, 25), (28, 30), (124, 34), (24, 30))}, "shoulder_too_low", "doubt"),
        ({"steps": ((40, 25), (34, 30), (118, 37), (24, 30))}, "shoulder_too_low", "fail"),  # It stands 6 mm off.
        ({"steps": ((40, 25), (28, 30), (124, 55), (24, 30))}, "shoulder_too_high", "fail"),
        ({"steps": ((40, 25), (28, 30), (124, 43), (24, 30)), "bearing": "6206-2RS1"}, "shoulder_too_high", "doubt"),
        ({"steps": ((40, 34), (28, 30), (124, 37), (24, 30))}, "cannot_assemble", "fail"),
        ({"a": {"outer_left": "shoulder"}}, "cannot_assemble", "fail"),
        ({"a": {"outer_right": "none"}}, "no_thrust_path", "fail"),
        ({"a": {"outer_left": "none"}}, "no_thrust_path", "fail"),  # Even the way that nothing pushes.
        ({"a": {"inner_left": "spacer"}}, "no_thrust_path", "fail"),
        ({"b": {"outer_left": "circlip", "outer_right": "cover"}}, "over_constrained", "fail"),
        ({"b": {"outer_right": "cover"}}, "over_constrained", "fail"),
        ({"b": {"inner_right": "none"}}, "ring_not_held", "doubt"),
        ({"a": {"outer_right": "cover"}}, "stop_impossible", "fail"),
        ({"a": {"inner_left": "end_plate"}}, "stop_impossible", "fail"),
        ({"a": {"inner_right": "none"}}, "stop_impossible", "fail"),
        ({"a": {"fillet_mm": 2}}, "fillet_too_large", "fail"),
        ({"more": '[housing]\nseal_left = "none"'}, "not_sealed", "doubt"),
        ({"more": '[housing]\nseal_right = "lip_seal"'}, "seal_impossible", "doubt"),
    ],
)
def test_a_wrong_mounting_is_named_and_one_of_its_cures_clears_it(change, code, level):
    design = typed(**change)
    results = analyse(design)
    assert code in codes(results) and results.verdict.level == level
    assert results.supports["A"].L10h_h > 0
    cures = [cure for notice in results.notices if notice.code == code for cure in notice.cures]
    assert cures and code not in codes(analyse(apply_cure(design, cures[0]), advice=False))


@pytest.mark.parametrize(
    ("kind", "bearings", "operation", "left", "right"),
    [
        ("", ("6206", "6206"), "", "circlip shoulder cover shoulder", "shoulder circlip none none"),
        ("", ("6206", "NU 206"), "", "circlip shoulder cover shoulder", "shoulder circlip shoulder cover"),
        ("", ("6206", "6206"), 'rotating = "housing"', "circlip shoulder cover shoulder", "none none shoulder cover"),
        ("cross_located", ("6206", "6206"), "", "none shoulder cover none", "shoulder none none cover"),
        ("X", ("30206", "30206"), "", "none shoulder cover none", "shoulder none none cover"),
        ("O", ("30206", "30206"), "", "shoulder none none shoulder", "none nut shoulder none"),
        ("O", ("30205", "30207"), 'rotating = "housing"', "nut none none shoulder", "none shoulder shoulder none"),
    ],
)  # fmt: skip
def test_the_proposal_is_the_usual_choice(kind, bearings, operation, left, right):
    first = "locating = true" if not kind else ""
    kind = kind or "locating_floating"
    results = analyse(
        project([(0, bearings[0], first), (180, bearings[1], "")], kind, FORCE, operation=operation), advice=False
    )
    assert (kinds(results, "A"), kinds(results, "B")) == (left.split(), right.split())
    assert not problems(results) and not flaws(drawn.geometry(results))


def test_a_circlip_carries_thrust_and_induced_load_of_the_worst_step():
    duty = "[[duty]]\ntime_share = 9\nscale = 0.1\n[[duty]]\ntime_share = 1\nscale = 1\n"
    force = '[[load]]\nkind = "force"\nx_mm = 75\nforce_N = [20000, -5000, 0]\n'
    design = project([(0, "32208", stops(inner_left="circlip")), (150, "32208", "")], "O", force + duty, speed=50)
    results = analyse(design, advice=False)
    stop = results.mounting.supports["A"].stops["inner_left"]
    assert stop.load_N == pytest.approx(20000 + 2500 / (2 * 1.6), rel=1e-3) and stop.capacity_N == pytest.approx(9500)
    assert results.to_dict()["checks"]["stop_load"]["step"] == 2 and problems(results) == {"stop_load": "fail"}


def test_a_heavy_thrust_is_given_a_nut_and_reversing_loads_both_sides():
    force = '[[load]]\nkind = "force"\nx_mm = 75\nforce_N = [9000, -30000, 0]\n'
    duty = "[[duty]]\ntime_share = 1\nscale = 1\n[[duty]]\ntime_share = 1\nscale = -0.5\n"
    results = analyse(
        project([(0, "22208 E", "locating = true"), (150, "22208 E", "")], more=force + duty, speed=50), advice=False
    )
    found = results.mounting.supports["A"].stops
    assert (found["inner_left"].part, found["inner_left"].capacity_N) == ("KM 8 + MB 8", 62000)
    assert [stop.load_N for stop in found.values()] == pytest.approx([9000, 4500, 4500, 9000])


def test_circlips_alone_cannot_set_a_pair():
    supports = [(0, "30206", stops(inner_left="shoulder")), (150, "30206", stops(inner_right="circlip"))]
    assert problems(analyse(project(supports, "O", FORCE), advice=False)) == {"adjustment": "doubt"}


def test_a_spacer_carries_the_thrust_through_the_next_ring():
    first = "locating = true\n" + stops(inner_left="shoulder", inner_right="spacer")
    force = FORCE.replace("300", "-300")
    results = analyse(project([(100, "6206", first), (160, "6206", "")], more=force), advice=False)
    assert kinds(results, "B")[:2] == ["spacer", "circlip"] and not problems(results)
    assert results.mounting.supports["B"].stops["inner_right"].load_N == pytest.approx(300)
    path = next(path for path in drawn.geometry(results).paths if path.way < 0)
    assert path.parts[:4] == ("shaft", "support1.inner_right", "support1.bearing.inner.0", "support0.inner_right")


def test_two_spacers_round_a_hub_on_a_plain_shaft_hold_nothing():
    supports = [(20, "30206", stops(inner_right="spacer")), (120, "30206", stops(inner_left="spacer"))]
    results = analyse(project(supports, "X", gear(70) + segments([(200, 30)])), advice=False)
    assert problems(results)["thrust_path"] == "fail"


def test_a_size_with_no_circlip_is_told_which_sizes_have_one():
    bearing = 'bearing = { type = "deep_groove_ball", d_mm = 25.4, D_mm = 50.8, B_mm = 12.7, C_kN = 10, C0_kN = 6 }'
    supports = [(0, "", f"locating = true\n{bearing}\n" + stops(inner_left="circlip")), (200, "", bearing)]
    results = analyse(project(supports, more=FORCE), advice=False)
    (text,) = [
        notice.text for notice in results.notices if notice.code == "no_standard_part" and notice.level != "info"
    ]
    assert "Ø25.4" in text and "Ø25; Ø26" in text and results.supports["A"].L10h_h > 0


def test_a_lip_seal_has_a_speed_limit_and_a_labyrinth_holds_no_oil_bath():
    fast = analyse(typed(more='[housing]\nseal_left = "lip_seal"', speed=12000), advice=False).to_dict()["checks"][
        "sealing"
    ]
    assert fast["level"] == "doubt" and fast["value"] == pytest.approx(math.pi * 0.025 * 200)
    assert "sealing" not in problems(analyse(typed(speed=12000), advice=False))
    oil = '[housing]\nseal_left = "labyrinth"\n[lubrication]\nlubricant = "oil"\ngrade_VG = 68\ntemperature_C = 60'
    assert "labyrinth_in_oil" in codes(analyse(typed(more=oil), advice=False))
    assert not problems(analyse(typed(more='[housing]\nseal_left = "none"', bearing="6206-2RS1"), advice=False))


def test_a_key_is_sized_by_its_seat_and_checked_by_its_flank():
    key = analyse(typed(force=gear(130, torque=200)), advice=False).mounting.keys["Gear 1"]
    assert key.part == "DIN 6885 A 10x8x50"  # 36 mm bear at 100 MPa, and the round ends take 10 more.
    assert key.p_MPa == pytest.approx(2 * 200e3 / (37 * (8 - 5) * 40))
    assert key.tau_MPa == pytest.approx(2 * 200e3 / (37 * 10 * 40))
    assert problems(analyse(typed(force=gear(130, d=600, torque=1200)), advice=False))["key"] == "doubt"


def test_notch_factors_agree_with_another_program():
    # The shoulder of 50 to 42 mm with a 5 mm fillet, as worked by ME_Wellennachweis (Huss and Schulz) after DIN 743.
    assert shoulder_factors(42, 50, 5, 900) == pytest.approx((1.5286, 1.2674), abs=2e-3)


def test_the_shaft_is_checked_at_its_notches():
    force = FORCE.replace("300", "0") + "[[duty]]\ntime_share = 9\nscale = 1\n[[duty]]\ntime_share = 1\nscale = 2\n"
    notches = analyse(typed(force=force, more='[shaft]\nmaterial = "C45 +N"'), advice=False).mounting.notches
    shoulder = next(notch for notch in notches if (notch.kind, notch.x_mm) == ("shoulder", 68))
    nominal = 32 * 2000 * 8 / (math.pi * 30**3)  # Half of 4000 N, 8 mm from the bearing's middle.
    assert shoulder.step == 2 and shoulder.safety_static == pytest.approx(305 / nominal)
    assert shoulder.sigma_a_MPa == pytest.approx(nominal)
    heavy = typed(force=gear(130, d=60, torque=420), more='[shaft]\nmaterial = "S235"')
    assert problems(analyse(heavy, advice=False))["shaft_fatigue"] == "fail"


def test_taking_the_proposed_shaft_keeps_loads_lives_and_stops():
    design = project(
        [(-30, "6206", "locating = true"), (150, "NU 206", "")], more=gear(40, helix=15) + gear(-110, torque=-100)
    )
    before = analyse(design, advice=False)
    taken = edits.take_shaft(design, before.mounting.plan)
    after = analyse(taken, advice=False)
    assert (taken.support, taken.load) == (design.support, design.load) and taken.shaft.start_mm < -110
    for name in "AB":
        assert after.supports[name].L10h_h == pytest.approx(before.supports[name].L10h_h)
        assert kinds(after, name) == kinds(before, name)
    assert not problems(after) and after.mounting.keys == before.mounting.keys


def test_fitting_a_shaft_keeps_what_was_right():
    design = typed(((40, 22), (28, 30), (124, 41), (24, 6)))
    fitted = fit_shaft(design, analyse(design, advice=False).mounting.plan)
    assert [(segment.length_mm, segment.d_mm) for segment in fitted.segment] == [
        (40, 22),
        (28, 30),
        (124, 41),
        (24, 30),
    ]


def test_a_step_is_dragged_no_farther_than_its_neighbour():
    design = typed()
    plan = analyse(design, advice=False).mounting.plan
    assert [segment.length_mm for segment in edits.move_step(design, plan, 0, x=45).segment] == [45, 23, 124, 24]
    assert [segment.length_mm for segment in edits.move_step(design, plan, 0, x=99).segment] == [67.5, 0.5, 124, 24]
    longer = edits.move_step(design, plan, -1, x=-10)
    assert (longer.segment[0].length_mm, longer.shaft.start_mm, longer.support[0].x_mm) == (50, -10, 60)


def test_there_is_a_section_without_bearings_and_without_a_calculation():
    bare = analyse(project([(0, "", "locating = true"), (200, "", "")], more=FORCE), advice=False)
    assert bare.verdict.level == "none" and not flaws(drawn.geometry(bare))
    broken = analyse(loads('format = 1\n[[support]]\nname = "A"\nx_mm = 0'), partial=True, advice=False)
    assert broken.errors and not flaws(drawn.geometry(broken))


def test_the_order_of_assembly_never_presses_through_the_elements():
    results = analyse(project([(0, "6206", "locating = true"), (180, "6206", "")], more=FORCE), advice=False)
    texts = [step.text for step in drawn.geometry(results).assembly]
    assert [text for text in texts if text.startswith(("Press A", "Press B"))] == [
        "Press A on from the left, pushing on its inner ring only.",
        "Press B on from the right, pushing on its inner ring only.",
    ]
    assert texts.index("Slide the shaft into the housing from the left.") == 3
    assert [notice.where for notice in results.notices if notice.code == "pressed_in_place"] == ["B"]


ALUMINIUM = '[housing]\nmaterial = "aluminium"\ntemperature_C = 80\n'


def test_a_warm_seat_opens_in_aluminium_and_closes_in_cast_iron():
    for material, opening in (("aluminium", 11 * 62 * 0.06), ("cast_iron", -1.5 * 62 * 0.06), ("steel", 0)):
        fit = analyse(typed(more=ALUMINIUM.replace("aluminium", material)), advice=False).fits["A"]
        assert fit.housing_um == (0, 43) and fit.running_housing_um == pytest.approx((opening, 43 + opening))


def test_a_tight_outer_ring_comes_loose_in_warm_aluminium_and_gives_its_clearance_back():
    supports = [(60, "6206", 'locating = true\nfit = { housing = "N7" }'), (200, "6206", "")]
    cold, warm = (
        analyse(project(supports, more=FORCE + more, operation='rotating = "housing"'), advice=False)
        for more in ("", ALUMINIUM)
    )
    assert "loose_when_warm" in codes(warm) - codes(cold)
    regained = warm.fits["A"].mean_operating_clearance_um - cold.fits["A"].mean_operating_clearance_um
    assert regained == pytest.approx((1 - 0.24 * 32 / 62) * (39 - 4) / 2)  # N7 on a ring of 0/−13: −39 to +4 µm.


@pytest.mark.parametrize(("kind", "sign"), [("O", 1), ("X", -1)])
def test_a_growing_housing_shifts_a_rigid_preload(kind, sign):
    supports = [(x, "7206 BEP", "k_axial_N_um = 100") for x in (0, 10 + 16)]
    preload = "preload = { force_N = 1500 }\n[shaft]\nrigid = true\n"
    results = analyse(project(supports, kind, preload + ALUMINIUM), advice=False)
    assert results.preload.running_force_N == pytest.approx(1500 + sign * 50 * 11 * 26 * 0.06)
    hertz = analyse(project([(0, "7206 BEP", ""), (26, "7206 BEP", "")], kind, preload + ALUMINIUM), advice=False)
    assert hertz.elastic["A"].Fa_N == pytest.approx(hertz.preload.running_force_N, rel=1e-3)
    assert sign * (hertz.preload.running_force_N - 1500) > 300


def test_a_tapered_bore_gets_a_cone_and_a_nut_or_a_sleeve_on_a_smaller_shaft():
    supports = [(30, "22208 EK", "locating = true"), (230, "22208 EK", "")]
    results = analyse(project(supports, more=FORCE), advice=False)
    geometry = drawn.geometry(results)
    assert [step.cone for step in geometry.shaft.steps if step.cone] == [(40, 41.917), (41.917, 40)]  # 23 mm at 1:12.
    assert kinds(results, "A")[:2] == ["nut", "shoulder"] and not problems(results) and not flaws(geometry)
    sleeved = analyse(project(supports, more=FORCE + segments([(300, 35)])), advice=False)
    assert kinds(sleeved, "A")[:2] == ["none", "none"] and not problems(sleeved) and not flaws(drawn.geometry(sleeved))


def test_the_housing_makes_way_for_a_flange_but_its_cover_cannot():
    steps = ((30, 25), (14, 70), (8, 37), (156, 30), (12, 30))
    spindle = project([(60, "7206 BEP", ""), (200, "7206 BEP", "")], "O", FORCE + segments(steps))
    results = analyse(spindle, advice=False)
    assert not problems(results) and not flaws(drawn.geometry(results))
    covered = spindle.replace(support=(spindle.support[0].replace(stops={"outer_left": "cover"}), spindle.support[1]))
    assert problems(analyse(covered, advice=False)) == {"shaft_clear": "fail"}


def test_the_torque_runs_on_to_the_keyway_of_the_coupling():
    more = gear(35, torque=150) + '[shaft]\nmaterial = "C45 +QT"'
    last = analyse(project([(0, "30206", ""), (90, "30206", "")], "X", more), advice=False).mounting.notches[-1]
    assert (last.kind, last.d_mm) == ("keyway", 25)
    assert last.safety_static == pytest.approx(430 / (math.sqrt(3) * 16 * 150e3 / (math.pi * 25**3)))


def test_each_formula_of_the_working_gives_its_result():
    keyed = typed(force=gear(130, helix=15), more='[shaft]\nmaterial = "C45 +N"\n' + ALUMINIUM)
    miniature = project([(0, "708C", ""), (40, "708C", "")], "O", gear(-40, 30, 1, 15))
    steps = [step for design in (keyed, miniature) for step in analyse(design, advice=False).working]
    steps = [step for step in steps if step.formula and (step.topic == "mounting" or step.symbol == "DeltaJ")]
    assert len(steps) > 15
    for step in steps:
        assert eval(step.formula, {"pi": math.pi}, step.values) == pytest.approx(step.result), step


def test_round_shoulders_stay_apart_in_the_thinnest_bearing():
    results = analyse(project([(0, "NSK R133", "locating = true"), (12, "NSK R133", "")]), advice=False)
    assert not problems(results) and not flaws(drawn.geometry(results))
