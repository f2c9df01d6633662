"""The loads dock: speed and loads first, then the shaft, the duty cycle, the lubricant and the options."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QMenu, QToolButton, QWidget

from palier.core import Operation, Project
from palier.core.advice.new_loads import new_load
from palier.core.advice.variants import with_load, with_shaft_loads, with_typed_loads
from palier.core.model.loads import ROLES, Belt, Force, Gear, Load, Mass, Unbalance
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.schema import specs
from palier.gui.docks.duty import DutyPage
from palier.gui.docks.shaft import ShaftPage
from palier.gui.document import Document
from palier.gui.widgets.basic import Later, Note, Scrolled, Tabs, button, column, having, holding, row, tip
from palier.gui.widgets.form import FoldedForm, Form, Optional
from palier.gui.widgets.load_form import LoadForm
from palier.gui.widgets.rows import Column, Rows
from palier.gui.widgets.set_by_drive import SetByDrive

_SHOWN, _FOLDED = ("speed_rpm", "required_life_h"), ("required_life_Mrev", "rotating")
# The sense of rotation is in the form of each wheel.
_FIRST = (*_SHOWN, *_FOLDED, "sense")


def _size(load: Load, _row: int) -> str:
    if isinstance(load, Force):
        parts, unit = (load.force_N, "N") if any(load.force_N) or not any(load.moment_Nm) else (load.moment_Nm, "N·m")
        return f"{'; '.join(map(show, parts))} {unit}"
    if isinstance(load, Mass | Unbalance):
        return show_with_unit(load.mass_kg, "kg")
    size = show_with_unit(abs(load.drive), specs(type(load))[load.drive_key].field.unit)
    return f"{size}, {_(ROLES[load.role]).lower()}" if load.drive else size


def _numbered(load: Load, row: int) -> str:
    return f"{_(load.label)} {row + 1}"


class LoadsPage(Scrolled):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.loads = Rows(
            document,
            "load",
            [Column("name", 104, blank=_numbered), Column("x_mm", 56), Column("size", 0, _("Value"), _size)],
            most_shown=4,
        )
        self._form = LoadForm(document)
        self.add = button(_("Add a load"), lambda: None)
        self.add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.add.setMenu(menu := QMenu(self.add))
        for model in specs(Project)["load"].models:
            if model in (Gear, Belt):
                menu.addSeparator()
            menu.addAction(_(model.label), partial(self._add, model))  # type: ignore[attr-defined]
        self.typed = having(
            QCheckBox(_("Type Fr and Fa")), toolTip=tip(_("Type each bearing's load in place of loads on the shaft"))
        )
        self.typed.clicked.connect(self._switch)
        self._remove = button("−", self.loads.remove, _("Remove the load"))
        self._shaft_loads, self._typed_loads = holding(column(self.loads, self._form)), Later(self._build_typed)
        buttons = row(self.add, self._remove, None, self.typed)
        speed = Form(document, ("operation",), _SHOWN)
        self._more = FoldedForm(_("What rotates, life in revolutions"), document, ("operation",), _FOLDED)
        drive = SetByDrive(document, "", {"drive": _("Speed of the drive…"), "shafts": _("Power in and out…")})
        super().__init__(
            column(speed, drive, self._more, buttons, self._shaft_loads, self._typed_loads, None, margin=4)
        )
        self._is_new = False
        document.discarded.connect(self._start_over)
        self.loads.current_changed.connect(self._follow)
        document.changed.connect(self._follow)
        document.stale_changed.connect(self._follow)
        self._follow()

    def _build_typed(self) -> QWidget:
        columns = [Column("name", 0, _("Support"), lambda support, _row: support.name), Column("Fr_N"), Column("Fa_N")]
        self.typed_rows = Rows(self._document, "support", columns, most_shown=4, removable=False)
        self.typed_rows.follow_chosen_support()
        return holding(column(self.typed_rows, Form(self._document, ("arrangement",), ["Ka_N"])))

    def _start_over(self) -> None:
        self._more.set_open(False)
        self._is_new = True

    def _follow(self) -> None:
        if self._is_new:
            self._is_new = False
            self._more.reveal()
        project, current = self._document.project, self.loads.current
        typed = project.has_typed_loads or bool(project.arrangement and project.arrangement.Ka_N)
        self.typed.setChecked(typed)
        self.typed.setHidden(self._document.is_set_by_drive(("duty",)) and not typed)
        self._typed_loads.setVisible(typed or ("arrangement", "Ka_N") in self._document.state.refused)
        self._shaft_loads.setVisible(bool(project.load))
        self._remove.setEnabled(bool(project.load) and not self.loads.model.is_of_stage(current or 0))
        self._form.bind(None if current is None else ("load", current))

    def _add(self, model: Any) -> None:
        self.loads.change(lambda project: with_load(project, new_load(project, model)), _("Add a load"))
        if self._form.editors:
            self._form.editors[0].widget.setFocus()
            self._form.editors[0].lines[0].selectAll()

    def _switch(self, typed: bool) -> None:
        document = self._document
        document.apply(
            with_typed_loads(document.finished_results())
            if typed
            else with_shaft_loads(document.project, document.earlier()),
            self.typed.text(),
        )
        self._follow()


def _lubricant_page(document: Document) -> QWidget:
    note = Note(_("With a lubricant, the life is modified by aISO, and the friction is worked out."))
    text = _("A shaft takes the drive's lubricant, until it is changed here.")
    drive = SetByDrive(document, text, {"drive": _("Lubricant of the drive…")})
    lubricant = Optional(document, ("lubrication",), specs(Project)["lubrication"])
    return Scrolled(column(note, drive, lubricant, None, margin=4))


def _options_page(document: Document) -> QWidget:
    rest = [key for key in specs(Operation) if key not in _FIRST]
    forms = (
        ((), ["title", "author"]),
        (("operation",), rest),
        (("conventions",), None),
        (("arrangement",), ["adjusted_ring"]),
    )
    return Scrolled(column(*(Form(document, path, keys) for path, keys in forms), None, margin=4))


class LoadsDock(Tabs):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setUsesScrollButtons(False)
        self.loads = LoadsPage(document)
        self.addTab(self.loads, _("Loads"))
        for title, build in (
            (_("Shaft"), ShaftPage),
            (_("Duty"), DutyPage),
            (_("Lubricant"), _lubricant_page),
            (_("Options"), _options_page),
        ):
            self.addTab(Later(partial(build, document)), title)
