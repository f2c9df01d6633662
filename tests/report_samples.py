"""Imprints of what report/ makes of data that is no single design's: tables, formulas, charts and exercises."""

import base64
import math
import random
import re
from functools import partial, reduce
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from exercising import exercise
from imprints import of_data, of_dxf, of_image, of_markup, of_painting, of_pdf, of_shells, of_step, of_svg
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFocusEvent, QImage, QKeyEvent, QMouseEvent, QPainter, QPixmap
from report_designs import DESIGNS, results_of
from report_outputs import framed, in_word, listed, of_sheet, on_pages, painted, plotted

from palier.catalog import find
from palier.catalog.export import write_table
from palier.core import Step
from palier.core.advice.candidates import Candidate
from palier.core.advice.ranking import Ranking
from palier.core.checks.rework import Rework
from palier.core.exercises.variants import make_variants
from palier.core.fits.iso286 import read_callout
from palier.core.levers import Lever
from palier.core.model.elements import ELEMENTS
from palier.core.model.exercise import Ask, Exercise
from palier.core.plumbing.schema import with_value
from palier.core.plumbing.working import Cure
from palier.report.charts.chart import GUIDE, WHOLE, Axis, Band, Chart, Grip, Marker, Rule, Series, with_variant_curves
from palier.report.charts.view import ChartView
from palier.report.drafting.dxf import to_dxf
from palier.report.drafting.entities import Dimension, Paper, Sheet
from palier.report.drafting.strokes import plain
from palier.report.drawing.abreast import sections_picture
from palier.report.drawing.fits import zones_picture
from palier.report.drawing.section import section_picture
from palier.report.exercises import moodle, sheets
from palier.report.exercises.folder import answer_rows, write_exercise
from palier.report.pages.blocks import Heading, Paragraph, Pictures, Plate, TitleBlock
from palier.report.pages.comparison import comparison_blocks
from palier.report.pages.contents import report_contents, sweeps_of
from palier.report.pages.excerpt import blocks_file, blocks_picture, pieces_at
from palier.report.pages.html import to_html
from palier.report.pages.pasting import pasted_html, pasted_text
from palier.report.pages.sections import SECTIONS, Picked
from palier.report.pages.text import step_line, table_lines
from palier.report.pages.writing import write_comparison, write_report
from palier.report.painting.canvas import LIGHT, Canvas, Picture
from palier.report.painting.prints import print_of
from palier.report.plots.life import life_against_size
from palier.report.plots.sketches import element_sketch
from palier.report.solids.profiles import tidied
from palier.report.solids.turning import Hole, Pocket, Slot, Turning
from palier.report.tables import ranking
from palier.report.tables.differences import differences_table
from palier.report.tables.table import Cell, Row, Table
from palier.report.workshop.sheets import Drawings
from palier.report.workshop.solids import model_of, write_solids

_WORDS = "The quick shaft of the winch turns in two tapered roller bearings and a housing of cast iron"


def words(count, start=0):
    return " ".join((_WORDS.split() * 20)[start : start + count])


def table(title, columns, rows, label=3, cell=0, note=0):
    """Its labels have up to `label` words, and its first column has `cell` words or else figures."""

    def text(row, at):
        figures = "–", "", f"{row * 37.5 + at}", f"−{row}\u00a0{at:03}", "2.5×10⁻⁷", f"{at}.25", "=1"
        return words(cell, row) if cell and not at else figures[(2 * row + at) % 7]

    lines = (
        Row(
            words(1 + row % label, row), tuple(Cell(text(row, at)) for at in range(columns)),
            ("L_10h", "", "case", "theta")[row % 4], ("N", "", "r/min")[row % 3], strong=row == 2,
        )
        for row in range(rows)
    )  # fmt: skip
    return Table(title, tuple(words(1 + at % 2, at) for at in range(columns)), tuple(lines), words(note))


def _picture(height, wide=False):
    return Picture(
        "A <picture>", lambda canvas, area: canvas.box(area.adjusted(30, 9, -50, -20), "#102030"), height, wide
    )


