"""The page that sets designs side by side, in the window."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from palier.core import InputError, Results
from palier.core.plumbing.i18n import _
from palier.gui.choosers import file_to_write, held_back, try_writing
from palier.gui.document import Document
from palier.gui.pictures import offer_blocks
from palier.gui.widgets.basic import Note, column, in_type
from palier.gui.widgets.easel import Easel, pixmap_of
from palier.gui.widgets.figures import Figures
from palier.gui.widgets.pane import Pane
from palier.gui.widgets.tab_order import join_tab_order
from palier.gui.widgets.tables import fit_height
from palier.report.pages.blocks import Paragraph, Pictures
from palier.report.pages.comparison import comparison_blocks
from palier.report.pages.writing import FORMATS, write_comparison
from palier.report.painting.canvas import text_width
from palier.report.tables.table import Table
from palier.report.verdict import SIGNS

# Painting five sections would hold up the next key.
_PAUSE_MS = 350
_TEXT_PX, _GAP_PX, _MOST_AIR_PX, _LEAST_LABELS_PX = 12, 14, 40, 240


class _Widths(NamedTuple):
    """Shared by the tables, so that a design's columns stand one under the other."""

    labels: int
    columns: list[int]
    units: int


def _widths(tables: list[Table]) -> _Widths:
    rows = [row for table in tables for row in table.rows]
    columns = [
        max(text_width(name, _TEXT_PX), *(text_width(row.cells[at].text, _TEXT_PX, row.strong) for row in rows))
        for at, name in enumerate(tables[0].columns)
    ]
    labels = max(text_width(row.label, _TEXT_PX, row.strong) for row in rows)
    units = max(text_width(row.unit) for row in rows)
    return _Widths(int(labels) + 8, [int(own) + _GAP_PX for own in columns], int(units) + 8)


def _fitted(tables: list[Table], width: int) -> Iterator[tuple[Table, _Widths]]:
    """Each as several where its columns would leave no room for the names of its rows."""
    labels, needs, units = _widths(tables)
    room, runs, first = width - units - min(labels, _LEAST_LABELS_PX), [], 0
    for end in range(1, len(needs) + 1):
        if end == len(needs) or sum(needs[first : end + 1]) > room:
            runs.append(slice(first, end))
            first = end
    for table, run in product(tables, runs):
        rows = (row._replace(cells=row.cells[run]) for row in table.rows)
        filled = tuple(row for row in rows if any(cell.text != "–" for cell in row.cells))
        spare = width - units - labels - sum(needs[run])
        more = min(max(spare, 0) // len(needs[run]), _MOST_AIR_PX)
        widths = _Widths(labels + min(spare, 0), [need + more for need in needs[run]], units)
        yield Table(table.title, table.columns[run], filled, table.note * (run is runs[-1])), widths


class _Columns(Figures):
    """With widths that are given, and no column of symbols."""

    _given = _Widths(0, [], 0)

    def show_in(self, table: Table, widths: _Widths) -> None:
        self._given = widths
        self.show_table(table)
        self._lay_out()

    def _lay_out(self) -> None:
        labels, columns, units = self._given
        if rows := len(self.model.table.rows):
            self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            self.view.setColumnHidden(1, True)
            for number, width in zip((0, *range(2, len(columns) + 3)), (labels, *columns, units), strict=True):
                self.view.setColumnWidth(number, width)
            fit_height(self.view, rows, 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._lay_out()


class _Sections(Easel):
    """Painted once for each picture and size, since the veil and the scroll bar ask for them often."""

    _painted: tuple[object, QPixmap] | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        key = self.picture, self.size(), self.devicePixelRatioF()
        if self._painted is None or self._painted[0] != key:
            self._painted = key, pixmap_of(self.picture, self.size(), self.devicePixelRatioF())
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._painted[1])


class ComparisonPane(Pane):
    """`compared` gives the results by name, or None while they are calculated. It may raise InputError."""

    refreshed = Signal()

    def __init__(self, document: Document, compared: Callable[[], Mapping[str, Results] | None]) -> None:
        super().__init__(document)
        self._compared, self._current = compared, False
        self.named: Mapping[str, Results] = {}
        self.sentence, self.sections = in_type(Note(_("Calculating…")), 13, bold=True), _Sections(0)
        self.tables: list[_Columns] = []
        self.remarks: list[Note] = []
        self._whole: list[Table] = []
        self._tables, self._remarks = column(), column()
        self._pause = QTimer(self, interval=_PAUSE_MS, singleShot=True)
        self._pause.timeout.connect(self.invalidate)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setLayout(column(self.sentence, self.sections, self._tables, self._remarks, None, margin=4))
        self.sections.hide()
        offer_blocks(self, lambda: comparison_blocks(self.named) if self.named else [], lambda: _("Comparison"))

    @property
    def faded(self) -> bool:
        return super().faded or not self._current

    def _follow_document(self) -> None:
        document = self.document
        if document.pending:
            self._current = False
            self._pause.stop()
        elif not self._current:
            self._pause.start()
        self._fade()

    def refresh(self) -> None:
        try:
            named = self._compared()
        except InputError as error:
            self._current = True
            self._show({})
            self.sentence.say(str(error), "warning")
        else:
            self._current = named is not None
            if named is not None:
                self._show(named)
        self.refreshed.emit()

    def _show(self, named: Mapping[str, Results]) -> None:
        self.named, blocks = named, comparison_blocks(named) if named else []
        paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
        self.sentence.say(paragraphs[0].text if paragraphs else "", "line")
        for picture in (block.pictures[0] for block in blocks if isinstance(block, Pictures)):
            self.sections.setFixedHeight(round(picture.height))
            self.sections.show_picture(picture)
        self.sections.setVisible(bool(named))
        self._whole = [block for block in blocks if isinstance(block, Table)]
        self._show_tables()
        while len(self.remarks) < len(paragraphs) - 1:
            self.remarks.append(Note())
            self._remarks.addWidget(self.remarks[-1])
        for number, note in enumerate(self.remarks, 1):
            own = paragraphs[number] if number < len(paragraphs) else Paragraph("")
            note.say(f"{SIGNS.get(own.level, '')} {own.text}".strip(), "line")

    def _show_tables(self) -> None:
        tables = list(_fitted(self._whole, self.width() - 12)) if self._whole else []
        while len(self.tables) < len(tables):
            self.tables.append(_Columns(self.document))
            self._tables.addWidget(self.tables[-1])
            join_tab_order(self)
        for number, figures in enumerate(self.tables):
            figures.show_in(*tables[number] if number < len(tables) else (Table("", (), ()), _Widths(0, [], 0)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._show_tables()

    def save(self, parent: QWidget) -> None:
        if held_back(parent, self.why_held()):
            return
        kinds = {suffix: suffix[1:].upper() for suffix in FORMATS}
        if path := file_to_write(parent, _("Save the comparison"), _("Comparison"), kinds):
            try_writing(parent, path, partial(write_comparison, self.named))
