"""The overview's results: the verdict, and the pages under its picture."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from palier.core import InputError, Notice, Results
from palier.core.plumbing.i18n import _
from palier.gui.docks.life import LifeDock
from palier.gui.document import Document
from palier.gui.widgets.basic import Scrolled, column
from palier.gui.widgets.narrow import abreast
from palier.gui.widgets.pane import Pane, TablesPane
from palier.report.tables.drive import drive_table, shafts_table, stage_table


def _fault(results: Results, error: InputError) -> Notice:
    """With the stage or the shaft as its place, so that a click leads there."""
    key, at = (*error.path, "", "")[:2]
    if key == "stage" and isinstance(at, int) and at < len(results.project.stage):
        name = results.project.stage[at].name
        opening = _("Stage “{name}”. {reason}").format(name=name, reason="")
        return Notice("bad_input", "error", name, error.reason.removeprefix(opening))
    if key == "shafts" and at:
        rest = str(error).partition(f" › {at} › ")[2]
        return Notice("bad_input", "error", str(at), rest or error.reason)
    return Notice("bad_input", "error", "", str(error))


def _serious(results: Results) -> list[Notice]:
    faults = (_fault(results, error) for error in results.errors)
    return [*faults, *(notice for notice in results.notices if notice.level != "info")]


def verdict_panel(document: Document) -> LifeDock:
    return LifeDock(document, drive_table, _serious)


def shafts_page(document: Document) -> QWidget:
    tables = TablesPane(document, lambda results: [shafts_table(results)], _("No shaft is calculated yet."))
    return Scrolled(column(tables, None, margin=4))


class StageResults(QWidget):
    """The figures of the stage that `chosen` names, beside the picture of its mesh."""

    def __init__(self, document: Document, chosen: Callable[[], str]) -> None:
        super().__init__()
        self.figures = TablesPane(
            document, lambda results: [stage_table(results, chosen())], _("No stage is calculated.")
        )
        self.setLayout(column(abreast(Scrolled(column(self.figures, None, margin=4)))))

    def invalidate(self) -> None:
        for pane in self.findChildren(Pane):
            pane.invalidate()
