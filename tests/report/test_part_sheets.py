"""The sheets of covers, rings and wheels, and the list of all sheets."""

import math
from dataclasses import replace
from functools import cache

import pytest
from casings import LAYOUTS
from designs import design, force, support
from drives import drive_of, gears
from pytest import approx

from palier import resources
from palier.catalog import find
from palier.cli.main import main
from palier.core import Belt, BeltStage, Gear, GearPair, InputError, Segment, analyse, load
from palier.core.drive.drilling import Trim, hole_angles
from palier.core.elements.linked import wheel_of
from palier.core.gears.geometry import mesh_of, span_of
from palier.core.model.mounting import Stops
from palier.core.shape.belts import SECTIONS, Grooves, grooves_for
from palier.report.drafting.entities import Circle, Dimension, Text
from palier.report.workshop.covers import cover_of
from palier.report.workshop.made import Source, sliding
from palier.report.workshop.profiles import Chamfer, chamfer_above, chamfer_below, chamfered, faces, joined, seen_edges
from palier.report.workshop.sheets import Drawings, section_to_draw
from palier.report.workshop.teeth import toothing_of
from palier.report.workshop.turned import Length, Turned, lengths_of

pytestmark = pytest.mark.usefixtures("qapp")


@cache
def example(name):
    return Drawings(analyse(load(resources.example(name), find), advice=False))


def drawings_of(*loads, left=None, **more):
    supports = support("A", 22, "6206", locating=True, stops=left or Stops()), support("B", 178, "6206")
    return Drawings(analyse(design("locating_floating", *supports, load=loads, **more), advice=False))


def named(drawings, name):
    return [entry for entry in drawings.entries if entry.name.startswith(name)]


def read(drawings, entry):
    """The upright figures, the level ones, and all other texts."""
    entities = drawings.sheet(entry).entities
    sizes = ([own.text for own in entities if isinstance(own, Dimension) and own.upright == way] for way in (1, 0))
    return *map(sorted, sizes), [own.text for own in entities if isinstance(own, Text)]


def table(toothing):
    return {symbol or name: value for name, symbol, value in toothing.rows}


def test_an_outer_thread_is_6g_and_an_inner_one_6H():
    drawings = drawings_of(force(60, 300, -900), left=Stops(inner_left="nut", outer_left="nut"))
    shaft, housing = (read(drawings, drawings.of_view(view))[0] for view in ("shaft", "housing"))
    assert [text for text in shaft if text.startswith("M")] == ["M30×1.5-6g"]
    (ring,) = (text for text in housing if text.startswith("M"))
    assert ring.endswith("-6H") and float(ring[1:].partition("×")[0]) > 62


def test_every_part_that_is_made_has_one_sheet_which_the_parts_list_names():
    project = load(resources.example("drive-reducer"), find).replace(drawing_number="R7", revision="C")
    results = analyse(project, advice=False)
    drawings, made = Drawings(results), [item for item in results.developed.items if item.made]
    assert [(own.items, own.quantity) for own in drawings.entries[1:]] == [((i.number,), i.quantity) for i in made]
    assert 2 in [entry.quantity for entry in named(drawings, "Blind cover")]
    listed = read(drawings, drawings.entries[0])[2]
    assert [text for text in listed if text.startswith("R7-")] == ["R7-00", *(f"R7-{i.number:02}" for i in made)]
    words = read(drawings, drawings.entries[-1])[2]
    block = [words[words.index(label) + 1] for label in ("Drawing number", "Revision", "Item", "Qty", "Sheet")]
    assert block == [f"R7-{made[-1].number}", "C", str(made[-1].number), "1", f"{len(made) + 1} of {len(made) + 1}"]


