"""The Word document, read back against hand calculations and the results."""

import io
import math
import re
import subprocess
import sys
import zipfile

import docx
import pytest
from docx.oxml.ns import qn
from exercising import SHAFT
from measuring import example
from PySide6.QtGui import QColor, QImage

from palier import resources
from palier.catalog import find
from palier.core import Step, analyse, load, loads
from palier.report.formulas.folding import length
from palier.report.formulas.omml import equation_lines
from palier.report.formulas.tree import equation
from palier.report.language import use_language
from palier.report.pages.blocks import Heading, Paragraph, Pictures, Plate, TitleBlock
from palier.report.pages.contents import report_contents
from palier.report.pages.sections import SECTIONS, Picked
from palier.report.pages.word import to_docx
from palier.report.painting.canvas import Picture
from palier.report.tables.table import Cell, Row, Table

pytestmark = pytest.mark.usefixtures("qapp")


def contents(results, sections):
    return report_contents(results, Picked(sections))


def opened(blocks, title=""):
    return docx.Document(io.BytesIO(to_docx(title, blocks)))


def rows_of(table):
    return [["".join(cell.xpath(".//w:t/text()")) for cell in row.tc_lst] for row in table._tbl.tr_lst]


def step(formula, values):
    return Step("", "", "Label", "y", formula, values, 1.0, "N", "", "")


def linear(element):
    """Office Math in Python's notation."""
    tag, inside = element.tag.rpartition("}")[2], [linear(child) for child in element]
    if tag == "d":
        marks = "".join(mark.get(qn("m:val")) for mark in element[0])
        return {"()": "", "||": "abs", "⌊⌋": "floor"}[marks] + f"({inside[1]})"
    shapes = {"f": "(({0})/({1}))", "sSup": "{0}**({1})", "sSub": "{0}_{1}", "rad": "sqrt({2})"}
    return shapes[tag].format(*inside) if tag in shapes else (element.text or "" if tag == "t" else "".join(inside))


def equations(document):
    rows = document.element.xpath("//w:tr[.//m:oMath]")
    return [re.sub(r"\s", "", "".join(map(linear, row.xpath(".//m:oMath")))) for row in rows]


def value_of(text):
    text = re.sub("×10([⁻⁰¹²³⁴-⁹]+)", r"e\1", text).translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−×,;", "-0123456789-*.,"))
    names = {"sqrt": math.sqrt, "floor": math.floor, "π": math.pi, "ln": math.log, "log": math.log}
    return eval(text.replace("°", "*π/180"), vars(math) | names | {"arccos": lambda x: math.degrees(math.acos(x))})


@pytest.mark.parametrize(
    ("language", "locale", "inputs", "life", "footer"),
    [
        ("en", "en-GB", "Inputs", "L_10=(((C)/(P)))**(3)=(((14000)/(1275)))**(3)=1323.9Mrev", "Page 1 of 1"),
        ("fr", "fr-FR", "Données", "L_10=(((C)/(P)))**(3)=(((14000)/(1275)))**(3)=1323,9Mtr", "Page 1 sur 1"),
    ],
)
def test_a_report_agrees_with_a_hand_calculation(language, locale, inputs, life, footer):
    use_language(language)
    document = opened(contents(analyse(loads(SHAFT, find)), ["inputs", "results", "working"]), "Idler shaft")
    rows = [row[1:] for table in document.tables for row in rows_of(table)]
    # A takes three quarters of 1700 N, and lives (14 000 / 1275)³ million turns.
    assert ["Fr", "1275", "425", "N"] in rows and life in equations(document)
    assert (document.paragraphs[0].style.name, document.paragraphs[0].text) == ("Title", "Idler shaft")
    assert inputs in [own.text for own in document.paragraphs if own.style.name == "Heading 1"]
    assert document.styles.element.xpath("//w:lang/@w:val") == [locale]
    (section,) = document.sections
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    foot = section.footer.paragraphs[0]._p
    assert foot.xpath(".//w:fldSimple/@w:instr") == ["PAGE", "NUMPAGES"]
    assert "".join(foot.xpath(".//w:t/text()")) == "Idler shaft" + footer


@pytest.mark.parametrize("name", ["course-gear-shaft", "course-tapered-X", "elements-helical-pair"])
def test_every_formula_as_written_gives_its_result(name):
    use_language("fr")
    steps = [own for own in analyse(load(resources.example(name), find)).working if own.formula]
    checked = 0
    for own, text in zip(steps, equations(opened(steps)), strict=True):
        if not own.formula.lstrip("- ").isidentifier() and not own.unknown and isinstance(own.result, float):
            # The numbers are printed to five digits, which a difference magnifies.
            assert value_of(text.split("=")[-2]) == pytest.approx(own.result, rel=2e-3, abs=2e-3), text
            checked += 1
    assert checked > 10


