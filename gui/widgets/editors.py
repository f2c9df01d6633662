"""The widget of one field, tied to its place in a store. Every key that leaves a valid entry is an edit."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QCheckBox, QLineEdit, QStyle, QStyleOptionFrame, QWidget

from palier.core.plumbing.errors import Barred, InputError, KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import in_labels
from palier.core.plumbing.numbers import show_exactly
from palier.core.plumbing.schema import Field, Spec, value_at
from palier.gui.document import Store
from palier.gui.entries import Entry, State
from palier.gui.theme import ink
from palier.gui.widgets.basic import Choice, Note, holding, row, tip
from palier.gui.widgets.callout import Callout
from palier.gui.widgets.fitting import fitted, least_width
from palier.report.formulas.tree import symbol_text

# What a line's frame, margins and cursor take, and the widest that it grows for its text.
_FRAME_PX, _WIDEST_PX = 10, 120
_UNDO_KEYS = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo


def field_tip(field: Field) -> str:
    symbol = symbol_text(field.symbol)
    return tip(" — ".join(filter(None, (f"{_(field.label)} {symbol}".strip(), field.help and _(field.help)))))


def display(value: Any, field: Field) -> str:
    if isinstance(value, tuple):
        return "; ".join(display(part, field) for part in value)
    if isinstance(value, str):
        return _(field.choices[value]) if field.choices and value in field.choices else value
    return "" if value is None else show_exactly(value)


class Line(QLineEdit):
    """It never cuts a number off: it asks for room, and rounds long decimals while it is not being edited."""

    escaped = Signal()
    left = Signal()

    def __init__(self, placeholder: str = "", numeric: bool = False) -> None:
        super().__init__(placeholderText=placeholder)
        self._numeric = numeric
        self.refused = self.faulty = False
        self._asked = 0
        self.editingFinished.connect(self.ask_for_room)

    def _least_width(self) -> int:
        needed = least_width(self.text(), self.fontMetrics()) + _FRAME_PX if self._numeric and not self.refused else 0
        return min(max(needed, 36), _WIDEST_PX)

    def minimumSizeHint(self) -> QSize:
        self._asked = self._least_width()
        return QSize(self._asked, super().minimumSizeHint().height())

    def ask_for_room(self) -> None:
        if self._least_width() != self._asked:
            self.updateGeometry()

    @property
    def painted(self) -> str:
        if not self._numeric or self.hasFocus():
            return self.text()
        metrics, room = self.fontMetrics(), self.width() - _FRAME_PX
        return metrics.elidedText(fitted(self.text(), metrics, room), Qt.TextElideMode.ElideRight, room + 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        if (text := self.painted) == self.text():
            super().paintEvent(event)
        else:
            self._paint_short(text)
        if self.faulty:
            # A style sheet's border would change the line's height.
            with QPainter(self) as painter:
                painter.setPen(QPen(QColor(ink().error), 2, j=Qt.PenJoinStyle.MiterJoin))
                painter.drawRect(self.rect().adjusted(1, 1, -1, -1))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.left.emit()

    def _paint_short(self, text: str) -> None:
        self.initStyleOption(frame := QStyleOptionFrame())
        with QPainter(self) as painter:
            self.style().drawPrimitive(QStyle.PrimitiveElement.PE_PanelLineEdit, frame, painter, self)
            painter.drawText(self.rect().adjusted(4, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, text)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent):
            # Undo belongs to the project, not to the few letters of one field.
            if event.type() == QEvent.Type.ShortcutOverride and any(map(event.matches, _UNDO_KEYS)):
                return False
            if self.refused and event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
                self.escaped.emit()
                return True
        return super().event(event)


class Editor(QObject):
    """`offers` are usual values of a text field.

    A callout says why an entry is refused or how it is read. An error that is left behind goes to the `note`.
    """

    def __init__(self, store: Store, path: KeyPath, spec: Spec, note: Note, offers: tuple[str, ...] = ()) -> None:
        self.store, self.path, self.spec, self.note = store, path, spec, note
        self.lines: list[Line] = []
        self.widget = self._build(offers)
        super().__init__(self.widget)
        self._marked = self._remark = ""
        self._shown: tuple[Any, Entry | None] | None = None
        # The keys of one entry make a run: it holds the state before them, and `_left` the state after them.
        self._run: tuple[State] | None = None
        self._left: State | None = None
        self._editing = self._locked = False
        self._callout: Callout | None = None
        self.widget.setToolTip(field_tip(spec.field))
        self.widget.setAccessibleName(_(spec.field.label))
        self.widget.setObjectName(".".join(map(str, path)))
        self._listen()
        self.refresh()

    def _build(self, offers: tuple[str, ...]) -> QWidget:
        spec, field = self.spec, self.spec.field
        if spec.kind == "flag":
            return QCheckBox()
        if field.names:
            return Choice()
        if offers or spec.kind == "choice":
            labels = {name: name for name in offers} or {key: _(label) for key, label in (field.choices or {}).items()}
            choice = Choice({None: "–" if offers else self._when_empty or "–"} | labels if spec.optional else labels)
            if offers or field.high < 1e12:
                choice.setEditable(True)
                self.lines = [Line()]
                choice.setLineEdit(self.lines[0])
                choice.setInsertPolicy(Choice.InsertPolicy.NoInsert)
                choice.setCompleter(None)  # type: ignore[arg-type]
            return choice
        for part in map(_, field.parts) if field.parts else ("",):
            self.lines.append(line := Line(part or self._when_empty, numeric=spec.kind != "text"))
            line.setAccessibleName(f"{_(field.label)} {part}".strip())
        return self.lines[0] if len(self.lines) == 1 else holding(row(*self.lines))

    @property
    def _when_empty(self) -> str:
        """The tooltip tells the rule."""
        return _("automatic") if "If empty" in self.spec.field.help else ""

    def _listen(self) -> None:
        for line in self.lines:
            line.textEdited.connect(self._take_key)
            line.editingFinished.connect(self._finish)
            line.escaped.connect(self.revert)
            line.left.connect(self._mark)
        if isinstance(self.widget, Choice):
            self.widget.activated.connect(self._commit_whole)
        elif isinstance(self.widget, QCheckBox):
            self.widget.clicked.connect(self._commit_whole)
        self.store.changed.connect(self._follow_store)
        self.store.stale_changed.connect(self.refresh)

    def release(self) -> None:
        """Results may still arrive before it is deleted, when its note is no longer its own."""
        self.store.changed.disconnect(self._follow_store)
        self.store.stale_changed.disconnect(self.refresh)

    def _entry(self) -> Entry:
        widget = self.widget
        if isinstance(widget, QCheckBox):
            return Entry(self.spec, picked=widget.isChecked())
        if isinstance(widget, Choice) and (
            not self.lines or widget.currentText() == widget.itemText(widget.currentIndex())
        ):
            return Entry(self.spec, picked=widget.value)
        return Entry(self.spec, tuple(line.text() for line in self.lines))

    @property
    def _held(self) -> tuple[Any, Entry | None]:
        return value_at(self.store.root, self.path), self.store.state.refused.get(self.path)

    def _take_key(self) -> None:
        """Connected last, the frame is painted once the section has followed, and before the other forms do."""
        painting = self.store.edited.connect(self._paint_frame)
        try:
            self.commit()
        finally:
            QObject.disconnect(painting)

    def _paint_frame(self) -> None:
        self.widget.update()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.UpdateRequest)

    def commit(self) -> None:
        if self._run is None or self.store.state is not self._left:
            self._run = (self.store.state,)
        entry, label = self._entry(), _(self.spec.field.label)
        self._editing = True
        try:
            value, self._remark = entry.read()
            self.store.enter(self.path, self._signed(value, self._run[0].root), label, self._run)
        except InputError as error:
            if isinstance(error, Barred):
                entry = entry._replace(barred=in_labels(error.reason, self.store.root, self.path))
            # The start of a refused entry, such as the 6 of 60, must not stay behind.
            self.store.commit(self._run[0].refusing(self.path, entry), label, self._run)
        finally:
            self._editing = False
        self._left, self._shown = self.store.state, self._held
        self._mark()

    def _signed(self, value: Any, root: Any) -> Any:
        """For an editor that leaves the sign to another widget. `root` is the model before the first key."""
        return value

    def revert(self) -> None:
        """Take back what is being typed, or else the refused entry."""
        running = self._run if self.store.state is self._left else None
        start = running[0] if running else self.store.state
        self._shown = None
        self.store.commit(start.withdrawing(self.path), _(self.spec.field.label), running)
        self._run = None
        self.refresh()

    def _commit_whole(self) -> None:
        self.commit()
        self._run = None

    def _finish(self) -> None:
        if self._run:
            self._show(*self._held)
        self._run = None

    def _follow_store(self) -> None:
        if not self.store.lets_rest(self.widget):
            self.refresh()

    def refresh(self) -> None:
        if self._editing:
            return
        held = self._held
        if self._locked != self.store.is_set_by_drive(self.path):
            self._locked = not self._locked
            self._shown = None
            self.widget.setEnabled(not self._locked)
            self.widget.setStyleSheet(f"color: {ink().faint}" if self._locked and self.lines else "")
        if self.spec.field.names and isinstance(self.widget, Choice):
            # A name that is no longer in the list still shows, with its error.
            names = [*(entry.name for entry in getattr(self.store.root, self.spec.field.names)), held[0]]
            self.widget.offer({None: self._when_empty or "–"} | {name: name for name in names if name})
        if held != self._shown:
            self._shown, self._remark = held, ""
            self._show(*held)
        self._mark()

    def _show(self, value: Any, refused: Entry | None) -> None:
        if refused and not refused.texts:
            value = refused.picked
        if self._locked and isinstance(value, float):
            value = float(f"{value:.5g}")
        if isinstance(self.widget, QCheckBox):
            self.widget.setChecked(bool(value))
        elif isinstance(self.widget, Choice):
            self.widget.choose(value)
        parts = (value or [None] * len(self.lines)) if len(self.lines) > 1 else [value]
        texts = (refused and refused.texts) or [display(part, self.spec.field) for part in parts]
        for line, text in zip(self.lines, texts, strict=False):
            if line.text() != text:
                line.setText(text)
                line.setCursorPosition(0 if not line.hasFocus() else len(text))
                line.ask_for_room()

    def _mark(self) -> None:
        store, refusal = self.store, self.store.refusal_at(self.path)
        error = store.error_at(self.path)
        reason = refusal or (error and in_labels(error, store.root, self.path))
        if not (reason or self._marked or self._remark or self._callout or self.note.text()):
            return
        if bool(reason) != bool(self._marked):
            self._frame(bool(reason))
        for line in self.lines:
            line.refused = bool(refusal)
        self._marked = reason
        self._say(f"✖ {reason}" if reason else self._remark, "error" if reason else "faint")

    def _frame(self, faulty: bool) -> None:
        for line in self.lines:
            line.faulty = faulty
            line.update()
        if isinstance(self.widget, QCheckBox):
            self.widget.setStyleSheet(f"QCheckBox {{ color: {ink().error} }}" if faulty else "")

    def _say(self, text: str, level: str) -> None:
        """A note that has its room keeps it while its field is being mended."""
        typing = any(line.hasFocus() for line in self.lines)
        floats = typing and not self.note.text()
        if floats and text and self._callout is None:
            self._callout = Callout(self.widget)
        if self._callout:
            self._callout.say(text if floats else "", level)
        self.note.say(text if level == "error" and not floats else "", level)


class Unsigned(Editor):
    """A figure or a pair without its signs, which stay as they were unless a minus is typed."""

    def __init__(self, store: Store, path: KeyPath, spec: Spec, note: Note) -> None:
        super().__init__(store, path, replace(spec, field=replace(spec.field, help="")), note)

    @property
    def _held(self) -> tuple[Any, Entry | None]:
        value, refused = super()._held
        return tuple(map(abs, value)) if isinstance(value, tuple) else value and abs(value), refused

    def _signed(self, value: Any, root: Any) -> Any:
        before = value_at(root, self.path)
        if isinstance(value, tuple):
            return tuple(-abs(new) if old < 0 else new for old, new in zip(before, value, strict=True))
        return -abs(value) if value and before < 0 else value