def test_a_cover_for_a_seal_has_each_size_once():
    """Round a 32005 X of Ø47 in H7, with a seal 22x35x7."""
    drawings = example("drive-reducer")
    entry = named(drawings, "Cover for a seal")[0]
    diameters, lengths, words = read(drawings, entry)
    assert diameters == ["Ø24", "Ø35 H8 (+0.039/0)", "Ø41", "Ø42", "Ø47 g6 (−0.009/−0.025)", "Ø66"]
    assert [text.split()[0] for text in lengths] == ["13", "4", "5", "7.3", "Ø57"] and "±" in lengths[1]
    assert {"4× Ø4.5, evenly spaced", "1×15°", "0.5×45°", "0.039", "0.016", "Cast iron"} <= set(words)
    sheet = drawings.sheet(entry)
    holes = [own.centre for own in sheet.entities if isinstance(own, Circle) and own.radius == 2.25 * sheet.scale]
    assert len(holes) == 4 and math.dist(holes[0], holes[2]) == approx(57 * sheet.scale)


def test_a_spigot_never_binds_in_a_tight_bore():
    """The hub's bores are N7, −0.009/−0.039 at Ø62: f7 begins at −0.030, and e8 at −0.060."""
    drawings = example("machine-wheel-hub")
    assert "Ø62 e8 (−0.060/−0.106)" in read(drawings, named(drawings, "Cover for a seal")[0])[0]


def test_a_gear_has_its_blank_its_keyway_and_its_teeth():
    """z 66, mn 2, β 20°: d = 132 / cos 20° = 140.471. A key 12x8 goes 3.3 into a hub of Ø42."""
    drawings = example("drive-reducer")
    entry = named(drawings, "Gear")[0]
    diameters, lengths, words = read(drawings, entry)
    assert {"45.3 (+0.2/0)", "Ø42 H7 (+0.025/0)", "Ø145.94 h9 (0/−0.100)", "Ø67"} <= set(diameters)
    assert {"36", "12 JS9 (±0.021)"} <= set(lengths) and "140.471" in words
    expected = {"z": "17 teeth, on “Input”", "β": "20°, left hand", "df": "137.138", "a": "90", "jbn": "0.11"}
    assert table(entry.made.toothing).items() >= expected.items() and "66" in words
    pinion = read(drawings, named(drawings, "Shaft")[0])[2]
    assert {"20°, right hand", "36.182", "66 teeth, on “Middle”"} <= set(pinion)


@pytest.mark.parametrize(
    ("z", "more", "span"),
    [
        (24, {"module_mm": 3, "shift": (0.4, 0)}, (4, 32.8266)),
        (24, {"module_mm": 3, "shift": (0.4, 0), "helix_deg": 25}, (5, 42.0085)),
        (20, {"module_mm": 1}, (3, 7.6604)),
        (24, {"module_mm": 3, "helix_deg": 25, "width_mm": 12}, None),
    ],
)
def test_the_span_over_teeth(z, more, span):
    """By hand, as k − 1 base pitches and one tooth on the base circle: 3 × 8.85639 + 6.25744 for the first."""
    assert span_of(mesh_of(gears("pair", ("a", "b"), (z, 61), **more)), 0) == (span and approx(span, abs=1e-4))


def test_a_gear_given_by_its_pitch_diameter_says_what_is_missing():
    drawings = drawings_of(Gear(x_mm=80, d_mm=120, torque_Nm=50, helix_deg=-12))
    (entry,) = named(drawings, "Gear")
    toothing, (diameters, _lengths, words) = entry.made.toothing, read(drawings, entry)
    assert table(toothing) == {"d": "120", "αn": "20°", "β": "12°, left hand"} and "to be chosen" in words
    assert toothing.missing[:2] == ["module", "teeth"] and not any("h9" in text for text in diameters)


@pytest.mark.parametrize(("d", "teeth"), [(120, "40"), (121, None)])
def test_teeth_follow_from_a_module_only_if_they_come_out_whole(d, teeth):
    toothing = toothing_of(design("single", load=(Gear(x_mm=0, d_mm=d, torque_Nm=5, module_mm=3),)), 0)
    assert table(toothing).get("z") == teeth and ("teeth" in toothing.missing) == (teeth is None)