_PROSE = [
    TitleBlock(words(14), [("Author", words(9)), ("Date", "today"), ("Other", "")]),
    *(Paragraph(words(45), level, strong) for level, strong in (("error", True), ("warning", False), ("cure", False))),
    *(Paragraph(words(50, 3), level) for level in ("", "info", "aside")),
    Heading(words(30)), Pictures([_picture(60.4), _picture(90)]), Heading("Lesser", major=False),
    Pictures([_picture(50)]), Pictures([_picture(40, wide=True)]),
]  # fmt: skip
_TABLES = {
    "lone": [table("Lone", 2, 12, note=40), Heading("H"), table("Wordy", 5, 13, 9, 8), Heading("H"), table("", 1, 2)],
    "wide": [
        table("Wide", 14, 6, 2, note=3),
        Heading("H"),
        table("Eight", 8, 5, 12),
        Heading("H"),
        table("Six", 6, 7, 9),
    ],
    "long": [Heading("H"), table("Long", 3, 50, note=5), Heading("H"), table(words(9), 7, 4, 1, 4)],
    "narrow": [
        Heading("H"),
        table("One", 1, 9, 4, 7, 20),
        table("Two", 2, 30, 3, 3),
        table("Broad", 5, 3),
        table(words(9), 2, 3),
        table("Three", 3, 5),
        Heading("H"),
        table("Four", 1, 70),
        table("Five", 2, 41, note=9),
        table("Six", 1, 3),
    ],
}
_SUM = " - ".join(f"l_{at} * F_{at}" for at in range(7))
_FORMULAS = [
    "", "a", "-a", "(a / b) ** (10 / 3) - -(a + b)", "sqrt(a ** 2 + b_max ** -2) / abs(b - a) * floor(c)",
    "max(a, sin(b), atan(c / a)) * c ** 2", "a / (b * c) / (a / b)", _SUM, f"({_SUM}) / (a + b)",
    f"sqrt({_SUM})", f"abs({_SUM}) ** 3 + a", " * ".join(["b_max"] * 16), *(_SUM[: 12 * at + 9] for at in range(1, 5)),
    "(l_1 * F_1 + l_2 * F_2 + l_3) / a",
]  # fmt: skip


def _steps():
    values = {"a": -2.5, "b": 41234.5678, "c": 3e-9, "b_max": 7.0}
    values |= {f"{name}_{at}": 123.5 * at - 200 for name in "lF" for at in range(7)}
    steps = [
        Step("", "", words(1 + 2 * (at % 5)), "sigma_eq", own, values, 2.5, "N", words(at % 4), words(at * at % 23))
        for at, own in enumerate(_FORMULAS)
    ]
    return [*steps, *(Step("", "", "In words", own, "", {}, words(6), "", "", "") for own in ("case", "k"))]


def _in_every_form(blocks):
    return {"pages": on_pages(blocks), "word": in_word(blocks, words(60)), "html": of_markup(to_html("T", blocks))}


def _in_panes(blocks):
    def paint(width, canvas, _area):
        pieces = [piece for block in blocks for piece in pieces_at(block, width)]
        for piece in pieces:
            piece.paint(canvas, 11)
        return [piece.height for piece in pieces]

    return {str(width): of_painting(partial(paint, width), width, 400) for width in (330, 560, 900)}


def _prose():
    blocks = [*_PROSE, Heading("Plate"), Plate(_picture(70))]
    sizes = re.findall(r'<svg[^>]*viewBox="([^"]*)"', "".join(_svgs_in(to_html("T", blocks))))
    return _in_every_form(blocks) | {"panes": _in_panes(framed(_PROSE[:4])), "pictures in HTML": sizes}


def _svgs_in(page):
    return [base64.b64decode(own).decode() for own in re.findall('base64,([^"]*)', page)]


def _pasted():
    bare = Table("Bare", ("a",), (Row("x", (Cell("1,50"),)),))
    blocks = [*_PROSE[:3], table("T", 3, 8, note=2), *_PROSE[7:10], bare, _steps()[3]]
    lines = table_lines(table("T", 3, 5, note=45))
    return {"html": of_markup(pasted_html(blocks)), "text": pasted_text(blocks).split("\n"), "terminal": lines}


def _excerpts():
    short, long = [table("T", 2, 4)], [table("T", 1, 83, note=2)]
    pictures = [blocks_picture("T", own) for own in (short, long, [*short, Paragraph("Words")], [])]
    return {
        "pictures": [painted(own, (400, 200)) for own in pictures],
        "files": [of_pdf(blocks_file("T", own, ".pdf")) for own in (short, long)],
    }


