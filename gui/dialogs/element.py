"""The calculator of one kind of machine element: the same dialog serves them all."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from palier.core import GearPair, Notice, Project, Results, Spring
from palier.core.advice.variants import with_load, with_preload_spring
from palier.core.elements import ELEMENTS, element_label
from palier.core.elements.linked import wheel_of
from palier.core.model.elements.materials import made_of, materials_for
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import specs
from palier.core.shape.free_places import free_place
from palier.gui.document import Document
from palier.gui.pictures import offer_blocks
from palier.gui.trial import Trial, new_element
from palier.gui.widgets.basic import Choice, Dialog, Note, Scrolled, Tabs, button, column, holding, row
from palier.gui.widgets.charts import ChartsPane
from palier.gui.widgets.easel import Easel
from palier.gui.widgets.form import Form
from palier.gui.widgets.notices import NoticesPane
from palier.gui.widgets.pane import TablesPane
from palier.gui.widgets.working import WorkingPane
from palier.report.charts.chart import Chart
from palier.report.plots import View, quick
from palier.report.plots.elements import element_charts
from palier.report.plots.sketches import element_sketch
from palier.report.tables.results import element_table, topic_title
from palier.report.tables.table import Table, table_of


class ElementDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document, kind: str) -> None:
        super().__init__(parent, _(element_label(kind)), (1240, 680))
        document = self._document = Trial(document, kind, self)
        self._kind, self._model = kind, ELEMENTS[kind]
        self.which, self.form = Choice(), Form(document, None, symbols=True)
        self.which.setAccessibleName(self.windowTitle())
        self.materials = {part: self._material_list(part) for part in self._model.materials}
        self.tables = TablesPane(document, self._table)
        self.charts = ChartsPane(document, View("", quick(self._charts), ""))
        self.working = WorkingPane(document, lambda topic, where: (topic, where) == (kind, self.which.currentText()))
        self.working.subjects.hide()
        self.notices = NoticesPane(document, self._notices)
        self.tabs = Tabs()
        self.tabs.addTab(self.charts, _("Plots"))
        self.tabs.addTab(self.working, _("Working"))
        self._remover = button("−", self._remove, _("Remove"))
        self._hint = Note()
        top = row(self.which, button("+", self.add, _("Add")), self._remover)
        top.setStretch(0, 1)
        self.split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        figures = row(Scrolled(column(self.tables, None)), self.notices)
        figures.setStretch(0, 3)
        figures.setStretch(1, 2)
        for part in (holding(figures), self.tabs):
            self.split.addWidget(part)
        self.split.setSizes([326, 290])
        self.sketch = Easel(150)
        self.sketch.show_picture(element_sketch(kind))
        self.sketch.setAccessibleName(self.sketch.picture.title)
        fields = Scrolled(column(*self.materials.values(), self.form, None, margin=2))
        offer_blocks(fields, self._entered)
        stack = column(top, self._hint, self.sketch, fields)
        stack.setStretchFactor(fields, 1)
        left = holding(stack)
        left.setFixedWidth(440)
        self.uses = [self.add_button(text, action) for text, action in self._uses()]
        self.setLayout(column(row(left, self.split), self.buttons, margin=8))
        self.which.activated.connect(self._switch)
        document.changed.connect(self._follow)
        document.working_asked.connect(self._reveal)
        self._follow()

    @property
    def _all(self) -> tuple[Any, ...]:
        return tuple(getattr(self._document.project, self._kind))

    def _own(self, results: Results) -> tuple[Any, Any]:
        """The chosen element and its result, either of which may be None."""
        index, elements = self.which.value, getattr(results.project, self._kind)
        element = elements[index] if index is not None and index < len(elements) else None
        failed = any(error.path[:2] == (self._kind, index) for error in results.errors)
        return element, None if failed or element is None else results.elements.get(self._kind, {}).get(element.name)

    def _table(self, results: Results) -> list[Table]:
        element, result = self._own(results)
        return [element_table(results, self._kind, element.name)._replace(title="")] if result else []

    def _entered(self) -> list[Table]:
        if self.which.value is None:
            return []
        element = self._all[self.which.value]
        own = table_of(topic_title(self._kind, element.name), {"": element}, exact=True)
        parts = (spec for spec in specs(self._model).values() if spec.kind == "table")
        return [own, *(table_of(_(spec.field.label), {"": getattr(element, spec.name)}, exact=True) for spec in parts)]

    def why_held(self) -> str:
        return self._document.on_hold

    def _charts(self, results: Results) -> list[Chart]:
        element, result = self._own(results)
        return element_charts(element, result, results) if result else []

    def _notices(self, results: Results) -> list[Notice]:
        errors = [
            Notice("bad_input", "error", "", error.reason)
            for error in results.errors
            if error.path[:2] == (self._kind, self.which.value)
        ]
        return errors + [notice for notice in results.notices if notice.where == self.which.currentText()]

    def _material_list(self, part: str) -> Choice:
        rows = materials_for(self._model, part)
        choice = Choice(
            {None: f"{_(part)}…"} | {number: f"{row['name']} — {row['source']}" for number, row in enumerate(rows)}
        )
        choice.setAccessibleName(_(part))

        def fill() -> None:
            if choice.value is not None and self.which.value is not None:
                self._document.set_value(
                    (self._kind, self.which.value),
                    made_of(self._all[self.which.value], part, rows[choice.value]),
                    _(part),
                )
            choice.choose(None)

        choice.activated.connect(fill)
        return choice

    def _uses(self) -> list[tuple[str, Any]]:
        if self._model is GearPair:
            return [
                (_("Put the driver on the shaft"), partial(self._put_wheel, "driver")),
                (_("Put the driven wheel on the shaft"), partial(self._put_wheel, "driven")),
            ]
        return [(_("Use as the preload spring"), self._preload)] if self._model is Spring else []

    def _put_wheel(self, wheel: str) -> None:
        project, (element, _result) = self._document.project, self._own(self._document.results)
        load = wheel_of(element, wheel, free_place(project, for_wheel=True))
        self._document.apply(with_load(project, load), _("Add a load"))
        self.accept()

    def _preload(self) -> None:
        self._document.apply(with_preload_spring(self._document.project, self.which.currentText()), _("Preload"))
        self.accept()

    def add(self) -> None:
        if self._document.is_example:
            self._document.keep()
        elif len(self._all) < specs(Project)[self._kind].field.most:
            element = new_element(self._document.project, self._kind)
            self._document.set_value((self._kind,), (*self._all, element), _("Add"))
        self.which.choose(len(self._all) - 1)
        self._switch()

    def _remove(self) -> None:
        self._document.set_value(
            (self._kind,), tuple(own for index, own in enumerate(self._all) if index != self.which.value), _("Remove")
        )

    def _follow(self) -> None:
        shown = self.which.value, self.which.currentText()
        self.which.offer({index: element.name for index, element in enumerate(self._all)})
        self.form.bind(None if self.which.value is None else (self._kind, self.which.value))
        example = self._document.is_example
        self._remover.setEnabled(not example)
        self._hint.say(_("This is an example. It joins the project when you change it, or click +.") if example else "")
        for use in self.uses:
            use.setEnabled(
                bool(self._document.project.arrangement) and self._own(self._document.results)[1] is not None
            )
        if shown != (self.which.value, self.which.currentText()):
            self._switch()

    def _switch(self) -> None:
        self._follow()
        for pane in (self.tables, self.charts, self.working, self.notices):
            pane.invalidate()

    def show_working(self, name: str, symbol: str) -> None:
        self.which.setCurrentText(name)
        self._switch()
        self._reveal(self._kind, name, symbol)

    def _reveal(self, topic: str, where: str, symbol: str) -> None:
        if topic == self._kind:
            self.tabs.setCurrentWidget(self.working)
            self.working.reveal(topic, where, symbol)
