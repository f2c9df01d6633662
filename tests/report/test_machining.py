"""What the sheets of shaft, housing and casing give a machinist, on designs whose sizes are worked by hand."""

import gc
import math
import weakref
from functools import cache

import pytest
from casings import LAYOUTS
from designs import design, force, support
from drawn import results_of
from every_sheet import refusals
from measuring import example_file
from PySide6.QtCore import QSize
from pytest import approx
from rounded_designs import rounded_design
from workshop import sheet_of

from palier.catalog import find
from palier.core import Segment, analyse, load
from palier.core.shape.geometry import TappedHole, ThreadFeature
from palier.report.drafting.entities import HIDDEN, OUTLINE, THIN, Dimension, Hatch, Line, Text
from palier.report.painting.images import to_pdf
from palier.report.workshop import threads
from palier.report.workshop.casing import angles_of
from palier.report.workshop.end_views import end_view, hole_angles
from palier.report.workshop.sheets import Drawings, section_to_draw

pytestmark = pytest.mark.usefixtures("qapp")


@cache
def example(name):
    return analyse(load(example_file(name), find), advice=False)


@cache
def rounded():
    """The first step ends 0.025 mm past the face of a ring 17.25 wide, and has the nut's thread up to its shoulder."""
    segments = [Segment(length_mm=length, d_mm=d) for length, d in ((41.4, 26), (22, 30), (127, 37), (25, 30))]
    supports = support("A", 50, "30206"), support("B", 200, "30206")
    return analyse(design("O", *supports, load=(force(120, 0, -2000),), segment=tuple(segments)), advice=False)


def figures(sheet):
    return [own.text for own in sheet.entities if isinstance(own, Dimension)]


def words(sheet):
    return [own.text for own in sheet.entities if isinstance(own, Text)]


def lines(sheet, layer):
    """In the part's own mm."""

    def real(point):
        return tuple(round((at - origin) / sheet.scale, 2) for at, origin in zip(point, sheet.origin, strict=True))

    return [list(map(real, own.points)) for own in sheet.entities if isinstance(own, Line) and own.layer is layer]


def test_a_sliver_under_a_ring_is_no_seat():
    seats = [step for step in section_to_draw(rounded()).shaft.steps if step.role == "bearing"]
    assert [(step.x0, step.d) for step in seats] == [(41.4, 30), (190.4, 30)]


def test_a_thread_at_a_shoulder_has_its_undercut_and_its_detail():
    sheet = sheet_of(rounded(), "shaft", whole=True)
    # DIN 76-B for a pitch of 1.5: d − 2.3, 3.8 wide, R0.8; the flank falls 1.15 at 30°.
    outline = max(lines(sheet, OUTLINE), key=len)
    assert {(37.6, 13), (39.59, 11.85), (40.6, 11.85), (41.4, 12.65)} <= set(outline)
    assert {"Z (5:1)", "Z", "DIN 76-B", "Ø23.7 h13", "R0.8", "30°"} <= set(words(sheet)) and "3.8" in figures(sheet)
    # The root is 0.92 down. The full thread ends in a thick line, and runs out over 1.25 pitches.
    (start,) = (thread.x0 for thread in section_to_draw(rounded()).shaft.threads)
    start = round(start, 2)
    assert [(start, 12.08), (39.19, 12.08)] in lines(sheet, THIN)
    assert [(start, 13), (start, -13)] in lines(sheet, OUTLINE)
    assert any(
        own[0] == (start, -12.08) and own[1] == approx((start - 1.875, -13), abs=0.01) for own in lines(sheet, THIN)
    )


def test_a_tapped_hole_is_drilled_deeper_than_its_thread():
    # M10 takes a drill of 8.5, three pitches deeper, with a point of 2.55.
    sheet = sheet_of(rounded(), "shaft", whole=True)
    assert "M10, 24 deep; drill Ø8.5 × 28.5" in words(sheet)
    assert [(215.4, -4.25), (186.9, -4.25), (184.35, 0), (186.9, 4.25), (215.4, 4.25)] in lines(sheet, HIDDEN)
    assert [(215.4, 5), (191.4, 5), (191.4, -5), (215.4, -5)] in lines(sheet, HIDDEN)