def _prints():
    found = []
    for picture in (_picture(100.5), _picture(80.2, wide=True), _picture(60)._replace(width=200)):
        printed = print_of(picture)
        image = QImage.fromData(printed.file(".png"))
        sizes = [*of_image(image), image.dotsPerMeterX(), image.dotsPerMeterY()]
        found.append({"png": sizes, "pdf": of_pdf(printed.file(".pdf")), "svg": of_svg(printed.file(".svg"))})
    return found


_X = np.linspace(1, 40, 14)
_CURVES = Chart(
    "Curves", Axis("Speed", "r/min"), Axis("Life", "h", log=True),
    [Series("A", _X, 9e4 / _X**2), Series("B", _X, 3e3 / _X, 1, hints=[f"at {at}" for at in range(14)]),
     Series("guide", _X, 10 * _X, GUIDE), Series("dots", _X[::4], 40 * _X[::4], 2, "dots")],
    [Marker(10, 900, "900 h", 0), Marker(10, 300, "300 h", 1)], [Rule(500, "required")],
    grip=Grip(Lever("speed", 10, 2, 38)),
)  # fmt: skip


def _charts():
    wave = 30 * np.sin(_X / 3)
    waves = [
        Series(words(1 + at, at), _X, np.where(_X[5] == _X, math.nan, wave + 9 * at), at - 1, style)
        for at, style in enumerate(("solid", "area", "line", "dots", "line", "line", "line", "line"))
    ]
    marks = [Marker(20 + at / 9, 5, words(1 + at % 3, at), at % 3) for at in range(9)]
    marks += [Marker(1, -30, "corner"), Marker(40, 95, "corner"), Marker(20, 5, "The"), Marker(math.nan, 1, "lost")]
    rules = [Rule(12, "upright", True), Rule(39.5, "at the edge", True), Rule(8, "level"), Rule(92, "top")]
    crowded = Chart(words(9), Axis(words(14), "mm"), Axis(words(9), "N"), waves, marks, rules, [Band(15, 24, "best")])
    bars = [
        Series(f"bars {pen}", np.arange(1, 4), np.array([3, 8 + pen, math.nan]), pen, "bars") for pen in (GUIDE, 0, 1)
    ]
    variants = [_CURVES._replace(series=[*_CURVES.series, Series("C", _X, _X**2, 3, "area")])]
    (varied,) = with_variant_curves(with_variant_curves([_CURVES], variants, "one", 1), [_CURVES], "two", 2)

    def simple(x, y, across=Axis("x"), up=Axis("y"), **more):  # noqa: B008
        return Chart("Plain", across, up, [Series("", np.array(x, float), np.array(y, float), WHOLE)], **more)

    log = Axis("log", log=True)
    return {
        "crowded": crowded,
        "bars": Chart("Bars", Axis("Step", whole_numbers=True), Axis("Share", "%", from_zero=True), bars),
        "one-bar": Chart("Bar", Axis("n", whole_numbers=True), Axis("y"), [Series("", _X[:1], _X[1:2], 0, "bars")]),
        "variants": varied,
        "decades": simple([1e-3, 1e9], [0.5, 1e14], log, log, bands=[Band(10, 10, "a point")]),
        "few-decades": simple([2, 900, -1], [30, 900, math.inf], log, log, markers=[Marker(0, 50, "nil")]),
        "near": simple([100, 170], [5, 6], log, log),
        "large": simple([-3e6, 8e6], [-123456, -123400]),
        "flat": simple([3, 3], [-7, -7], up=Axis("y", from_zero=True), markers=[Marker(3, -7, words(30))]),
        "limited": simple(
            [0, 5], [0, 5], Axis("x", limits=(1, 2)), Axis("y", limits=(0, 3)), rules=rules, markers=marks
        ),
        "nothing": simple([], []),
        "picture": simple([0, 9, 4], [1, -2, 3], picture=True, markers=[Marker(4, 3, "top")]),
    }


def _chart(name):
    return plotted(_charts()[name], (341, 225), (800, 420), (170, 140))


