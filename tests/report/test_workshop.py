import io
import re
from functools import cache
from itertools import accumulate, combinations, pairwise

import pytest
from designs import design, force, support
from drawn import DESIGNS, results_of
from measuring import example, example_file
from pytest import approx
from workshop import sheet_of

from palier.cli import main
from palier.core import InputError, Segment, analyse
from palier.core.model.mounting import Stops
from palier.report.drafting import dxf, frame
from palier.report.drafting.entities import Circle, Dimension, Line, Text
from palier.report.drafting.strokes import edges, plain
from palier.report.drafting.view import crosses
from palier.report.drawing.cuts import material_along
from palier.report.language import use_language
from palier.report.pages.blocks import Plate
from palier.report.pages.contents import report_contents
from palier.report.pages.sections import Picked
from palier.report.workshop import VIEWS
from palier.report.workshop.sheets import section_to_draw

pytestmark = pytest.mark.usefixtures("qapp")
STEPS = ((40, 25), (28, 30), (124, 37), (24, 30))


@cache
def typed():
    """Two 6206 between shoulders and circlips; the left outer ring between a circlip and a shoulder."""
    left = Stops(inner_left="circlip", inner_right="shoulder", outer_left="circlip", outer_right="shoulder")
    right = Stops(inner_left="shoulder", inner_right="circlip")
    supports = support("A", 60, "6206", locating=True, stops=left), support("B", 200, "6206", stops=right)
    segments = tuple(Segment(length_mm=length, d_mm=d) for length, d in STEPS)
    return analyse(design("locating_floating", *supports, load=(force(130, 300, -2000),), segment=segments))


def figures(sheet, upright):
    return [own.text for own in sheet.entities if isinstance(own, Dimension) and own.upright == upright]


def words(sheet):
    return [own.text for own in sheet.entities if isinstance(own, Text)]


def test_the_shaft_has_every_size_to_machine():
    sheet = sheet_of(typed(), "shaft")
    diameters, lengths = figures(sheet, True), figures(sheet, False)
    assert {text.split()[0] for text in diameters} == {"Ø25", "Ø30", "Ø37"} and "Ø28.6 h12 (0/−0.210)" in words(sheet)
    assert diameters.count("Ø30 k5 (+0.011/+0.002)") == diameters.count("Ø30 j6 (+0.009/−0.004)") == 1
    # DIN 471 30x1.5 takes a groove 1.6 wide, whose far flank lies that much beyond the 16 mm ring.
    assert (lengths.count("1.6 H13"), lengths.count("17.6 ±0.09")) == (1, 2)
    assert {"216", "124 ±0.31", "28", "24"} <= set(lengths)
    # Half of IT5 on each seat, and IT5 on each shoulder.
    # The second A is the revision.
    assert [words(sheet).count(text) for text in ("0.0045", "0.009", "Ra 0.8", "A-B", "A", "B")] == [2, 2, 2, 4, 2, 1]


@pytest.mark.parametrize(("track", "warned"), [(35, True), (34, False)])
def test_a_slot_that_lies_below_its_neighbour_says_so(track, warned):
    """MB 8 leaves 37.5 of 40, so the slot is 3 deep and its floor lies on Ø34."""
    pump = example("machine-pump")
    steps = (*pump.segment[:-2], pump.segment[-2].replace(d_mm=track), pump.segment[-1])
    notes = " ".join(words(sheet_of(analyse(pump.replace(segment=steps), advice=False), "shaft")))
    assert "7 wide, 3 deep" in notes and ("off the Ø35 beside it" in notes, "cutter" in notes) == (warned, warned)


def test_a_circlip_that_holds_a_spring_is_placed_from_the_other_bearing():
    # 130 between the middles of two rings 15 wide, and a groove 1.3 wide. IT11 is shifted to centre the spring.
    assert "146.3 (+0.1/−0.14)" in figures(sheet_of(results_of("spindle"), "shaft"), False)


