"""The base of everything that shows results."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from palier.core import Results
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.theme import ink
from palier.gui.widgets.basic import Note, column
from palier.gui.widgets.figures import Figures
from palier.gui.widgets.tab_order import join_tab_order
from palier.report.painting.canvas import Canvas
from palier.report.tables.table import Table

# Results that come sooner than this replace the old ones with no flicker. The verdict's line tells at once.
_FADE_AFTER_MS = 120


class _Veil(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            Canvas(painter, ink()).box(QRectF(self.rect()), ink().paper, None, opacity=0.7)


class Pane(QWidget):
    """It follows the document only while it shows, and fades while what it shows is not what was entered."""

    sketches = False
    """Whether it has something to show of an edit before the results are there."""
    is_picture = False
    """Pictures take their new results in the frame after the verdict and the tables."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self._behind = document, True
        self._veil, self._delay = _Veil(self), QTimer(self, interval=_FADE_AFTER_MS, singleShot=True)
        self._delay.timeout.connect(self._draw_veil)
        self._of_another_project = True
        self._next_frame = QTimer(self, interval=0, singleShot=True)
        self._next_frame.timeout.connect(self.invalidate)
        self._sketched: Results | None = None
        if self.sketches:
            document.edited.connect(self._sketch)
        document.changed.connect(self._follow_document)
        document.discarded.connect(self._disown)
        document.stale_changed.connect(self._fade)

    def refresh(self) -> None:
        raise NotImplementedError

    def _sketch(self) -> None:
        self._sketched = self.document.results
        self.invalidate()

    def _follow_document(self) -> None:
        if self.is_picture and not self.document.pending:
            self._next_frame.start()
        elif self.document.results is not self._sketched:
            self.invalidate()

    def invalidate(self) -> None:
        self._next_frame.stop()
        self._behind = True
        if self.isVisible():
            self._catch_up()

    def _disown(self) -> None:
        self._of_another_project = True

    def _catch_up(self) -> None:
        """While results are pending, the last ones stay under the veil, which is calmer than a blank at each key."""
        if self._behind and (self.sketches or self._of_another_project or not self.document.pending):
            self._behind = self._of_another_project = False
            self.refresh()
        self._fade()

    def why_empty(self, reason: str) -> str:
        return _("Calculating…") if reason and self.document.pending else reason

    @property
    def faded(self) -> bool:
        return self.document.pending or bool(self.document.stale)

    def why_held(self) -> str:
        """Why what it shows may not be copied or saved; empty if it may. Pending results are waited for."""
        self.document.finished_results()
        if self._next_frame.isActive():
            self.invalidate()
        return self.document.on_hold or (_("Calculating…") if self.faded else "")

    def _fade(self) -> None:
        if not self.faded or self.document.stale:
            self._delay.stop()
            self._draw_veil()
        elif not (self._delay.isActive() or self._veil.isVisible()):
            self._delay.start()

    def _draw_veil(self) -> None:
        self._veil.setVisible(self.faded)
        self._veil.raise_()

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._veil.resize(event.size())


class TablesPane(Pane):
    """The tables that `make` gives."""

    def __init__(self, document: Document, make: Callable[[Results], Sequence[Table]], missing: str = "") -> None:
        super().__init__(document)
        self._make, self._missing, self._note = make, missing, Note()
        self.tables: list[Figures] = []
        self._layout = column(self._note)
        self.setLayout(self._layout)

    def refresh(self) -> None:
        tables = [own for own in self._make(self.document.results) if own.rows]
        while len(self.tables) < len(tables):
            self.tables.append(Figures(self.document))
            self._layout.addWidget(self.tables[-1])
            join_tab_order(self)
        for number, figures in enumerate(self.tables):
            figures.show_table(tables[number] if number < len(tables) else Table("", (), ()))
        self._note.say("" if tables else self.why_empty(self._missing))
