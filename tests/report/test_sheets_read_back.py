"""Every sheet of lopsided designs: what is painted is what it holds, and each dimension measures the part drawn."""

import csv
import math
import re
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from drawn import results_of
from inked import inked, of_kind
from lopsided import lopsided_design
from measuring import example
from pytest import approx

from palier.core import analyse
from palier.report.drafting.entities import OUTLINE, Blank, Circle, Dimension, Hatch, Line, Solid, Text
from palier.report.drafting.painting import paint_sheet
from palier.report.drafting.strokes import dimension_strokes, hatch_strokes, plain
from palier.report.painting.canvas import LIGHT
from palier.report.workshop.sheets import Drawings, section_to_draw

pytestmark = pytest.mark.usefixtures("qapp")
DESIGNS = ["reducer", "hub", "pulley", "drive-bevel", "drive-reducer", 5]
# ISO 273, medium: the hole for each screw. DIN 6885: the height of a key of each width.
CLEARANCE_HOLES = {3: 3.4, 4: 4.5, 5: 5.5, 6: 6.6, 8: 9, 10: 11, 12: 13.5}
KEY_HEIGHTS = {5: 5, 6: 6, 8: 7, 10: 8, 12: 8, 14: 9, 16: 10, 18: 11}


@cache
def results_for(name):
    if name in DESIGNS[:3]:
        return results_of(name)
    return analyse(example(name) if isinstance(name, str) else lopsided_design(name), advice=False)


@cache
def entries_of(name):
    drawings = Drawings(results_for(name))
    return [(entry, drawings.sheet(entry)) for entry in drawings.entries]


def sheets_of(name):
    return [sheet for _entry, sheet in entries_of(name)]


def dimensions_of(sheet):
    return [own for own in sheet.entities if isinstance(own, Dimension)]


def expected_marks(entity):
    """Kind, points on the paper, whether it has an edge, and fill."""
    match entity:
        case Line():
            return [("polygon" if entity.closed else "path", entity.points, True, "")]
        case Circle():
            return [("circle", [entity.centre, (entity.centre[0] + entity.radius, entity.centre[1])], True, "")]
        case Solid() | Blank():
            return [("polygon", entity.points, False, LIGHT.line if isinstance(entity, Solid) else LIGHT.paper)]
        case Hatch():
            return [("hatch", own, True, "") for own in hatch_strokes(entity)]
    return []


def test_every_entity_is_painted_at_its_place():
    for sheet in sheets_of("pulley"):
        width, height, entities = sheet.paper.width, sheet.paper.height, list(plain(sheet.entities))
        # At twice its size, with 50 to spare on each side.
        marks = inked(lambda canvas, area, own=sheet: paint_sheet(canvas, area, own), 2 * width + 100, 2 * height)
        strokes, wanted = [own for own in marks if not own.text], [own for e in entities for own in expected_marks(e)]
        assert [(own.kind, bool(own.edge), own.fill) for own in strokes] == [(own[0], *own[2:]) for own in wanted]
        places = [complex(50 + 2 * x, 2 * (height - y)) for own in wanted for x, y in own[1]]
        assert np.allclose([point for own in strokes for point in own.points], places)
        texts = [own for own in entities if isinstance(own, Text) and own.text.strip()]
        for mark, text in zip(of_kind(marks, "text"), texts, strict=True):
            start, end, top = (complex(own.real / 2 - 25, height - own.imag / 2) for own in mark.points)
            way = 1j if text.upright else 1
            assert mark.text == text.text and start + text.align * (end - start) == approx(complex(*text.at))
            assert (end - start) / abs(end - start) == approx(way)
            assert top - start == approx(1j * way * text.height, rel=0.02)


