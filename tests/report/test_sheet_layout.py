"""The paper that a sheet takes, and crowded sheets."""

from itertools import combinations

import pytest
from designs import design, support
from measuring import example_file
from wheels import random_wheels
from workshop import sheet_of

from palier.catalog import find
from palier.core import Gear, analyse, load
from palier.report.drafting.entities import Line, Text
from palier.report.drafting.strokes import edges, plain
from palier.report.drafting.view import crosses

pytestmark = pytest.mark.usefixtures("qapp")


def crossed(sheet):
    strokes = list(plain(sheet.entities))
    texts = [own for own in strokes if isinstance(own, Text)]
    lines = [side for own in strokes if isinstance(own, Line) for side in edges(own.points, own.closed)]
    boxes = [(own.text, own.box) for own in texts]
    met = [one for (one, first), (_other, second) in combinations(boxes, 2) if first.meets(second)]
    return met + [text for text, box in boxes if any(crosses(line, box) for line in lines)]


def test_the_reducer_fills_an_a3():
    sheet = sheet_of(analyse(load(example_file("machine-reducer"), find), advice=False), "assembly")
    assert (sheet.paper.name, sheet.scale) == ("A3", 1)


def test_a_tall_section_stands_beside_its_parts_list():
    gear = Gear(x_mm=40, d_mm=160, torque_Nm=0)
    tall = design("X", support("A", 0, "30205"), support("B", 80, "30205"), load=(gear,))
    sheet = sheet_of(analyse(tall, advice=False), "assembly")
    assert (sheet.paper.name, sheet.scale) == ("A3", 1) and not crossed(sheet)


@pytest.mark.parametrize("seed", [33, 233])
def test_a_crowded_shaft_gets_the_paper_that_it_needs(seed):
    assert not crossed(sheet_of(analyse(random_wheels(seed), advice=False), "shaft"))


def test_lengths_keep_clear_of_the_lines_of_grooves_without_a_larger_paper():
    sheet = sheet_of(analyse(random_wheels(47), advice=False), "shaft")
    assert sheet.paper.name in ("A3", "A2") and not crossed(sheet)
