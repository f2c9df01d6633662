"""What each dock gives when it is copied or saved: all that it holds as tables, whatever is folded or scrolled away."""

from collections.abc import Callable

from palier.core import Project
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.widgets.notices import notice_blocks
from palier.report.drawing.fits import fit_picture
from palier.report.pages.blocks import Block, Paragraph, Pictures
from palier.report.tables.checks import brief_checks_table
from palier.report.tables.inputs import conventions_table, input_tables
from palier.report.tables.life import ladder_table
from palier.report.tables.table import table_of
from palier.report.verdict import all_notices, listed_checks, verdict


def _entered(project: Project, *titles: str) -> list[Block]:
    return [table for table in input_tables(project) if table.title in titles]


def _arrangement(document: Document) -> list[Block]:
    return _entered(document.project, _("Arrangement"), _("Preload"), _("Supports"), _("Bearings"))


def _loads(document: Document) -> list[Block]:
    project = document.project
    titles = [_("Operation"), _("Loads"), _("Shaft"), _("Shaft segments"), _("Duty cycle"), _("Lubrication")]
    # Loads that are typed for each bearing are kept with the supports, and their thrust with the arrangement.
    if project.has_typed_loads or (project.arrangement and project.arrangement.Ka_N):
        titles += [_("Arrangement"), _("Supports")]
    return [*_entered(project, *titles), conventions_table(project)]


def _life(document: Document) -> list[Block]:
    results = document.finished_results()
    level, text = verdict(results)
    return [
        Paragraph(text, level, strong=True),
        *notice_blocks([notice for notice in all_notices(results) if notice.level != "info"], said=text),
        ladder_table(results)._replace(title=_("Life")),
        brief_checks_table(listed_checks(results)),
    ]


def _fits(document: Document) -> list[Block]:
    name = "" if document.chosen_support is None else document.project.support[document.chosen_support].name
    fit = document.finished_results().fits.get(name)
    return [Pictures([fit_picture(name, fit)]), table_of(_("Fits and clearance"), {name: fit})] if fit else []


def _drive(document: Document) -> list[Block]:
    return list(input_tables(document.project))


EXCERPTS: dict[str, Callable[[Document], list[Block]]] = {
    "arrangement": _arrangement,
    "loads": _loads,
    "life": _life,
    "review": _fits,
    "drive": _drive,
    "verdict": _life,
}
"""By the dock's object name, and for the two sides of a drive's overview."""
