"""Choices of a drive that are not one value of its file: one end of a pair, or a sign."""

from collections.abc import Callable, Mapping
from typing import Any

from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.schema import value_at
from palier.gui.document import Store
from palier.gui.widgets.basic import Choice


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
        store.changed.connect(self._follow_store)
        self._follow()

    def _follow_store(self) -> None:
        if not self._store.lets_rest(self):
            self._follow()

    def _follow(self) -> None:
        if type(model := value_at(self._store.root, self._path)) is self._model:
            labels, value = self._shown(model)
            self.offer(labels)
            self.choose(value)
            self.setEnabled(len(labels) > 1)
            if self.toolTip() != self.currentText():
                self.setToolTip(self.currentText())

    def _pick(self) -> None:
        model = value_at(self._store.root, self._path)
        if self.value != self._shown(model)[1]:
            self._store.set_value(self._path, self._edited(model, self.value), self.accessibleName())