@pytest.mark.parametrize("name", DESIGNS)
def test_a_figure_is_the_distance_between_the_tips_of_its_arrows(name):
    for dimension in (own for sheet in sheets_of(name) for own in dimensions_of(sheet)):
        *extensions, line, first, second, text = dimension_strokes(dimension)
        along, across = int(dimension.upright), int(not dimension.upright)
        tips = sorted(own.points[0][along] for own in (first, second))
        assert tips == sorted(own[along] for own in dimension[:2]) and tips[1] > tips[0]
        length = f"{(tips[1] - tips[0]) / dimension.scale:.3f}".rstrip("0").rstrip(".")
        assert text.text == dimension.wording.replace("<>", length)
        for head in (first, second):
            tip, *barbs = np.array(head.points)
            assert np.allclose([tip[across], np.mean(barbs, axis=0)[across]], dimension.level)
            assert all(line.points[0][along] <= own[along] <= line.points[1][along] for own in (tip, *barbs))
        for start, end in (own.points for own in extensions):
            assert start[along] == end[along] and (start[across] < dimension.level) == (dimension.level < end[across])
        low, high = text.box[across::2]
        assert 0 < (dimension.level - high if dimension.upright else low - dimension.level) < 1


def is_on_a_flank(point, sheet):
    outlines = (own.points for own in sheet.entities if isinstance(own, Line) and own.layer == OUTLINE)
    edges = (edge for own in outlines for edge in pairwise(own))
    return any(math.dist(a, point) + math.dist(point, b) < math.dist(a, b) + 1e-6 for a, b in edges)


@pytest.mark.parametrize("name", DESIGNS)
def test_each_end_of_a_dimension_is_in_line_with_a_corner_or_lies_on_a_flank(name):
    supports = [own.x_mm for own in results_for(name).project.support]
    for sheet in sheets_of(name):
        points = [point for own in sheet.entities if isinstance(own, Line | Solid) for point in own.points]
        for own in (own for own in sheet.entities if isinstance(own, Circle)):
            points += [np.add(own.centre, way * own.radius) for way in (-1, 0, 1)]
        corners = np.array(points)
        for own in dimensions_of(sheet):
            along = int(own.upright)
            loose = [end for end in own[:2] if np.abs(corners[:, along] - end[along]).min() > 0.003]
            if not all(is_on_a_flank(end, sheet) for end in loose):
                # Nothing marks the middle of a tapered bearing.
                assert sheet is sheets_of(name)[0] and own.value == approx(supports[1] - supports[0]), own.text


@pytest.mark.parametrize("name", DESIGNS)
def test_a_dimension_is_at_a_standard_scale_unless_it_spans_a_break(name):
    standard = [first * 10.0**power for first in (1, 2, 5) for power in range(-2, 2)]
    assert sum(len(dimensions_of(sheet)) for sheet in sheets_of(name)) > 30
    for sheet in sheets_of(name):
        breaks = [own.points[0][0] for own in sheet.entities if isinstance(own, Blank)]
        for own in dimensions_of(sheet):
            left, right = sorted((own.first[0], own.second[0]))
            spans = not own.upright and any(left < x < right for x in breaks)
            assert own.scale <= sheet.scale if spans else np.isclose(own.scale, standard).any(), own.text


def words_of(sheet):
    return "\n".join(own.text for own in sheet.entities if isinstance(own, Dimension | Text)).replace("−", "-")


def words_on(name, shaft, *views):
    """A casing serves several shafts."""
    sheets = (
        own
        for entry, own in entries_of(name)
        if entry.view in views and (entry.shaft == shaft or entry.view == "casing")
    )
    return "\n".join(map(words_of, sheets))


def shafts_of(name):
    return (results_for(name).shafts or {"": results_for(name)}).items()


def numbers(pattern, words):
    return [tuple(map(float, found.groups())) for found in re.finditer(pattern, words, re.MULTILINE)]


