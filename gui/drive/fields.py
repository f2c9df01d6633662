"""Fields of a drive that are not one value of its file: one end of a pair, and a sign shown as a choice."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.schema import Spec, value_at
from palier.gui.document import Store
from palier.gui.entries import Entry
from palier.gui.widgets.basic import Choice, Note
from palier.gui.widgets.editors import Editor


class Picked(Choice):
    """A choice about the model at `path`. `shown` gives its labels and its value; `edited` the model with another."""

    def __init__(
        self,
        store: Store,
        path: KeyPath,
        key: str,
        title: str,
        shown: Callable[[Any], tuple[Mapping[Any, str], Any]],
        edited: Callable[[Any, Any], Any],
    ) -> None:
        super().__init__()
        self._store, self._path, self._shown, self._edited = store, path, shown, edited
        self._model = type(value_at(store.root, path))
        self.setObjectName(".".join(map(str, (*path, key))))
        self.setAccessibleName(title)
        self.activated.connect(self._pick)
        store.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        if type(model := value_at(self._store.root, self._path)) is self._model:
            labels, value = self._shown(model)
            self.offer(labels)
            self.choose(value)
            self.setEnabled(len(labels) > 1)
            self.setToolTip(self.currentText())

    def _pick(self) -> None:
        model = value_at(self._store.root, self._path)
        if self.value != self._shown(model)[1]:
            self._store.set_value(self._path, self._edited(model, self.value), self.accessibleName())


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
