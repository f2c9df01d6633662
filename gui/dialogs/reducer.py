"""Design it for me, for a drive: a reducer from three numbers, or the shafts of the stages that are there."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QWidget

from palier.core import Drive, Project, Results
from palier.core.designer.releasing import without_parts
from palier.core.plumbing.i18n import _, language
from palier.gui.background.designing import Asked
from palier.gui.dialogs.offers import OffersDialog
from palier.gui.document import Document, Store
from palier.gui.widgets.basic import Note, Scrolled, column
from palier.gui.widgets.form import Form
from palier.report.drawing.developed import developed_picture
from palier.report.painting.canvas import Picture

_FIRST_TASK = Drive(power_W=4000, speed_rpm=1450, output_rpm=120, required_life_h=20000, KA=1.25)
_KEYS = ("power_W", "speed_rpm", "output_rpm", "required_life_h", "KA", "required_SH", "required_SF")


class ReducerDialog(OffersDialog):
    """With an open drive it works on that, as one step to undo. Else the design is a new project, if `may_drop`."""

    def __init__(self, parent: QWidget, document: Document, may_drop: Callable[[], bool], afresh: bool = False) -> None:
        self._is_open = not afresh and document.project.drive is not None
        super().__init__(parent, document, _("Design it for me") if self._is_open else _("Design a reducer"))
        self._may_drop = may_drop
        self.numbers = Store(document.project if self._is_open else Project(drive=_FIRST_TASK), self)
        shafts = self.numbers.root.shafts.values()
        self.keep_stages, self.keep_parts = (
            QCheckBox(_("Keep the stages")),
            QCheckBox(_("Keep the bearings and the shafts")),
        )
        for box in (self.keep_stages, self.keep_parts):
            box.setHidden(not shafts)
        self.keep_stages.setChecked(bool(shafts))
        self.keep_parts.setChecked(not all(own.bearing for shaft in shafts for own in shaft.support))
        self.keep.setHidden(not self._is_open)
        self._scope = Note()
        form = Form(self.numbers, ("drive",), _KEYS)
        task = column(form, self.keep_stages, self.keep_parts, self._scope, None, margin=6)
        self.task.addTab(Scrolled(task), _("Task"))
        self.task.addTab(Scrolled(column(Form(self.wishes, ()), None, margin=6)), _("Wishes"))
        for changed in (
            self.numbers.changed,
            self.numbers.stale_changed,
            self.keep_stages.toggled,
            self.keep_parts.toggled,
        ):
            changed.connect(self._ask)
        document.changing.connect(self._give_way)
        form.editors[0].widget.setFocus(Qt.FocusReason.TabFocusReason)
        self._ask()

    def _give_way(self) -> None:
        """Its task is a copy of the drive, and would undo an edit."""
        if self._is_open:
            self.reject()

    def _question(self) -> Asked | str:
        project: Project = self.numbers.root
        keeps = self.keep_stages.isChecked()
        self.keep_parts.setEnabled(keeps)
        self._scope.say(
            "" if keeps else _("Palier chooses one to three helical stages, their shafts and their bearings.")
        )
        if not keeps:
            steps = tuple(step.replace(factors={}) if step.factors else step for step in project.duty)
            project = project.replace(stage=(), shafts={}, duty=steps, exercise=None)
        elif not self.keep_parts.isChecked():
            project = without_parts(project)
        return self.numbers.stale or Asked(project, self.wishes.root, False, language())

    def _picture(self, results: Results) -> Picture:
        return developed_picture(results)

    def accept(self) -> None:
        offer, document = self.cards.chosen, self._document
        if offer is None or not (self._is_open or self._may_drop()):
            return
        super().accept()
        if self._is_open:
            document.apply(offer.project, _("Design it for me"))
        else:
            document.reset(offer.project.replace(title=_("Reducer")), saved=False)
