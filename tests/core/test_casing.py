"""Where the shafts of a drive lie, what collides, and the casing round them."""

import cmath
import math
import pickle
from collections import Counter

import numpy as np
import pytest
from casings import LAYOUTS, balls, overlaps, pair, random_reducer
from drives import drive_of, gears, shaft, two_stages
from pytest import approx

from palier.core import Belt, BeltStage, BevelStage, ChainStage, Operation, Segment, Shaft, WormStage
from palier.core.drive.regions import Rect, Region
from palier.core.judging import results_of
from palier.core.model.mounting import Housing
from palier.core.shape.section import geometry_of


def collisions(project):
    return [check for check in results_of(project).checks if check.code == "collision"]


def notices(project):
    return {notice.code: notice.text for notice in results_of(project).notices}


def stepped(body_mm):
    """On a 6308 and an NU 308, 200 mm apart."""
    segments = (Segment(length_mm=length, d_mm=d) for length, d in ((31.5, 40), (177, body_mm), (31.5, 40)))
    return shaft(segment=tuple(segments), shaft=Shaft(start_mm=-20))


def test_each_axis_lies_at_its_centre_distance_and_each_wheel_faces_its_mate():
    project = drive_of(
        gears("a", ("in", "middle"), (20, 60), (50, 80), towards_deg=90),
        gears("b", ("middle", "out"), (20, -80), (140, -40), towards_deg=180),
    )
    shafts = results_of(project).inner_drive.placing.shafts
    assert (shafts["middle"].axis, shafts["middle"].x) == (approx(100j), -30)
    # The mesh lies 25 below the pinion's axis, and the ring's axis 100 above the mesh.
    assert (shafts["out"].axis, shafts["out"].x) == (approx(75 + 100j), 150)


def test_a_ring_that_drives_has_its_pinion_on_the_side_of_the_mesh():
    project = drive_of(gears("a", ("in", "out"), (-80, 20), (260, -60), towards_deg=30))
    assert results_of(project).inner_drive.placing.shafts["out"].axis == approx(cmath.rect(75, math.radians(30)))


@pytest.mark.parametrize("towards", [0, 40, -55])
@pytest.mark.parametrize(("teeth", "level", "gap"), [(66, "fail", -2.25), (68, "doubt", 0.75), (70, "good", None)])
def test_the_first_wheel_must_clear_the_output_shaft(towards, teeth, level, gap):
    """Tips of Ø212.5 and a shaft of Ø50 need 131.25; the second stage gives 1.5 · (20 + z)."""
    project = drive_of(
        gears("first", ("input", "middle"), (25, 83), (50, 60)),
        gears("second", ("middle", "output"), (20, teeth), (140, 130), module_mm=3, towards_deg=towards),
        output=stepped(50),
    )
    (check,) = collisions(project)
    assert check.level == level
    if gap:
        assert (check.where, check.value, check.limit) == ("middle", approx(gap), 2)
        assert "wheel “first” of “middle” and shaft “output” (Ø50" in check.text
        assert f"axes {4.5 if gap < 0 else 1.5}\u00a0mm further apart" in check.text
    assert level != "fail" or results_of(project).verdict.level == "fail"


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize(("teeth", "level"), [(44, "fail"), (45, "fail"), (47, "doubt"), (48, "good")])
def test_two_bores_need_a_web_between_them(reverse, teeth, level):
    """Bores of Ø90 and Ø110 take up 100 of a centre distance of 1.5 · (22 + z), and want 7 more."""
    ends = [(22, shaft()), (teeth + (level == "good") * 2, shaft("6310", "NU 310"))][:: -1 if reverse else 1]
    (z1, driver), (z2, driven) = ends
    found = collisions(pair((100, 100), driver, driven, (z1, z2), module_mm=3))
    assert [check.level for check in found] == [level] * (1 if level == "good" else 2)
    assert (found[0].value, found[0].limit) == (approx(1.5 * (z1 + z2) - 100), 7)
    assert level == "good" or all(f"bearing A of “{name}”" in found[0].text for name in ("in", "out"))


