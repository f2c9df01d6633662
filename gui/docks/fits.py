"""The fits dock: one support's classes, zones, clearance and sizes to machine."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from palier.core import Fit, Results
from palier.core.families import family_for
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.schema import specs
from palier.gui.docks.existing import MEASURED, RepairPanel
from palier.gui.document import Document
from palier.gui.widgets.basic import Choice, Fold, Note, Scrolled, column, holding
from palier.gui.widgets.easel import Easel
from palier.gui.widgets.editors import Editor
from palier.gui.widgets.form import Form
from palier.gui.widgets.pane import Pane, TablesPane
from palier.gui.widgets.tab_order import join_tab_order
from palier.report.drawing.fits import figures_shown, fit_picture
from palier.report.tables.table import Table, table_of

_USUAL = {
    "shaft": ("f6", "g6", "h5", "h6", "js5", "j5", "j6", "k5", "k6", "m5", "m6", "n6", "p6", "r6"),
    "housing": ("F7", "G7", "H6", "H7", "H8", "JS7", "J7", "K6", "K7", "M7", "N7", "P7"),
    "clearance": (),
}


def _size_line(size: str, heating_C: float | None, pressed: bool) -> str:
    if pressed:
        return f"{size} ({_('press on')})"
    if heating_C is None:
        return size
    return f"{size} ({_('heat to ≈{temperature}').format(temperature=show_with_unit(heating_C, '°C', 2))})"


class _Outcome(Pane):
    """`reasons` and `figures` are left to the owner to place."""

    is_picture = True

    def __init__(self, document: Document, support: Choice) -> None:
        super().__init__(document)
        self._support, self.zones, self.sizes, self.reasons = support, Easel(136), Note(level="line"), Note()
        self.sizes.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.figures = TablesPane(document, self._tables)
        self.setLayout(column(self.sizes, self.zones))
        self._drawn: object = None

    def _tables(self, results: Results) -> list[Table]:
        name = self._support.currentText()
        table = table_of("", {"": results.fits.get(name)}, "fits", places=[name])
        return [table._replace(rows=tuple(row for row in table.rows if row.symbol))]

    def refresh(self) -> None:
        name = self._support.currentText()
        fit = self.document.results.fits.get(name)
        shown = fit and (name, figures_shown(fit))
        if fit is None:
            errors = self.document.results.errors
            self.zones.say(_("Fits"), errors[0].reason if errors else _("Choose a bearing first."))
        elif shown != self._drawn:
            self.zones.show_picture(fit_picture(name, fit, titled=False), fit_picture(name, fit))
        self._drawn = shown
        seats = (
            [(fit.shaft_size, fit.heating_C, fit.pressed_on), (fit.housing_size, fit.housing_heating_C, fit.pressed_in)]
            if fit
            else []
        )
        lines = [_size_line(size, heat, pressed) for size, heat, pressed in seats if size]
        if fit and fit.drive_up_mm:
            travel = " … ".join(map(show, dict.fromkeys(fit.drive_up_mm)))
            lines.insert(0, _("Drive up by {travel} mm").format(travel=travel))
        self.sizes.say("\n".join(lines), "line")
        advice = (
            [(fit.recommended_shaft, fit.shaft_reason), (fit.recommended_housing, fit.housing_reason)] if fit else []
        )
        self.reasons.say("\n".join(f"{name} – {reason}" if name else reason for name, reason in advice))


class FitsDock(Scrolled):
    def __init__(self, document: Document) -> None:
        self._document, self.support, self._grid = document, Choice(), QGridLayout()
        self.editors: dict[str, Editor] = {}
        self._more: Form | None = None
        self.repair: RepairPanel | None = None
        self.support.setAccessibleName(_("Support"))
        self._grid.setVerticalSpacing(1)
        for number, title in enumerate((_("Support"), _("Shaft"), _("Housing"), _("Clearance"))):
            self._grid.addWidget(QLabel(title), 0, number)
            self._grid.setColumnStretch(number, 1)
        self._grid.addWidget(self.support, 1, 0)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._top = holding(self._grid)
        self._offer()
        self.outcome = _Outcome(document, self.support)
        self.more = Fold(_("Reasons, repair, all figures"), self._build_more)
        for part in (self.outcome.reasons, self.outcome.figures):
            part.setParent(self.more.page)
        super().__init__(column(self._top, self.outcome, self.more, None, margin=4))
        self.support.activated.connect(lambda: document.choose_support(self.support.value))
        document.support_chosen.connect(self._choose)
        document.changed.connect(self._follow)
        self._follow()

    def _offer(self) -> None:
        self.support.offer({index: support.name for index, support in enumerate(self._document.project.support)})
        self.support.choose(self._document.chosen_support)

    @property
    def _path(self) -> tuple[str | int, ...] | None:
        return None if self.support.value is None else ("support", self.support.value, "fit")

    def _build_more(self) -> QWidget:
        self._more = Form(self._document, self._path, [key for key in specs(Fit) if key not in (*_USUAL, *MEASURED)])
        self.repair = RepairPanel(self._document)
        return holding(column(self.outcome.reasons, self.repair, self._more, self.outcome.figures))

    def _choose(self) -> None:
        self._follow()
        self.outcome.invalidate()
        self.outcome.figures.invalidate()

    def _follow(self) -> None:
        shown = self.support.currentText()
        self._offer()
        if self._more:
            self._more.bind(self._path)
        if self._path != (self.editors["shaft"].path[:-1] if self.editors else None):
            self._rebuild()
        if shown != self.support.currentText():
            self._choose()
        fit = self._document.results.fits.get(self.support.currentText())
        for key in ("shaft", "housing") if self.editors and not self._document.pending else ():
            self.editors[key].lines[0].setPlaceholderText(getattr(fit, f"recommended_{key}", None) or "")
        if self.editors:
            support = self._document.project.support[self.support.value]
            for key in ("shaft", "housing"):
                self.editors[key].widget.setEnabled(getattr(support.fit, f"{key}_measured_mm") is None)
            bearing = support.bearing
            self.editors["clearance"].widget.setEnabled(not bearing or bool(family_for(bearing).clearance_table))

    def _rebuild(self) -> None:
        for editor in self.editors.values():
            for widget in (editor.widget, editor.note):
                widget.hide()
                widget.deleteLater()
        self.editors = {}
        for number, (key, offers) in enumerate(_USUAL.items() if self._path else (), 1):
            self._grid.addWidget(note := Note(), 1 + number, 0, 1, 4)
            self.editors[key] = Editor(self._document, (*(self._path or ()), key), specs(Fit)[key], note, offers)
            self._grid.addWidget(self.editors[key].widget, 1, number)
        join_tab_order(self)
