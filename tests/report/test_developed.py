"""The developed section of a drive, on the screen and on its sheet."""

from itertools import combinations

import pytest
from casings import LAYOUTS
from drives import drive_of, gears, two_stages
from PySide6.QtCore import QRectF, QSize
from pytest import approx
from workshop import sheet_of

from palier.core import BeltStage, InputError
from palier.core.judging import results_of
from palier.report.drafting.entities import Circle, Dimension, Text
from palier.report.drafting.symbols import BALLOON
from palier.report.drawing.developed import paint_developed
from palier.report.painting.images import to_image
from palier.report.workshop.sheets import Drawings

pytestmark = pytest.mark.usefixtures("qapp")


def belted():
    belt = BeltStage(name="belt", shafts=("motor", "in"), x_mm=(-70, -70), d_mm=(100, 120), a_mm=500, towards_deg=90)
    return drive_of(belt, gears("pair", ("in", "out"), (25, 83)))


@pytest.mark.parametrize("size", [(900, 380), (420, 700), (200, 120)])
@pytest.mark.parametrize("project", [two_stages, belted])
def test_each_shaft_has_a_place_of_its_own_to_click(project, size):
    results, places = results_of(project()), {}
    to_image(lambda canvas, area: places.update(paint_developed(canvas, area, results)), QSize(*size), 1)
    assert set(places) == set(results.shafts)
    assert all(QRectF(0, 0, *size).contains(place) and place.height() > 5 for place in places.values())
    assert not any(
        one.adjusted(0.1, 0.1, -0.1, -0.1).intersects(other) for one, other in combinations(places.values(), 2)
    )


@pytest.mark.parametrize("project", [two_stages, belted, LAYOUTS["coaxial"]])
def test_the_sheet_numbers_every_item_once_and_measures_the_centre_distances(project):
    results = results_of(project())
    entities = sheet_of(results, "assembly").entities
    balloons = [at for at, own in enumerate(entities) if isinstance(own, Circle) and own.radius == BALLOON]
    numbers = [int(entities[at + 1].text) for at in balloons if isinstance(entities[at + 1], Text)]
    assert sorted(numbers) == [item.number for item in results.developed.items]
    measured = [own.value for own in entities if isinstance(own, Dimension) and own.upright and own.wording == "<>"]
    assert measured == approx([stage.a_mm for name, stage in results.stages.items() if name != "belt"])


def test_all_the_views_of_a_drive_are_its_assembly_and_each_part(tmp_path):
    results = results_of(LAYOUTS["trimmed"]())
    drawings = Drawings(results)
    drawings.write(tmp_path / "all.pdf", drawings.entries)
    assert [entry.view for entry in drawings.entries if not entry.made] == ["assembly", "casing", "shaft", "shaft"]
    assert b"/Count %d" % len(drawings.entries) in (tmp_path / "all.pdf").read_bytes()
    with pytest.raises(InputError, match="Choose among: in, out"):
        sheet_of(results, "shaft")


def test_a_drive_with_a_refused_stage_gets_no_sheet():
    project = two_stages()
    results = results_of(project.replace(stage=(project.stage[0], project.stage[1].replace(z=(-19, -74)))))
    with pytest.raises(InputError, match="second"):
        sheet_of(results, "assembly")
    assert results.mass is None and [row.name for row in results.developed.panels[0].rows] == ["input", "middle"]
