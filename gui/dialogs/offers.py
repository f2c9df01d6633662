"""What the designers' dialogs share: a task on the left, and on the right the whole designs that are found for it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from palier.core import InputError, Results
from palier.core.designer.whole import Designs
from palier.core.designer.wishes import Wishes
from palier.core.plumbing.i18n import _
from palier.gui.background.designing import Asked, Progress, design_on
from palier.gui.background.worker import Latest
from palier.gui.document import Document, Store
from palier.gui.widgets.basic import Dialog, Note, Scrolled, Tabs, ask, button, column, having, row
from palier.gui.widgets.easel import Easel
from palier.gui.widgets.offers import OfferCards
from palier.report.drawing.section import section_picture
from palier.report.painting.canvas import Picture
from palier.report.tables.offers import support_lines, tightest_line

_PAUSE_MS = 400


class OffersDialog(Dialog):
    """A subclass fills the tabs of the `task`, and calls `_ask` whenever its `_question` may have changed."""

    def __init__(self, parent: QWidget, document: Document, title: str) -> None:
        super().__init__(parent, title, (1120, 680), _("Take this design"))
        self._document, self.wishes = document, Store(Wishes(), self)
        self._asked: Asked | None = None
        self.worker = Latest(self, _PAUSE_MS)
        self.task = having(Tabs(), minimumWidth=320, maximumWidth=340)
        self.cards, self.section, self.words = OfferCards(), Easel(150), Note(level="line")
        self.progress = having(
            QProgressBar(), maximum=100, textVisible=False, maximumHeight=6, accessibleName=_("Progress")
        )
        self.status, self.stop = Note(), button(_("Stop the search"), self._stop, _("Keep the designs found so far"))
        self.keep = self.add_button(_("Keep as a variant"), self._keep)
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
        self.wishes.changed.connect(self._ask)
        self.wishes.stale_changed.connect(self._ask)
        self._document.discarded.connect(self.reject)
        self.cards.currentRowChanged.connect(self._show_chosen)
        self.worker.done.connect(self._receive)
        self.worker.failed.connect(self._stop)
        self.finished.connect(self.worker.cancel)

    def _question(self) -> Asked | str:
        """What to design, or why nothing can be."""
        raise NotImplementedError

    def _picture(self, results: Results) -> Picture:
        return section_picture(results)

    def _ask(self) -> None:
        question = self.wishes.stale or self._question()
        asked, held = (question, "") if isinstance(question, Asked) else (None, question)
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
            self.section.show_picture(self._picture(offer.results))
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
