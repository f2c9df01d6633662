"""The report: pick its sections, see its pages, then save or print it."""

from functools import partial
from typing import Any

from PySide6.QtCore import QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QPageSize, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QLabel, QScrollArea, QWidget

from palier.core.advice.better import Named
from palier.core.model.variants import compared_designs
from palier.core.plumbing.i18n import _
from palier.gui.background.jobs import each_of
from palier.gui.background.serving import calculate
from palier.gui.background.worker import Latest
from palier.gui.choosers import file_to_write, try_writing
from palier.gui.dialogs.report_ticks import ReportTicks
from palier.gui.document import Document
from palier.gui.widgets.basic import Dialog, Note, Scrolled, ask, column, holding, in_type, row
from palier.gui.widgets.form import Form
from palier.report.pages.blocks import Block
from palier.report.pages.contents import report_contents, sweeps_of
from palier.report.pages.paper import Page, paginate, paint_page
from palier.report.pages.piece import PAGE_HEIGHT, PAGE_WIDTH
from palier.report.pages.writing import print_pages, write_report
from palier.report.painting.canvas import LIGHT, Canvas

_GAP = 12
_PAUSE_MS = 400


class _Pages(QWidget):
    """They shrink where the dialog is narrower than a page."""

    def __init__(self) -> None:
        super().__init__()
        self.pages: list[Page] = []
        self.title = ""
        self.fit(PAGE_WIDTH)

    def show_pages(self, pages: list[Page], title: str) -> None:
        self.pages, self.title = pages, title
        self.fit(self.width())

    def fit(self, width: int) -> None:
        width = max(min(width, PAGE_WIDTH), 1)
        self.setFixedSize(QSize(width, round(len(self.pages) * (PAGE_HEIGHT + _GAP) * width / PAGE_WIDTH)))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas, pitch = Canvas(painter, LIGHT), PAGE_HEIGHT + _GAP
            scale = self.width() / PAGE_WIDTH
            painter.scale(scale, scale)
            first, last = (int(y / scale // pitch) for y in (event.rect().top(), event.rect().bottom()))
            for index in range(first, min(last + 1, len(self.pages))):
                painter.save()
                painter.translate(0, index * pitch)
                canvas.box(QRectF(0.5, 0.5, PAGE_WIDTH - 1, PAGE_HEIGHT), LIGHT.paper, LIGHT.faint)
                paint_page(canvas, self.pages[index], self.title, index + 1, len(self.pages))
                painter.restore()


class _Desk(QScrollArea):
    def __init__(self, pages: _Pages) -> None:
        super().__init__(alignment=Qt.AlignmentFlag.AlignHCenter)
        self._pages = pages
        # A bar that came and went with the pages' size would change that size again.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(pages)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._pages.fit(self.viewport().width())
        super().resizeEvent(event)


class ReportDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("Report"), (1140, 700))
        self._document, self.preview, self._note = document, _Pages(), Note()
        self.ticks, self.page_count = ReportTicks(document.project), in_type(QLabel(), bold=True)
        self.worker, self._swept = Latest(self, _PAUSE_MS), dict[str, Any]()
        self._contents, self._next_frame = list[Block](), QTimer(self, interval=2, singleShot=True)
        self._next_frame.timeout.connect(self._lay_out)
        entries = Scrolled(column(Form(document, (), ["title", "author"]), self.ticks))
        left = holding(column(entries, self.page_count, self._note))
        left.setFixedWidth(290)
        self.outputs = [self.add_button(_("Save as…"), self._save), self.add_button(_("Print…"), self._print)]
        self.setLayout(column(row(left, _Desk(self.preview)), self.buttons, margin=8))
        self.ticks.changed.connect(self._ask)
        document.discarded.connect(self._start_over_soon)
        self.worker.done.connect(self._receive)
        self.finished.connect(self.worker.cancel)
        document.changing.connect(self._forget)
        document.changed.connect(self._ask)
        document.analyses.arrived.connect(self._ask)
        document.variants_changed.connect(self._ask)
        document.stale_changed.connect(self._hold)
        self._ask()

    def _start_over_soon(self) -> None:
        """The next project is not there yet."""
        QTimer.singleShot(0, self, self._start_over)

    def _start_over(self) -> None:
        self.ticks.start_over(self._document.project)

    def _hold(self) -> None:
        stale = self._document.stale
        if stale:
            self._note.say(self._document.on_hold, "error")
        else:
            self._note.say(_("Calculating…") if self._document.pending or self.worker.busy else "")
        for output in self.outputs:
            output.setEnabled(not stale)

    def _forget(self) -> None:
        self._swept = {}

    def _ask(self) -> None:
        """The pages are laid out once the worker has made the curves that they lack, if any."""
        needed = sweeps_of(self.ticks.picked.sections, self._document.project)
        lacking = {key: sweep for key, sweep in needed.items() if key not in self._swept}
        self.page_count.setEnabled(False)
        self._next_frame.stop()
        if self._document.pending:
            self.worker.cancel()
        else:
            self.worker.submit(partial(each_of, lacking), self._document.project)
        self._hold()

    def _receive(self, swept: dict[str, Any]) -> None:
        self._swept.update(swept)
        self._contents = self._gathered()
        self._next_frame.start()  # Gathering and paging each take a frame.

    def _compared(self, at_once: bool = False) -> Named | None:
        """The preview waits for the worker; what is saved or printed cannot."""
        whole = self._document.whole
        if not (whole.variant and "variants" in self.ticks.picked.sections):
            return None
        found = self._document.compared()
        if found is None and at_once:
            return {name: calculate(design) for name, design in compared_designs(whole).items()}
        return found

    def _gathered(self, at_once: bool = False) -> list[Block]:
        self.ticks.follow(self._document.results)
        return report_contents(self._document.results, self.ticks.picked, self._swept, self._compared(at_once))

    def _lay_out(self) -> None:
        self._next_frame.stop()
        pages = paginate(self._contents)
        self.preview.show_pages(pages, self._document.project.title)
        self.page_count.setText(_("1 page") if len(pages) == 1 else _("{count} pages").format(count=len(pages)))
        self.page_count.setEnabled(True)
        self._hold()

    def _save(self) -> None:
        kinds = {".pdf": "PDF", ".docx": "Word, LibreOffice", ".html": "HTML", ".png": _("One-page summary")}
        if path := file_to_write(self, _("Report"), self._document.project.title, kinds):
            results, picked, compared = (
                self._document.advised_results(),
                self.ticks.picked,
                self._compared(at_once=True),
            )
            try_writing(self, path, lambda target: write_report(results, target, picked, self._swept, compared))

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        printer.setFullPage(True)
        if QPrintDialog(printer, self).exec():
            self.print_on(printer)

    def print_on(self, printer: QPrinter) -> None:
        self._document.advised_results()
        self._contents = self._gathered(at_once=True)
        self._lay_out()
        numbers = range(printer.fromPage(), printer.toPage() + 1) if printer.fromPage() else ()
        if not print_pages(printer, self.preview.pages, self.preview.title, numbers):
            ask(self, _("The printer did not take the report. Save it as PDF, and print that."))
