"""Add a stage: its kind and its driver, with the drive that they would make."""

from typing import TYPE_CHECKING, Annotated

from PySide6.QtWidgets import QButtonGroup, QLabel, QRadioButton, QWidget

from palier.core import InputError, Results
from palier.core.drive.growing import Changed, usual_power, with_stage
from palier.core.drive.new_stages import DRIVERS
from palier.core.drive.train import train_of
from palier.core.model.operation import HEAVIEST
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.labels import in_labels
from palier.core.plumbing.schema import Field, Input
from palier.gui.document import Document, Store
from palier.gui.entries import State
from palier.gui.widgets.basic import Choice, Dialog, Note, Scrolled, column, having, holding, in_type, row
from palier.gui.widgets.easel import Easel
from palier.gui.widgets.form import Form
from palier.report.drawing.kinematic import kinematic_picture

if TYPE_CHECKING:
    from palier.gui.window import Window


class _Powers(Input, frozen=True, kw_only=True):
    power_W: Annotated[float | None, Field(N_("Input power"), "P", "W", positive=True, high=HEAVIEST)] = None
    takeoff_W: Annotated[float | None, Field(N_("Power taken off"), "P", "W", positive=True, high=HEAVIEST)] = None


class AddStageDialog(Dialog):
    def __init__(self, parent: "Window", document: Document) -> None:
        super().__init__(parent, _("Add a stage"), (800, 440), _("Add the stage"))
        self._window, self._document, self.powers = parent, document, Store(_Powers(), self)
        self._change: Changed | None = None
        self._usual: float | None = None
        self.kinds = QButtonGroup(self)
        for number, model in enumerate(DRIVERS):
            self.kinds.addButton(having(QRadioButton(_(model.label)), checked=not number), number)
        self.driver = having(Choice(), accessibleName=_("Driving shaft"))
        self._driver_row = holding(row(having(QLabel(_("Driving shaft")), buddy=self.driver), self.driver))
        self._asked = {key: Form(self.powers, (), [key]) for key in ("power_W", "takeoff_W")}
        self.preview, self.words = Easel(140), Note(level="line")
        self._lay_out()
        self.kinds.idToggled.connect(self._try)
        self.driver.activated.connect(self._start)
        for signal in (self.powers.changed, self.powers.stale_changed, document.stale_changed):
            signal.connect(self._try)
        document.changing.connect(self._start)
        document.discarded.connect(self.reject)
        self._start()

    def _lay_out(self) -> None:
        heading = in_type(QLabel(_("Kind")), bold=True)
        choices = column(heading, *self.kinds.buttons(), self._driver_row, *self._asked.values(), None)
        choices.setSpacing(8)
        left: QWidget = having(holding(choices), fixedWidth=270)
        right = column(self.preview, Scrolled(column(self.words, None, margin=2)))
        right.setStretch(0, 5)
        right.setStretch(1, 2)
        sides = row(left, right)
        sides.setSpacing(14)
        self.setLayout(column(sides, self.buttons, margin=10))

    @property
    def _key(self) -> str:
        return "takeoff_W" if self._document.project.drive else "power_W"

    def _start(self) -> None:
        project, chosen = self._document.project, self.driver.value
        self._driver_row.setVisible(bool(project.drive))
        try:
            if project.drive:
                train = train_of(project)
                self.driver.offer({name: name for name in train.shafts})
                self.driver.choose(chosen if chosen in train.shafts else self._document.opened or train.last)
            self._usual = usual_power(project, self.driver.value)
        except InputError:
            self._usual = None
        for key, form in self._asked.items():
            form.setVisible(key == self._key and not (project.drive and self._usual is None))
        self.powers.restore(State(_Powers(**{self._key: self._shown_power})))
        self._try()

    @property
    def _shown_power(self) -> float | None:
        return self._usual and min(max(float(f"{self._usual:.5g}"), 1e-6), HEAVIEST)

    def _try(self) -> None:
        project, typed = self._document.project, getattr(self.powers.root, self._key)
        self._change, hindrance = None, self._document.on_hold or self.powers.stale
        if not hindrance:
            model, power = list(DRIVERS)[self.kinds.checkedId()], None if typed == self._shown_power else typed
            try:
                self._change = with_stage(project, model, self.driver.value if project.drive else None, power)
            except InputError as error:
                hindrance = in_labels(error.reason, project)
        self.main_button.setEnabled(self._change is not None)
        if self._change is None:
            self.preview.say(_("Kinematic diagram"), "")
            self.words.say(hindrance, "line")
            return
        self.preview.show_picture(kinematic_picture(Results(project=self._change.project)))
        grown = _("The project becomes a drive, which takes over its speed, life, lubricant and duty cycle.")
        lines = [_("The stage brings a new shaft. Its sizes are only a start.") if project.drive else grown]
        self.words.say("\n".join([*lines, *(f"• {own}" for own in self._change.remarks)]), "line")

    def accept(self) -> None:
        if change := self._change:
            self._document.changing.disconnect(self._start)
            self._document.open_shaft(None)
            self._document.apply(change.project, _("Add a stage"))
            self._window.overview.show_stage(change.project.stage[-1].name)
            super().accept()
