"""A picture on its own, for someone's document: at a size for print, and cropped to what is drawn."""

import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRect, QRectF, QSize
from PySide6.QtGui import QImage

from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.report.painting.canvas import Canvas, Picture
from palier.report.painting.images import PRINT_SCALE, Paint, png_of, to_image, to_pdf, to_svg

# 18 cm, the text of an A4 page, and 12 cm.
_WIDE, _NARROW = 682, 454
# A narrow picture is wider here than on half a page of the report, and grows in height too.
_TALLER = 1.2
_BORDER = 4
# Qt paints on no longer side, and other programs choke on more pixels.
_LONGEST_SIDE, _MOST_PIXELS = 32_000, 40e6


class Print(NamedTuple):
    title: str
    paint: Paint
    size: QSize

    def image(self) -> QImage:
        return to_image(self.paint, self.size, _scale_for(self.size, PRINT_SCALE))

    def file(self, suffix: str) -> bytes:
        if suffix == ".pdf":
            return to_pdf(self.paint, self.size, self.title)
        return to_svg(self.paint, self.size) if suffix == ".svg" else png_of(self.image())


def _scale_for(size: QSize, wanted: float) -> float:
    return min(wanted, _LONGEST_SIDE / size.height(), math.sqrt(_MOST_PIXELS / (size.width() * size.height())))


def print_size(picture: Picture) -> QSize:
    """Before it is cropped."""
    if picture.width or picture.wide:
        return QSize(round(picture.width or _WIDE), math.ceil(picture.height))
    return QSize(_NARROW, round(_TALLER * picture.height))


def _drawn_part(paint: Paint, size: QSize) -> QRect:
    """Found in the pixels, since only they know of clipping and of white fills."""
    scale = _scale_for(size, 1)
    image = to_image(paint, size, scale)
    inked = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1) != 0xFFFFFFFF
    if not inked.any():
        raise InputError(_("There is nothing here to copy or save yet."))
    (left, right), (top, bottom) = (np.flatnonzero(inked.any(axis))[[0, -1]] / scale for axis in (0, 1))
    return QRectF(left, top, right - left + 1, bottom - top + 1).toAlignedRect()


def print_of(picture: Picture) -> Print:
    """Raises InputError if it is blank."""
    whole = print_size(picture)
    kept = _drawn_part(picture.paint, whole).adjusted(-_BORDER, -_BORDER, _BORDER, _BORDER)

    def paint(canvas: Canvas, area: QRectF) -> None:
        canvas.painter.translate(area.topLeft() - kept.topLeft())
        picture.paint(canvas, QRectF(0, 0, whole.width(), whole.height()))

    return Print(picture.title, paint, kept.size())
