"""The pages of the Mounting tab: the stops, the housing, the parts list, the order of assembly and the setting."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from palier.core import InputError
from palier.core.checks.mounting.refit import fit_shaft
from palier.core.model.arrangement import NO_BEARINGS
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import Spec, value_at
from palier.core.shape.drawn import geometry, plan
from palier.core.shape.edits import take_shaft
from palier.core.shape.geometry import Item, MountingGeometry, StopPlace
from palier.gui.centre.stops import kind_name, offer_stops, place_name
from palier.gui.choosers import export_table, held_back
from palier.gui.docks.existing import PartForm
from palier.gui.document import Document
from palier.gui.pictures import offer_blocks
from palier.gui.widgets.basic import Fold, Note, Scrolled, ask, button, column, row
from palier.gui.widgets.listing import Cells, Listing
from palier.gui.widgets.pane import Pane, TablesPane
from palier.report.tables.mounting import chain_tables, setting_table
from palier.report.tables.table import table_of
from palier.report.workshop import item_cells, item_headings

if TYPE_CHECKING:
    from palier.report.pages.blocks import Block

_KEYS_OF_A_FORM = {"sheave_mm": "sheave", "rope_mm": "sheave", "seal_between": "blocks"}
_SIGNS = {"doubt": "⚠ ", "fail": "✖ "}


class _ListPane(Pane):
    """A list from the geometry, under buttons and a line of text. It keeps its row while the design changes."""

    def __init__(
        self, document: Document, title: str, headings: Sequence[str], cells: Cells, *buttons: QWidget
    ) -> None:
        super().__init__(document)
        self.listing, self.note = Listing(headings, cells), Note()
        self.listing.view.setAccessibleName(title)
        top = row(*buttons)
        top.addWidget(self.note, 100)
        top.addStretch(1)
        self.setLayout(column(top, self.listing.view, margin=4))

    def contents(self, section: MountingGeometry) -> tuple[Sequence[Any], str]:
        """The items, and the line of text."""
        raise NotImplementedError

    def _listed(self) -> tuple[Sequence[Any], str]:
        section = geometry(self.document.results)
        return self.contents(section) if section else ((), _(NO_BEARINGS))

    def refresh(self) -> None:
        (items, text), view = self._listed(), self.listing.view
        current, scrolled = view.currentIndex().row(), view.verticalScrollBar().value()
        self.listing.show_items(items)
        view.selectRow(max(min(current, len(items) - 1), 0))
        view.verticalScrollBar().setValue(scrolled)
        self.note.say(text)


class StopsPane(_ListPane):
    def __init__(self, document: Document) -> None:
        self.shaft = button("", self._take_shaft)
        headings = (_("Place"), _("Stop"), _("Load, N"), _("Capacity, N"), _("Part"))
        super().__init__(document, _("Stops"), headings, self._cells, self.shaft)
        self.listing.view.clicked.connect(self._offer)
        self.listing.view.activated.connect(self._offer)

    def _cells(self, stop: StopPlace) -> Sequence[float | str | None]:
        mounting = self.document.results.mounting
        support = mounting.supports.get(stop.support) if mounting else None
        rated = support.stops.get(stop.place) if support else None
        if rated is None:
            return place_name(stop), kind_name(stop), None, None, ""
        kind = _SIGNS.get(rated.level, "") + kind_name(stop)
        return place_name(stop), kind, rated.load_N, rated.capacity_N, rated.part or ""

    def contents(self, section: MountingGeometry) -> tuple[Sequence[Any], str]:
        if section.shaft.proposed:
            return section.stops, _("Taking it changes no figure. Click a stop to change it.")
        return section.stops, _("Click a stop to change it.")

    def refresh(self) -> None:
        super().refresh()
        is_typed = bool(self.document.project.segment)
        self.shaft.setText(_("Fit the shaft to the bearings") if is_typed else _("Take the proposed shaft"))
        self.shaft.setAccessibleName(self.shaft.text())
        project = self.document.project
        self.shaft.setEnabled(bool(project.support) and not (is_typed and project.shaft.existing))

    def _take_shaft(self) -> None:
        document = self.document
        if mounting := plan(document.finished_results()):
            edit = fit_shaft if document.project.segment else take_shaft
            try:
                document.apply(edit(document.project, mounting), self.shaft.text())
            except InputError as error:
                ask(self, str(error))

    def _offer(self, index: QModelIndex) -> None:
        view = self.listing.view
        self.document.choose_support(self.listing.items[index.row()].index)
        corner = view.visualRect(index.siblingAtColumn(1)).bottomLeft()
        offer_stops(self, self.document, self.listing.items[index.row()], view.viewport().mapToGlobal(corner))


class PartsPane(_ListPane):
    def __init__(self, document: Document, show_drawings: Callable[[], object]) -> None:
        buttons = button(_("Workshop drawings…"), show_drawings), button(_("Export the list…"), self._export)
        super().__init__(document, _("Parts list"), item_headings(), item_cells, *buttons)

    def contents(self, section: MountingGeometry) -> tuple[Sequence[Item], str]:
        return section.items, ""

    def _export(self) -> None:
        self.document.finished_results()
        if self.listing.items and not held_back(self, self.document.on_hold):
            rows = [item_headings(), *map(item_cells, self.listing.items)]
            export_table(self, f"{self.document.project.title[:40]} {_('Parts list')}", [list(own) for own in rows])


class OrderPane(_ListPane):
    def __init__(self, document: Document, show_step: Callable[[int], object]) -> None:
        title = _("Order of assembly")
        super().__init__(document, title, ("", title), lambda step: (step[0], step[1].text))
        self.listing.source.blocks = self._sentences
        self._show_step, self._refreshing = show_step, False
        self.listing.view.clicked.connect(self._choose)
        self.listing.view.selectionModel().currentRowChanged.connect(self._choose)

    def contents(self, section: MountingGeometry) -> tuple[Sequence[Any], str]:
        if not section.assembly:
            return (), _("No order of assembly exists. The notices name the obstacle.")
        return list(enumerate(section.assembly, 1)), _("Choose a step to see it in the section.")

    def refresh(self) -> None:
        self._refreshing = True
        super().refresh()
        self._refreshing = False

    def _sentences(self) -> list["Block"]:
        return _as_blocks(_("Order of assembly"), [f"{number}. {step.text}" for number, step in self.listing.items])

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid() and not self._refreshing:
            self._show_step(index.row())


class SettingPane(Pane):
    """What the assembly sheet says, and behind a fold the chains that it rests on."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.text = Note()
        self.chains = Fold(_("Axial tolerance chains"), lambda: TablesPane(document, chain_tables))
        self.setLayout(column(self.text, self.chains))
        offer_blocks(self.text, lambda: _as_blocks(_("Setting, cold"), self._lines()))

    def _lines(self) -> list[str]:
        return [own.label for own in setting_table(self.document.results).rows]

    def refresh(self) -> None:
        lines, mounting = self._lines(), self.document.results.mounting
        self.text.say("\n".join(lines) or self.why_empty(_("Choose a bearing first.")), "line" if lines else "faint")
        self.chains.setVisible(bool(mounting and mounting.chains))