def test_the_countershaft_can_be_cut():
    """22 teeth of module 2.5 on Ø56. αt = 20.334°, so W3 = 2.5 cos 20° (2.5 π + 22 × 0.015691) = 19.262."""
    drawings = example("machine-reducer")
    diameters, lengths, words = read(drawings, named(drawings, "Shaft")[0])
    assert {"22", "2.5", "49.75", "19.262", "10.844°, right hand"} <= set(words) and "45" in lengths
    assert "Ø61 h9 (0/−0.074)" in diameters and len(diameters) == 8 and not any("…" in text for text in words)
    assert "Ø38 × Ø135 × 46" in read(drawings, drawings.entries[0])[2]
    assert any("usual values" in text for text in read(drawings, named(drawings, "Gear")[0])[2])


@pytest.mark.parametrize(("more", "root"), [({}, "112.5"), ({"tip_mm": 128}, None), ({"internal": True}, None)])
def test_only_plain_tips_tell_that_a_gear_is_unshifted(more, root):
    toothing = toothing_of(design("single", load=(Gear(x_mm=0, d_mm=120, torque_Nm=5, module_mm=3, **more),)), 0)
    assert table(toothing).get("df") == root and ("profile shift" in toothing.missing) == (root is None)


def test_a_ring_has_the_hand_of_its_pinion():
    stage = gears("pair", ("a", "b"), (24, -96), (250, -60), helix_deg=15)
    drawings = Drawings(analyse(drive_of(stage), advice=False))
    assert table(named(drawings, "Ring gear")[0].made.toothing)["β"] == "15°, right hand"


def test_a_bore_slides_over_the_largest_of_its_steps():
    """At Ø40, F8 begins at +25 µm and E9 at +50."""
    assert "E9" in sliding(40, ("F8", "E9"), [(2, 18), (26, 42)]) and "F8" in sliding(40, ("F8", "E9"), [(2, 18)])


def test_two_keyways_double_the_tolerance_across_them():
    """A key 12x8 goes 3.3 into a hub of Ø42, and may go 0.2 deeper."""
    drawings = example("drive-reducer")
    entry = named(drawings, "Gear")[0]
    twice = entry._replace(made=entry.made._replace(key=replace(entry.made.key, count=2)))
    assert "48.6 (+0.4/0)" in read(drawings, twice)[0]


def test_the_covers_of_both_ends_are_mirror_images():
    """Flats at 0° and 150° about the shaft. With the first at 90°, the second is 150° on, one way or the other."""
    results = analyse(load(resources.example("machine-reducer"), find), advice=False)
    section, trims = section_to_draw(results), (Trim(0, 44), Trim(150, 43))
    covers = (part for part in section.parts if part.kind == "cover")
    made = [cover_of(Source(part, results.project, results.plan, section, trims=trims)) for part in covers]
    assert [own.trims[1] for own in made] == [Trim(240, 43), Trim(300, 43)]


def test_a_gear_that_follows_a_pair_has_the_teeth_of_that_pair():
    """Spur, module 2.5 at 100 mm and a ratio of 3: 20 and 60 teeth."""
    pair = GearPair(name="p", power_W=3000, speed_rpm=(1500, 500), centre_mm=100, sigma_allow_MPa=150, module_mm=2.5)
    drawings = drawings_of(wheel_of(pair, "driven", 90), gear_pair=(pair,))
    (entry,) = named(drawings, "Gear")
    diameters, _lengths, words = read(drawings, entry)
    assert "Ø155 h9 (0/−0.100)" in diameters and {"60", "20", "143.75", "100", "25"} <= set(words)


def test_an_idler_has_one_tip_diameter_everywhere():
    first = gears("a", ("in", "idler"), (25, 65), (60, 60), shift=(0.5, 0.3))
    second = gears("b", ("idler", "out"), (65, 45), (60, 60), shift=(0.3, -0.3), towards_deg=70)
    results, tip = analyse(drive_of(first, second), advice=False), mesh_of(first).da[1]
    assert tip < mesh_of(second).da[0] - 0.1
    assert results.stages["a"].da_mm[1] == results.stages["b"].da_mm[0] == approx(tip)
    wheel = next(own for own in named(Drawings(results), "Gear") if own.shaft == "idler").made
    assert 2 * wheel.turned.box.top == round(tip, 2)
    assert [value for name, _symbol, value in wheel.toothing.rows if name == "Mate"] == [
        "25 teeth, on “in”",
        "45 teeth, on “out”",
    ]