def test_the_deviations_beside_a_class_are_those_of_ISO_286():
    with (Path(__file__).parent.parent / "data" / "iso286_seats.csv").open(encoding="utf-8") as file:
        table = list(csv.DictReader(file))
    words, checked = "\n".join(words_of(sheet) for name in DESIGNS for sheet in sheets_of(name)), set()
    for d, name, *written in re.findall(r"Ø([\d.]+) (\w+) \((\S+)/(\S+)\)", words):
        for row in table:
            if row["class"] == name and float(row["over_mm"]) < float(d) <= float(row["incl_mm"]):
                assert [1e3 * float(own) for own in written] == approx([float(row["upper_um"]), float(row["lower_um"])])
                checked.add((d, name))
    assert len(checked) > 25


@pytest.mark.parametrize("name", DESIGNS)
def test_each_seat_has_the_size_of_its_bearing_and_the_class_of_its_fit(name):
    for shaft, results in shafts_of(name):
        turned, bored = words_on(name, shaft, "shaft"), words_on(name, shaft, "housing", "casing")
        for own in results.project.support:
            fit = results.fits[own.name]
            assert f"Ø{own.bearing.d_mm:g} {fit.shaft} (" in turned and f"Ø{own.bearing.D_mm:g} {fit.housing}" in bored


@pytest.mark.parametrize("name", DESIGNS)
def test_a_shaft_has_its_whole_length_and_the_diameter_of_every_seat_and_plain_step(name):
    for shaft, results in shafts_of(name):
        words, steps = words_on(name, shaft, "shaft"), section_to_draw(results).shaft.steps
        diameters = [own for (own,) in numbers(r"^[ØM]([\d.]+)", words)]
        toothed = [(hub.x0, hub.x1) for hub in results.plan.hubs if not hub.seat]
        plain_steps = [own for own in steps if not any(own.x0 < end and start < own.x1 for start, end in toothed)]
        assert [own.d for own in plain_steps if approx(own.d, abs=0.006) not in diameters] == []
        assert approx(steps[-1].x1 - steps[0].x0, abs=1e-3) in [own for (own,) in numbers(r"^\(?([\d.]+)", words)]


def test_each_cover_fits_a_bore_and_the_tapped_holes_round_it():
    covers = [(name, *own) for name in DESIGNS for own in entries_of(name) if "cover" in own[0].name.lower()]
    assert len(covers) > 12
    for name, entry, sheet in covers:
        words, housing = words_of(sheet), words_on(name, entry.shaft, "housing", "casing")
        ((count, hole),), ((spigot,),) = numbers(r"^(\d+)× Ø([\d.]+)", words), numbers(r"^Ø([\d.]+) [a-h]\d", words)
        assert (count, hole) in [(own, CLEARANCE_HOLES[d]) for own, d in numbers(r"^(\d+)× M(\d+),", housing)]
        assert re.search(rf"^Ø{spigot:g} [A-Z]", housing, re.MULTILINE)
        holes = [
            own for own in sheet.entities if isinstance(own, Circle) and own.radius == approx(hole / 2 * sheet.scale)
        ]
        centres = np.array([complex(*own.centre) for own in holes])
        (circle,) = set((2 * np.abs(centres - centres.mean()) / sheet.scale).round(3))
        assert len(holes) == count and (circle,) in numbers(r"^Ø([\d.]+)$", words)
        assert (circle,) in numbers(r"^Ø([\d.]+)$", housing)


def test_each_wheel_goes_on_its_shaft_and_their_keyways_take_one_key():
    wheels = [(name, *own) for name in DESIGNS for own in entries_of(name) if " JS9" in words_of(own[1])]
    assert len(wheels) >= 4
    for name, entry, sheet in wheels:
        words, shaft = words_of(sheet), words_on(name, entry.shaft, "shaft")
        ((bore, width, over_keyway),) = numbers(r"^Ø([\d.]+) H7(?s:.*)^([\d.]+) JS9.*\n([\d.]+) \(\+", words)
        assert re.search(rf"^Ø{bore:g} [j-s]6", shaft, re.MULTILINE)
        floors = [floor for own, floor in numbers(r"^([\d.]+) N9\n([\d.]+) \(0/", shaft) if own == width]
        assert any(0.25 < over_keyway - floor - KEY_HEIGHTS[width] < 0.45 for floor in floors)
