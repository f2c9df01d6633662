"""The sheets print what the axial chains ask, and the setting that the window shows."""

from itertools import pairwise
from pathlib import Path

import pytest
from drawn import results_of
from drives import two_stages
from workshop import sheet_of

from palier.catalog import find
from palier.core import analyse, load
from palier.core.shape.geometry import ToleratedLength
from palier.report.drafting.entities import MEASURED, Dimension, Text
from palier.report.tables.mounting import chains_table, lengths_table, setting_table
from palier.report.workshop.lengths import lay_out
from palier.report.workshop.setting import setting_notes
from palier.report.workshop.sheets import Drawings

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.mark.parametrize("name", ["pulley", "reducer", "hub"])
def test_every_length_of_the_table_stands_on_a_sheet(name):
    drawings = Drawings(results_of(name))
    entities = [own for entry in drawings.entries[1:] for own in drawings.sheet(entry).entities]
    printed = {own.text.replace("(", "").replace(")", "") for own in entities if isinstance(own, Dimension)}
    wanted = {f"{row.cells[1].text} {row.cells[2].text}" for row in lengths_table(results_of(name)).rows}
    assert len(wanted) > 1 and wanted <= printed


def test_a_length_that_follows_from_toleranced_ones_is_for_reference():
    stations = [(x, -10.0) for x in (0, 20, 50, 130, 150)]
    spans = (0, 20, -0.1, 0.1), (20, 130, 0, 0.3), (130, 150, -0.2, -0.05)
    tolerated = [ToleratedLength(part="shaft", x0=a, x1=b, lower=low, upper=up) for a, b, low, up in spans]
    laid_out = lay_out(stations, (), tolerated, lambda link: stations[link + 1][0] - stations[link][0])
    assert [own.replace(MEASURED, "L") for own in laid_out.wordings.values()] == [
        "L ±0.1",
        "L",
        "(L)",
        "L (−0.05/−0.2)",
    ]
    rows = [[(own.length, own.wording.replace(MEASURED, "L")) for own in row] for row in laid_out.rows]
    assert rows == [[(110, "L (+0.3/0)")], [(150, "(L)")]]


def test_the_table_of_chains_gives_worst_case_probable_range_and_limits():
    # Two 30206 in X: 0.7 ± 0.54, or ± 0.24 by the root of the sum of the squares.
    row = next(own for own in chains_table(results_of("reducer")).rows if own.label == "A, B together: shims")
    assert [cell.text for cell in row.cells] == ["0.16 … 1.24", "0.46 … 0.94", "0.15 … 1.5", "yes"]


def test_the_assembly_sheet_has_the_sentences_of_the_window():
    results = results_of("hub")
    text = " ".join(
        " ".join(own.text for own in sheet_of(results, "assembly").entities if isinstance(own, Text)).split()
    )
    sentences = [" ".join(row.label.split()) for row in setting_table(results).rows]
    assert len(sentences) > 3 and all(own in text for own in ("Supports, from the left: A, B.", *sentences))


def test_a_drive_says_once_what_its_shafts_share():
    results = analyse(two_stages(), advice=False)
    notes = setting_notes(results)
    starts = [at for at, text in enumerate(notes) if not text.startswith("– ")]
    said = {notes[at]: [text[2:] for text in notes[at + 1 : end]] for at, end in pairwise([*starts, len(notes)])}
    assert list(said)[1:5] == ["Every shaft", "input", "middle", "output"]
    for name, shaft in results.shafts.items():
        own = [own.text for own in shaft.mounting.setting if own.topic != "level"]
        assert own and all((text in said["Every shaft"]) != (text in said[name]) for text in own)


@pytest.mark.parametrize(
    ("gravity", "level", "dry"),
    [
        ((0, -9.81, 0), "18 mm below the axis of Input", ""),
        ((0, 0, 9.81), "32.5 mm below the axis of Output", "Middle"),
    ],
)
def test_a_casing_has_one_oil_level(gravity, level, dry):
    # (25 + 47) / 4 for the smallest bearings, and (50 + 80) / 4 for the largest.
    project = load(Path(__file__).parents[2] / "resources/examples/drive-reducer.palier", find)
    notes = setting_notes(analyse(project.replace(drive=project.drive.replace(gravity_m_s2=gravity)), advice=False))
    (text,) = (own.replace("\xa0", " ") for own in notes if "level" in own)
    assert level in text and dry in text and ("Lead oil" in text) == bool(dry)
    assert "– A, B: heat the inner ring to 120\xa0°C, and no higher." in notes
