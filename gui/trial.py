"""A view of the document for a tool that needs an element to show."""

from PySide6.QtCore import QObject

from palier.core import Project
from palier.core.elements import ELEMENTS, element_label
from palier.core.model.elements.base import Element
from palier.core.plumbing.i18n import _
from palier.gui.document import Document, Overlay
from palier.gui.entries import State


def new_element(project: Project, kind: str) -> Element:
    names, label = {element.name for element in getattr(project, kind)}, _(element_label(kind))
    name = next(name for number in range(1, len(names) + 2) if (name := f"{label} {number}") not in names)
    loaded = bool(project.load or (project.shaft.own_weight and project.segment))
    turns = project.operation is not None and project.operation.rotating == "shaft"
    return ELEMENTS[kind](name=name, **ELEMENTS[kind].starter_for(loaded and turns))


class Trial(Document):
    """While the project has no element of this kind, it shows an example, which joins the project at the first edit."""

    def __init__(self, document: Document, kind: str, parent: QObject) -> None:
        super().__init__(document.project, document.results)
        self.setParent(parent)
        self._real, self._kind = document, kind
        self._followed: State | None = None
        self._example: tuple[State, State] | None = None
        """The last state shown with an example, and the document's own beneath it."""
        document.changing.connect(self.changing)
        document.changed.connect(self._follow)
        document.stale_changed.connect(self._follow_refusals)
        document.variants_changed.connect(self.variants_changed)
        document.analyses.arrived.connect(self.variants_changed)
        self._follow()

    def overlays(self) -> list[Overlay] | None:
        return self._real.overlays()

    @property
    def is_example(self) -> bool:
        return not getattr(self._real.project, self._kind)

    def keep(self) -> None:
        self._real.commit(self.state, _("Add"))

    def commit(self, state: State, text: str = "", run: object = None) -> None:
        if self._example and state == self._example[0]:
            state = self._example[1]
        self._real.commit(state, text, run)

    def _take_state(self) -> None:
        real = self._real
        if real.state is self._followed:
            return
        self._followed = self.state = real.state
        if self.is_example:
            project = real.project.replace(**{self._kind: (new_element(real.project, self._kind),)})
            self.state = State(project, real.state.refused)
            self._example = self.state, real.state

    def _follow(self) -> None:
        self._take_state()
        if not self.is_example:
            self.calculator.cancel()
            self.results, self.pending = self._real.results, self._real.pending
            self.changed.emit()
        elif self.project == self.results.project:
            self.changed.emit()
        else:
            self._root_changed()

    def _follow_refusals(self) -> None:
        self._take_state()
        self.stale_changed.emit()
