"""The workshop's drawings: see each sheet, then save it as PDF, SVG or DXF."""

from PySide6.QtCore import QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QScrollArea, QTabBar, QWidget

from palier.core import InputError
from palier.core.plumbing.i18n import _
from palier.gui.choosers import file_to_write, try_writing
from palier.gui.document import Document
from palier.gui.pictures import offer_picture
from palier.gui.widgets.basic import Dialog, Note, column, having, row
from palier.gui.widgets.form import Form
from palier.report.drafting.entities import Sheet
from palier.report.drafting.files import FORMATS
from palier.report.drafting.painting import paint_sheet
from palier.report.painting.canvas import LIGHT, Canvas, Picture
from palier.report.workshop import VIEWS
from palier.report.workshop.sheets import caution, sheet_of, write_drawing

_READABLE_PIXELS_A_MM = 4
_PRINTED_PIXELS_A_MM = 96 / 25.4


class _Paper(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.sheet: Sheet | None = None

    def picture(self) -> Picture:
        """At the size of its paper, so that the scale that it states is true."""
        if (sheet := self.sheet) is None:
            return Picture(_("Drawings"), lambda _canvas, _area: None)
        width, height = (_PRINTED_PIXELS_A_MM * side for side in (sheet.paper.width, sheet.paper.height))
        return Picture(sheet.title, lambda canvas, area: paint_sheet(canvas, area, sheet), height, width=width)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas, area = Canvas(painter, LIGHT), QRectF(self.rect())
            if self.sheet:
                canvas.box(area, LIGHT.paper, None)
                paint_sheet(canvas, area, self.sheet)


class DrawingsDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("Workshop drawings"), (1000, 740))
        self._document, self.paper, self.note = document, _Paper(), Note()
        self.views, self.enlarged = having(QTabBar(), expanding=False), QCheckBox(_("Enlarge"))
        for label in VIEWS.values():
            self.views.addTab(_(label))
        for number, view in enumerate(VIEWS):
            self.views.setTabVisible(number, view == "assembly" or not document.project.drive)
        self._scroll = QScrollArea(alignment=Qt.AlignmentFlag.AlignCenter)
        self._scroll.setWidget(self.paper)
        offer_picture(self._scroll, self.paper.picture)
        self.outputs = [
            self.add_button(_("Save this sheet…"), lambda: self._save([self._view], FORMATS)),
            self.add_button(_("Save all as one PDF…"), lambda: self._save(list(VIEWS), {".pdf": "PDF"})),
        ]
        top = row(self.views, self.enlarged, None, Form(document, (), ["title"]), Form(document, (), ["author"]))
        self.setLayout(column(top, self._scroll, self.note, self.buttons, margin=8))
        self._pause = QTimer(self, interval=250, singleShot=True)
        self._pause.timeout.connect(self._draw)
        self.views.currentChanged.connect(self._draw)
        self.enlarged.toggled.connect(self._fit)
        document.changing.connect(self._pause.start)
        document.stale_changed.connect(self._pause.start)
        self._draw()

    @property
    def _view(self) -> str:
        return list(VIEWS)[self.views.currentIndex()]

    def _draw(self) -> None:
        if self._document.pending:
            self._pause.start()
            return
        stale, results = self._document.on_hold, self._document.results
        try:
            self.paper.sheet, remark = sheet_of(results, self._view), caution(results)
        except InputError as error:
            self.paper.sheet, remark = None, str(error)
        self.note.say(stale or remark, "error")
        for output in self.outputs:
            output.setEnabled(self.paper.sheet is not None and not stale)
        self._fit()
        QTimer.singleShot(1, self.paper, self.paper.update)  # Keys get their turn between laying out and painting.

    def why_held(self) -> str:
        """The sheet on the screen may be one edit behind."""
        self._document.finished_results()
        self._draw()
        return self._document.on_hold

    def _fit(self) -> None:
        if sheet := self.paper.sheet:
            room, paper = self._scroll.maximumViewportSize(), sheet.paper
            whole = min(room.width() / paper.width, room.height() / paper.height)
            scale = max(_READABLE_PIXELS_A_MM, 1.5 * whole) if self.enlarged.isChecked() else whole
            self.paper.resize(QSize(int(scale * paper.width), int(scale * paper.height)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        QTimer.singleShot(0, self, self._fit)

    def _save(self, views: list[str], kinds: dict[str, str]) -> None:
        document = self._document
        if document.stale:
            return
        stem = " ".join([document.project.title[:40], _(VIEWS[views[0]]) if len(views) == 1 else _("Drawings")])
        if path := file_to_write(self, _("Workshop drawings"), stem, kinds):
            try_writing(self, path, lambda target: write_drawing(document.finished_results(), target, views))