def _handled(script):
    """A chart in the window, after each of some keys and moves of the mouse."""
    view, signals, found = ChartView(LIGHT), [], {}
    view.grabbed.connect(lambda: signals.append("grabbed"))
    view.pulled.connect(signals.append)
    view.dropped.connect(lambda: signals.append("dropped"))
    view.resize(420, 300)
    view.show_chart(_CURVES)

    def mouse(kind, right=0, down=0, button=Qt.MouseButton.LeftButton):
        at = QPointF(*view.shown.point(10, 900)) + QPointF(right, down)
        event = QMouseEvent(
            QEvent.Type.MouseMove, at, at, button, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        )
        getattr(view, f"mouse{kind}Event")(event)

    def key(name, shift=False):
        modifier = Qt.KeyboardModifier.ShiftModifier if shift else Qt.KeyboardModifier.NoModifier
        view.keyPressEvent(event := QKeyEvent(QEvent.Type.KeyPress, getattr(Qt.Key, f"Key_{name}"), modifier))
        signals.append(event.isAccepted())

    def paint(canvas, _area):
        view.scene().render(canvas.painter, view.whole, view.whole)
        state = view.held, view.pointer, view.reading, view.dragging, view.labels, view.shown.ranges
        return *state, signals, view.viewport().cursor().shape().name, view.accessibleName()

    acts = {
        "mouse": mouse, "key": key, "dim": view.dim, "let go": view.let_go, "show": view.show_chart,
        "leave": lambda: view.leaveEvent(QEvent(QEvent.Type.Leave)),
        "blur": lambda: view.focusOutEvent(QFocusEvent(QEvent.Type.FocusOut)),
        "zoom": lambda: (view.box.setRange(xRange=(5, 20)), view.box.sigRangeChangedManually.emit([True, True])),
    }  # fmt: skip
    for at, (act, *more) in enumerate(script):
        acts[act](*more)
        found[f"{at} {act}"] = of_painting(paint, 420, 300)
    return found | {"least": view.minimumSize().toTuple()}


_SCRIPTS = {
    "read": [
        ("mouse", "Move", 7, 6), ("mouse", "Move", 9, 8), ("mouse", "Move", 235, 120), ("mouse", "Move", 20, 33),
        ("mouse", "Move", 900), *(("key", own) for own in ("Right", "Up", "Left", "Down", "A")), ("blur",),
        ("mouse", "Move"), ("leave",), ("dim", True), ("dim", False), ("zoom",), ("mouse", "DoubleClick"),
    ],
    "drag": [
        ("mouse", "Press", 2), ("mouse", "Move", 4), ("mouse", "Move", -2), ("mouse", "Move", 900),
        ("mouse", "Move", -900), ("key", "Right"), ("key", "Escape"), ("key", "Right", True), ("key", "Left", True),
        ("mouse", "Press"), ("mouse", "Release", 0, 0, Qt.MouseButton.RightButton), ("mouse", "Release"), ("let go",),
        ("key", "Right", True), ("show", _CURVES._replace(title="Held", grip=Grip(_CURVES.grip.lever, "It is held."))),
        ("mouse", "Move"),
    ],
}  # fmt: skip


def _ranking():
    work, kept = (Rework("Grind the seat", {}, "regrind"),) * 2, {"confirmed": True, "verdict": "good"}
    kinds = [
        kept | {"seated": True, "running_life_h": 7000.0}, kept | {"rework": work, "shaft": Cure("Fit it", {})},
        kept | {"rework": work, "seated": False, "s0": math.inf}, {"confirmed": True}, {}, {"estimated": True},
        kept | {"verdict": "doubt", "faults": ("x",), "fault_names": ("Hot",)}, kept | {"verdict": "doubt"},
        {"estimated": True, "refusal": "Too wide"},
    ]  # fmt: skip
    candidates = [
        Candidate(find(f"620{at}"), 900.0 * at, C_required_N=1250.0 * at, **own) for at, own in enumerate(kinds)
    ]
    rankings = [Ranking([own]) for own in candidates] + [Ranking([]), Ranking(candidates, ("Hot",), 3, 2, True)]
    said = [
        (ranking.ranking_summary("A", own), ranking.ranking_remarks(own), ranking.is_repair(own)) for own in rankings
    ]
    return {
        "rows": [of_data(ranking.ranking_row(own)) for own in candidates],
        "said": list(map(of_data, said)),
        "plot": plotted(life_against_size(candidates, candidates[2], 4000)),
        "settled": of_data(life_against_size(candidates[:3], None, None)),
    }