@pytest.mark.parametrize("way", [1, -1])
def test_shafts_that_share_no_stage_collide_when_the_train_folds_back(way):
    """Centre distances of 135 and 150 with 35° between them leave 86.9 for two bores of Ø90."""
    project = drive_of(
        gears("first", ("input", "middle"), (25, 83), towards_deg=20),
        gears("second", ("middle", "output"), (40, 80), (140, 140), towards_deg=20 + way * 145),
    )
    apart = math.sqrt(135**2 + 150**2 - 2 * 135 * 150 * math.cos(math.radians(35)))
    found = collisions(project)
    assert [check.value for check in found if "metal" in check.text or "outside" in check.text] == approx(
        [apart - 90] * 2
    )
    wheel = next(check for check in found if "wheel “second” of “output” and shaft “input”" in check.text)
    assert wheel.level == "fail" and wheel.value < apart - 102.5 - 20


@pytest.mark.parametrize("side", [1, -1])
def test_a_wheel_must_clear_the_bearing_of_a_shorter_shaft(side):
    """The output's bearing stands beside the middle shaft's big wheel, or 45 mm further on."""

    def drive(span):
        output = balls("6208", span)
        x = 45 if side < 0 else span - 45
        first = gears("first", ("input", "middle"), (25, 83), (150 - side * 80,) * 2)
        second = gears("second", ("middle", "output"), (26, 66), (150 + side * 60, x), module_mm=3)
        return drive_of(first, second, input=shaft(span=300), middle=shaft(span=300), output=output)

    (check,) = (check for check in collisions(drive(185)) if "seat" in check.text)
    assert check.level == "fail" and f"the seat of bearing {'A' if side > 0 else 'B'} of “output”" in check.text
    assert [check.level for check in collisions(drive(120))] == ["good"]


def test_a_face_that_runs_into_its_own_bearing_fails():
    """The 6308 ends at 11.5, and a face of 40 about x = 28 begins at 8."""
    (check,) = (own for own in collisions(pair((28, 60), shaft(), shaft(), width_mm=40)) if "narrow" in own.text)
    assert (check.level, check.value) == ("fail", -3.5) and "bearing A of “in”" in check.text


def test_a_worms_bearing_must_stay_out_of_its_wheel():
    def levels(x):
        stage = WormStage(name="w", shafts=("in", "out"), x_mm=(x, 100), z=(2, 40), module_mm=4, worm_d_mm=40)
        return {check.level for check in collisions(drive_of(stage))}

    # The bore passes 100 − 45 from the wheel's axis, so a rim of Ø172 reaches it within 66 of the mesh.
    assert (levels(75), levels(100), levels(125)) == ({"fail"}, {"good"}, {"fail"})


def test_a_shaft_cannot_run_through_the_one_that_it_meets():
    def levels(x, apex):
        stage = BevelStage(name="b", shafts=("in", "out"), x_mm=(x, 140), z=(24, 60), module_mm=5, width_mm=30)
        return {check.level for check in collisions(drive_of(stage.replace(apex=(apex, "left"))))}

    assert levels(260, "right") == levels(-60, "left") == {"good"}
    assert "fail" in levels(50, "right") and "fail" in levels(150, "left")


def test_a_belt_cannot_leave_a_closed_casing():
    def codes(x):
        belt = BeltStage(name="belt", shafts=("motor", "in"), x_mm=(-70, x), d_mm=(100, 120), a_mm=500, towards_deg=90)
        return notices(drive_of(belt, gears("pair", ("in", "out"), (25, 83))))

    assert "wheel_in_casing" in codes(140) and "wheel_in_casing" not in codes(-70)
    assert "strands" in codes(-70)["collisions_unchecked"]


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_sensible_layout_is_clear_and_none_of_its_parts_overlap(name):
    results = results_of(LAYOUTS[name]())
    (panel,) = results.developed.panels
    assert not [check.text for check in results.checks if check.code == "collision" and check.level != "good"]
    assert not overlaps(panel)
    assert len(panel.bolts) >= 4


@pytest.mark.parametrize("seed", [*range(4), 13, 22])
def test_drawn_parts_overlap_only_where_a_collision_is_told(seed):
    results = results_of(random_reducer(seed))
    fails = any(check.code == "collision" and check.level == "fail" for check in results.checks)
    assert fails or not overlaps(results.developed.panels[0])


