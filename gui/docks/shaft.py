"""The shaft's segments: typed, pasted, or taken from the proposal."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut

from palier.core import Segment
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import specs
from palier.core.shape.drawn import plan
from palier.core.shape.edits import take_shaft
from palier.gui.docks.existing import PartForm
from palier.gui.document import Document
from palier.gui.widgets.basic import Note, Scrolled, button, column, row
from palier.gui.widgets.rows import Column, Rows


class ShaftPage(Scrolled):
    def __init__(self, document: Document) -> None:
        self._document = document
        columns = [Column(key, 0, f"{_(spec.field.label)}, mm") for key, spec in specs(Segment).items()]
        self.segments = Rows(document, "segment", columns, most_shown=8, fresh=self._fresh)
        self.take = button(_("Take the proposed shaft"), self._take)
        buttons = row(
            self.take,
            None,
            button(_("Paste"), self.paste, _("Paste cells copied from a spreadsheet")),
            button("−", self.segments.remove, _("Remove")),
        )
        note = Note(_("Type or paste the shaft's steps, from left to right. With none, the proposed shaft is judged."))
        rest = PartForm(document, ("shaft",), shown=["existing", "start_mm"])
        super().__init__(column(note, buttons, self.segments, rest, None, margin=4))
        shortcut = Qt.ShortcutContext.WidgetShortcut
        QShortcut(QKeySequence.StandardKey.Paste, self.segments.view, self.paste, context=shortcut)
        document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        project = self._document.project
        self.take.setEnabled(bool(project.support) and not project.segment)

    def _fresh(self) -> Segment:
        """Like the last; the first fits the leftmost bearing."""
        project = self._document.project
        if project.segment:
            return project.segment[-1].replace()
        bores = (own.bearing.d_mm for own in sorted(project.support, key=lambda own: own.x_mm) if own.bearing)
        return Segment(**Segment.starter | {"d_mm": next(bores, Segment.starter["d_mm"])})

    def _take(self) -> None:
        if drawn := plan(self._document.finished_results()):
            self.segments.change(lambda project: take_shaft(project, drawn), self.take.text())

    def paste(self) -> None:
        from palier.gui.dialogs.importing import paste_segments

        paste_segments(self, self._document)
