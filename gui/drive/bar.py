"""The bar over the section of a drive's shaft: the way back, the other shafts, and the verdict on the whole."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QTabBar, QWidget

from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.open_shaft import OpenShaft
from palier.gui.widgets.basic import Note, button, column, having, menu_text, row, tip
from palier.gui.widgets.verdict import VerdictLine
from palier.report.verdict import SIGNS, TONES, shaft_level


class ShaftBar(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._shaft = document, OpenShaft.of(document)
        self.back = button("‹ " + _("Drive"), lambda: document.open_shaft(None), _("Back to the whole drive"))
        self.shafts = having(
            QTabBar(), expanding=False, accessibleName=_("Shafts"), elideMode=Qt.TextElideMode.ElideNone
        )
        self.verdict, self.refusal = VerdictLine(document, _("Drive")), Note()
        line = row(self.back, self.shafts, None, self.verdict)
        line.setSpacing(8)
        whole = column(line, self.refusal)
        whole.setContentsMargins(6, 2, 6, 2)
        self.setLayout(whole)
        self.shafts.currentChanged.connect(self._open)
        for signal in (document.changed, document.stale_changed, document.opened_changed):
            signal.connect(self._follow)
        for signal in (document.changing, document.opened_changed):
            signal.connect(self._clear)
        self._shaft.barred.connect(self._tell)
        self._follow()

    def _tell(self, reason: str) -> None:
        self.refusal.say(f"✖ {reason}", "error")

    def _clear(self) -> None:
        self.refusal.say("")

    def _open(self, index: int) -> None:
        before, name = self._document.opened, list(self._document.project.shafts)[index]
        self._document.open_shaft(name)
        if self._document.opened is None and before is not None:
            self._document.go_to(name)

    def _follow(self) -> None:
        """The shafts lose their marks while the drive is calculated, or an entry is refused."""
        document, names = self._document, list(self._document.project.shafts)
        if document.opened is None:
            return
        judged = {} if document.stale else document.results.shafts
        with QSignalBlocker(self.shafts):
            while self.shafts.count() > len(names):
                self.shafts.removeTab(0)
            while self.shafts.count() < len(names):
                self.shafts.addTab("")
            for index, name in enumerate(names):
                tone = TONES[shaft_level(document.results, name)] if name in judged else ""
                text = f"{SIGNS.get(tone, '…')} {menu_text(name)}"
                if text != self.shafts.tabText(index):
                    self.shafts.setTabText(index, text)
            self.shafts.setCurrentIndex(names.index(document.opened))
        if not document.pending:
            self.verdict.setToolTip(tip(document.results.verdict.text))
