"""The fields of a repair: which parts exist, and what was measured on them."""

from PySide6.QtWidgets import QWidget

from palier.core.model.made import PARTS
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import Spec
from palier.gui.document import Document
from palier.gui.widgets.basic import Fold, Note, column
from palier.gui.widgets.editors import Editor
from palier.gui.widgets.form import Form

MEASURED = ("shaft_measured_mm", "housing_measured_mm")


class _ExistingTick(Editor):
    """The tick also writes the part down, in the same step to undo."""

    def commit(self) -> None:
        from palier.core.advice.repair import mark_existing

        marked = mark_existing(self.store.root, str(self.path[0]), bool(self._entry().picked))
        self.store.apply(marked, _(self.spec.field.label))


class PartForm(Form):
    """Of the shaft or the housing."""

    def _editor(self, path: KeyPath, spec: Spec, note: Note) -> Editor:
        return (_ExistingTick if spec.key == "existing" else Editor)(self.store, path, spec, note)


class RepairPanel(QWidget):
    """For the chosen support. The sizes of the existing parts show only once there are some."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.measured = document, Form(document, None, MEASURED)
        self.ticks = {part: PartForm(document, (part,), ["existing"]) for part in PARTS}
        self._sizes = Form(document, None)
        self.fold = Fold(_("Sizes of the existing parts"), lambda: self._sizes)
        self._sizes.setParent(self.fold.page)
        self.setLayout(column(*self.ticks.values(), self.measured, self.fold))
        document.changed.connect(self._follow)
        document.support_chosen.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        project, index = self._document.project, self._document.chosen_support
        is_repair = index is not None and (project.shaft.existing or project.housing.existing)
        self.measured.bind(None if index is None else ("support", index, "fit"))
        self._sizes.bind(("support", index or 0, "made") if is_repair else None)
        self.fold.setVisible(is_repair)
