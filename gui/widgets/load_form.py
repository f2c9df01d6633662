"""The form of a load. A wheel's signs show as choices, driving or driven and left or right, beside plain sizes."""

from collections.abc import Callable, Mapping
from itertools import takewhile
from typing import Any

from PySide6.QtWidgets import QGridLayout, QWidget

from palier.core.model.loads import HANDS, ROLES, Bevel, Gear, Wheel
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Spec, specs, value_at
from palier.core.plumbing.working import Cure
from palier.core.states.roles import reversed_wheel
from palier.gui.document import Document
from palier.gui.widgets.basic import Choice, Note, button, column, having, holding, row, tip
from palier.gui.widgets.editors import Editor, Unsigned
from palier.gui.widgets.form import Form

_DRIVES, _INERTIAS = ("torque_Nm", "power_W", "Ft_N"), ("polar_kg_m2", "diametral_kg_m2")
_OF_A_STAGE = ("x_mm", "mass_kg", "hub")
_ROLE_HELP = N_("A driven wheel takes the power in from its mate or its belt. A driving one hands it on.")
_HAND_HELP = N_("Right-hand teeth wind like the thread of a common screw.")


class _Size(Unsigned):
    def _signed(self, value: Any, root: Any) -> Any:
        """A zero has no sign, so the last figure that had one gives it."""
        key = "drive" if self.spec.key in _DRIVES else "helix_deg"
        models = takewhile(lambda own: len(own.load) == len(root.load), (root, *self.store.earlier()))
        before = next(filter(None, (getattr(value_at(own, self.path[:-1]), key, 0) for own in models)), 0)
        return -abs(value) if value and before < 0 else value


class _Sign(Choice):
    """It shows the attribute `key` of the wheel at `path`. A figure of zero has no sign to choose."""

    def __init__(
        self, document: Document, path: KeyPath, key: str, labels: Mapping[str, str], reverse: Callable[[], object]
    ) -> None:
        super().__init__({name: _(label) for name, label in labels.items()})
        self._document, self._path, self._key, self._reverse = document, path, key, reverse
        self.setObjectName(".".join(map(str, (*path, key))))
        is_bevel = isinstance(value_at(document.root, path), Bevel)
        self.setPlaceholderText(_("Straight teeth") if is_bevel else _("Spur gear"))
        self.activated.connect(self._pick)
        document.changed.connect(self._follow)
        self._follow()

    def _held(self) -> str | None:
        return getattr(value_at(self._document.root, self._path), self._key, None)

    def _pick(self) -> None:
        if self.value != self._held():
            self._reverse()
        self._follow()

    def _follow(self) -> None:
        self.choose(self._held())
        is_free = not self._document.is_set_by_drive((*self._path, self._key))
        self.setEnabled(is_free and self._held() is not None and bool(self._key == "hand" or self._drive()))

    def _drive(self) -> float:
        return getattr(value_at(self._document.root, self._path), "drive", 0.0)


class LoadForm(Form):
    """The name is typed in the table of loads."""

    def __init__(self, document: Document) -> None:
        self._document = document
        super().__init__(document, None)

    def _kind_of(self, model: object) -> object:
        return type(model), getattr(model, "stage", None)

    @property
    def _load(self) -> object:
        return self.path and value_at(self.store.root, self.path)

    def _build(self, path: KeyPath, described: dict[str, Spec]) -> QWidget:
        page, stage = super()._build(path, described), getattr(self._load, "stage", None)
        if stage is None:
            return page
        note = Note(_("The stage “{name}” sets this wheel's size and torque.").format(name=stage))
        opening = button(_("Open the stage"), lambda: self._document.stage_asked.emit(stage))
        return holding(column(page, note, row(opening, None)))

    def _sections(self, described: dict[str, Spec]) -> list[tuple[str, list[str]]]:
        if getattr(self._load, "stage", None) is not None:
            return [("", list(_OF_A_STAGE))]
        (_no_title, first), (more, rest) = super()._sections(described)
        return [
            ("", [key for key in first if key != "name"]),
            (more, [key for key in rest if key not in (*_INERTIAS, "stage")]),
            (_("Inertia"), [key for key in rest if key in _INERTIAS]),
        ]

    def _editor(self, path: KeyPath, spec: Spec, note: Note) -> Editor:
        return (_Size if spec.key in (*_DRIVES, "helix_deg") else Editor)(self.store, path, spec, note)

    def _add_field(self, grid: QGridLayout, path: KeyPath, spec: Spec) -> None:
        document, wheel = self._document, path[:-1]
        if spec.key == "torque_Nm":
            role = _Sign(document, wheel, "role", ROLES, lambda: self._reverse_role(int(wheel[1])))
            self._add_choice(grid, _("Role"), _(_ROLE_HELP), role)
        super()._add_field(grid, path, spec)
        if spec.key == "helix_deg":
            hand = _Sign(document, wheel, "hand", HANDS, lambda: self._reverse_hand(path))
            self._add_choice(grid, _("Helix"), _(_HAND_HELP), hand)
        if spec.key in ("helix_deg", "hand", "towards_deg") and (operation := document.project.operation):
            super()._add_field(grid, ("operation", "sense"), specs(type(operation))["sense"])

    def _add_choice(self, grid: QGridLayout, text: str, help: str, choice: Choice) -> None:
        self._add_row(grid, text, having(choice, toolTip=tip(help), accessibleName=text), "")

    def _reverse_role(self, index: int) -> None:
        project = self._document.project
        wheel = project.load[index]
        assert isinstance(wheel, Wheel)
        # As when a figure is typed over, the wheel is freed from its pair.
        freed = {f"load[{index + 1}].pair": None} if isinstance(wheel, Gear) else {}
        self._document.cure(Cure(_("Role"), {**reversed_wheel(project, index), **freed}))

    def _reverse_hand(self, path: KeyPath) -> None:
        self._document.set_value(path, -value_at(self._document.root, path), _("Helix"))