def test_the_section_unfolds_at_the_true_centre_distances_with_the_true_tips():
    results = results_of(pair((45, 60), balls("6207", 120), balls("6211", 135), shift=(0.5, -0.5), towards_deg=50))
    upper, lower = results.developed.panels[0].rows
    assert (lower.x - upper.x, upper.y - lower.y) == (-15, approx(135))
    teeth = [
        np.concatenate(next(part.polygons for part in row.geometry.parts if part.kind == "teeth"))[:, 1]
        for row in (upper, lower)
    ]
    # The pinion's tips, 62.5/2 + 1.5 · 2.5, hide those of the wheel, 207.5/2 + 0.5 · 2.5.
    assert (teeth[0].min(), teeth[1].min(), teeth[1].max()) == approx((-35, -105, 135 - 35))
    assert not upper.hidden and lower.hidden == (((45, approx(105)), (75, approx(105))),)


def test_covers_that_would_overlap_are_trimmed_and_share_the_web():
    """Bores of Ø90 and Ø120 at 125 leave 20, whose middle is 55 from the first axis."""
    items = results_of(LAYOUTS["trimmed"]()).developed.items
    flats = [float(item.order.split("flat at ")[1].split()[0]) for item in items if "flat at" in item.order]
    assert flats == approx([54.5, 54.5, 69.4, 69.4], abs=0.11)


def test_the_parts_list_has_every_part_of_every_shaft_but_one_casing():
    results = results_of(two_stages())
    apart, whole = Counter(), Counter()
    for item in (item for own in results.shafts.values() for item in geometry_of(own.plan).items):
        apart[item.name.split()[0]] += item.quantity
    for item in results.developed.items:
        whole[item.name.split()[0]] += item.quantity
    panel = results.developed.panels[0]
    assert whole - apart == {"Casing": 1, "Bolt": len(panel.bolts)} and apart - whole == {"Housing": 3}
    assert [item.quantity for item in results.developed.items if item.name == "Bearing"] == [3, 3]
    numbers = {part.item for row in panel.rows for part in row.geometry.parts} | {panel.casing.item, panel.bolt_item}
    assert numbers - {0} == {item.number for item in results.developed.items}


def test_the_casings_size_and_the_mass_by_hand():
    results = results_of(pair((60, 60), balls("6206", 120), balls("6209", 120), towards_deg=35))
    (casing,), mass = results.casings, results.mass
    # A cover of Ø91, tips of Ø212.5 with a gap of 10, walls of 8 and flanges of 24.
    assert (casing.length_mm, casing.height_mm) == approx((45.5 + 135 + 116.5 + 2 * 32, 2 * 116.5 + 16))
    assert casing.width_mm == approx(np.ptp([end.housing_x for end in results.shafts["out"].plan.ends]))
    discs = 7.85e-6 * math.pi / 4 * 30 * (207.5**2 + 62.5**2)
    assert 0.55 * discs < mass.wheels_kg < discs
    length, width, height = 313, 110, 249
    box = 7.85e-6 * 8 * 2 * (length * width + length * height + width * height)
    assert 0.9 * box < mass.casing_kg < 1.5 * box
    assert mass.shafts_kg + mass.bearings_kg == approx(
        sum(own.to_dict()["mounting"]["mass_kg"] for own in results.shafts.values())
    )
    data = pickle.loads(pickle.dumps(results)).to_dict()
    assert data["casings"][0]["length_mm"] == casing.length_mm and data["mass"]["estimated"]


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (lambda: pair((150, -60), balls("6206", 90), balls("6209", 120), (25, -83), module_mm=3), "inside a ring"),
        (lambda: pair((60, 60), shaft(housing=Housing(material="aluminium")), shaft()), "different materials"),
        (lambda: pair((160, -60), balls("6206", 100), balls("6209", 100), (35, 83)), "out of line"),
        (
            lambda: drive_of(*(gears(f"g{n}", ("in", f"s{n}"), (40, 60), towards_deg=120 * n) for n in range(3))),
            "more than two",
        ),
    ],
)
def test_where_one_casing_makes_no_sense_each_shaft_keeps_its_housing(project, reason):
    results = results_of(project())
    assert reason in notices(project())["no_casing"] and not results.casings
    assert all(check.level == "good" for check in collisions(project()))
    housings = [
        part for panel in results.developed.panels for part in panel.rows[0].geometry.parts if part.id == "housing"
    ]
    assert len(housings) == len(results.shafts)


