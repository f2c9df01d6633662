"""The tabs under the drawing: plots, longer tables and the working."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from palier.core import Results
from palier.core.elements import ELEMENTS
from palier.core.plumbing.i18n import _
from palier.gui.centre import mounting
from palier.gui.document import Document
from palier.gui.widgets.basic import Later, Scrolled, Tabs, column, having
from palier.gui.widgets.charts import ChartsPane
from palier.gui.widgets.narrow import Wrapped, abreast
from palier.gui.widgets.pane import TablesPane
from palier.gui.widgets.working import WorkingPane
from palier.report.plots import VIEWS
from palier.report.tables import results as figures
from palier.report.tables import running
from palier.report.tables.mounting import strength_tables
from palier.report.tables.table import Table

# The diagram follows the slider at once; the sweep beside it comes when it is ready.
_BESIDE = {"preload": ("preload_life",)}


class ResultTabs(Tabs):
    drawings_asked = Signal()
    step_chosen = Signal(int)
    """A step of the order of assembly, from 0."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.pages: dict[str, Later] = {}
        preload_missing, elastic_missing = _(VIEWS["stiffness"].missing), _(VIEWS["elements"].missing)
        self._group(_("Life"), "life", "survival", "damage")
        self._group(
            _("Shaft"),
            "bending",
            "torque",
            "deflection",
            strength=(_("Strength"), self._tables(strength_tables, _("Choose a bearing first."))),
        )
        self._group(
            _("Mounting"),
            stops=(_("Stops"), lambda: mounting.StopsPane(document)),
            housing=(_("Housing and seals"), lambda: mounting.housing_page(document)),
            parts=(_("Parts list"), lambda: mounting.PartsPane(document, self.drawings_asked.emit)),
            order=(_("Order of assembly"), lambda: mounting.OrderPane(document, self.step_chosen.emit)),
        )
        self._group(
            _("Preload"),
            "preload",
            "stiffness",
            setting=(_("Figures and setting"), self._tables(lambda r: [figures.preload_table(r)], preload_missing)),
        )
        self._group(
            _("Elastic model"),
            "elements",
            methods=(_("Against the handbook"), self._tables(_elastic_tables, elastic_missing)),
            matrices=(
                _("Stiffness matrices"),
                self._tables(lambda r: [figures.matrix_table(r, name) for name in r.elastic], elastic_missing),
            ),
        )
        self._group(
            _("Running"),
            modes=self._table_and_chart(running.vibration_table, "modes"),
            campbell=self._charts("campbell"),
            temperature=self._table_and_chart(running.heat_table, "temperature"),
            frequencies=(
                _("Defect frequencies"),
                self._tables(lambda r: [running.frequencies_table(r)], _("These need a bearing that goes round.")),
            ),
        )
        self.pages["lubrication"] = Later(
            self._tables(lambda r: [figures.lubrication_table(r)], _("Choose a bearing first."))
        )
        self.pages["working"] = Later(lambda: WorkingPane(document))
        self.addTab(self.pages["lubrication"], _("Lubrication"))
        self.addTab(self.pages["working"], _("Working"))
        document.working_asked.connect(self._reveal)

    def _tables(self, make: Callable[[Results], Sequence[Table]], missing: str) -> Callable[[], QWidget]:
        return lambda: Scrolled(column(TablesPane(self._document, make, missing), None, margin=4))

    def _charts(self, key: str) -> tuple[str, Callable[[], QWidget]]:
        def build() -> QWidget:
            panes = [ChartsPane(self._document, VIEWS[view]) for view in (key, *_BESIDE.get(key, ()))]
            return abreast(*panes) if len(panes) > 1 else panes[0]

        return _(VIEWS[key].title), build

    def _table_and_chart(self, make: Callable[[Results], Table], key: str) -> tuple[str, Callable[[], QWidget]]:
        def build() -> QWidget:
            return abreast(self._tables(lambda results: [make(results)], "")(), ChartsPane(self._document, VIEWS[key]))

        return _(VIEWS[key].title), build

    def _group(self, title: str, *views: str, **others: tuple[str, Callable[[], QWidget]]) -> None:
        group = having(Tabs(), tabPosition=Tabs.TabPosition.South)
        for key, (name, build) in ({key: self._charts(key) for key in views} | others).items():
            self.pages[key] = Later(build)
            group.addTab(self.pages[key], name)
        self.addTab(Wrapped(group), title)

    def open_page(self, key: str) -> QWidget:
        page = self.pages[key]
        for tab in map(self.widget, range(self.count())):
            if tab is not None and tab.isAncestorOf(page):
                self.setCurrentWidget(tab)
                if isinstance(tab, Wrapped):
                    tab.tabs.setCurrentWidget(page)
        return page.content

    def _reveal(self, topic: str, where: str, symbol: str) -> None:
        if topic not in ELEMENTS and isinstance(pane := self.open_page("working"), WorkingPane):
            pane.reveal(topic, where, symbol)


def _elastic_tables(results: Results) -> list[Table]:
    return [figures.methods_table(results), figures.elastic_table(results), figures.stiffness_table(results)]
