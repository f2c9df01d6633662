"""The form of a stage. Pairs stand under "driver" and "driven", and what the file gives as a sign is a choice."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QGridLayout, QWidget

from palier.core.model.gear_materials import GRADES, USUAL_GRADE, GearMaterial
from palier.core.model.loads import HANDS, SIDES
from palier.core.model.stages import ENDS, BevelStage, GearStage, Stage
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Spec, specs, with_value
from palier.gui.document import Store
from palier.gui.drive.fields import Picked
from palier.gui.widgets.basic import Fold, Note, column, holding, row
from palier.gui.widgets.editors import Editor, Unsigned
from palier.gui.widgets.form import Form

_Shown = tuple[Mapping[Any, str], Any]
_SHAFTS = N_("Driving shaft"), N_("Driven shaft")
_APEXES = N_("Driver's apex"), N_("Driven apex")
_MATERIALS = N_("Driver's material"), N_("Driven material")
_RINGS = {None: N_("None"), 1: N_("The driven wheel"), 0: N_("The driver")}
# What sizes a stage comes first, and then where it lies.
_ORDER = ("name", "z", "d_mm", "shift", "x_mm")
_LAST = ("towards_deg", "apex", "materials")


class StageForm(Form):
    def __init__(self, store: Store) -> None:
        self._has_heading = False
        super().__init__(store, None)

    def _sections(self, described: dict[str, Spec]) -> list[tuple[str, list[str]]]:
        (_no_title, keys), more = super()._sections(described)
        middle = [key for key in keys if key not in (*_ORDER, *_LAST, "shafts")]
        return [("", [key for key in (*_ORDER, *middle, *_LAST) if key in keys]), more]

    def _build(self, path: KeyPath, described: dict[str, Spec]) -> QWidget:
        self._has_heading = False
        page = super()._build(path, described)
        grid = page.layout()
        assert isinstance(grid, QGridLayout)
        rare = Fold(_("Shafts, ring") if "shift" in described else _("Shafts"), lambda: _RareForm(self.store, path))
        grid.addWidget(rare, grid.rowCount(), 0, 1, 3)
        if "materials" in described:
            own = Fold(_("Figures of the materials"), partial(_material_figures, self.store, path))
            grid.addWidget(own, grid.rowCount(), 0, 1, 3)
        return page

    def _editor(self, path: KeyPath, spec: Spec, note: Note) -> Editor:
        is_signed = spec.key == "helix_deg" or (spec.key == "z" and spec.field.low < 0)
        return (Unsigned if is_signed else Editor)(self.store, path, spec, note)

    def _add_field(self, grid: QGridLayout, path: KeyPath, spec: Spec) -> None:
        stage = path[:-1]
        if spec.key == "apex":
            self._add_pair(grid, stage, "apex", _APEXES, _apex, partial(_with_end, "apex"))
        elif spec.key == "materials":
            self._add_pair(grid, stage, "materials", _MATERIALS, _material, _with_material)
        elif spec.field.parts:
            self._add_numbers(grid, path, spec)
        else:
            super()._add_field(grid, path, spec)
        if spec.key == "helix_deg":
            title = _("Driver's helix")
            self._add_row(grid, title, Picked(self.store, stage, "hand", title, _hand, _with_other_hand), "")

    def _add_numbers(self, grid: QGridLayout, path: KeyPath, spec: Spec) -> None:
        if not self._has_heading:
            self._has_heading = True
            heading = row(*(Note(_(end)) for end in ENDS))
            heading.setContentsMargins(3, 2, 0, 0)
            grid.addLayout(heading, grid.rowCount(), 1)
        note, line = Note(), grid.rowCount()
        note.setParent(grid.parentWidget())
        self.editors.append(editor := self._editor(path, spec, note))
        self._add_row(grid, _(spec.field.label), editor.widget, spec.field.unit or " ")
        grid.addWidget(note, line + 1, 0, 1, 3)

    def _add_pair(
        self,
        grid: QGridLayout,
        stage: KeyPath,
        key: str,
        titles: tuple[str, str],
        shown: Callable[[int, Any], _Shown],
        edited: Callable[[int, Any, Any], Any],
    ) -> None:
        for end, title in enumerate(map(_, titles)):
            picked = Picked(self.store, stage, f"{key}.{end}", title, partial(shown, end), partial(edited, end))
            self._add_row(grid, title, picked, "")


class _RareForm(StageForm):
    """What is settled when a stage is added."""

    def __init__(self, store: Store, path: KeyPath) -> None:
        super().__init__(store)
        self.bind(path)

    def _build(self, path: KeyPath, described: dict[str, Spec]) -> QWidget:
        page = holding(grid := QGridLayout())
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        self._add_pair(grid, path, "shafts", _SHAFTS, self._shaft, partial(_with_end, "shafts"))
        if "shift" in described:
            title = _("Internal teeth")
            self._add_row(grid, title, Picked(self.store, path, "ring", title, _ring, _with_ring), "")
        return page

    def _shaft(self, end: int, stage: Stage) -> _Shown:
        """A name that is no shaft's still shows."""
        return {name: name for name in (*self.store.root.shafts, stage.shafts[end])}, stage.shafts[end]


def _with_end(key: str, end: int, stage: Stage, value: str) -> Any:
    return with_value(stage, (key, end), value)


def _apex(end: int, stage: BevelStage) -> _Shown:
    return {key: _(label) for key, label in SIDES.items()}, stage.apex[end]


def _hand(stage: GearStage | BevelStage) -> _Shown:
    if not stage.helix_deg:
        return {None: _("Straight teeth")}, None
    return {key: _(label) for key, label in HANDS.items()}, "left" if stage.helix_deg < 0 else "right"


def _with_other_hand(stage: GearStage | BevelStage, _hand: str) -> Stage:
    return stage.replace(helix_deg=-stage.helix_deg)


def _ring(stage: GearStage) -> _Shown:
    return {end: _(label) for end, label in _RINGS.items()}, next((end for end in (0, 1) if stage.z[end] < 0), None)


def _with_ring(stage: GearStage, ring: int | None) -> Stage:
    return stage.replace(z=tuple(-abs(z) if end == ring else abs(z) for end, z in enumerate(stage.z)))


def _material(end: int, stage: GearStage) -> _Shown:
    labels: dict[str | None, str] = {key: _(grade.label) for key, grade in GRADES.items()}
    if stage.materials is None:
        return {None: _("Assumed: {name}").format(name=USUAL_GRADE)} | labels, None
    name = stage.materials[end].name
    return labels if name else {None: _("By its figures")} | labels, name


def _with_material(end: int, stage: GearStage, name: str) -> Any:
    usual = GearMaterial(name=USUAL_GRADE)
    both = stage.replace(materials=stage.materials or (usual, usual))
    return with_value(both, ("materials", end), GearMaterial(name=name))


def _material_figures(store: Store, stage: KeyPath) -> QWidget:
    keys = [key for key in specs(GearMaterial) if key != "name"]
    hint = Note(_("Choose the materials first. What is typed here then takes the place of the standard's figures."))
    forms = (
        part for end in (0, 1) for part in (Note(_(_MATERIALS[end])), Form(store, (*stage, "materials", end), keys))
    )
    return holding(column(hint, *forms))