def test_bevel_gears_and_a_worm_wheel():
    """21 and 47 teeth of module 4: δ = atan(21/47), Re = 42 / sin δ, and the tips are 84 + 8 cos δ."""
    pinion = named(example("drive-bevel"), "Bevel gear")[0].made
    assert table(pinion.toothing).items() >= {"δ": "24.075°", "Re": "102.956", "δa": "26.3°", "δf": "21.295°"}.items()
    crown, tip = max(pinion.turned.profile, key=lambda corner: corner[1])
    apex = float(pinion.toothing.rows[-1][2])
    assert 2 * tip == 91.3 and apex - crown == approx(94 - 4 * math.sin(math.atan(21 / 47)), abs=0.02)
    wheel = named(example("drive-worm"), "Worm wheel")[0].made
    assert table(wheel.toothing).items() >= {"z2": "40", "γ": "11.31°, right hand", "df": "150", "a": "100"}.items()
    assert wheel.turned.callouts[0][1] == "Throat Ø168, R16"


def test_a_pulley_has_the_grooves_that_are_typed():
    """Three SPB: a rim of 2 × 19 + 2 × 12.5, and 3.5 above the pitch circle."""
    drawings = drawings_of(Belt(x_mm=290, d_mm=180, torque_Nm=40, factor=2, towards_deg=0, section="SPB", grooves=3))
    diameters, lengths, words = read(drawings, named(drawings, "Pulley")[0])
    assert {"Ø187", "3.5", "18 min."} <= set(diameters) and {"63", "19", "12.5", "14"} <= {
        t.split()[0] for t in lengths
    }
    assert {"SPB", "3", "34° ±1°"} <= set(words)


def test_a_pulley_beyond_the_table_of_tolerances_has_its_sheet():
    """SPB stands 3.5 above its pitch circle."""
    drawings = drawings_of(Belt(x_mm=290, d_mm=630, torque_Nm=40, factor=2, towards_deg=0, section="SPB", grooves=2))
    assert "Ø637" in read(drawings, named(drawings, "Pulley")[0])[0]


def test_chamfers_come_in_round_sizes():
    sizes = [0.1, 0.2, 0.3, 0.5, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8]
    assert [chamfer_below(own) for own in (0.09, *sizes, 30)] == [0, *sizes, 8]
    assert [chamfer_above(own) for own in (0, *sizes, 9.5)] == [*sizes, 9, 11]


def test_grooves_that_are_not_typed_go_by_size_and_room():
    assert Grooves(SECTIONS["SPZ"], 1, 80).width_at(84) == approx(9.7, abs=0.05)  # DIN 2211's width at the top
    assert grooves_for("", 0, 150, (51, 157, 0))[:2] == (SECTIONS["SPB"], 2)
    assert grooves_for("", 0, 150, (51, 156, 0))[:2] == (SECTIONS["SPA"], 3)
    assert grooves_for("", 0, 150, (51, 157, 130))[:2] == (SECTIONS["SPZ"], 3)
    assert grooves_for("", 0, 150, (15, 157, 0)) is grooves_for("", 0, 45, (51, 157, 0)) is None


@pytest.mark.parametrize(("factor", "text"), [(2, "SPZ, proposed"), (3, "For a flat belt")])
def test_both_pulleys_of_a_stage_take_one_belt(factor, text):
    belt = BeltStage(name="belt", shafts=("a", "b"), x_mm=(-70, -70), d_mm=(90, 250), a_mm=600, factor=factor)
    drawings = Drawings(analyse(drive_of(belt, power_W=1500), advice=False))
    texts = [read(drawings, entry)[2] for entry in named(drawings, "Pulley")]
    assert [any(own.startswith(text) for own in words) for words in texts] == [True, True]


def test_a_threaded_ring_and_a_spacer_in_the_housing():
    drawings = drawings_of(force(80, 100, -900), left=Stops(outer_left="nut", outer_right="spacer"))
    assert "M65×2-6g" in read(drawings, named(drawings, "Threaded ring")[0])[0]
    assert named(drawings, "Threaded ring")[0].made.thread_r == approx(62.546 / 2, abs=1e-3)  # d3 = d − 1.2269 P
    assert "Ø62 f7 (−0.030/−0.060)" in read(drawings, named(drawings, "Spacer")[0])[0]


