import re
import string
from xml.etree import ElementTree

import pytest
from measuring import example
from messages import source_messages
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from random_designs import random_design

from palier import resources
from palier.core import Step, analyse
from palier.report.charts.picture import chart_picture
from palier.report.formulas.tree import step_text
from palier.report.language import use_language
from palier.report.pages.blocks import Heading
from palier.report.pages.contents import report_contents
from palier.report.pages.paper import LEAST_SCALE, paginate
from palier.report.pages.piece import HEIGHT
from palier.report.pages.sections import SECTIONS, Picked
from palier.report.pages.writing import write_report
from palier.report.painting.images import to_svg
from palier.report.plots import VIEWS

pytestmark = pytest.mark.usefixtures("qapp")


def test_every_text_has_its_french_with_the_same_blanks():
    def blanks(text):
        return {name for _text, name, _format, _conversion in string.Formatter().parse(text) if name}

    french = resources.translations("fr")._messages
    assert set(french) == set(source_messages())
    assert all(blanks(english) == blanks(text) for english, text in french.items())


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ("(a / b) ** 3", "y = (a/b)³ = ((−2)/4)³ = 1 N"),
        ("b - (a + b)", "y = b − (a + b) = 4 − (−2 + 4) = 1 N"),
        ("b / (a * b)", "y = b/(a·b) = 4/((−2) × 4) = 1 N"),
        ("a ** 2 * tan(b)", "y = a²·tan(b) = (−2)² × tan(4°) = 1 N"),
    ],
)
def test_formulas_keep_their_brackets(formula, text):
    assert step_text(Step("", "", "", "y", formula, {"a": -2, "b": 4}, 1.0, "N", "", "")).replace("\u00a0", " ") == text


@pytest.mark.parametrize("name", ["duty-spherical", "elements-press-fit"])
def test_no_block_runs_over_a_page_and_no_heading_ends_one(name):
    use_language("fr")
    for number, page in enumerate(paginate(report_contents(analyse(example(name), advice=False), Picked(SECTIONS)))):
        top, last = page[-1]
        assert top + last.height <= (HEIGHT if number else HEIGHT / LEAST_SCALE) and not last.stays_with_next


def test_the_three_formats(tmp_path):
    project = example("preload-preloaded-spindle")
    results = analyse(
        project.replace(title="<b>A&B</b>", support=(project.support[0].replace(name="<i>x"), project.support[1])),
        advice=False,
    )
    for suffix in ("pdf", "html", "png"):
        write_report(
            results, tmp_path / f"a.{suffix}", Picked(["drawing", "inputs", "working", "more_plots"], ["life"])
        )
    page, pdf = (tmp_path / "a.html").read_text(encoding="utf-8"), (tmp_path / "a.pdf").read_bytes()
    assert "&lt;b&gt;A&amp;B&lt;/b&gt;" in page and "<b>" not in page and "<i>x<" not in page.replace("<i>x</i>", "")
    assert "<mfrac>" in page and all(source.startswith("data:image/svg") for source in re.findall(r'src="(.*?)"', page))
    assert pdf.startswith(b"%PDF") and b"/Subtype /Image" not in pdf
    assert QImage(str(tmp_path / "a.png")).pixelColor(5, 5).name() == "#ffffff"


def test_only_the_chosen_sections():
    blocks = report_contents(analyse(example("life-fan")), Picked(["inputs", "notices"]))
    assert [block.text for block in blocks if isinstance(block, Heading)] == ["Inputs", "Notices"]


@pytest.mark.parametrize("seed", [0, 3, 14])
def test_any_design_is_drawn_and_plotted_with_no_nan(seed):
    results = analyse(random_design(seed), advice=False)
    blocks = report_contents(results, Picked(["drawing", "fits", "plots", "elastic", "more_plots"]))
    pictures = [picture for block in blocks for picture in getattr(block, "pictures", ())]
    assert pictures and not [own.title for own in pictures if b"nan" in to_svg(own.paint, QSize(400, 300))]


def test_an_svg_chart_does_not_clip_its_title_and_names_a_fallback_font():
    chart = VIEWS["life"].charts(analyse(example("life-fan")))[0]
    svg = ElementTree.fromstring(to_svg(chart_picture(chart).paint, QSize(380, 250)))
    title = next(text for text in svg.iterfind(".//{*}text") if text.text == chart.title)
    group = next(g for g in svg.iterfind(".//*[@clip-path]") if title in g.iter())
    outline = svg.find(f".//*[@id='{group.get('clip-path')[5:-1]}']")[0].get("d")
    holder = next(g for g in svg.iterfind(".//{*}g") if title in g)
    baseline = float(title.get("y")) + float(holder.get("transform")[:-1].split(",")[-1])
    assert min(float(y) for y in re.findall(r",(-?[\d.]+)", outline)) < baseline - 10
    assert title.get("font-family").endswith("sans-serif")