def test_a_screw_hides_the_crests_of_its_hole():
    hole = TappedHole(x=10, side=-1, d=8, depth=20, name="M8", count=4, circle=100, pitch=1.25, drilled=24)
    block = ((10, 40), (60, 40), (60, 60), (10, 60), (10, 54), (30, 54), (30, 46), (10, 46))
    screw = ((2, 46), (26, 46), (26, 54), (2, 54))
    upper, lower = threads.tappings([hole], [screw])
    assert (upper.filled, lower.filled, lower.cut_in(block)) == (16, 0, None)
    half = [(10, 54), (26, 54), (26, 53.4), (34, 53.4)]
    assert list(upper.cut_in(block)) == [*block[:4], *half, (36.04, 50), *((x, 100 - y) for x, y in half[::-1])]


def test_the_assembly_has_the_drill_points_of_both_members():
    sheet, section = sheet_of(rounded(), "assembly", whole=True), section_to_draw(rounded())
    corners = {point for line in lines(sheet, OUTLINE) for point in line}
    hole = section.housing_seats[0].holes[0]
    assert {(184.35, 0), (round(hole.x + hole.drilled + 1.5, 2), -hole.circle / 2)} <= corners and hole.name == "M6"


def test_a_pinion_is_dimensioned_at_its_tips():
    drawings = Drawings(example("drive-reducer"))
    sheet = drawings.sheet(next(own for own in drawings.entries if (own.view, own.shaft) == ("shaft", "Middle")))
    # 19 teeth of module 2.5 at 19° with a shift of 0.31 make 56.79, less the shortening of the tips; df is 45.5.
    (tip,) = (text for text in figures(sheet) if " h9" in text)
    assert tip.startswith("Ø56.7") and tip.endswith("(0/−0.074)") and "38" in figures(sheet)
    assert not any(text.startswith("Ø45") or " f7" in text for text in figures(sheet))
    # IT6 at Ø42 for the keyed seat, and at Ø57 for the blank.
    assert {"0.016", "0.019", "1.5×30°"} <= set(words(sheet))


def test_tips_that_are_only_guessed_get_no_tolerance():
    texts = figures(sheet_of(results_of("reducer"), "shaft"))
    assert sum(text.endswith("(estimate)") for text in texts) == 1 and not any(" h9" in text for text in texts)


def test_a_threaded_bore_is_hatched_up_to_its_crests():
    thread = ThreadFeature(x0=0, x1=10, d=65, pitch=2, name="M65x2")
    wall = ((0, -32.5), (12, -32.5), (12, -31), (30, -31), (30, -40), (0, -40))
    crest = approx(-32.5 + 1.0826)
    assert threads.with_nut_thread(wall, thread, 62) == ((0, crest), (10, crest), (10, -32.5), *wall[1:])


def test_a_housing_has_its_outside_its_holes_and_a_short_seat():
    sheet, section = sheet_of(example("machine-pump"), "housing", whole=True), section_to_draw(example("machine-pump"))
    assert {"Ø90 H11", "Ø112", "Ø128", "Ø110", "28"} <= set(figures(sheet))
    assert {"6×60°", "6× M8, 20 deep; drill Ø6.8 × 24"} <= set(words(sheet))
    # The ring may float by a twentieth of its Ø90, rounded up.
    end = round(section.bearings[0].x1 + 5, 2)
    assert [(end, -45), (end, 45)] in lines(sheet, THIN)
    arcs = [
        own.points for own in sheet.entities if isinstance(own, Line) and own.layer is THIN and len(own.points) == 19
    ]
    assert len(arcs) == 6 and math.dist(arcs[0][0], arcs[0][-1]) == approx(math.dist(arcs[0][0], arcs[0][12]) / 2**0.5)


@pytest.mark.parametrize("count", [4, 6, 8, 10, 12, 16])
def test_no_hole_lies_in_a_split(count):
    hole = TappedHole(x=0, side=1, d=6, depth=9, name="M6", count=count, circle=80)
    assert min(abs(angle % 180 - 90) for angle in hole_angles(hole, is_split=False)) == approx(0)
    assert min(min(angle % 180, -angle % 180) for angle in hole_angles(hole, is_split=True)) == approx(180 / count)


def test_the_bolts_of_a_split_clear_its_walls():
    sheet, (body,) = sheet_of(results_of("reducer"), "housing"), section_to_draw(results_of("reducer")).housing_bodies
    split, x0 = body.split, body.bore[0].x0
    assert (split.bolt, split.hole, split.thickness) == (8, 9, 12) and split.bolts[0][0] - x0 == approx(10)
    for x, z in split.bolts:
        wall = max(step.d / 2 for step in body.outside if step.x0 < x + 8 and x - 8 < step.x1)
        assert wall + 10 <= z < wall + 11 and z + 10 <= split.width / 2
        assert {f"{x - x0:g}", f"{2 * z:g}"} <= set(figures(sheet))
    assert {f"{2 * len(split.bolts)}× Ø9 through, for M8", "45°", "4×90°"} <= set(words(sheet))


