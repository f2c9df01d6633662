"""Choosing a bearing from the catalogue by typing: first a size, then one of its variants."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QLineEdit, QWidget

from palier.catalog import find, store
from palier.catalog.browsing import Narrowing, Variants, browse
from palier.catalog.index import current_index
from palier.catalog.proposals import with_chosen
from palier.catalog.shipped import Entry
from palier.core import Bearing
from palier.core.advice.repair import written_down
from palier.core.model.bearing_kinds import DESIGNS, FAMILY_LABELS, SEALINGS
from palier.core.model.naming import order_name
from palier.core.model.remarks import remarks
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.gui.dialogs.bearing_card import BearingCard
from palier.gui.dialogs.for_support import SupportDialog
from palier.gui.document import Document
from palier.gui.widgets.basic import Choice, Note, column, having, row
from palier.gui.widgets.listing import Listing

Cells = list[float | str | None]
_FEW_SIZES = 4
_MOVES: dict[int, int] = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -10, Qt.Key.Key_PageDown: 10}


def _size_cells(variants: Variants) -> Cells:
    first = variants[0]
    name = f"{first.maker} {first.designation}".strip()
    return [name, first.d_mm, first.D_mm, first.B_mm, len(variants), _(FAMILY_LABELS[first.type])]


def _variant_cells(entry: Entry) -> Cells:
    bearing = entry.bearing
    traits = (
        f"{show(entry.angle)}°" if entry.angle and "angular" in entry.type else "",
        f"e = {show(bearing.e)}" if bearing.e and entry.type == "tapered_roller" else "",
        _(DESIGNS[entry.design]) if entry.design else "",
        _(SEALINGS[entry.sealing]) if entry.sealing != "open" else "",
        _("Your table") if entry.imported else "",
    )
    return [bearing.full_name, bearing.C_kN, bearing.C0_kN, bearing.n_lim_rpm, ", ".join(filter(None, traits))]


class Picker(SupportDialog):
    def __init__(self, parent: QWidget, document: Document, index: int) -> None:
        support = document.project.support[index]
        super().__init__(parent, document, index, _("Bearing at {name}"), (960, 560), _("Use this bearing"))
        self._catalogue = current_index()
        hint = _("A name or a size: 6205-2RS C3, NSK 6208, 25 BC 02, 35x47x7, d=40")
        self.text = QLineEdit(placeholderText=hint, maxLength=60, clearButtonEnabled=True)
        self._make_filters()
        self.sizes = Listing([_("Size"), "d, mm", "D, mm", "B, mm", _("Variants"), _("Family")], _size_cells, 6)
        self.variants = Listing([_("Variant"), "C, kN", "C0, kN", _("Limit, r/min"), _("Design")], _variant_cells, 6)
        self.card, self.note = BearingCard(), Note()
        self.everywhere = having(QCheckBox(_("At every support")), enabled=len(document.project.support) > 1)
        self.add_button(_("No bearing"), lambda: self._use(None))
        self._lay_out()
        self._listed = browse(self._catalogue, "", Narrowing())
        self.text.textChanged.connect(self._filter)
        self.sizes.view.selectionModel().currentRowChanged.connect(self._show_variants)
        self.variants.view.selectionModel().currentRowChanged.connect(self._show_chosen)
        for listing in (self.sizes, self.variants):
            listing.view.doubleClicked.connect(self.accept)
        self._filter()
        self._go_to(support.bearing or find("6205"))
        self.text.setFocus()

    def _make_filters(self) -> None:
        bores = sorted({entry.d_mm for entry in self._catalogue.entries if entry.d_mm.is_integer()})
        self.family = Choice({None: _("All families")} | {key: _(label) for key, label in FAMILY_LABELS.items()})
        self.bore = Choice({None: _("Any bore")} | {bore: f"{show(bore)} mm" for bore in bores})
        self.sealing = Choice(
            {None: _("Open or closed"), "open": _("No seals"), "shields": _("Shields"), "seals": _("Seals")}
        )
        for choice, name, width in (
            (self.family, _("Family"), 220),
            (self.bore, _("Bore"), 110),
            (self.sealing, _("Sealing"), 140),
        ):
            having(choice, minimumWidth=width, accessibleName=name).activated.connect(self._filter)

    def _lay_out(self) -> None:
        lists = column(self.sizes.view, self.variants.view)
        lists.setStretch(0, 3)
        lists.setStretch(1, 2)
        top, middle = row(self.text, self.family, self.bore, self.sealing), row(lists, self.card)
        middle.setSpacing(10)
        # With room kept for two lines, the lists do not jump while a name is typed.
        having(self.note, minimumHeight=2 * self.fontMetrics().lineSpacing(), alignment=Qt.AlignmentFlag.AlignTop)
        whole = column(top, middle, self.note, row(self.everywhere, self.buttons), margin=8)
        whole.setStretch(1, 1)
        self.setLayout(whole)

    @property
    def chosen(self) -> Bearing | None:
        entry = self.variants.current
        return self._listed.bearing(entry) if entry else None

    def _go_to(self, bearing: Bearing) -> None:
        """Select the bearing, or the size nearest to one that is not in the catalogue."""

        def distance(place: int) -> tuple[bool, float, float, float]:
            own = self._listed.sizes[place][0]
            gaps = abs(own.d_mm - bearing.d_mm), abs(own.D_mm - bearing.D_mm), abs(own.B_mm - bearing.B_mm)
            return own.type != bearing.type, *gaps

        self.sizes.select(min(range(len(self._listed.sizes)), key=distance))
        names = [(entry.maker, entry.designation) for entry in self.variants.items]
        if (bearing.maker, bearing.designation) in names:
            self.variants.select(names.index((bearing.maker, bearing.designation)))

    def _filter(self) -> None:
        narrowing = Narrowing(self.family.value, self.bore.value, self.sealing.value)
        self._listed = browse(self._catalogue, self.text.text(), narrowing)
        self.sizes.show_items(self._listed.sizes)
        # Once a name has narrowed the sizes down, their room goes to the variants.
        view, few = self.sizes.view, len(self._listed.sizes) <= _FEW_SIZES
        view.setMaximumHeight((_FEW_SIZES + 1) * view.verticalHeader().defaultSectionSize() + 6 if few else 10_000)
        if not self._listed.sizes:
            self._show_variants()

    def _show_variants(self) -> None:
        self.variants.show_items(self.sizes.current or ())
        if not self.variants.items:
            self._show_chosen()

    def _show_chosen(self) -> None:
        bearing = self.chosen
        self.main_button.setEnabled(bearing is not None)
        if bearing is None:
            self.card.show_bearing(None)
            text = _("No bearing matches. Type less, widen the filters, or enter your own with “Figures…”.")
            self.note.say(f"{text} {store.damage()}".strip(), "warning")
            return
        support = with_chosen(self._document.project.support[self._index], bearing)
        self.card.show_bearing(bearing, order_name(support) or "")
        said = remarks(self._listed.bearing(self.variants.current, chosen=False))
        texts = [*(remark.text for remark in said), *filter(None, [store.damage()])]
        usual = _("Makers revise their ratings. Check the maker's present figures before you order.")
        doubt = store.damage() or any(remark.doubt for remark in said)
        self.note.say(" ".join(texts) or usual, "warning" if doubt else "faint")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """While typing, the arrows move among the sizes, or among the variants once a single size is left."""
        if event.key() in _MOVES and self.focusWidget() is self.text:
            listing = self.variants if len(self.sizes.items) == 1 else self.sizes
            place = min(max(listing.view.currentIndex().row() + _MOVES[event.key()], 0), len(listing.items) - 1)
            listing.select(place)
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.sizes.view.scrollTo(self.sizes.view.currentIndex(), QAbstractItemView.ScrollHint.PositionAtCenter)

    def accept(self) -> None:
        if bearing := self.chosen:
            self._use(bearing)

    def _use(self, bearing: Bearing | None) -> None:
        project, everywhere = written_down(self._document.project), self.everywhere.isChecked()
        supports = tuple(
            with_chosen(support, bearing) if everywhere or index == self._index else support
            for index, support in enumerate(project.support)
        )
        self._document.apply(project.replace(support=supports), _("Bearing"))
        super().accept()