def test_a_blind_bore_is_dimensioned_at_its_open_end():
    segments = [own.replace(bore_mm=12 * (number > 1)) for number, own in enumerate(typed().project.segment)]
    sheet = sheet_of(analyse(typed().project.replace(segment=tuple(segments))), "shaft", whole=True)
    (bore,) = (own for own in sheet.entities if isinstance(own, Dimension) and own.text == "Ø12")
    assert (bore.first[0] - sheet.origin[0]) / sheet.scale == approx(216)


def test_a_tapered_seat_is_dimensioned_as_a_cone():
    supports = support("A", 0, "22208 EK", locating=True), support("B", 130, "22208 EK")
    sheet = sheet_of(analyse(design("locating_floating", *supports, load=(force(60, 0, -4000),))), "shaft")
    assert figures(sheet, True).count("Ø40 small end, taper 1:12") == 2


def test_the_housing_has_its_bores_shoulder_and_groove():
    sheet = sheet_of(typed(), "housing")
    assert figures(sheet, True).count("Ø62 H7 (+0.030/0)") == 2
    # DIN 472 62x2: a groove of Ø65, 2.15 wide.
    assert "Ø56" in figures(sheet, True) and "Ø65 H12 (+0.300/0)" in words(sheet)
    assert {"2.15 H13", "18.15 ±0.1"} <= set(figures(sheet, False))


def test_the_dxf_read_back_is_the_typed_shaft():
    document = dxf.library().read(io.StringIO(dxf.to_dxf(sheet_of(typed(), "shaft", whole=True)).decode()))
    space = document.modelspace()
    outline = [(x, y) for x, y in max(space.query('LWPOLYLINE[layer=="OUTLINE"]'), key=len).vertices()]
    for end, (length, d) in zip(accumulate(length for length, _d in STEPS), STEPS, strict=True):
        x = end - length / 2
        assert sorted(y1 for (x1, y1), (x2, _y2) in edges(outline) if (x1 < x) != (x2 < x)) == approx([-d / 2, d / 2])
    measured = {round(own.get_measurement(), 6) for own in space.query("DIMENSION")}
    assert {216, 124, 25, 30, 37, 17.6} <= measured and not document.audit().has_errors


@pytest.mark.parametrize("name", DESIGNS)
@pytest.mark.parametrize("view", VIEWS)
def test_every_text_is_clear_and_within_the_frame(name, view):
    sheet = sheet_of(results_of(name), view)
    strokes = list(plain(sheet.entities))
    texts = [(own.text, own.box) for own in strokes if isinstance(own, Text)]
    lines = [side for own in strokes if isinstance(own, Line) for side in edges(own.points, own.closed)]
    inside = frame.inside(sheet.paper)
    assert not [(one, other) for (one, first), (other, second) in combinations(texts, 2) if first.meets(second)]
    assert not [text for text, box in texts if any(crosses(line, box) for line in lines)]
    assert all(
        inside.left < x < inside.right and inside.bottom < y < inside.top
        for _text, box in texts
        for x, y in box.corners
    )
    assert re.fullmatch("[125]0*:1|1:[125]0*", frame.scale_text(sheet.scale)) and frame.scale_text(
        sheet.scale
    ) in words(sheet)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_lengths_place_every_step_once(name):
    """The dimensions that bind must join all faces without a closed chain, whose tolerances would contradict."""
    sheet, shaft = sheet_of(results_of(name), "shaft", whole=True), section_to_draw(results_of(name)).shaft
    lengths = (own for own in sheet.entities if isinstance(own, Dimension) and not own.upright)
    on_shaft = [own for own in lengths if "0/−" not in own.text and "H13" not in own.text]
    known, links = {round(shaft.x0, 3)}, []
    for own in (own for own in on_shaft if not own.text.startswith("(")):
        start, end = sorted(round((x - sheet.origin[0]) / sheet.scale, 3) for x, _y in (own.first, own.second))
        assert float(own.text.split()[0]) == approx(end - start, abs=2e-3)
        links.append({start, end})
    # A groove's width is in its detail.
    links += [{round(own.x0, 3), round(own.x1, 3)} for own in shaft.grooves]
    for _pass in links:
        known = known.union(*(link for link in links if link & known))
    features = (*shaft.steps, *shaft.grooves, *shaft.keyways)
    assert all(any(abs(x - at) < 2e-3 for at in known) for own in features for x in (own.x0, own.x1))
    assert len(links) == len(known) - 1


