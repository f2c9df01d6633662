"""What the drawing and the tables say, as data."""

import pytest
from designs import alone, design, force, idler, support
from drawn import Recorder, recorded, section
from pytest import approx

from palier.catalog import find
from palier.core import Fit, Preload, analyse
from palier.core.advice.candidates import Candidate
from palier.core.advice.variants import in_O_and_X
from palier.core.checks.verdict import worst_of_each
from palier.report.drawing.fits import fit_picture
from palier.report.pages.contents import report_contents
from palier.report.pages.html import to_html
from palier.report.pages.sections import SECTIONS, Picked
from palier.report.tables.checks import checks_table
from palier.report.tables.comparison import comparison_table
from palier.report.tables.ranking import ranking_headings, ranking_row

pytestmark = pytest.mark.usefixtures("qapp")
SEATED = alone("6205", 1500, fit=Fit(shaft="k5", housing="H7"), required_life_h=5000)


def test_each_seat_is_labelled_with_its_own_class():
    words = section(analyse(SEATED, advice=False))[0].words
    assert "Ø25 k5" in words and "Ø52 H7" in words


def test_the_picture_of_a_fit_draws_each_zone_at_its_deviations(monkeypatch):
    boxes = []
    monkeypatch.setattr(Recorder, "hatched", lambda _canvas, box: boxes.append(box))
    canvas, _nothing = recorded(fit_picture("A", analyse(SEATED, advice=False).fits["A"]).paint)
    zero = canvas.lines[0][1][1]
    heights = [zero - y for box in boxes for y in (box.bottom(), box.top())]
    # ISO 286: 25 k5 is +2 to +11 µm, and 52 H7 is 0 to +30 µm.
    assert [30 * height / heights[-1] for height in heights] == approx([2, 11, 0, 30], abs=1e-6)


def test_a_limit_says_which_side_of_it_is_good():
    checks = worst_of_each(analyse(SEATED, advice=False).checks)
    table = checks_table([checks["life"], checks["contact_pressure"]])
    limits = [row.cells[table.columns.index("Limit")].text for row in table.rows]
    assert limits == ["≥\u00a05000", "≤\u00a04200"]


@pytest.mark.parametrize("kind", ["O", "X"])
def test_the_column_of_O_has_the_wider_span(kind):
    supports = support("A", 0, "7205 BEP"), support("B", 100, "7205 BEP")
    project = design(kind, *supports, load=(force(50, Fy=-900),), preload=Preload(force_N=300))
    table = comparison_table(dict(zip("OX", map(analyse, in_O_and_X(project)), strict=True)))
    row = next(row for row in table.rows if row.label == "Span of the pressure centres")
    spans = {name: cell.value for name, cell in zip(table.columns, row.cells, strict=True)}
    # Each pressure centre lies dm/2 · tan 40° = 16.2 mm from its bearing's middle.
    assert spans == approx({"O": 132.3, "X": 67.7}, abs=1.5)


def test_markup_in_any_name_stays_text_in_the_page():
    project = idler(force(50, Fy=-2000), title="<zq>", author="<zq>", required_life_h=1e6)
    first, second = project.support
    named = first.replace(name="<zq>", bearing=first.bearing.replace(designation="<zq>"))
    results = analyse(project.replace(support=(named, second)), advice=False)
    page = to_html(project.title, report_contents(results, Picked(SECTIONS)))
    assert "<zq" not in page and page.count("&lt;zq&gt;") > 10


def test_each_figure_of_a_ranking_stands_under_its_heading():
    candidate = Candidate(find("6205"), life_h=9000, running_life_h=7000, s0=4, C_required_N=12_500, others_h=500)
    row = dict(zip(ranking_headings(), ranking_row(candidate), strict=True))
    headings = "d, mm", "D, mm", "C needed, kN", "Life, h", "Running life, h", "s0", "Life at the other supports, h"
    assert [row[heading] for heading in headings] == [25, 52, 12.5, 9000, 7000, 4, 500]