def _as_blocks(title: str, lines: Sequence[str]) -> list["Block"]:
    from palier.report.pages.blocks import Heading, Paragraph

    return [Heading(title, major=False), *map(Paragraph, lines)] if lines else []


def setting_page(document: Document) -> QWidget:
    return Scrolled(column(SettingPane(document), None, margin=4))


class _HousingForm(PartForm):
    """A key that serves one form alone shows with that form, or while it holds something."""

    def _kind_of(self, model: object) -> list[str]:
        """The keys that are hidden."""
        form = getattr(model, "form", None)
        return [key for key, own in _KEYS_OF_A_FORM.items() if own != form and getattr(model, key, None) is None]

    def _sections(self, described: dict[str, Spec]) -> list[tuple[str, list[str]]]:
        hidden = self._kind_of(value_at(self.store.root, ("housing",)))
        return [("", [key for key in described if key not in hidden])]

    def _follow(self) -> None:
        focused = next((editor.path for editor in self.editors if editor.widget.hasFocus()), None)
        super()._follow()
        for editor in self.editors:
            if editor.path == focused:
                editor.widget.setFocus()


def housing_page(document: Document) -> QWidget:
    form = _HousingForm(document, ("housing",))
    form.setMaximumWidth(420)
    page = Scrolled(column(form, None, margin=4))
    page.setAccessibleName(_("Housing and seals"))
    offer_blocks(page, lambda: [table_of(_("Housing"), {"": document.project.housing}, exact=True)])
    return page
