"""Design it for me, for one shaft."""

from PySide6.QtWidgets import QCheckBox, QLabel, QWidget

from palier.core import Project
from palier.core.designer.releasing import without_parts
from palier.core.plumbing.i18n import _, language
from palier.gui.background.designing import Asked
from palier.gui.dialogs.offers import OffersDialog
from palier.gui.docks.loads import LoadsPage
from palier.gui.document import Document
from palier.gui.widgets.basic import Scrolled, column, holding, in_type
from palier.gui.widgets.form import Form
from palier.gui.widgets.rows import Column, Rows


def _is_partly_chosen(project: Project) -> bool:
    """A design with all its bearings leaves nothing to design, so its choices are all open."""
    return not all(own.bearing for own in project.support)


def _is_first_arrangement(project: Project) -> bool:
    """That of a new project, which nobody has chosen."""
    arrangement, supports = project.arrangement, project.support
    floating = arrangement is None or (arrangement.kind == "locating_floating" and arrangement.preload is None)
    return floating and not any(own.bearing for own in supports) and not any(own.locating for own in supports[1:])


class DesignerDialog(OffersDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, document, _("Design it for me"))
        self.keep_arrangement, self.keep_parts = (
            QCheckBox(_("Keep the arrangement")),
            QCheckBox(_("Keep the bearings and the shaft")),
        )
        self.keep_parts.setChecked(_is_partly_chosen(document.project))
        self.keep_arrangement.setChecked(self.keep_parts.isChecked() and not _is_first_arrangement(document.project))
        places = Rows(document, "support", [Column("name"), Column("x_mm")], most_shown=3, removable=False)
        task = column(in_type(QLabel(_("Supports")), bold=True), places, LoadsPage(document), margin=2)
        task.setStretch(2, 1)
        self.task.addTab(holding(task), _("Task"))
        wishes = column(Form(self.wishes, ()), self.keep_arrangement, self.keep_parts, None, margin=6)
        self.task.addTab(Scrolled(wishes), _("Wishes"))
        for changed in (
            document.changing,
            document.stale_changed,
            self.keep_arrangement.toggled,
            self.keep_parts.toggled,
        ):
            changed.connect(self._ask)
        self._ask()

    def _question(self) -> Asked | str:
        project = self._document.project
        project = project if self.keep_parts.isChecked() else without_parts(project)
        return self._document.stale or Asked(
            project, self.wishes.root, not self.keep_arrangement.isChecked(), language()
        )

    def accept(self) -> None:
        if offer := self.cards.chosen:
            self._document.changing.disconnect(self._ask)
            self._document.apply(offer.project, _("Design it for me"))
            super().accept()
