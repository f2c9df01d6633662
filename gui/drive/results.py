"""The overview's results: the verdict, and the pages under its picture."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QHeaderView, QWidget

from palier.core import InputError, Notice, Results
from palier.core.model.stages import Stage
from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import Item
from palier.gui.centre.mounting import PartsPane
from palier.gui.docks.life import LifeDock
from palier.gui.document import Document
from palier.gui.widgets.basic import Scrolled, column, having, row
from palier.gui.widgets.easel import Easel
from palier.gui.widgets.pane import Pane, TablesPane
from palier.report.tables.drive import bulk_tables, drive_table, shafts_table, stage_table
from palier.report.tables.table import Row, Table

_SIZES_COLUMN = 3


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


def casing_page(document: Document) -> QWidget:
    return Scrolled(column(TablesPane(document, bulk_tables, _("No shaft is calculated yet.")), None, margin=4))


class DriveParts(PartsPane):
    def __init__(self, document: Document, show_drawings: Callable[[], object]) -> None:
        super().__init__(document, show_drawings)
        header = self.listing.view.horizontalHeader()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(_SIZES_COLUMN, QHeaderView.ResizeMode.Stretch)
        header.setMaximumSectionSize(-1)

    def _listed(self) -> tuple[Sequence[Item], str]:
        developed = self.document.results.developed
        return (developed.items, "") if developed else ((), _("No shaft is calculated yet."))


def _rank(figure: Row) -> int:
    """Whether a stage holds comes before how it is made."""
    return 0 if figure.strong else 1 if figure.symbol in ("S_H", "S_F") else 3 if figure.advanced else 2


class _Mesh(Pane):
    """It needs no results, so it follows each key."""

    sketches = is_picture = True

    def __init__(self, document: Document, chosen: Callable[[], Stage | None]) -> None:
        super().__init__(document)
        self._chosen, self.easel = chosen, having(Easel(110), accessibleName=_("Picture of the stage"))
        self._stage: Stage | None = None
        self.setLayout(column(self.easel))

    @property
    def faded(self) -> bool:
        return bool(self.document.stale)

    def refresh(self) -> None:
        from palier.report.plots.meshes import stage_picture

        before, self._stage = self._stage, self._chosen()
        if self._stage is None:
            self.easel.say(_("Stage"), "")
        elif self._stage != before:
            self.easel.show_picture(stage_picture(self._stage))


class StageResults(QWidget):
    """The figures of the `chosen` stage, beside the picture of its mesh."""

    def __init__(self, document: Document, chosen: Callable[[], Stage | None]) -> None:
        super().__init__()
        self._chosen, self.mesh = chosen, _Mesh(document, chosen)
        self.figures = TablesPane(document, self._tables, _("No stage is calculated."))
        sides = row(self.mesh, having(Scrolled(column(self.figures, None, margin=4)), minimumWidth=340))
        for side in (0, 1):
            sides.setStretch(side, 1)
        self.setLayout(sides)

    def _tables(self, results: Results) -> list[Table]:
        stage = self._chosen()
        if stage is None:
            return []
        table = stage_table(results, stage.name)
        # Its kind and its shafts are told by the form.
        return [table._replace(rows=tuple(sorted(table.rows[2:], key=_rank)))]

    def invalidate(self) -> None:
        self.mesh.invalidate()
        self.figures.invalidate()
