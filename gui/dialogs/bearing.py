"""Typing a bearing of one's own, or changing a catalogue figure."""

from PySide6.QtWidgets import QWidget

from palier.catalog import find
from palier.core import Bearing, InputError
from palier.core.advice.trial import with_bearing
from palier.core.layout.places import ratings_of
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import specs
from palier.gui.dialogs.for_support import SupportDialog
from palier.gui.document import Document, Store
from palier.gui.widgets.basic import Fold, Scrolled, column, row
from palier.gui.widgets.form import Form

_MAIN = ("designation", "type", "d_mm", "D_mm", "B_mm", "C_kN", "C0_kN")
_KIND = ("maker", "design", "sealing", "sealed_one_side", "taper")
_NOT_TYPED = ("source", "typed_as", "suffixes", "reading", "preloads")
_IN_THE_NAME = ("designation", "maker", "sealing", "sealed_one_side", "taper")


class _Draft(Store):
    def error_at(self, path: KeyPath) -> str:
        try:
            ratings_of(self.root)
        except InputError as error:
            return error.reason if error.path == path else ""
        return ""

    def set_value(self, path: KeyPath, value: object, text: str = "", run: object = None) -> None:
        """Another family or size makes the optional figures those of another bearing, so they go."""
        super().set_value(path, value, text, run)
        if path[0] in ("type", "d_mm", "D_mm") and self.root.source:
            self.apply(Bearing(**{key: getattr(self.root, key) for key in _MAIN}))
        elif path[0] == "type":
            self.apply(self.root.replace(design=None, abutment=None))
        elif path[0] in _IN_THE_NAME:
            self.apply(self.root.replace(order_as=""))


class BearingDialog(SupportDialog):
    def __init__(self, parent: QWidget, document: Document, index: int) -> None:
        support = document.project.support[index]
        super().__init__(
            parent, document, index, _("Figures of the bearing at {name}"), (1180, 520), _("Use these figures")
        )
        self._before = support.bearing or Bearing(**{key: getattr(find("6205"), key) for key in _MAIN[1:]})
        self.draft = _Draft(self._before, self)
        others = {
            key: spec.field.advanced
            for key, spec in specs(Bearing).items()
            if key not in (*_MAIN, *_KIND, *_NOT_TYPED, "abutment")
        }
        groups = ((*_MAIN, *_KIND), *([key for key in others if others[key] == advanced] for advanced in (False, True)))
        forms = row(*(column(Form(self.draft, (), keys, symbols=True), None, margin=6) for keys in groups))
        for number in range(len(groups)):
            forms.setStretch(number, 1)
        shoulders = Fold(_("Shoulders and rings"), lambda: Form(self.draft, (), ("abutment",), symbols=True))
        self.setLayout(column(Scrolled(column(forms, shoulders, None)), self.buttons, margin=8))
        self.draft.stale_changed.connect(self._allow)

    def _allow(self) -> None:
        self.main_button.setEnabled(not self.draft.stale)

    def accept(self) -> None:
        bearing, mark = self.draft.root, " " + _("(edited)")
        if bearing != self._before:
            # The figures are the user's own from here on, so nothing is left to say of how a name was read.
            marked = bearing.source and not bearing.source.endswith(mark)
            source = bearing.source[:150] + mark if marked else bearing.source
            bearing = bearing.replace(source=source, typed_as="", reading="")
        self._document.apply(with_bearing(self._document.project, [self._index], bearing), _("Bearing"))
        super().accept()
