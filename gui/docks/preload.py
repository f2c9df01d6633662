"""The preload controls of the arrangement dock."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSlider, QWidget

from palier.core.advice.variants import light_preload, with_preload
from palier.core.checks.cures import apply_cure
from palier.core.model.arrangement import Preload
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.schema import specs
from palier.gui.document import Document
from palier.gui.widgets.basic import Choice, Fold, Note, button, column, having, row, tip
from palier.gui.widgets.form import Form

_PATH = ("arrangement", "preload")
_STEPS = 200


class PreloadPanel(QWidget):
    """The slider sets the force: of the arrangement's preload, or else of a matched pair's. It is finer near zero."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._run = document, object()
        self.kind, self._value = Choice(), QLabel()
        self.kind.setAccessibleName(_("Preload"))
        self.kind.setMinimumWidth(98)
        self.slider = having(
            QSlider(Qt.Orientation.Horizontal),
            maximum=_STEPS,
            pageStep=10,
            accessibleName=_("Preload force"),
            toolTip=tip(_("Preload force")),
        )
        self._value.setMinimumWidth(self._value.fontMetrics().horizontalAdvance("00 000 N"))
        self._value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._details = Fold(
            _("Offset, class or spring"),
            lambda: Form(document, _PATH, [key for key in specs(Preload) if key not in ("kind", "force_N")]),
        )
        top = row(QLabel(_("Preload")), self.kind, self.slider, self._value)
        top.setStretch(2, 1)
        self.advice, self.take_advice = Note(), button(_("Take it"), self._take, _("Set the recommended preload"))
        advised = row(self.advice, self.take_advice)
        advised.setStretch(0, 1)
        self.setLayout(column(top, Form(document, _PATH, ["force_N"]), advised, self._details))
        self.kind.activated.connect(self._choose)
        self.slider.valueChanged.connect(self._slide)
        self.slider.sliderPressed.connect(self._start)
        document.changed.connect(self._follow)
        self._follow()

    @property
    def _pair(self) -> int | None:
        """The matched pair that the slider serves."""
        project = self._document.project
        if project.arrangement is None or project.arrangement.preload or project.arrangement.kind in ("O", "X"):
            return None
        return next((index for index, support in enumerate(project.support) if support.set in ("O", "X")), None)

    @property
    def _top(self) -> float:
        return 15 * max(light_preload([support.bearing for support in self._document.project.support]), 1)

    def _start(self) -> None:
        self._run = object()

    def _choose(self) -> None:
        arrangement = self._document.project.arrangement
        present = arrangement.preload.kind if arrangement and arrangement.preload else None
        if self.kind.value not in ("pair", present):
            self._document.apply(with_preload(self._document.project, self.kind.value), _("Preload"))

    def _take(self) -> None:
        if advised := self._document.results.recommended_preload:
            self._document.apply(apply_cure(self._document.project, advised.cure), _("Preload"))

    def _advise(self) -> None:
        """The advice comes a moment after each edit. Until then the last one stays, greyed, so that nothing jumps."""
        results = self._document.results
        advised = results.recommended_preload
        if advised:
            text = _("Recommended: {what}. {reason}")
            what = show_with_unit(advised.force_N, "N")
            if advised.offset_um is not None:
                what = _("{play} of end play").format(play=show_with_unit(-advised.offset_um, "µm"))
            self.advice.say(text.format(what=what, reason=advised.reason), "line")
        elif results.advised or results.opposed is None:
            self.advice.say("")
        self.advice.setEnabled(advised is not None)
        self.take_advice.setVisible(bool(self.advice.text()))
        self.take_advice.setEnabled(
            advised is not None and apply_cure(results.project, advised.cure) != results.project
        )

    def _slide(self, position: int) -> None:
        force, pair = float(f"{self._top * (position / _STEPS) ** 2:.3g}"), self._pair
        if pair is not None:
            self._document.set_value(("support", pair, "set_preload_N"), force, _("Preload"), self._run)
        else:
            kind = self.kind.value or self._kinds()[0]
            self._document.apply(with_preload(self._document.project, kind, force), _("Preload"), self._run)

    def _kinds(self) -> list[str]:
        arrangement = self._document.project.arrangement
        kind = arrangement.kind if arrangement else "single"
        return {"single": [], "locating_floating": ["spring"]}.get(kind, ["rigid", "spring"])

    def _follow(self) -> None:
        arrangement, figures, pair = self._document.project.arrangement, self._document.results.preload, self._pair
        preload, labels = arrangement and arrangement.preload, specs(Preload)["kind"].field.choices or {}
        first: dict[str | None, str] = {None: _("None")} if pair is None else {"pair": _("Of the pair")}
        self.kind.offer(
            first | {kind: _(labels[kind]) for kind in (*self._kinds(), *([preload.kind] if preload else ()))}
        )
        self.kind.choose(preload.kind if preload else next(iter(first)))
        self._details.setVisible(bool(preload))
        self._advise()
        self.setEnabled(bool(self._kinds() or preload) or pair is not None)
        force = figures.force_N if figures else (preload and preload.force_N) or 0.0
        self._value.setText(show_with_unit(force, "N", 3))
        if not self.slider.isSliderDown():
            self.slider.blockSignals(True)
            self.slider.setValue(round(_STEPS * min(force / self._top, 1) ** 0.5))
            self.slider.blockSignals(False)
