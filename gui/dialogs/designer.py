"""Design it for me: the task and the wishes on the left, whole designs on the right."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QLabel, QProgressBar, QWidget

from palier.core import InputError, Project
from palier.core.designer.releasing import without_parts
from palier.core.designer.whole import Designs
from palier.core.designer.wishes import Wishes
from palier.core.plumbing.i18n import _, language
from palier.gui.background.designing import Asked, Progress, design_on
from palier.gui.background.worker import Latest
from palier.gui.docks.loads import LoadsPage
from palier.gui.document import Document, Store
from palier.gui.widgets.basic import Dialog, Note, Scrolled, Tabs, ask, button, column, having, holding, in_type, row
from palier.gui.widgets.easel import Easel
from palier.gui.widgets.form import Form
from palier.gui.widgets.offers import OfferCards
from palier.gui.widgets.rows import Column, Rows
from palier.report.drawing.section import section_picture
from palier.report.tables.offers import support_lines, tightest_line

_PAUSE_MS = 400


def _is_partly_chosen(project: Project) -> bool:
    """A design with all its bearings leaves nothing to design, so its choices are all open."""
    return not all(own.bearing for own in project.support)


def _is_first_arrangement(project: Project) -> bool:
    """That of a new project, which nobody has chosen."""
    arrangement, supports = project.arrangement, project.support
    floating = arrangement is None or (arrangement.kind == "locating_floating" and arrangement.preload is None)
    return floating and not any(own.bearing for own in supports) and not any(own.locating for own in supports[1:])


class DesignerDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("Design it for me"), (1120, 680), _("Take this design"))
        self._document, self.wishes = document, Store(Wishes(), self)
        self._asked: Asked | None = None
        self.worker = Latest(self, _PAUSE_MS)
        self.keep_arrangement, self.keep_parts = (
            QCheckBox(_("Keep the arrangement")),
            QCheckBox(_("Keep the bearings and the shaft")),
        )
        self.keep_parts.setChecked(_is_partly_chosen(document.project))
        self.keep_arrangement.setChecked(self.keep_parts.isChecked() and not _is_first_arrangement(document.project))
        self.cards, self.section, self.words = OfferCards(), Easel(150), Note(level="line")
        self.progress = having(
            QProgressBar(), maximum=100, textVisible=False, maximumHeight=6, accessibleName=_("Progress")
        )
        self.status, self.stop = Note(), button(_("Stop the search"), self._stop, _("Keep the designs found so far"))
        self.keep = self.add_button(_("Keep as a variant"), self._keep)
        self._lay_out()
        self._connect()
        self._ask()

    def _lay_out(self) -> None:
        document = self._document
        places = Rows(document, "support", [Column("name"), Column("x_mm")], most_shown=3, removable=False)
        self.task = having(Tabs(), minimumWidth=320, maximumWidth=340)
        task = column(in_type(QLabel(_("Supports")), bold=True), places, LoadsPage(document), margin=2)
        task.setStretch(2, 1)
        self.task.addTab(holding(task), _("Task"))
        wishes = column(Form(self.wishes, ()), self.keep_arrangement, self.keep_parts, None, margin=6)
        self.task.addTab(Scrolled(wishes), _("Wishes"))
        state = row(self.status, self.stop)
        state.setStretch(0, 1)
        state.setAlignment(self.stop, Qt.AlignmentFlag.AlignRight)
        self._words = Scrolled(column(self.words, None, margin=4))
        answer = column(state, self.progress, self.cards, self.section, self._words)
        answer.setStretch(3, 3)
        answer.setStretch(4, 2)
        sides = row(self.task, answer)
        sides.setStretch(1, 1)
        self.setLayout(column(sides, self.buttons, margin=8))

    def _connect(self) -> None:
        for changed in (
            self._document.changing, self._document.stale_changed, self.wishes.changed, self.wishes.stale_changed,
            self.keep_arrangement.toggled, self.keep_parts.toggled,
        ):  # fmt: skip
            changed.connect(self._ask)
        self._document.discarded.connect(self.reject)
        self.cards.currentRowChanged.connect(self._show_chosen)
        self.worker.done.connect(self._receive)
        self.worker.failed.connect(self._stop)
        self.finished.connect(self.worker.cancel)

    def _ask(self) -> None:
        project, held = self._document.project, self._document.stale or self.wishes.stale
        project = project if self.keep_parts.isChecked() else without_parts(project)
        asked = None if held else Asked(project, self.wishes.root, not self.keep_arrangement.isChecked(), language())
        if asked and asked == self._asked:
            return
        self._asked = asked
        self.worker.cancel()
        self._show(Progress(Designs(), 0.0 if asked else 1.0), held)
        if asked:
            self.worker.submit(partial(design_on, asked))

    def _receive(self, found: Progress | InputError) -> None:
        if isinstance(found, InputError):
            self._show(Progress(Designs(), 1.0), found.reason)
            return
        self._show(found)
        if found.share_done < 1 and self._asked:
            self.worker.submit(partial(design_on, self._asked), at_once=True)

    def _stop(self) -> None:
        self.worker.cancel()
        self._asked = None
        self.status.say(_("Stopped."))
        self.stop.setEnabled(False)
        self.progress.hide()

    def _show(self, found: Progress, hindrance: str = "") -> None:
        searching, (offers, obstacle) = found.share_done < 1, found.designs
        self.progress.setValue(round(100 * found.share_done))
        self.stop.setEnabled(searching)
        self.progress.setVisible(searching)
        if searching:
            self.status.say(_("Looking for what would do…") if obstacle else _("Trying designs…"))
        else:
            self.status.say(_("Each design has been through every check.") if offers else "")
        self.cards.setVisible(bool(offers))
        self.section.setVisible(bool(offers))
        self.cards.show_offers(offers)
        if not offers:
            self.words.say(str(obstacle) if obstacle else hindrance, "line")

    def _show_chosen(self) -> None:
        offer = self.cards.chosen
        self.main_button.setEnabled(offer is not None)
        self.keep.setEnabled(offer is not None)
        if offer:
            self.section.show_picture(section_picture(offer.results))
            lines = [f"{offer.results.verdict.text} {tightest_line(offer)}", *support_lines(offer.results)]
            self.words.say("\n".join([*lines, *(f"• {own}" for own in offer.reasons)]), "line")

    def _keep(self) -> None:
        if offer := self.cards.chosen:
            try:
                name = self._document.keep_variant(offer.project, offer.title.partition(",")[0])
            except InputError as error:
                ask(self, error.reason)
            else:
                self.status.say(_("It is kept as the variant “{name}”.").format(name=name))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends an entry of the task, and must not take a design."""
        entered = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (entered and self.task.isAncestorOf(self.focusWidget())):
            super().keyPressEvent(event)

    def accept(self) -> None:
        if offer := self.cards.chosen:
            self._document.changing.disconnect(self._ask)
            self._document.apply(offer.project, _("Design it for me"))
            super().accept()