def test_blocks_and_sheaves_have_their_own_sizes():
    blocks, section = (
        sheet_of(example("machine-conveyor-drum"), "housing"),
        section_to_draw(example("machine-conveyor-drum")),
    )
    sole = next(part for part in section.parts if part.prisms).prisms[-1]
    height, span = -min(y for _z, y in sole.outline), 2 * sole.holes.across[1]
    assert [figures(blocks).count(f"{size:g}") for size in (height, span)] == [2, 2]
    # A rope of 13 on Ø280: the groove is 0.53 ropes in radius and 1.5 deep.
    sheave = sheet_of(example("machine-rope-sheave"), "housing")
    assert {"Ø267", "Ø306", "13"} <= set(figures(sheave)) and "R6.89, 45° between the flanks" in words(sheave)


def test_a_casing_has_its_bores_on_their_centres():
    sheet = sheet_of(example("drive-reducer"), "housing")
    # js7 is ±17.5 µm at 90 and ±20 µm at 125.
    assert {"90 ±0.017", "125 ±0.02", "424", "240"} <= set(figures(sheet))
    bores = [own for own in sheet.entities if isinstance(own, Dimension) and own.text.endswith(" H7")]
    middles = [((own.first[1] + own.second[1]) / 2 - sheet.origin[1]) / sheet.scale for own in bores]
    assert [own.text[1:3] for own in bores] == ["47", "47", "62", "62", "80", "80"]
    assert middles == approx([0, 0, -90, -90, -215, -215])
    assert {"Ø80 H7 (+0.030/0)", "0.0095 E-F", "11× Ø11 through, for M10", "30°, then every 60°"} <= set(words(sheet))


def test_a_casing_has_its_flange_and_its_bolts_placed():
    """Its flange is 213.5 wide. The first bolts lie above the first axis, and the last beyond the last, at 215."""
    drawings = Drawings(example("drive-reducer"))
    sheet = drawings.sheet(drawings.of_view("housing"))
    assert list(figures(sheet)).count("213.5") == 1 and {"−53", "347"} <= set(words(sheet))


def test_an_end_view_shows_only_what_no_nearer_step_hides():
    """The hub's bores are Ø62, Ø56, Ø42 and Ø47 from the left, and its faces Ø91 and Ø78."""
    (body,) = section_to_draw(example("machine-wheel-hub")).housing_bodies
    for side, seen in ((-1, [91, 62, 56, 42]), (1, [78, 47, 42])):
        view = end_view(side, body, (), None)
        assert [2 * points[0][0] for points in lines(view, OUTLINE)] == approx(seen)


def test_the_holes_for_a_trimmed_cover_are_clear_of_its_flat():
    results = analyse(LAYOUTS["trimmed"](), advice=False)
    (panel,) = results.developed.panels
    sheet = sheet_of(results, "housing")
    assert panel.sizes.flats and any(isinstance(own, Hatch) for own in sheet.entities)
    flat = panel.sizes.flats[0]
    row = next(row for row in panel.rows if row.name == flat.shaft)
    hole = next(hole for seat in row.geometry.housing_seats for hole in seat.holes if hole.side == flat.side)
    towards = 1 if row is panel.rows[0] else -1
    reaches = [
        towards * hole.circle / 2 * math.cos(math.radians(angle)) for angle in angles_of(panel.sizes, row.name, hole)
    ]
    assert len(reaches) == hole.count and max(reaches) + 0.8 * hole.d <= flat.distance + 0.1


def test_an_error_in_a_painter_leaves_nothing_of_qt_alive():
    painters = []

    def paint(canvas, _area):
        painters.append(weakref.ref(canvas.painter))
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError) as caught:
        to_pdf(paint, QSize(50, 50), "")
    gc.collect()
    assert caught.value and painters[0]() is None


@pytest.mark.parametrize("seed", [14])
def test_a_rounded_design_goes_through_every_sheet_and_format(seed, tmp_path):
    results = analyse(rounded_design(seed), advice=False)
    assert results.project.segment and not list(refusals(results, tmp_path))
    assert (tmp_path / "sheets.pdf").read_bytes().count(b"/Type /Page\n") == len(Drawings(results).entries)
