"""The preload controls of the arrangement dock."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSlider, QWidget

from palier.core.advice.preloads import (
    matched_pair,
    way_of_preload,
    ways_to_preload,
    with_preload_force,
    with_way_of_preload,
)
from palier.core.advice.variants import light_preload
from palier.core.checks.cures import apply_cure
from palier.core.model.arrangement import Preload
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.schema import specs
from palier.gui.document import Document
from palier.gui.widgets.basic import Choice, Fold, Note, button, column, having, row, tip
from palier.gui.widgets.form import Form
from palier.report.verdict import preload_advice

_PATH = ("arrangement", "preload")
_STEPS = 200


class PreloadPanel(QWidget):
    """The slider sets the force: of the arrangement's preload, or else of a matched pair's. It is finer near zero."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._run = document, object()
        self.kind, self._value = having(Choice(), accessibleName=_("Preload"), minimumWidth=104), QLabel()
        self.slider = having(
            QSlider(Qt.Orientation.Horizontal),
            maximum=_STEPS,
            pageStep=10,
            accessibleName=_("Preload force"),
            toolTip=tip(_("Preload force")),
        )
        self._value.setMinimumWidth(self._value.fontMetrics().horizontalAdvance("00 000 N"))
        self._value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._force, self._offset = Form(document, _PATH, ["force_N"]), Form(document, _PATH, ["offset_um"])
        self._pair_force = Form(document, None, ["set_preload_N"])
        rest = [key for key in specs(Preload) if key not in ("kind", "force_N", "offset_um", "class")]
        self._details = Fold(_("Spring and nut"), lambda: Form(document, _PATH, rest))
        top = row(QLabel(_("Preload")), self.kind, self.slider, self._value)
        top.setStretch(2, 1)
        self.seated = Note()
        self.advice, self.take_advice = Note(), button(_("Take it"), self._take, _("Set the recommended preload"))
        advised = row(self.advice, self.take_advice)
        advised.setStretch(0, 1)
        self.setLayout(column(top, self.seated, self._force, self._offset, self._pair_force, advised, self._details))
        self.kind.activated.connect(self._choose)
        self.slider.valueChanged.connect(self._slide)
        self.slider.sliderPressed.connect(self._start)
        document.changed.connect(self._follow)
        document.discarded.connect(self._forget_advice)
        self._follow()

    @property
    def _top(self) -> float:
        return 15 * max(light_preload([support.bearing for support in self._document.project.support]), 1)

    def _forget_advice(self) -> None:
        self.advice.say("")

    def _start(self) -> None:
        self._run = object()

    def _choose(self) -> None:
        document = self._document
        if self.kind.value != way_of_preload(document.project):
            document.apply(with_way_of_preload(document.project, self.kind.value, document.last_results), _("Preload"))

    def _take(self) -> None:
        if advised := preload_advice(self._document.results):
            self._document.apply(apply_cure(self._document.project, advised.cure), _("Preload"))

    def _advise(self) -> None:
        """The advice comes a moment after each edit. Until then the last one stays, greyed, so that nothing jumps."""
        results = self._document.results
        advised = None if self._document.pending else preload_advice(results)
        if advised:
            self.advice.say(
                _("Recommended: {what}. {reason}").format(what=advised.short, reason=advised.reason), "line"
            )
        elif results.advised or (results.opposed is None and not self._document.pending):
            self.advice.say("")
        self.advice.setEnabled(advised is not None)
        self.take_advice.setVisible(bool(self.advice.text()))
        self.take_advice.setEnabled(
            advised is not None and apply_cure(results.project, advised.cure) != results.project
        )

    def _slide(self, position: int) -> None:
        force = float(f"{self._top * (position / _STEPS) ** 2:.3g}")
        self._document.apply(with_preload_force(self._document.project, force), _("Preload"), self._run)

    def _follow(self) -> None:
        project = self._document.project
        ways, way = ways_to_preload(project), way_of_preload(project)
        self.kind.offer(ways)
        self.kind.choose(way)
        self._force.setVisible(way in ("rigid", "spring"))
        self._value.setHidden(way in ("rigid", "spring", "pair force"))
        self._offset.setVisible(way == "offset")
        self._pair_force.bind(("support", matched_pair(project) or 0) if way == "pair force" else None)
        self._details.setVisible(way in ("rigid", "spring", "offset"))
        self._advise()
        self.setEnabled(len(ways) > 1)
        self._show_force()

    def _show_force(self) -> None:
        document = self._document
        preload, figures = (
            document.project.arrangement and document.project.arrangement.preload,
            document.results.preload,
        )
        force = figures.force_N if figures else preload and preload.force_N
        if force is None and document.pending:
            return
        on_machine = document.results.mounted_preload_N or force or 0.0
        self._value.setText(show_with_unit(on_machine, "N", 3))
        raised = _("The class gives {force} before mounting.").format(force=show_with_unit(force or 0.0, "N", 3))
        self.seated.say(raised if on_machine > 1.01 * (force or 0.0) else "")
        if not self.slider.isSliderDown():
            self.slider.blockSignals(True)
            self.slider.setValue(round(_STEPS * min(on_machine / self._top, 1) ** 0.5))
            self.slider.blockSignals(False)
