"""The arrangement dock: its kind, the supports with their bearings, and the preload."""

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QApplication, QWidget

from palier.core import Support
from palier.core.advice.variants import with_another_support, with_kind
from palier.core.model.naming import order_name
from palier.core.plumbing.i18n import _
from palier.gui.docks.kinds import KindSelector
from palier.gui.docks.preload import PreloadPanel
from palier.gui.document import Document
from palier.gui.widgets.basic import Fold, Scrolled, button, column, holding, row
from palier.gui.widgets.form import Form
from palier.gui.widgets.rows import Column, Rows

_BEARING, _LOCATING = 2, 3
_DETAILS = (
    "set",
    "set_count",
    "set_preload",
    "set_preload_N",
    "operating_clearance_um",
    "k_axial_N_um",
    "k_radial_N_um",
    "k_housing_N_um",
    "tilt",
    "radially_free",
)


def _bearing_text(support: Support, _row: int) -> str:
    if support.bearing is None:
        return _("choose…")
    name = order_name(support.replace(set=None)) or support.bearing.name
    return f"{name} ×{support.set_count} {support.set[0].upper()}" if support.set else name


class ArrangementDock(Scrolled):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.kinds = KindSelector(document)
        columns = [
            Column("name", 36),
            Column("x_mm", 48),
            Column("bearing", 0, _("Bearing"), _bearing_text),
            Column("locating", 30),
        ]
        self.supports = Rows(document, "support", columns, most_shown=4)
        self.choose = button(_("Bearing…"), self._pick, _("Choose this support's bearing from the catalogue"))
        self._edit = button(_("Figures…"), self._type, _("Type a bearing of your own, or change a catalogue figure"))
        self._rank = button(_("Rank…"), self._select, _("Rank the catalogue under the present loads"))
        buttons = row(
            self.choose,
            self._edit,
            self._rank,
            None,
            button("+", self._add, _("Add a support")),
            button("−", self.supports.remove, _("Remove the support")),
        )
        self._details: Form | None = None
        self.details = Fold(_("Matched set, stiffness, clearance"), self._build_details)
        self.preload = PreloadPanel(document)
        super().__init__(column(self.kinds, self.supports, buttons, self.preload, self.details, None, margin=4))
        self.supports.view.activated.connect(self._activate)
        self.supports.view.clicked.connect(self._click)
        self.supports.current_changed.connect(self._follow)
        self.supports.follow_chosen_support()
        document.changed.connect(self._follow)
        self._follow()

    def _build_details(self) -> QWidget:
        self._details = Form(self._document, None, _DETAILS)
        self._follow()
        return holding(column(self._details))

    def _follow(self) -> None:
        project, current = self._document.project, self.supports.current
        chooses = project.arrangement is not None and (
            project.arrangement.kind == "locating_floating" or len(project.support) > 2
        )
        self.supports.view.setColumnHidden(_LOCATING, not chooses)
        for widget in (self.choose, self._edit, self._rank):
            widget.setEnabled(current is not None)
        if self._details:
            self._details.bind(None if current is None else ("support", current))

    def _add(self) -> None:
        arrangement = self._document.project.arrangement
        alone = arrangement is None or arrangement.kind == "single"
        earlier = self._document.earlier()
        self.supports.change(
            lambda project: (
                with_kind(project, "locating_floating", earlier) if alone else with_another_support(project)
            ),
            _("Add"),
        )

    def _click(self, index: QModelIndex) -> None:
        if self._document.project.support[index.row()].bearing is None:
            self._activate(index)

    def _activate(self, index: QModelIndex) -> None:
        # In some desktops one click both clicks and activates.
        if index.column() == _BEARING and not QApplication.activeModalWidget():
            self._pick()

    def _pick(self) -> None:
        from palier.gui.dialogs.picker import Picker

        Picker(self, self._document, self.supports.current or 0).open()

    def _type(self) -> None:
        from palier.gui.dialogs.bearing import BearingDialog

        BearingDialog(self, self._document, self.supports.current or 0).open()

    def _select(self) -> None:
        from palier.gui.dialogs.ranking import RankingDialog

        RankingDialog(self, self._document, self.supports.current or 0).open()