def test_a_whole_report_has_every_heading_figure_and_picture():
    blocks = contents(analyse(example("duty-spherical")), SECTIONS)
    document = opened(blocks)
    headings = [(own.text, own.style.name) for own in document.paragraphs if own.style.name.startswith("Heading")]
    assert headings == [(own.text, f"Heading {1 if own.major else 2}") for own in blocks if isinstance(own, Heading)]
    written = set()
    for table in document.tables:
        if table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader"):
            (title, *columns, _unit), *rows = rows_of(table)
            for row in rows:
                written |= {(title, row[0], *pair) for pair in zip(columns, row[-1 - len(columns) : -1], strict=True)}
    assert written == {
        (table.title, row.label, name, cell.text)
        for table in blocks
        if isinstance(table, Table)
        for row in table.rows
        for name, cell in zip(table.columns, row.cells, strict=True)
    }
    pictures = [[own.picture] if isinstance(own, Plate) else getattr(own, "pictures", []) for own in blocks]
    titles = [picture.title for group in pictures for picture in group]
    assert document.element.xpath("//wp:docPr/@descr") == titles and len(titles) > 5 and all(titles)


def test_pictures_are_sharp_and_fit_the_page():
    red = Picture("Red", lambda canvas, area: canvas.box(area, "#ff0000", None))
    document = opened([Pictures([red, red]), Plate(red)])
    left, right, plate = document.inline_shapes
    assert left.width.mm + right.width.mm < 180 and plate.width.mm < 180 < plate.height.mm < 260
    for shape in (left, plate):
        image = QImage.fromData(document.part.related_parts[shape._inline.xpath(".//a:blip/@r:embed")[0]].blob)
        assert (image.width() / shape.width.inches, image.height() / shape.height.inches) == pytest.approx((288, 288))
        assert image.pixelColor(50, 50) == QColor("red")


def test_a_wide_table_is_cut_between_its_columns():
    names = tuple(f"S{number}" for number in range(24))
    cells = tuple(Cell(f"1\u00a0067\u00a0{number:03}") for number in range(24))
    tables = opened([Table("Lives", names, (Row("Life", cells, "L_10h", "h"),))]).tables
    assert [text for table in tables for text in rows_of(table)[1][2:-1]] == [cell.text for cell in cells]
    for table in tables:
        widths = [column.width for column in table.columns]
        # Seven digits and two spaces of 8.5-point Arial take 37.8 points, and the cell's margins 6.
        assert sum(widths) <= docx.shared.Mm(180.1) and min(widths[2:-1]).pt > 43.8


def test_a_long_sum_is_cut_before_its_signs_and_loses_no_term():
    values = {f"a_{number}": 1000.0 + number for number in range(20)}
    long = step(" - ".join(values), values)
    assert max(map(length, equation_lines(equation(long), 40))) <= 41
    numbers = "−".join(str(1000 + number) for number in range(20))
    assert equations(opened([long])) == [f"y={'−'.join(values)}={numbers}=1N"]


@pytest.mark.parametrize(
    ("formula", "value"), [("({} / (2 + 3)) ** 2", 4000**2), ("3 * sqrt({} / 2)", 300), ("1 / abs({})", 5e-5)]
)
def test_a_formula_wider_than_the_page_is_broken_and_keeps_its_value(formula, value):
    values = {f"a_{number}": 1000.0 for number in range(20)}
    document = opened([step(formula.format(f"({' + '.join(values)})"), values)])
    assert max(len("".join(line.itertext())) for line in document.element.xpath("//m:oMath")) < 84
    numbers = re.sub(r"\|(.*)\|", r"abs(\1)", equations(document)[0].split("=")[-2]).replace("√", "sqrt")
    assert value_of(numbers) == pytest.approx(value)


def test_a_users_text_stays_text():
    text = '</w:t><b>&amp; "{0}" =1+1 ]]>\x00\x1b\ud800\uffff\nend'
    shown = '</w:t><b>&amp; "{0}" =1+1 ]]>' + "\ufffd" * 4 + " end"
    blocks = [
        TitleBlock(text, [("Author", text)]),
        Heading(text),
        Paragraph(text),
        Table(text, (text,), (Row(text, (Cell(text),)),), text),
        Step("", "", text, "", "", {}, text, "", text * 2, ""),
        Pictures([Picture(text, lambda _canvas, _area: None)]),
    ]
    document = opened(blocks, text * 10)
    assert "".join(document.element.xpath("//w:t/text()")) == shown + "Author" + shown * 12
    assert document.element.xpath("//wp:docPr/@descr") == [shown]
    assert document.core_properties.title == (shown * 10)[:255]


def test_nothing_is_left_of_a_template():
    with zipfile.ZipFile(io.BytesIO(to_docx("", [Heading("A")]))) as archive:
        assert not re.search(b"python-docx|Word Document|Macintosh", b"".join(map(archive.read, archive.namelist())))
        assert [name for name in archive.namelist() if name.startswith("docProps")] == ["docProps/core.xml"]


def test_the_library_is_loaded_only_for_a_word_document():
    code = "import sys, palier.report.pages.writing; print('docx' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_an_aside_is_grey_and_stays_with_its_diagram():
    style = opened([Paragraph("The shaft, cut free.", "aside")]).paragraphs[0].style
    assert style.paragraph_format.keep_with_next and style.font.color.rgb is not None