def _compared(*names):
    named = {name: results_of(name) for name in names}
    return listed(comparison_blocks(named)) | painted(sections_picture(named), (688, 260), (300, 500))


def _set(name, *figures):
    project = DESIGNS[name]()
    return project.replace(exercise=Exercise(ask=tuple(Ask(figure=own) for own in figures))) if figures else project


def _exercise(project):
    (variant,) = make_variants(project(), 1, 1).variants
    question = moodle.cloze_question(variant)
    drawings = [QImage.fromData(base64.b64decode(own.text)).size().toTuple() for own in question.iter("file")]
    return {
        "statement": listed(sheets.statement_blocks(variant)),
        "answer": listed(sheets.answer_blocks(variant)),
        "rows": of_data(answer_rows([variant])),
        "drawings": [painted(own, (688, 280)) for own in sheets.drawings_of(variant)],
        "moodle": {own.tag: of_markup(own.findtext("text") or "") for own in question} | {"drawings": drawings},
    }


_EXERCISES = {
    "idler": exercise,
    "tapered": partial(_set, "course-tapered-X"),
    "drive": partial(_set, "plant"),
    "shaft-of-drive": partial(_set, "drive-reducer", "shafts.Middle.supports.A.L10h_h", "drive.output_rpm"),
    "elastic": partial(_set, "pulley", "supports.A.s0", "supports.A.elastic.Fr_N", "supports.A.Fr_N"),
    "spherical": partial(_set, "duty-spherical", "supports.A.L10h_h"),
    "spring": partial(_set, "elements-spring", "springs.spring.safety_static"),
}
_COMPARED = {
    "alone": ["pulley"],
    "two": ["lopsided-1", "lopsided-5"],
    "four": ["standing", "course-tapered-X", "empty", "machine-grinding-spindle"],
    "five": ["cycle", "nuts", "collars", "course-duty-cycle", "elements-spring"],
    "drives": ["drive-reducer", "cased-idler", "plant"],
}


def _written(write, *names):
    """The imprint of each file, by its suffix."""
    readers = {
        ".pdf": of_pdf, ".svg": of_svg, ".dxf": of_dxf, ".step": of_step,
        ".png": lambda data: QImage.fromData(data).size().toTuple(),
    }  # fmt: skip
    with TemporaryDirectory() as folder:
        for name in names:
            write(Path(folder, name))
        return {own.name: readers.get(own.suffix, bool)(own.read_bytes()) for own in sorted(Path(folder).iterdir())}


def _sheet_files():
    results = results_of("long")
    drawings = Drawings(results)
    shaft = [drawings.of_view("shaft")]
    return (
        _written(lambda path: drawings.write(path, shaft), "a.svg", "a.dxf")
        | _written(lambda path: drawings.write(path, [*shaft, drawings.entries[-1]]), "a.pdf")
        | _written(partial(write_solids, results, model_of(results, "shaft")), "a.step")
    )


def _report_files():
    results, twins = results_of("bare"), {name: results_of(name) for name in ("bare", "typed")}
    report = partial(write_report, results, picked=Picked(["inputs", "variants"]), compared=twins)
    return _written(report, "a.pdf", "a.png") | _written(partial(write_comparison, twins), "b.pdf")


def _exercise_files():
    shares = []
    files = _written(lambda path: write_exercise(exercise(), 2, 1, path.parent, write_table, shares.append), "any")
    return files | {"shares": shares, "quiz": of_markup(moodle.quiz("/A/b ", []).decode())}


def _whole_report(name):
    results, picked = results_of(name), Picked(SECTIONS, ["train", "loads"], shafts=["out"])
    swept = dict.fromkeys(sweeps_of(picked.sections, results.project))
    blocks = report_contents(results, picked, swept)
    return {"swept": list(swept), "blocks": listed(blocks)["blocks"]}


def _on_screen(name):
    found = []
    for dots in (1, 1.5):
        screen = QPixmap(QSize(640, 330) * dots)
        screen.setDevicePixelRatio(dots)
        screen.fill(Qt.GlobalColor.white)
        with QPainter(screen) as painter:
            section_picture(results_of(name), figures=False).paint(Canvas(painter, LIGHT), QRectF(0, 0, 640, 330))
        found.append(of_image(screen.toImage()))
    return found


