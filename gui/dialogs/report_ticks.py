"""What goes into the report: its sections, the topics of the working, and the supports or a drive's shafts."""

from collections.abc import Iterable, Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLabel, QVBoxLayout, QWidget

from palier.core import Project, Results
from palier.core.plumbing.i18n import _
from palier.gui.widgets.basic import Choice, column, having, holding, in_type, menu_text
from palier.report.pages.sections import (
    OF_A_DRIVE,
    SECTIONS,
    WORKING_TOPICS,
    Picked,
    hand_in,
    is_coursework,
    machine_report,
)
from palier.report.pages.subjects import by_subject

_INDENT_PX = 18


class ReportTicks(QWidget):
    changed = Signal()

    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project, self.kind = project, having(Choice(), accessibleName=_("Kind of report"))
        self.kind.offer({"hand_in": _("Hand-in, with the working"), "machine": _("Report on the machine")})
        self.sections, self.topics = self._ticks(SECTIONS), self._ticks(WORKING_TOPICS)
        self.supports: dict[str, QCheckBox] = {}
        self._topics, self._supports = holding(column(*self.topics.values())), QVBoxLayout()
        self._topics.setContentsMargins(_INDENT_PX, 0, 0, 0)
        self.all_checks = self._tick(_("Checks that hold"))
        listed: list[QWidget] = [*self.sections.values()]
        listed.insert(list(SECTIONS).index("working") + 1, self._topics)
        self._heading = in_type(QLabel(), bold=True)
        self.setLayout(column(self.kind, self.all_checks, *listed, self._heading, self._supports, None))
        self.sections["working"].toggled.connect(self._topics.setVisible)
        self.kind.activated.connect(self._start_from_kind)
        self.start_over(project)

    def _ticks(self, titles: Mapping[str, str]) -> dict[str, QCheckBox]:
        return {key: self._tick(_(title)) for key, title in titles.items()}

    def _tick(self, text: str) -> QCheckBox:
        tick = having(QCheckBox(text), checked=True)
        tick.toggled.connect(self.changed)
        return tick

    def start_over(self, project: Project) -> None:
        self._project = project
        self._heading.setText(_("Shafts") if project.drive else _("Supports"))
        for key in OF_A_DRIVE:
            self.sections[key].setVisible(project.drive is not None)
        self.kind.choose("hand_in" if is_coursework(project) else "machine")
        self._start_from_kind()

    def _start_from_kind(self) -> None:
        picked = hand_in(self._project) if self.kind.value == "hand_in" else machine_report(self._project)
        self.blockSignals(True)
        self.all_checks.setChecked(picked.all_checks)
        for ticks, keys in ((self.sections, picked.sections), (self.topics, picked.topics)):
            for key, tick in ticks.items():
                tick.setChecked(key in keys)
        self.blockSignals(False)
        self.changed.emit()

    def follow(self, results: Results) -> None:
        """Only the topics that this design has are offered."""
        if bool(results.project.drive) != bool(self._project.drive):
            self.start_over(results.project)
        self._project = results.project
        present = {subject.topic for own in (results, *results.shafts.values()) for subject in by_subject(own)}
        for key, tick in self.topics.items():
            tick.setVisible(key in present)
        names = self._names
        if names != list(self.supports):
            self._list_supports(names)
        self._heading.setVisible(len(names) > 1)

    @property
    def _names(self) -> list[str]:
        return list(self._project.shafts) or [support.name for support in self._project.support]

    def _list_supports(self, names: Iterable[str]) -> None:
        left_out = {name for name, tick in self.supports.items() if not tick.isChecked()}
        for tick in self.supports.values():
            tick.deleteLater()
        self.supports = {name: self._tick(menu_text(name)) for name in names}
        self.blockSignals(True)
        for name, tick in self.supports.items():
            tick.setChecked(name not in left_out or len(self.supports) == 1)
            self._supports.addWidget(tick)
            tick.setVisible(len(self.supports) > 1)
        self.blockSignals(False)

    @property
    def picked(self) -> Picked:
        def ticked(ticks: Mapping[str, QCheckBox]) -> list[str]:
            return [key for key, tick in ticks.items() if tick.isChecked()]

        left_out = set(self.supports) - set(ticked(self.supports))
        kept = [name for name in self._names if name not in left_out] if left_out else None
        picked = Picked(ticked(self.sections), ticked(self.topics), all_checks=self.all_checks.isChecked())
        return picked._replace(shafts=kept) if self._project.drive else picked._replace(supports=kept)