def test_a_split_that_cannot_be_flat_is_told():
    bent = two_stages()
    flat = bent.replace(stage=tuple(stage.replace(towards_deg=25) for stage in bent.stage))
    assert "split_bent" in notices(bent) and "split_bent" not in notices(flat)


def test_a_region_is_its_rectangles_in_order():
    region = Region((True, [Rect(0, 10, 0, 4)]), (False, [Rect(3, 5, -1, 5), Rect(8, 11, 2, 5)]))
    assert sorted(map(sorted, region.outlines())) == [
        [(0, 0), (0, 4), (3, 0), (3, 4)],
        [(5, 0), (5, 4), (8, 2), (8, 4), (10, 0), (10, 2)],
    ]
    assert (
        region.holds(Rect(5, 10, 0, 2)) and not region.holds(Rect(5, 9, 0, 2.1)) and not region.holds(Rect(-1, 1, 1, 2))
    )


def teeth_listed(project):
    orders = (item.order.replace("\u00a0", " ") for item in results_of(project).developed.items)
    return [order[order.index("z ") :] for order in orders if "; z " in order]


def test_the_parts_list_tells_how_to_cut_each_wheel():
    # Tips: 2.5 · (25/cos 12° + 2 · 1.3), and 2.5 · (83/cos 12° + 2 · 0.7).
    helical = pair((60, 60), balls("6206", 120), balls("6209", 120), helix_deg=-12, shift=(0.3, -0.3), pressure_deg=25)
    assert teeth_listed(helical) == [
        "z 25; m 2.5; α 25°; β 12° left hand; x 0.3; da 70.4; b 30",
        "z 83; m 2.5; α 25°; β 12° right hand; x −0.3; da 215.64; b 30",
    ]
    ends = {"name": "s", "shafts": ("a", "c")}
    worm = WormStage(**ends, x_mm=(100, 100), z=(2, 40), module_mm=5, worm_d_mm=50, hand="left")
    assert teeth_listed(drive_of(worm, power_W=900)) == [f"z {z}; m 5; γ 11.31° left hand; d1 50" for z in (2, 40)]
    chain = ChainStage(**ends, x_mm=(270, 270), z=(21, 40), pitch_mm=15.875, a_mm=600)
    assert teeth_listed(drive_of(chain)) == ["z 21; p 15.875", "z 40; p 15.875"]


def test_an_idler_that_is_cut_in_its_shaft_has_its_teeth_told_once():
    first, second = gears("a", ("in", "idler"), (70, 19)), gears("b", ("idler", "out"), (19, 75))
    assert [own.count("z ") for own in teeth_listed(drive_of(first, second))] == [1, 1, 1]


def test_a_gear_on_a_rotating_housing_may_lie_round_its_bearing_and_is_listed_and_weighed():
    def drum(*wheels):
        hub = balls("6208", 200).replace(operation=Operation(speed_rpm=0, rotating="housing"), load=wheels)
        return pair((70, 15), balls("6206", 140), hub, z=(25, 120))

    assert all(check.level == "good" for check in collisions(drum()))
    assert teeth_listed(drum())[1] == "z 120; m 2.5; da 305; b 30"
    ring = 7.85e-6 * math.pi / 4 * 30 * (300**2 - 100**2)
    assert 0.35 * ring < results_of(drum()).mass.wheels_kg < ring
    # The axes are 181.25 apart, and this pulley's rim reaches the other shaft.
    pulley = Belt(name="rope", x_mm=85, d_mm=350, torque_Nm=-10, factor=1, towards_deg=0)
    assert any(check.level == "fail" and "rope" in check.text for check in collisions(drum(pulley)))
