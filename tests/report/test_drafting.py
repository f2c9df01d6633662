import io
import math
import os
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import pytest
from pytest import approx

from palier.core import InputError
from palier.core.shape.polygons import Box
from palier.report.drafting import dxf, frame
from palier.report.drafting.arranging import Subject, arrange
from palier.report.drafting.entities import OUTLINE, THIN, Circle, Dimension, Hatch, Line, Solid, Text
from palier.report.drafting.files import write_sheets
from palier.report.drafting.shortening import shortening
from palier.report.drafting.strokes import dimension_strokes, hatch_strokes, plain
from palier.report.drafting.view import View, crosses, rows

pytestmark = pytest.mark.usefixtures("qapp")


def bar_sheet(length, title="Bar", **options):
    """A bar of Ø20 with its two dimensions."""

    def draw(scale, short):
        view = View(scale, shortening([0, length], 60 if short else math.inf))
        view.add(Line(view.scaled(Box(0, -10, length, 10).corners), OUTLINE, closed=True))
        view.measure((0, -10), (length, -10), rows(-10 * scale, -1))
        view.measure((0, -10), (0, 10), rows(0, -1), "Ø<> k5 (+0.011/+0.002)", upright=True)
        return view

    titles = frame.Titles(title, "Shaft", "", "2026-01-01", "", "Palier")
    return arrange(Subject(titles, draw, lambda short: (min(length, 60) if short else length, 20), 0.75), **options)


def read_back(sheet):
    return dxf.library().read(io.StringIO(dxf.to_dxf(sheet).decode()))


def test_a_note_takes_a_later_place_that_leaves_it_room():
    view, note = View(1.0), Text((0, 0), "R1")
    view.add(Line([(-5, note.box.top + 0.5), (15, note.box.top + 0.5)], THIN))
    assert view.place([[note], [note._replace(at=(0, -3))]])[0].at == (0, -3)
    assert view.place([[note._replace(at=(8, 0))]])[0].at == (8, 0) and not view.clashes


def test_hatch_lines_cover_the_area_and_leave_the_hole():
    loops = [Box(0, 0, 20, 10).corners, Box(5, 2, 10, 6).corners]
    strokes = hatch_strokes(Hatch(loops, 45, 0.1))
    assert sum(math.dist(*stroke) for stroke in strokes) * 0.1 == approx(200 - 20, rel=0.01)
    assert all(end[1] - start[1] == approx(end[0] - start[0]) for start, end in strokes)
    assert not any(crosses(stroke, Box(5, 2, 10, 6).grown(-0.01)) for stroke in strokes)


@pytest.mark.parametrize(("length", "pointing"), [(30, [-1, 1]), (2, [1, -1])])
def test_arrowheads_turn_inwards_where_they_do_not_fit(length, pointing):
    heads = dimension_strokes(Dimension((0, 0), (length, 0), -8, length / 2, 1))[-3:-1]
    assert [head.points[0] for head in heads] == [(0, -8), (length, -8)]
    assert [math.copysign(1, head.points[0][0] - head.points[1][0]) for head in heads] == pointing


def test_crowded_dimensions_find_room():
    view = View(1)
    for start in range(0, 12, 2):
        view.measure((start, 0), (start + 2, 0), rows(0, -1), "<> H13")
    texts = [entity for entity in plain(view.entities) if isinstance(entity, Text)]
    assert [text.text for text in texts] == ["2 H13"] * 6
    assert not any(one.box.meets(other.box) for one, other in combinations(texts, 2))


@pytest.mark.parametrize(
    ("length", "whole", "paper", "scale"),
    [
        (50, False, "A3", 5),
        (300, False, "A3", 1),
        (500, True, "A2", 1),
        (3000, True, "A1", 0.2),
        (3000, False, "A3", 5),
    ],
)
def test_the_paper_and_the_scale_are_standard_and_the_figures_true(length, whole, paper, scale):
    sheet = bar_sheet(length, whole=whole)
    assert (sheet.paper.name, sheet.scale) == (paper, scale)
    figures = [entity.text for entity in sheet.entities if isinstance(entity, Dimension)]
    assert figures == [str(length), "Ø20 k5 (+0.011/+0.002)"]