def test_like_collars_share_a_sheet():
    steps = tuple(Segment(length_mm=length, d_mm=d) for length, d in ((30, 30), (140, 37), (30, 30)))
    drawings = drawings_of(Gear(x_mm=100, d_mm=120, torque_Nm=50), segment=steps)
    (entry,) = named(drawings, "Collar")
    diameters, _lengths, words = read(drawings, entry)
    assert entry.quantity == 2 and "Ø37 F8 (+0.064/+0.025)" in diameters
    assert "M4 through one wall, for the set screw" in words


def test_gears_of_one_size_and_opposite_hands_get_a_sheet_each():
    loads = (Gear(x_mm=x, d_mm=120, torque_Nm=way * 20, helix_deg=way * 9) for x, way in ((-50, 1), (250, -1)))
    drawings = drawings_of(*loads)
    entries = named(drawings, "Gear")
    assert [own.number("P")[-1] for own in entries] == ["a", "b"] and entries[0].items == entries[1].items
    assert [table(own.made.toothing)["β"] for own in entries] == ["9°, right hand", "9°, left hand"]


def test_the_heads_of_the_screws_keep_clear_of_a_flat():
    results = analyse(LAYOUTS["trimmed"](), advice=False)
    drawings, end = Drawings(results), results.shafts["in"].plan.ends[0]
    entry = next(own for own in drawings.entries if own.shaft == "in" and "over" in own.name)
    ((angle, distance),) = entry.made.trims
    assert angle == 90 and f"{distance:g}" in read(drawings, entry)[1] and len(entry.made.holes) == end.screws.count
    for trims in ([Trim(20, 0.4 * end.circle)], [Trim(0, 0.45 * end.circle), Trim(150, 0.48 * end.circle)]):
        holes = hole_angles(end, trims)
        room = [own.distance - end.circle / 2 * math.cos(math.radians(at - own.angle)) for at in holes for own in trims]
        assert len(set(holes)) == end.screws.count and min(room) >= 0.8 * end.screws.d


def test_every_face_is_placed_and_none_twice():
    """A hub of 50, a web from 18 to 26, and a rim from 5 to 35."""
    left, right = ((0, 10), (0, 16), (18, 16), (18, 40), (5, 40), (5, 50)), ((35, 50), (35, 40), (26, 40), (26, 16))
    part = Turned((*left, *right, (50, 16), (50, 10)), lengths=(Length(5, 35), Length(7, 35)))
    assert sorted(own[:2] for own in lengths_of(part)) == [(0, 5), (0, 50), (5, 35), (18, 26), (26, 35)]
    assert len(faces(part.profile)) == 6 and ((5, 50), (5, 16)) in seen_edges(part.profile)


def test_a_blank_is_its_body_with_its_teeth_and_its_chamfers():
    blank = joined(((0, 1), (6, 1), (6, 3), (0, 3)), ((0, 3), (4, 3), (4, 5), (0, 5)))
    assert blank == ((0, 1), (6, 1), (6, 3), (4, 3), (4, 5), (0, 5))
    assert chamfered(blank, [Chamfer(6, 1, 1, 30)])[1:3] == ((5, 1), (6, approx(1.57735)))


def test_one_part_by_its_item_number(tmp_path, capsys):
    def run(name, *more):
        return main(["drawing", str(resources.example("drive-reducer")), "-o", str(tmp_path / name), *more])

    gear = named(example("drive-reducer"), "Gear")[0].items[0]
    assert run("a.svg", "--part", str(gear)) == run("b.svg", "--shaft", "Input", "--view", "shaft") == 0
    assert f"P-{gear}" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert all(text in (tmp_path / "b.svg").read_text(encoding="utf-8") for text in ("P.1-01", "36.182"))
    with pytest.raises(InputError, match=r"item 2 is none\. Choose among: 1, 3"):
        example("drive-reducer").of_item(2)
