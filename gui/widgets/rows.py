"""An editable table over one of the project's lists."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractItemModel,
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QWidget

from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError, KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import labelled
from palier.core.plumbing.numbers import show_unit
from palier.core.plumbing.schema import Spec, specs, value_at
from palier.gui.document import Document
from palier.gui.pictures import offer_blocks
from palier.gui.theme import ink
from palier.gui.widgets.basic import Note, column, tip
from palier.gui.widgets.editors import Editor, display, field_tip
from palier.gui.widgets.fitting import fitted
from palier.gui.widgets.tables import CELL_MARGINS_PX, InputTable, tell_changed
from palier.gui.widgets.tables import compact_table as compact_table
from palier.gui.widgets.tables import fit_height as fit_height
from palier.report.formulas.tree import symbol_text
from palier.report.tables.table import Cell, Row, Table

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
DISPLAY, TOOLTIP, FOREGROUND, ALIGNMENT, CHECK = (
    int(role)
    for role in (Role.DisplayRole, Role.ToolTipRole, Role.ForegroundRole, Role.TextAlignmentRole, Role.CheckStateRole)
)
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_MOST_COMPARED = 12
_CENTRED = Qt.AlignmentFlag.AlignCenter
_SHOWN = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE, _CHECKABLE = _SHOWN | Qt.ItemFlag.ItemIsEditable, _SHOWN | Qt.ItemFlag.ItemIsUserCheckable


class Column(NamedTuple):
    """The field `key` of each entry, or what `text` makes of the entry and its row. A `width` of 0 stretches.

    `blank` gives what stands in for a field that is left empty. Of a field that holds numbers by name, it shows that
    of `name`.
    """

    key: str
    width: int = 0
    title: str = ""
    text: Callable[[Any, int], str] | None = None
    blank: Callable[[Any, int], str] | None = None
    name: str | None = None

    @property
    def path(self) -> KeyPath:
        return (self.key,) if self.name is None else (self.key, self.name)


def _of_one_cell(spec: Spec) -> Spec:
    return replace(spec, kind="number", optional=True, default=None) if spec.kind == "named" else spec


class RowsModel(QAbstractTableModel):
    """With `open_end`, an empty row follows the entries."""

    def __init__(
        self, document: Document, key: str, columns: Sequence[Column], parent: QWidget, open_end: bool = False
    ) -> None:
        super().__init__(parent)
        self._open_end = open_end
        self.document, self.key = document, key
        self.set_columns(columns)
        self.entries: tuple[Any, ...] = getattr(document.project, key)
        self._errors: list[KeyPath] = []
        document.changed.connect(self._follow)
        document.stale_changed.connect(self._repaint)

    def set_columns(self, columns: Sequence[Column]) -> None:
        described = specs(specs(Project)[self.key].models[0])
        self.columns = columns
        self._cells: dict[tuple[int, int], object] = {}
        self.specs = [None if column.text else _of_one_cell(described[column.key]) for column in columns]

    def _follow(self) -> None:
        entries, errors = (
            getattr(self.document.project, self.key),
            [error.path for error in self.document.results.errors],
        )
        if len(entries) != len(self.entries):
            self.beginResetModel()
            self.entries = entries
            self.endResetModel()
            self._cells = {}
        elif entries and errors != self._errors:
            self.entries = entries
            self._repaint()
        elif entries is not self.entries and entries != self.entries:
            self.entries = entries
            self._repaint_changes()
        self._errors = errors

    def _repaint_changes(self) -> None:
        """A key changes one cell, and painting them all would take a tenth of its frame."""
        if len(self.entries) > _MOST_COMPARED or self._errors:
            self._repaint()
            return
        places = product(range(len(self.entries)), range(len(self.columns)))
        indices = {place: self.createIndex(*place) for place in places}
        before, self._cells = self._cells, {at: (self._text(own), self._tick(own)) for at, own in indices.items()}
        changed = [place for place, cell in self._cells.items() if before.get(place) != cell]
        tell_changed(self, [row for row, _column in changed], [column for _row, column in changed])

    def _repaint(self) -> None:
        self._cells = {}
        tell_changed(self, range(len(self.entries)), range(len(self.columns)))

    def _complaint(self, index: Index) -> str:
        """The first cell of a row also speaks for the refused entries in the row's form."""
        document = self.document
        if not (document.state.refused or document.results.errors):
            return ""
        path = self.path(index)
        if index.column() == 0 and document.state.refused:
            keys = {column.key for column in self.columns}
            if any(place[:2] == path[:2] and place[2] not in keys for place in document.state.refused):
                return document.refusal_under(path[:2])
        is_named = len(path) > 3 and value_at(document.project, path) is not None
        return document.refusal_at(path) or document.error_at(path[:3] if is_named else path)

    def path(self, index: Index) -> KeyPath:
        return self.key, index.row(), *self.columns[index.column()].path

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.entries) + self._open_end

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return section + 1 if role == DISPLAY else None
        spec, title = self.specs[section], self.columns[section].title
        if role == DISPLAY:
            if title or spec is None:
                return title
            return ", ".join(
                filter(None, (symbol_text(spec.field.symbol) or _(spec.field.label), show_unit(spec.field.unit)))
            )
        return field_tip(spec.field) if role == TOOLTIP and spec else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, TOOLTIP, FOREGROUND, ALIGNMENT, CHECK):
            return None
        if role == ALIGNMENT:
            return _CENTRED
        if index.row() >= len(self.entries):
            return self._invitation(index, role)
        if role == CHECK:
            return self._tick(index)
        error = self._complaint(index)
        if role == FOREGROUND:
            return QColor(ink().error) if error else None
        shown = self._text(index)
        return tip(error or shown) if role == TOOLTIP else f"✖ {shown}" if error else shown

    def _invitation(self, index: Index, role: int) -> Any:
        if role == DISPLAY:
            return "" if index.column() else _("type here")
        return QColor(ink().faint) if role == FOREGROUND else None

    def _tick(self, index: Index) -> Qt.CheckState | None:
        spec = self.specs[index.column()]
        if spec is None or spec.kind != "flag":
            return None
        return Qt.CheckState.Checked if getattr(self.entries[index.row()], spec.name) else Qt.CheckState.Unchecked

    def _text(self, index: Index) -> str:
        entry, spec, own = self.entries[index.row()], self.specs[index.column()], self.columns[index.column()]
        if refused := self.document.state.refused.get(self.path(index)):
            return "; ".join(refused.texts)
        if own.text:
            return own.text(entry, index.row())
        shown = display(value_at(entry, own.path), spec.field) if spec and spec.kind != "flag" else ""
        return own.blank(entry, index.row()) if own.blank and not shown else shown

    def table(self, shown: Sequence[int]) -> Table:
        """The columns `shown`, where a tick is a word. Entries that have no names are numbered."""
        headings = [self.headerData(number, Qt.Orientation.Horizontal) for number in shown]
        lines = [[self._written(self.index(row, number)) for number in shown] for row in range(len(self.entries))]
        if self.columns[shown[0]].key != "name":
            headings, lines = ["#", *headings], [[str(number), *line] for number, line in enumerate(lines, 1)]
        rows = tuple(Row(first, tuple(map(Cell, rest))) for first, *rest in lines)
        return Table(headings[0], tuple(headings[1:]), rows)

    def _written(self, index: Index) -> str:
        if (tick := self._tick(index)) is not None:
            return _("yes") if tick == Qt.CheckState.Checked else _("no")
        return self._text(index)

    def flags(self, index: Index) -> Qt.ItemFlag:
        spec = self.specs[index.column()] if index.isValid() and index.row() < len(self.entries) else None
        if spec is None or (spec.key == "name" and self.is_of_stage(index.row())):
            return _SHOWN
        if self.document.is_set_by_drive(self.path(index)):
            return _SHOWN
        return _CHECKABLE if spec.kind == "flag" else _EDITABLE

    def is_of_stage(self, row: int) -> bool:
        """A wheel that a stage sets has its name, and goes only with it."""
        return row < len(self.entries) and getattr(self.entries[row], "stage", None) is not None

    def setData(self, index: Index, value: Any, role: int = DISPLAY) -> bool:
        """A tick moves: only one support locates, unless two oppose each other."""
        spec, arrangement = self.specs[index.column()], self.document.project.arrangement
        if role != CHECK or spec is None:
            return False
        ticked, alone = (
            Qt.CheckState(value) == Qt.CheckState.Checked,
            arrangement is not None and arrangement.kind == "locating_floating",
        )
        entries = tuple(
            entry.replace(**{spec.name: ticked and row == index.row()}) if row == index.row() or alone else entry
            for row, entry in enumerate(self.entries)
        )
        self.document.set_value((self.key,), entries, _(spec.field.label))
        return True


