"""What the verdict says on paper, in the terminal and in a spreadsheet."""

import pytest
from measuring import example

from palier.core import DutyStep, Notice, analyse
from palier.core.checks.findings import Check
from palier.core.plumbing.working import Cure
from palier.report.pages.blocks import Heading, Paragraph, Pictures
from palier.report.pages.contents import report_contents, summary_contents
from palier.report.pages.paper import paginate, pieces_of
from palier.report.pages.sections import MACHINE_REPORT, Picked
from palier.report.pages.text import results_text
from palier.report.tables.life import life_table
from palier.report.tables.results import spreadsheet_rows
from palier.report.tables.table import Table
from palier.report.verdict import listed_checks, margin_text, place_text, remarks_of

pytestmark = pytest.mark.usefixtures("qapp")


def words(blocks):
    texts = [block.text for block in blocks if isinstance(block, Paragraph)]
    for table in (block for block in blocks if isinstance(block, Table)):
        texts += [table.note, *(row.label for row in table.rows)]
    return "\n".join(texts)


def front(blocks):
    return blocks[: next((at for at, block in enumerate(blocks) if isinstance(block, Heading)), None)]


@pytest.fixture(scope="module")
def lifted():
    return analyse(example("preload-lift-off"))


@pytest.mark.parametrize(
    "written",
    [
        lambda results: words(front(report_contents(results, Picked([])))),
        lambda results: words(front(report_contents(results, Picked(["inputs", "working"])))),
        lambda results: words(summary_contents(results)),
        lambda results: results_text(results, working=False),
        lambda results: "\n".join(str(cell) for row in spreadsheet_rows(results) for cell in row),
    ],
)
def test_every_output_carries_verdict_checks_warnings_cures_and_preload(lifted, written):
    text, warnings = written(lifted), [notice for notice in lifted.notices if notice.level == "warning"]
    assert "The design is in doubt." in text and "Preload of 180\u00a0N" in text
    assert warnings and all(own.text in text and own.cures[0].text in text for own in warnings)
    assert all(check.label in text for check in lifted.checks)


@pytest.mark.parametrize("name", ["life-overloaded", "preload-lift-off"])
def test_the_usual_report_is_short_and_its_first_page_whole(name):
    blocks = report_contents(analyse(example(name), advice=False), MACHINE_REPORT)
    pages, first = paginate(blocks), front(blocks)
    assert len(pages) <= 6 and len(pages[0]) >= sum(len(list(pieces_of(block))) for block in first)
    assert any(isinstance(block, Pictures) for block in first) and first[-1].title == "Main results"
    assert [len(list(pieces_of(table))) for table in first[-2:]] == [1, 1]


def test_warnings_beyond_the_first_page_are_listed_though_notices_were_not_picked(lifted, monkeypatch):
    monkeypatch.setattr(type(lifted), "notices", tuple(Notice("x", "warning", "A", f"Doubt {n}.") for n in range(20)))
    for blocks in (report_contents(lifted, Picked([])), summary_contents(lifted)):
        assert [words(blocks).count(f"Doubt {n}.") for n in range(20)] == [1] * 20


@pytest.mark.parametrize(
    ("value", "limit", "unit", "at_least", "text"),
    [
        (19_990, 20_000, "h", True, "×0.99"),
        (1600, 4000, "MPa", False, "×2.5"),
        (1e9, 1, "h", True, ">\u00a0100"),
        (130, 120, "°C", False, "−10\u00a0°C"),
        (5000, None, "h", True, ""),
    ],
)
def test_margins(value, limit, unit, at_least, text):
    assert margin_text(Check(code="x", label="", value=value, limit=limit, unit=unit, at_least=at_least)) == text


def test_a_check_names_its_place_and_step():
    duty = (DutyStep(time_share=99, scale=1), DutyStep(time_share=1, scale=20, speed_rpm=0))
    results = analyse(example("life-countershaft").replace(duty=duty), advice=False)
    check = next(check for check in listed_checks(results) if check.code == "static_safety")
    assert (check.level, place_text(check)) == ("fail", "B, step 2")


def test_notices_are_merged_and_the_gravest_come_first():
    shared, own = Cure("Use oil", {"a": 1}), Cure("Take C3", {"b": 1})
    notices = [
        Notice("a", "info", "A", "Estimated."),
        Notice("b", "error", "A", "Too hot.", (shared,)),
        Notice("b", "error", "B", "Too hot.", (shared, own)),
        Notice("a", "info", "A", "Estimated."),
    ]
    first, second = remarks_of(notices)
    assert (first.line, second.line) == ("A, B: Too hot.", "A: Estimated.")
    assert first.cure_lines() == [("Use oil", shared), ("B: Take C3", own)]


@pytest.mark.parametrize("required_h", [20_000, None])
def test_the_running_life_heads_the_table_and_is_the_verdicts(required_h):
    project = example("life-countershaft")
    results = analyse(project.replace(operation=project.operation.replace(required_life_h=required_h)), advice=False)
    row = life_table(results).rows[0]
    assert (row.label, row.strong) == ("Running life", True)
    assert min(cell.value for cell in row.cells) == listed_checks(results)[0].value
