"""The blocks of a variant's statement and of its model answer."""

from palier.core.exercises.questions import Question, without_repeats
from palier.core.exercises.variants import Variant
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_unit, show_with_unit
from palier.report.drawing.kinematic import kinematic_picture
from palier.report.drawing.section import section_picture
from palier.report.exercises.givens import convention_lines, convention_tables, data_tables, shafts_asked
from palier.report.formulas.tree import symbol_text
from palier.report.pages.blocks import Block, Heading, Paragraph, Pictures, TitleBlock
from palier.report.pages.working import working_blocks
from palier.report.painting.canvas import Picture
from palier.report.tables.drive import shaft_title
from palier.report.tables.table import Cell, Row, Table

_DRAWING_HEIGHT = 280


def title_of(variant: Variant) -> str:
    return variant.results.project.title or _("Exercise")


def name_of(variant: Variant) -> str:
    return _("{title}, variant {number}").format(title=title_of(variant), number=variant.label)


def introduction(variant: Variant) -> str:
    exercise = variant.results.project.exercise
    return exercise.text if exercise else ""


def drawings_of(variant: Variant) -> list[Picture]:
    """A drive's diagram, and the section of each shaft that a question is about. None shows a result."""
    results = variant.results
    drawings = [kinematic_picture(results, figures=False)] if results.project.drive else []
    for name, shaft in shafts_asked(variant).items():
        if shaft.project.support:
            section = section_picture(shaft, figures=False)._replace(height=_DRAWING_HEIGHT)
            drawings.append(section._replace(title=shaft_title(name)) if name else section)
    return drawings


def subject_of(number: int, question: Question) -> str:
    """Such as "2. Rating life · A". A figure that two methods give says which is meant."""
    figure = question.figure
    method = f" ({_('elastic model')})" if ".elastic." in figure.key else ""
    return f"{number}. " + " · ".join(filter(None, (figure.label, figure.place))) + method


def question_line(number: int, question: Question) -> str:
    symbol = question.figure.field.symbol
    return subject_of(number, question) + (f", {symbol_text(symbol)}" if symbol else "")


def answer_text(question: Question) -> str:
    return show_with_unit(question.answer, question.figure.field.unit)


def tolerance_text(question: Question) -> str:
    return "± " + show_with_unit(question.tolerance_pct, "%")


def given_blocks(variant: Variant) -> list[Block]:
    """The machine, its data and the conventions."""
    blocks: list[Block] = [Paragraph(text)] if (text := introduction(variant)) else []
    for number, drawing in enumerate(drawings_of(variant)):
        blocks += [*[Heading(drawing.title, major=False)] * bool(number), Pictures([drawing])]
    blocks += [Heading(_("Data")), *data_tables(variant)]
    conventions: list[Block] = [*map(Paragraph, convention_lines(variant)), *convention_tables(variant)]
    return [*blocks, Heading(_("Conventions")), *conventions] if conventions else blocks


def _question_table(variant: Variant, answers: list[str]) -> Table:
    rows = tuple(
        Row(
            subject_of(number, question),
            (Cell(tolerance_text(question)), Cell(answer)),
            question.figure.field.symbol,
            show_unit(question.figure.field.unit),
        )
        for number, (question, answer) in enumerate(zip(variant.questions, answers, strict=True), 1)
    )
    return Table(_("Figures asked for"), (_("Tolerance"), _("Answer")), rows)


def statement_blocks(variant: Variant) -> list[Block]:
    facts = [(_("Variant"), variant.label), (_("Student's name"), ""), (_("Date"), "")]
    blanks = ["." * 28] * len(variant.questions)
    closing: list[Block] = [Heading(_("Questions")), _question_table(variant, blanks)]
    return [TitleBlock(title_of(variant), facts), *given_blocks(variant), *closing]


def answer_blocks(variant: Variant) -> list[Block]:
    blocks: list[Block] = [
        TitleBlock(title_of(variant), [(_("Variant"), variant.label), (_("Sheet"), _("Model answer"))]),
        _question_table(variant, [show(question.answer) for question in variant.questions]),
    ]
    for number, (question, steps) in enumerate(
        zip(variant.questions, without_repeats(variant.questions), strict=True), 1
    ):
        blocks.append(Heading(f"{question_line(number, question)} = {answer_text(question)}"))
        blocks += working_blocks(variant.results, steps) or [
            Paragraph(_("It was found on the way to an earlier answer."))
        ]
    return blocks
