"""The verdict in one line."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from palier.core.checks.verdict import placed
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.theme import ink
from palier.report.verdict import SIGNS, short_verdict


class VerdictLine(QWidget):
    """At an edit its sign and its colour go at once, and its words stay until there are new ones.

    A `subject` says what it is about, where another verdict is in sight.
    """

    def __init__(self, document: Document, subject: str = "") -> None:
        super().__init__()
        self._subject, self._shown = subject, ("", "")
        self._document, self._words, self.tone = document, "", ""
        for signal in (document.edited, document.changed, document.stale_changed):
            signal.connect(self._follow)
        document.judged.connect(self._foretell)
        document.discarded.connect(self._forget)
        self._follow()

    def text(self) -> str:
        words = self._words or _("Calculating…")
        if self._subject:
            words = placed(self._subject, words[0].lower() + words[1:])
        return f"{SIGNS.get(self.tone, '…')} {words}"

    def _forget(self) -> None:
        self._words = ""

    def _follow(self) -> None:
        if self._document.stale:
            self.tone, self._words = "error", _("Results on hold")
        elif self._document.pending:
            self.tone = ""
        else:
            self.tone, self._words, _reason = short_verdict(self._document.results)
        self._show()

    def _foretell(self, tone: str, words: str) -> None:
        if not self._document.stale:
            self.tone, self._words = tone, words
            self._show()

    def _show(self) -> None:
        if self._shown != (shown := (self.tone, self.text())):
            self._shown = shown
            self.setAccessibleName(self.text())
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(260, self.fontMetrics().height() + 2)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        sign, words = self.text().split(" ", 1)
        indent, middle = self.fontMetrics().height() + 2, Qt.AlignmentFlag.AlignVCenter
        with QPainter(self) as painter:
            painter.setPen(QColor(getattr(ink(), self.tone or "faint", ink().line)))
            painter.drawText(self.rect(), middle, sign)
            words = self.fontMetrics().elidedText(words, Qt.TextElideMode.ElideRight, self.width() - indent)
            painter.drawText(self.rect().adjusted(indent, 0, 0, 0), middle, words)
