"""Importing a table of bearings, duty steps or segments: read it with a progress bar, preview it, take it."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

from palier.catalog import store
from palier.catalog.reading import bearings as bearing_tables
from palier.catalog.reading import duty as duty_tables
from palier.catalog.reading import segments as segment_tables
from palier.catalog.reading.grid import Grid, Progress, Score, read_file, read_text
from palier.catalog.reading.headers import Kind, score
from palier.catalog.reading.sheet import Choices, Reading
from palier.core import Bearing, DutyStep, InputError, Segment
from palier.core.model.factors import factor_label, load_names
from palier.core.plumbing.errors import Cancelled
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_unit
from palier.core.plumbing.schema import Input, specs
from palier.gui.choosers import file_to_open, try_writing
from palier.gui.dialogs.preview import Preview
from palier.gui.document import Document
from palier.gui.widgets.basic import ask
from palier.gui.widgets.listing import Listing
from palier.report.formulas.tree import symbol_text

Found = TypeVar("Found")
Source = Callable[[Score, str | None, Progress], Grid]
Reader = Callable[[Grid, Choices, Progress], Reading[Any]]
_BEARING_KEYS = (
    "designation", "maker", "type", "d_mm", "D_mm", "B_mm", "C_kN", "C0_kN", "Pu_kN", "e", "Y", "n_ref_rpm",
    "n_lim_rpm", "sealing",
)  # fmt: skip


def with_progress(parent: QWidget, name: str, work: Callable[[Progress], Found]) -> Found | None:
    """None if the user cancelled, or was told why it failed."""
    bar = QProgressDialog(_("Reading the table…"), _("Cancel"), 0, 1000, parent)
    bar.setWindowModality(Qt.WindowModality.WindowModal)
    bar.setMinimumDuration(300)

    def progress(share: float) -> None:
        bar.setValue(min(int(1000 * share), 999))
        if bar.wasCanceled():
            raise Cancelled

    try:
        bar.setValue(0)
        return work(progress)
    except Cancelled:
        return None
    except InputError as error:
        bar.reset()
        ask(parent, f"{name}\n\n{error}".strip())
        return None
    finally:
        bar.reset()
        bar.deleteLater()


def _preview(
    parent: QWidget,
    name: str,
    source: Source,
    model: type[Input],
    kinds: tuple[Kind, ...],
    reader: Reader,
    listing: Listing,
    take: Callable[[list[Any]], object],
) -> None:
    grids: dict[str | None, Grid] = {}

    def work(choices: Choices, sheet: str | None, progress: Progress) -> Reading[Any]:
        if sheet not in grids:
            grid = source(lambda rows: score(rows, kinds), sheet, lambda share: progress(share / 2))
            grids[sheet] = grids[grid.sheet] = grid
        return reader(grids[sheet], choices, lambda share: progress(0.5 + share / 2))

    def read(choices: Choices, sheet: str | None) -> Reading[Any] | None:
        return with_progress(QApplication.activeModalWidget() or parent, name, partial(work, choices, sheet))

    if reading := read(Choices(), None):
        preview = Preview(
            parent,
            name or (_("Shaft segments") if model is Segment else _("Duty cycle")),
            model,
            kinds,
            listing,
            grids[None],
            reading,
            read,
        )
        preview.accepted.connect(lambda: take(preview.reading.items))
        preview.open()


def _listing(model: type[Input], keys: Sequence[str], loads: Sequence[str] = ()) -> Listing:
    """With a column for the factor on each of the `loads`."""
    fields = [specs(model)[key].field for key in keys]
    names = [symbol_text(own.symbol) if own.symbol and model is Bearing else _(own.label) for own in fields]
    headings = [f"{name}, {show_unit(own.unit)}".rstrip(", ") for name, own in zip(names, fields, strict=True)]

    def cells(item: Any) -> list[float | str | None]:
        values = (getattr(item, key) for key in keys)
        shown = [_(own.choices[value]) if own.choices else value for own, value in zip(fields, values, strict=True)]
        return [*shown, *(item.factors.get(name) for name in loads)]

    return Listing([*headings, *map(factor_label, loads)], cells, digits=6)


def _choose(parent: QWidget) -> Path | None:
    return file_to_open(
        parent, _("Import a table"), _("Tables") + " (*.csv *.txt *.tsv *.dat *.xlsx *.xlsm *.xls *.ods)"
    )


def import_bearings(parent: QWidget, stored: Callable[[], object]) -> None:
    def take(bearings: list[Bearing]) -> None:
        try_writing(parent, store.user_folder(), lambda _folder: store.add(bearings))
        stored()

    if path := _choose(parent):
        origin = path.name

        def reader(grid: Grid, choices: Choices, progress: Progress) -> Reading[Bearing]:
            reading = bearing_tables.read_bearings(grid, origin, choices, progress)
            reading.notes[:0] = store.replacement_notes(store.replaced_by(reading.items))
            return reading

        _preview(
            parent,
            origin,
            partial(read_file, path),
            Bearing,
            bearing_tables.KINDS,
            reader,
            _listing(Bearing, _BEARING_KEYS),
            take,
        )


def _replace(parent: QWidget, document: Document, key: str, title: str, entries: list[Any]) -> None:
    try:
        document.set_value((key,), tuple(entries), title)
    except InputError as error:
        ask(parent, str(error))


def _preview_duty(parent: QWidget, document: Document, name: str, source: Source) -> None:
    take = partial(_replace, parent, document, "duty", _("Duty cycle"))
    loads = load_names(document.project)
    listing = _listing(DutyStep, [key for key in specs(DutyStep) if key != "factors"], loads)
    reader = partial(duty_tables.read_duty, loads=loads)
    _preview(parent, name, source, DutyStep, duty_tables.kinds_with(loads), reader, listing, take)


def import_duty(parent: QWidget, document: Document) -> None:
    if path := _choose(parent):
        _preview_duty(parent, document, path.name, partial(read_file, path))


def _clipboard() -> Source:
    text = QApplication.clipboard().text().replace("\r\n", "\n").replace("\r", "\n")
    return lambda rate, _sheet, progress: read_text(text, rate, progress)


def paste_duty(parent: QWidget, document: Document) -> None:
    _preview_duty(parent, document, "", _clipboard())


def paste_segments(parent: QWidget, document: Document) -> None:
    take = partial(_replace, parent, document, "segment", _("Shaft segments"))
    listing = _listing(Segment, Segment.__struct_fields__)
    _preview(parent, "", _clipboard(), Segment, segment_tables.KINDS, segment_tables.read_segments, listing, take)
