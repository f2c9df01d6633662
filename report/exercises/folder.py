"""An exercise as a folder of files."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QPainter

from palier.core import Project, dumps
from palier.core.exercises.variants import Variant, label_of, make_variants
from palier.core.plumbing.folders import Writer, write_together
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import LONGEST_TEXT
from palier.core.plumbing.storage import write_atomically
from palier.report.exercises import moodle, sheets
from palier.report.pages.blocks import Block
from palier.report.pages.paper import paginate, paint_page
from palier.report.pages.piece import PAGE_WIDTH
from palier.report.pages.writing import pdf_writer
from palier.report.painting.canvas import LIGHT, Canvas
from palier.report.painting.images import written

Rows = list[list[float | str | None]]
Progress = Callable[[float], object]
_SHARED_FILES = ("statements.pdf", "answers.pdf", "moodle.xml", "answers.csv")
# The variants are gone through to calculate them, then once for each of the first three files.
_PASSES = 4


def file_names(count: int) -> list[str]:
    return [*_SHARED_FILES, *(f"{label_of(number, count)}.palier" for number in range(1, count + 1))]


def answer_rows(variants: list[Variant]) -> Rows:
    """A row for each variant: its inputs, then its answers. The headings are their paths, which end in the unit."""
    first = variants[0]
    rows: Rows = [[_("Variant"), *first.inputs, *(question.figure.key for question in first.questions)]]
    for variant in variants:
        rows.append([variant.number, *variant.inputs.values(), *(question.answer for question in variant.questions)])
    return rows


def _booklet(variants: Iterator[Variant], title: str, contents: Callable[[Variant], list[Block]]) -> bytes:
    """Each variant starts a page and numbers its own, since the sheets are handed out one by one."""

    def write(buffer: QBuffer) -> None:
        writer, started = pdf_writer(buffer, title), False
        with QPainter(writer) as painter:
            painter.scale(writer.width() / PAGE_WIDTH, writer.width() / PAGE_WIDTH)
            for variant in variants:
                pages = paginate(contents(variant))
                for number, page in enumerate(pages, 1):
                    if started:
                        writer.newPage()
                    paint_page(Canvas(painter, LIGHT), page, sheets.name_of(variant), number, len(pages))
                    started = True

    return written(write)


def _project_file(variant: Variant) -> bytes:
    return dumps(variant.results.project.replace(title=sheets.name_of(variant)[-LONGEST_TEXT:])).encode("utf-8")


def write_exercise(
    project: Project,
    count: int,
    seed: int,
    folder: Path,
    write_table: Callable[[Path, Rows], object],
    progress: Progress = float,
) -> list[str]:
    """Write all the files, and give the remarks for the teacher. Raises InputError and OSError.

    `progress` is told the share that is done, and may raise Cancelled. A run that fails leaves the folder as it was,
    and the `filename` of an OSError is the file at fault.
    """
    variants, remarks = make_variants(project, count, seed, lambda done: progress(done / count / _PASSES))

    def each(number_of_pass: int) -> Iterator[Variant]:
        for done, variant in enumerate(variants):
            progress((number_of_pass + done / count) / _PASSES)
            yield variant

    title = sheets.title_of(variants[0])
    statements, answers, quiz, table, *projects = file_names(count)
    files = {
        statements: _booklet(each(1), title, sheets.statement_blocks),
        answers: _booklet(each(2), title, sheets.answer_blocks),
        quiz: moodle.quiz(title, [moodle.cloze_question(variant) for variant in each(3)]),
    } | dict(zip(projects, map(_project_file, variants), strict=True))
    writers: dict[str, Writer] = {name: partial(write_atomically, data=data) for name, data in files.items()}
    write_together(folder, writers | {table: lambda path: write_table(path, answer_rows(variants))})
    older = sorted(path.name for path in folder.glob("*.palier") if path.stem.isdigit() and path.name not in files)
    if older:
        text = _("The folder also holds variants of an earlier run, which these answers do not cover: {names}.")
        remarks.append(text.format(names=", ".join(older)))
    return remarks