def _edited():
    def compared(project, *edits):
        other = reduce(lambda own, edit: with_value(own, *edit), edits, project)
        return of_data(differences_table([project, other, project], "abc"))

    shaft, drive = DESIGNS["pulley"](), DESIGNS["cased-staggered"]()
    return [
        compared(shaft, (("support", 0, "bearing", "C_kN"), 21.5), (("load",), shaft.load[::-1])),
        compared(shaft, (("load",), (shaft.load[1].replace(name="n"), shaft.load[1].replace(name="n")))),
        compared(
            shaft.replace(load=(shaft.load[0].replace(name="n"),)), (("load",), (shaft.load[1].replace(name="n"),))
        ),
        compared(drive, (("shafts", "out", "support", 1, "x_mm"), 170), (("stage", 0, "module_mm"), 3)),
    ]


def _dimensions():
    """Short and long, with the figure within, beside and beyond the arrows."""
    lengths, middles = (2, 5.2, 5.8, 9, 40), (-14, 1, 3, 19, 55)
    dimensions = [
        Dimension(
            (7, 7), (7 + length, 12)[:: 1 - 2 * upright], 30 - 45 * (at % 2), 7 + middle, 1 + at % 3, upright=upright
        )
        for at, (length, middle, upright) in enumerate(product(lengths, middles, (False, True)))
    ]
    sheet = Sheet("T", Paper("A4", 297, 210), 2, (11, 23), dimensions)
    return {"strokes": of_sheet(sheet._replace(entities=list(plain(dimensions)))), "dxf": of_dxf(to_dxf(sheet))}


def _features():
    """A stepped tube with slots, keyways and holes all over it: which are made, and the solids that they leave."""
    dice, found = random.Random(1), {}
    outside = [
        (0, 9),
        (1, 10),
        (30, 10),
        (30, 15),
        (55, 15),
        (55, 14),
        (57, 14),
        (57, 15),
        (70, 15),
        (70, 13),
        (80, 13),
    ]
    profile = tidied([(0, 4), *outside, (80, 6), (45, 6), (45, 4)])
    for at in range(150):
        features = []
        for _each in range(2):
            x0, x1 = sorted(dice.sample([0, 0.5, 5, 20, 30, 34, 45, 50, 55, 60, 68, 70, 80], 2))
            width, floor, half = dice.choice([2, 5, 9]), dice.choice([5, 7, 9.5, 11, 13, 14.5]), dice.choice([1, -1])
            kinds = Slot(x0, x1, width, floor, half, dice.random() < 0.3), Pocket(x0, x1, width, floor, half)
            features.append(dice.choice([*kinds, Hole(x0, x1, 0.8 * half * floor, 0.6 * floor, width / 2)]))
        turning = Turning(profile, dice.choice([0, 0, 0, 1, -1]))
        made = found[str(at)] = [turning.add(own) for own in features]
        if any(made):
            made.append(of_shells(turning.shells()))
    return found


SAMPLES = {
    "dimensions": _dimensions,
    "features": _features,
    "files sheets": _sheet_files,
    "files reports": _report_files,
    "files exercise": _exercise_files,
    **{f"whole {name}": partial(_whole_report, name) for name in ("spindle", "cased-open")},
    **{f"screen {name}": partial(_on_screen, name) for name in ("pulley", "machine-rope-sheave")},
    "differences": _edited,
    "prose": _prose,
    **{f"tables {name}": partial(_in_every_form, blocks) for name, blocks in _TABLES.items()},
    "formulas": lambda: _in_every_form(_steps()) | {"text": list(map(step_line, _steps()))},
    "formulas in-panes": lambda: _in_panes(_steps()),
    "pasted": _pasted,
    "excerpts": _excerpts,
    "prints": _prints,
    **{f"chart {name}": partial(_chart, name) for name in _charts()},
    **{f"chart-view {name}": partial(_handled, script) for name, script in _SCRIPTS.items()},
    "sketches": lambda: {kind: painted(element_sketch(kind), (341, 250), (700, 120)) for kind in ELEMENTS},
    "zones": lambda: [painted(zones_picture(read_callout(own)), (300, 200)) for own in ("40 H7/g6", "8 p6", "90 JS7")],
    "ranking": _ranking,
    **{f"compared {name}": partial(_compared, *names) for name, names in _COMPARED.items()},
    **{f"exercise {name}": partial(_exercise, project) for name, project in _EXERCISES.items()},
}
