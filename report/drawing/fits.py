"""A support's tolerance zones against the zero line, and the steps from initial to operating clearance."""

from PySide6.QtCore import QRectF

from palier.core.fits.iso286 import Range, Zone
from palier.core.fits.results import FitResult
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.report.painting.canvas import Canvas, Picture, elided, text_width

_SMALL = 10


def zones_picture(zones: tuple[Zone, ...]) -> Picture:
    named: list[tuple[str, Range | None, bool]] = [
        (zone.name, zone.limits, number == 1) for number, zone in enumerate(zones)
    ]
    return Picture(_("ISO 286 fit"), lambda canvas, area: _paint_zones(canvas, area.adjusted(8, 8, -8, -4), named))


def fit_picture(name: str, fit: FitResult, titled: bool = True) -> Picture:
    def paint(canvas: Canvas, area: QRectF) -> None:
        if titled:
            canvas.text(
                (area.center().x(), area.top() + 14), elided(title, area.width(), 12, True), 0.5, size=12, bold=True
            )
        _paint_fit(canvas, area.adjusted(0, 22 * titled, 0, 0), fit)

    title = _("Fits at {name}").format(name=name)
    return Picture(title, paint, 250)


def figures_shown(fit: FitResult) -> tuple[object, ...]:
    """All that its picture depends on."""
    clearances = fit.initial_clearance_um, fit.mounted_clearance_um, fit.operating_clearance_um, fit.radial_play_um
    zones = fit.bore_deviations_um, fit.shaft_deviations_um, fit.outside_deviations_um, fit.housing_deviations_um
    return *fit.names, *zones, *clearances


def _paint_fit(canvas: Canvas, area: QRectF, fit: FitResult) -> None:
    steps = [
        (_("as delivered"), fit.initial_clearance_um),
        (_("mounted, worst"), fit.mounted_clearance_um),
        (_("running, likely"), fit.operating_clearance_um),
        (_("play of the shaft"), fit.radial_play_um),
    ]
    known = [(name, limits) for name, limits in steps if limits]
    height = min(area.height() * 0.45, 17.0 * len(known) + 6) if known else 0.0
    zones: list[tuple[str, Range | None, bool]] = []
    if fit.names[0]:
        zones.append((_("bore"), fit.bore_deviations_um, False))
        zones.append((_("shaft {name}").format(name=fit.shaft or "").strip(), fit.shaft_deviations_um, True))
    if fit.names[1]:
        zones.append((_("outside"), fit.outside_deviations_um, False))
        zones.append((_("housing {name}").format(name=fit.housing or "").strip(), fit.housing_deviations_um, True))
    if zones:
        _paint_zones(canvas, area.adjusted(4, 0, -4, -height), zones)
    if known:
        _paint_steps(canvas, QRectF(area.left() + 4, area.bottom() - height + 4, area.width() - 8, height - 6), known)


def _signed(value: float) -> str:
    return ("+" if value > 0 else "") + show(round(value, 1))


def _paint_zones(canvas: Canvas, area: QRectF, zones: list[tuple[str, Range | None, bool]]) -> None:
    """Each zone with its name, and whether it is the one to machine."""
    ink = canvas.ink
    values = [0.0, *(value for _name, limits, _machined in zones for value in limits or ())]
    scale = (area.height() - 26) / max(max(values) - min(values), 1)
    zero, left = area.top() + 6 + max(values) * scale, area.left() + 24
    width = (area.right() - left) / len(zones)
    canvas.line((left - 4, zero), (area.right(), zero))
    canvas.text((left - 6, zero + 3.5), "0", 1, size=_SMALL)
    canvas.text((area.left(), area.bottom() - 3), "µm", colour=ink.faint, size=_SMALL)
    for number, (name, limits, machined) in enumerate(zones):
        start = left + number * width + (0.45 if number % 2 == 0 else 0.04) * width
        shown = elided(name, width + 8, _SMALL)
        middle = min(left + (number + 0.5) * width, area.right() + 3 - text_width(shown, _SMALL, machined) / 2)
        canvas.text((middle - 6 * (number == 2), area.bottom() - 3), shown, 0.5, size=_SMALL, bold=machined)
        if limits is None:
            canvas.text((start + width / 4, zero - 4), "?", 0.5)
            continue
        box = QRectF(start, zero - limits[1] * scale, 0.5 * width, (limits[1] - limits[0]) * scale)
        apart = max(0.0, 11 - box.height()) / 2
        ends = [(limits[1], box.top() - apart), (limits[0], box.bottom() + apart)]
        if limits[0] == limits[1]:  # A measured size.
            canvas.box(box.adjusted(0, -1, 0, 1), ink.line)
            ends = [(limits[0], box.top())]
        else:
            canvas.hatched(box) if machined else canvas.box(box, ink.ring)
        for value, y in ends:
            y += (-1 if value > 0 else 1) * max(0.0, 6 - abs(y - zero))
            if value:
                canvas.text(
                    (box.right() + 3 if machined else box.left() - 3, y + 3.5),
                    _signed(value),
                    0 if machined else 1,
                    size=_SMALL,
                )


def _paint_steps(canvas: Canvas, area: QRectF, steps: list[tuple[str, Range]]) -> None:
    ink, texts = canvas.ink, [f"{show(round(low, 1))} … {show(round(high, 1))}" for _name, (low, high) in steps]
    left = area.left() + max(text_width(name, _SMALL) for name, _limits in steps) + 8
    right = area.right() - max(text_width(text, _SMALL) for text in texts) - 8
    values = [0.0, *(value for _name, limits in steps for value in limits)]
    scale = max(right - left, 10) / max(max(values) - min(values), 1)
    zero, pitch = left - min(values) * scale, area.height() / len(steps)
    for number, ((name, (low, high)), text) in enumerate(zip(steps, texts, strict=True)):
        y = area.top() + (number + 0.5) * pitch
        canvas.text((area.left(), y + 3.5), name, size=_SMALL)
        canvas.text((area.right(), y + 3.5), text, 1, ink.error if low < 0 else "", _SMALL)
        for start, end, colour in ((min(low, 0), min(high, 0), ink.error), (max(low, 0), max(high, 0), ink.series[0])):
            canvas.box(QRectF(zero + start * scale, y - 4, (end - start) * scale, 8), colour, None, opacity=0.8)
    canvas.line((zero, area.top()), (zero, area.bottom()))