def test_a_dxf_is_full_size_in_mm_whatever_the_scale():
    document = read_back(bar_sheet(50))
    space = document.modelspace()
    (outline,) = space.query('LWPOLYLINE[layer=="OUTLINE"]')
    assert list(outline.vertices()) == [approx(corner, abs=1e-9) for corner in Box(0, -10, 50, 10).corners]
    assert [own.get_measurement() for own in space.query("DIMENSION")] == approx([50, 20])
    drawn = [part.text for own in space.query("DIMENSION") for part in own.get_geometry_block().query("MTEXT")]
    assert drawn == ["50", "%%c20 k5 (+0.011/+0.002)"]
    assert document.units == 4 and not document.audit().has_errors


@pytest.mark.parametrize("scale", [0.5, 2])
def test_every_kind_of_entity_comes_back_from_a_dxf_at_its_true_size(scale):
    corners = [(30, 50), (70, 50), (30, 62)]
    drawn = [
        Line(corners, OUTLINE, closed=True),
        Circle((44, 90), 7, OUTLINE),
        Solid(corners, OUTLINE),
        Hatch([corners], 45, 3),
        Text((25, 110), "Ra", 1, 5, upright=True),
    ]
    space = read_back(bar_sheet(50)._replace(scale=scale, origin=(10, 40), entities=drawn)).modelspace()
    line, circle, solid, hatch, text = space

    def on_paper(points):
        return [approx((10 + scale * x, 40 + scale * y)) for x, y, *_more in points]

    assert line.closed and on_paper(line.vertices()) == corners
    assert (on_paper([circle.dxf.center]), circle.dxf.radius * scale) == ([(44, 90)], 7)
    assert on_paper(solid.paths[0].vertices) == corners and on_paper(hatch.paths[0].vertices) == corners
    assert solid.dxf.solid_fill and [(own.angle, own.offset.magnitude * scale) for own in hatch.pattern.lines] == [
        approx((45, 3))
    ]
    assert on_paper([text.dxf.align_point]) == [(25, 110)]
    assert (text.dxf.text, text.dxf.height * scale, text.dxf.rotation, text.dxf.halign) == ("Ra", 5, 90, 2)


def test_a_title_stays_text_in_every_format(tmp_path):
    sheet = bar_sheet(50, "<b>50%%d & ^J\n\\P")
    titles = [own.dxf.text for own in read_back(sheet).modelspace().query("TEXT") if "<b>" in own.dxf.text]
    assert titles == ["<b>50%%%%%%d & ^ J \\U+005CP"]
    write_sheets([sheet], tmp_path / "a.svg")
    svg = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert (svg.get("width"), svg.get("height")) == ("420mm", "297mm") and "<b>50%%d &" in "".join(svg.itertext())


@pytest.mark.parametrize(("name", "count", "said"), [("a.png", 1, ".pdf, .svg, .dxf"), ("a.dxf", 2, "Only a PDF")])
def test_a_file_that_cannot_hold_the_sheets_is_refused(tmp_path, name, count, said):
    with pytest.raises(InputError, match=said):
        write_sheets([bar_sheet(50)] * count, tmp_path / name)
    assert not (tmp_path / name).exists()


def test_writing_a_dxf_leaves_no_font_list_behind(tmp_path):
    places = {"HOME": str(tmp_path), "USERPROFILE": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path / "cache")}
    code = "from palier.report.drafting.dxf import library; library().new('R2010')"
    subprocess.run([sys.executable, "-c", code], env=os.environ | places, check=True)
    assert not list(tmp_path.rglob("*.json"))
