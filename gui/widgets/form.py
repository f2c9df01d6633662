"""A form made from the descriptions of a model's fields."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QWidget

from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_unit
from palier.core.plumbing.schema import Spec, specs, value_at
from palier.gui.document import Store
from palier.gui.widgets.basic import Fold, Note, column, having
from palier.gui.widgets.editors import Editor
from palier.gui.widgets.tab_order import join_tab_order
from palier.report.formulas.tree import symbol_text


class Form(QWidget):
    """The fields `keys` of the model at `path`. By default all of them, the advanced ones folded unless `shown`."""

    def __init__(
        self,
        store: Store,
        path: KeyPath | None,
        keys: Sequence[str] | None = None,
        symbols: bool = False,
        shown: Sequence[str] = (),
    ) -> None:
        super().__init__()
        self.store, self.path, self._keys, self._symbols = store, path, keys, symbols
        self._shown = shown
        self.editors: list[Editor] = []
        self._built_for: tuple[Any, ...] = ()
        self._page: QWidget | None = None
        self._layout = column()
        self.setLayout(self._layout)
        store.changed.connect(self._follow_store)
        self._follow()

    def _follow_store(self) -> None:
        if not self.store.lets_rest(self):
            self._follow()

    def bind(self, path: KeyPath | None) -> None:
        self.path = path
        self._follow()

    def _kind_of(self, model: object) -> object:
        """The form is built anew when this changes."""
        return type(model)

    def _follow(self) -> None:
        model = None if self.path is None else value_at(self.store.root, self.path)
        if (self.path, self._kind_of(model)) == self._built_for:
            return
        self._built_for, self.editors = (self.path, self._kind_of(model)), []
        if self._page:
            # Until they are deleted, the forms within would follow the store to a model that is not theirs.
            for form in self._page.findChildren(Form):
                form.bind(None)
            self._page.hide()
            self._page.deleteLater()
        self._page = None if model is None or self.path is None else self._build(self.path, specs(type(model)))
        if self._page:
            self._layout.addWidget(self._page)
            if self.isVisible():
                join_tab_order(self)

    def _build(self, path: KeyPath, described: dict[str, Spec]) -> QWidget:
        page = QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        (_no_title, keys), *folds = self._sections(described)
        for key in keys:
            if described[key].kind == "table":
                grid.addWidget(
                    Optional(self.store, (*path, key), described[key], self._symbols), grid.rowCount(), 0, 1, 3
                )
            else:
                self._add_field(grid, (*path, key), described[key])
        for title, folded in folds:
            if folded:
                grid.addWidget(FoldedForm(title, self.store, path, folded, self._symbols), grid.rowCount(), 0, 1, 3)
        return page

    def _sections(self, described: dict[str, Spec]) -> list[tuple[str, list[str]]]:
        """The keys that show, and then the title and the keys of each fold."""
        if self._keys is not None:
            return [("", list(self._keys))]
        folded = [
            key
            for key, spec in described.items()
            if spec.field.advanced and spec.kind != "table" and key not in self._shown
        ]
        return [("", [key for key in described if key not in folded]), (_("More"), folded)]

    def _editor(self, path: KeyPath, spec: Spec, note: Note) -> Editor:
        return Editor(self.store, path, spec, note)

    def _add_field(self, grid: QGridLayout, path: KeyPath, spec: Spec) -> None:
        note, line = Note(), grid.rowCount()
        note.setParent(grid.parentWidget())
        self.editors.append(editor := self._editor(path, spec, note))
        text, parts = _(spec.field.label), spec.field.parts
        if isinstance(editor.widget, QCheckBox):
            editor.widget.setText(text)
            grid.addWidget(editor.widget, line, 0, 1, 3)
        else:
            if self._symbols and spec.field.symbol:
                text += "\u00a0\u00a0" + symbol_text(spec.field.symbol)
            text += f" ({', '.join(map(_, parts))})" if parts else ""
            self._add_row(grid, text, editor.widget, spec.field.unit)
        grid.addWidget(note, line + 1, 0, 1, 3)

    def _add_row(self, grid: QGridLayout, text: str, widget: QWidget, unit: str) -> None:
        line = grid.rowCount()
        label = having(QLabel(text), toolTip=widget.toolTip(), textFormat=Qt.TextFormat.PlainText)
        label.setWordWrap(len(text) > 22)
        label.setMinimumWidth(min(label.fontMetrics().horizontalAdvance(text) + 2, 215 if self._symbols else 128))
        label.setBuddy(widget)
        grid.addWidget(label, line, 0)
        grid.addWidget(widget, line, 1, 1, 1 if unit else 2)
        if unit:
            grid.addWidget(QLabel(show_unit(unit)), line, 2)


class FoldedForm(Fold):
    """Fields behind a fold, which starts open if one of them holds something: a value that counts must not hide."""

    def __init__(self, title: str, store: Store, path: KeyPath, keys: Sequence[str], symbols: bool = False) -> None:
        super().__init__(title, lambda: Form(store, path, keys, symbols))
        self._store, self._path, self._keys = store, path, keys
        self.reveal()

    def reveal(self) -> None:
        model, refused = value_at(self._store.root, self._path), self._store.state.refused
        described = specs(type(model)) if model else {}
        if any(
            value_at(model, (key,)) != described[key].default or (*self._path, key) in refused
            for key in self._keys
            if key in described
        ):
            self.set_open(True)


class Optional(QWidget):
    """A table that may be absent: a tick adds it, as it last was, and shows its form."""

    def __init__(self, store: Store, path: KeyPath, spec: Spec, symbols: bool = False) -> None:
        super().__init__()
        self._store, self._path, self._spec = store, path, spec
        self.tick = QCheckBox(_(spec.field.label))
        self.tick.clicked.connect(self._switch)
        self.setLayout(column(self.tick, Form(store, path, symbols=symbols)))
        store.changed.connect(self._follow)
        self._follow()

    def _switch(self, present: bool) -> None:
        model = self._spec.models[0]
        last = next(filter(None, (value_at(root, self._path) for root in self._store.earlier())), None)
        self._store.set_value(self._path, (last or model(**model.starter)) if present else None, self.tick.text())

    def _follow(self) -> None:
        self.tick.setChecked(value_at(self._store.root, self._path) is not None)
