"""The project's variants: their list, and the page that compares them with the present design."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor, QKeySequence, QPalette, QShortcut
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton, QWidget

from palier.core import InputError
from palier.core.model.variants import (
    is_same_design,
    with_variant,
    with_variant_present,
    with_variant_renamed,
    without_variant,
)
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.widgets.basic import Button, Dialog, Note, Scrolled, ask, column, having, holding, row, tip
from palier.gui.widgets.comparison import ComparisonPane
from palier.report.painting.canvas import LIGHT

_DAMAGED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_SOUND = _DAMAGED | Qt.ItemFlag.ItemIsEditable | Qt.ItemFlag.ItemIsUserCheckable


def _push(text: str, action: Callable[[], object]) -> QPushButton:
    made = having(QPushButton(text), autoDefault=False)
    made.clicked.connect(lambda: action())
    return made


class Variants(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("Variants"), (1120, 690))
        self._document, self.note, self._status, self._hint = document, Note(), Note(), Note()
        self.page = ComparisonPane(document, document.compared)
        self.list = having(QListWidget(), accessibleName=_("Variants"), maximumHeight=116)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A box takes its outline from the window's colour, which in the dark theme would hide it.
        palette = self.list.palette()
        palette.setColor(QPalette.ColorRole.Window, QColor(LIGHT.grid))
        self.list.setPalette(palette)
        self._keep = _push(_("Keep the present design"), self.keep)
        self._take = _push(_("Make it the present design"), self._make_present)
        self._rename, self._remove = _push(_("Rename"), self._start_renaming), _push(_("Remove"), self._remove_chosen)
        side = holding(
            column(
                self._keep,
                self.list,
                self._take,
                row(self._rename, self._remove),
                self.note,
                self._status,
                self._hint,
                None,
            )
        )
        side.setFixedWidth(max(190, self._keep.sizeHint().width(), self._take.sizeHint().width()))
        self.add_button(_("Save as…"), partial(self.page.save, self))
        self.setLayout(column(row(side, Scrolled(column(self.page))), self.buttons, margin=8))
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.list, context=Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(self._remove_chosen)
        self.list.itemChanged.connect(self._edited)
        self.list.currentRowChanged.connect(self._offer)
        self.page.refreshed.connect(self._offer)
        document.stale_changed.connect(self._offer)
        document.variants_changed.connect(self._fill)
        document.variants_changed.connect(self.page.invalidate)
        document.analyses.arrived.connect(self.page.invalidate)
        self._fill()

    def _fill(self) -> None:
        """The items are reused, since one of them may be reporting its own change."""
        document = self._document
        self.note.say("")
        names = [own.name for own in document.variants] + [f"⚠ {own.name}" for own in document.damaged_variants]
        with QSignalBlocker(self.list):
            while self.list.count() > len(names):
                self.list.takeItem(self.list.count() - 1)
            self.list.addItems(names[self.list.count() :])
            for index, name in enumerate(names):
                item, sound = self.list.item(index), index < len(document.variants)
                item.setText(name)
                item.setToolTip(tip(name))
                item.setFlags(_SOUND if sound else _DAMAGED)
                state = Qt.CheckState.Checked if name in document.overlaid else Qt.CheckState.Unchecked
                item.setData(Qt.ItemDataRole.CheckStateRole, state if sound else None)
            if self.list.currentRow() < 0:
                self.list.setCurrentRow(0)
        self._offer()

    def _kept_as(self) -> str:
        document = self._document
        return next((own.name for own in document.variants if is_same_design(own.design, document.project)), "")

    def _offer(self) -> None:
        document, index = self._document, self.list.currentRow()
        sound, damaged = 0 <= index < len(document.variants), index - len(document.variants)
        self._take.setEnabled(sound and not is_same_design(document.variants[index].design, document.project))
        self._rename.setEnabled(sound)
        self._remove.setEnabled(index >= 0)
        if document.stale:
            self._status.say(document.on_hold, "error")
        elif 0 <= damaged < len(document.damaged_variants):
            self._status.say(str(document.damaged_variants[damaged]), "warning")
        else:
            name = self._kept_as()
            self._status.say(name and _("The present design is kept as “{name}”.").format(name=name))
        self._hint.say(
            _("The plots show the ticked variants too.")
            if document.variants
            else _("Keep the present design, then change it: this page compares them.")
        )

    def keep(self) -> None:
        document = self._document
        if document.stale or self._kept_as():
            self._offer()
            return
        try:
            document.keep_variant(document.project)
        except InputError as error:
            self.note.say(error.reason, "warning")
        else:
            self.list.setCurrentRow(len(document.variants) - 1)
            self._start_renaming()

    def _start_renaming(self) -> None:
        self.list.setFocus()
        self.list.editItem(self.list.currentItem())

    def _edited(self, item: QListWidgetItem) -> None:
        document, index, name = self._document, self.list.row(item), item.text()
        old, ticked = document.variants[index].name, item.checkState() == Qt.CheckState.Checked
        if name == old:
            document.overlay(old, ticked)
            return
        try:
            whole = with_variant_renamed(document.whole, index, name)
        except InputError as error:
            self._fill()
            self.note.say(error.reason, "error")
        else:
            document.apply_whole(whole, _("Rename a variant"))
            document.overlay(whole.variant[index].name, ticked)

    def _remove_chosen(self) -> None:
        if (index := self.list.currentRow()) >= 0:
            self._document.apply_whole(without_variant(self._document.whole, index), _("Remove a variant"))

    def _make_present(self) -> None:
        whole, index = self._document.whole, self.list.currentRow()
        if not self._kept_as():
            buttons = {Button.Save: _("Keep it as a variant")} if whole.has_room_for_variant else {}
            buttons |= {Button.Cancel: "", Button.Discard: _("Replace it")}
            answer = ask(self, _("The present design is not among the variants. Replace it?"), buttons)
            if answer == Button.Save:
                whole = with_variant(whole, whole)
            elif answer != Button.Discard:
                return
        self._document.apply_whole(with_variant_present(whole, index), _("Make it the present design"))