class _Delegate(QStyledItemDelegate):
    """Its editors write to the document as one types, so there is nothing to copy either way."""

    def __init__(self, model: RowsModel, view: InputTable, note: Note) -> None:
        super().__init__(model)
        self._model, self._view, self._note = model, view, note

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        spec = self._model.specs[index.column()]
        assert spec
        editor = Editor(self._model.document, self._model.path(index), spec, self._note)
        editor.widget.setParent(parent)
        editor.lines[0].selectAll()
        return editor.widget

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if own := editor.findChild(Editor):
            own.release()
        super().destroyEditor(editor, index)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        pressed = event.key() if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress else None
        if pressed == Qt.Key.Key_Escape and (editor := watched.findChild(Editor)):
            editor.revert()
        return super().eventFilter(watched, event)

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.text = fitted(option.text, option.fontMetrics, option.rect.width() - CELL_MARGINS_PX)
        if option.text and self._view.is_cut_off(index.column()):
            option.text, option.displayAlignment = "…", Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        pass

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        pass


class Rows(QWidget):
    """The table is as high as its rows, up to `most_shown`. Delete removes rows if they are `removable`.

    With `fresh` it ends in an empty row, where typing adds the entry that `fresh` makes.
    """

    current_changed = Signal()

    def __init__(
        self,
        document: Document,
        key: str,
        columns: Sequence[Column],
        most_shown: int,
        removable: bool = True,
        fresh: Callable[[], Any] | None = None,
    ) -> None:
        super().__init__()
        self.document, self._key, self._removable, self._row = document, key, removable, 0
        self.model, self.note = RowsModel(document, key, columns, self, fresh is not None), Note()
        self._fresh = fresh
        self.view = InputTable(*self._shape(), most_shown)
        self.view.setModel(self.model)
        self.view.setItemDelegate(_Delegate(self.model, self.view, self.note))
        self.view.setAccessibleName(_(specs(Project)[key].field.label))
        offer_blocks(self.view, self._tables)
        self.setLayout(column(self.view, self.note))
        self.view.selectionModel().currentRowChanged.connect(self._moved)
        self.model.modelReset.connect(self._resized)
        self.view.edit_asked.connect(self._grow)
        document.discarded.connect(self._clear_note)
        document.stale_changed.connect(self._tell_refusal)
        self.view.itemDelegate().closeEditor.connect(self._recall_refusal)
        self._tell_refusal()
        self._resized()

    def _shape(self) -> tuple[list[int], set[int]]:
        names = {number for number, spec in enumerate(self.model.specs) if spec and spec.kind == "text"}
        return [each.width for each in self.model.columns], names

    def set_columns(self, columns: Sequence[Column]) -> None:
        self.model.beginResetModel()
        self.model.set_columns(columns)
        self.view.set_columns(*self._shape())
        self.model.endResetModel()

    @property
    def current(self) -> int | None:
        return min(self._row, len(self.model.entries) - 1) if self.model.entries else None

    def _tables(self) -> list[Table]:
        return [self.model.table([at for at in range(len(self.model.columns)) if not self.view.isColumnHidden(at)])]

    def select(self, row: int) -> None:
        first = next(number for number in range(len(self.model.columns)) if not self.view.isColumnHidden(number))
        self.view.setCurrentIndex(self.model.index(row, first))

    def follow_chosen_support(self) -> None:
        """For a table of the supports: its current row is the one that is chosen all over the window."""
        self._take_chosen()
        self.current_changed.connect(self._tell_chosen)
        self.document.support_chosen.connect(self._take_chosen)

    def _tell_chosen(self) -> None:
        if self.current is not None:
            self.document.choose_support(self.current)

    def _take_chosen(self) -> None:
        chosen = self.document.chosen_support
        if chosen is not None and chosen != self._row:
            self._row = chosen
            self.select(chosen)

    def change(self, make: Callable[[Project], Project], text: str) -> None:
        """Apply an edit that adds an entry at the end, and go to it."""
        try:
            self.document.apply(make(self.document.project), text)
        except InputError as error:
            self.note.say(labelled(error, self.document.project).reason, "error")
        self.select(len(self.model.entries) - 1)

    def append(self, entry: Any) -> None:
        self.change(lambda project: project.replace(**{self._key: (*self.model.entries, entry)}), _("Add"))

    def _grow(self, row: int, column: int) -> None:
        if self._fresh and row == len(self.model.entries):
            self.append(self._fresh())
            self.view.setCurrentIndex(self.model.index(row, column))

    def remove(self) -> None:
        rows = {index.row() for index in self.view.selectionModel().selectedIndexes()} or {self.current or 0}
        rows = {row for row in rows if not self.model.is_of_stage(row)}
        if not rows:
            return
        self.document.set_value(
            (self._key,), tuple(entry for row, entry in enumerate(self.model.entries) if row not in rows), _("Remove")
        )

    def _clear_note(self) -> None:
        self.note.say("")

    def _tell_refusal(self) -> None:
        keys = {each.key for each in self.model.columns}
        own = [path for path in self.document.state.refused if path[0] == self._key and path[2] in keys]
        own = [path for path in own if not self._has_editor(path)]
        self.note.say(f"✖ {self.document.refusal_at(own[0])}" if own else "", "error")

    def _has_editor(self, path: KeyPath) -> bool:
        """In a cell or in the row's form. It speaks for itself, and a note above it would push it down."""
        return any(field.isVisible() for field in self.window().findChildren(QWidget, ".".join(map(str, path))))

    def _recall_refusal(self) -> None:
        """The note was lent to a cell's editor."""
        if self.document.state.refused:
            self._tell_refusal()

    def _moved(self, index: QModelIndex) -> None:
        if index.isValid():
            self._row = index.row()
            self.current_changed.emit()

    def _resized(self) -> None:
        self.view.fit()
        if self.current is not None or self._fresh:
            self.select(self.current or 0)
        self.current_changed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete and self._removable:
            self.remove()
        else:
            super().keyPressEvent(event)