def test_each_item_has_one_number_and_one_line():
    sheet, items = sheet_of(results_of("pulley"), "assembly"), section_to_draw(results_of("pulley")).items
    rings = [own for own in sheet.entities if isinstance(own, Circle) and own.radius == 4]
    numbers = [int(own.text) for own in sheet.entities if isinstance(own, Text) and own.height == 3.2]
    assert sorted(numbers) == [item.number for item in items] and len(rings) == len(items) > 10
    assert all(abs(one.centre[0] - other.centre[0]) > 8 for one, other in combinations(rings, 2))
    assert all(set(item.order.split()) <= set(" ".join(words(sheet)).split()) for item in items) and any(
        "DIN 471 30x1.5" in text for text in words(sheet)
    )


def test_each_leader_ends_in_its_own_part():
    sheet, section = sheet_of(results_of("hub"), "assembly", whole=True), section_to_draw(results_of("hub"))
    numbers = [(own, after) for own, after in pairwise(sheet.entities) if isinstance(own, Text) and own.height == 3.2]
    assert numbers
    for number, leader in numbers:
        x, y = ((at - origin) / sheet.scale for at, origin in zip(leader.points[-1], sheet.origin, strict=True))
        polygons = [own for part in section.parts if part.item == int(number.text) for own in part.polygons]
        assert any(start < x < end for start, end in material_along(polygons, y)), number.text


def test_a_keyway_has_its_section():
    # DIN 6885-1 for a shaft of 22 to 30 mm: 8 wide and 4 deep.
    sheet, shaft = sheet_of(results_of("pulley"), "shaft"), section_to_draw(results_of("pulley")).shaft
    assert figures(sheet, True).count("8 N9") == len(shaft.keyways) == 2
    assert f"{shaft.keyways[0].seat - 4:g} (0/−0.2)" in figures(sheet, False)


def test_a_failing_design_says_so_on_every_sheet():
    short = analyse(DESIGNS["hub"]().replace(load=(force(30, 0, 400_000),)))
    for view in VIEWS:
        assert any(text.startswith("NOT FOR MANUFACTURE") for text in words(sheet_of(short, view)))
    assert not any("MANUFACTURE" in text for text in words(sheet_of(typed(), "shaft")))


def test_french_sheets_have_commas():
    use_language("fr")
    assert "Ø30 k5 (+0,011/+0,002)" in figures(sheet_of(analyse(typed().project), "shaft"), True)


def test_a_support_without_a_bearing_is_named():
    results = analyse(design("locating_floating", support("A", 0, "6206", locating=True), support("B", 90, None)))
    with pytest.raises(InputError, match=r"support\[2\].bearing"):
        sheet_of(results, "assembly")
    assert not any(isinstance(block, Plate) for block in report_contents(results, Picked(["workshop"])))
    assert sum(isinstance(block, Plate) for block in report_contents(typed(), Picked(["workshop"]))) == 3


def test_a_shaft_of_countless_steps_is_refused_at_once():
    segments = tuple(Segment(length_mm=2, d_mm=30 + number % 7) for number in range(120))
    with pytest.raises(InputError, match="at most 12 supports and 60 steps"):
        sheet_of(analyse(typed().project.replace(segment=segments), elastic=False), "shaft")


def test_the_command(tmp_path, capsys):
    def run(name, *more, example="life-countershaft"):
        return main(["drawing", str(example_file(example)), "-o", str(tmp_path / name), *more])

    assert run("a.pdf", "--view", "all") == run("a.svg") == run("a.DXF", "--view", "shaft") == 0
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "a.pdf").read_bytes())) == 6
    assert (
        b"Assembly drawing" in (tmp_path / "a.svg").read_bytes() and b"DIMENSION" in (tmp_path / "a.DXF").read_bytes()
    )
    assert run("a.png") == run("missing/a.pdf") == run("b.pdf", example="elements-spring") == 2
    assert "nothing to draw" in capsys.readouterr().err
