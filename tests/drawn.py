"""Designs to draw, and a canvas that notes what is drawn on it."""

from functools import cache

from designs import design, force, support
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from palier.core import Bearing, Belt, Gear, Preload, analyse
from palier.report.drawing.scene import scene_of
from palier.report.drawing.section import Showing, paint_section
from palier.report.painting.canvas import LIGHT, TEXT, Canvas

_LARGE = Bearing(type="deep_groove_ball", d_mm=200, D_mm=360, B_mm=58, C_kN=270, C0_kN=310)
DESIGNS = {
    "pulley": lambda: design(
        "locating_floating", support("A", 0, "6206", locating=True), support("B", 160, "6206"),
        load=(Belt(x_mm=235, d_mm=200, torque_Nm=40, factor=2, towards_deg=180), force(-70, 200, -400)),
    ),
    "reducer": lambda: design(
        "X", support("A", 0, "30206"), support("B", 180, "30206"),
        load=(Gear(x_mm=55, d_mm=96, torque_Nm=140, helix_deg=15), Gear(x_mm=125, d_mm=56, torque_Nm=-140)),
    ),
    "hub": lambda: design(
        "O", support("A", 0, "30207"), support("B", 80, "30205"), load=(force(30, 800, 5000),), rotating="housing"
    ),
    "spindle": lambda: design(
        "O", support("A", 0, "7205 BEP"), support("B", 130, "7205 BEP"), load=(force(-60, 100, -300),),
        preload=Preload(kind="spring", force_N=300),
    ),
    "miniature": lambda: design(
        "cross_located", support("A", 0, "623"), support("B", 20, "623"), load=(force(32, 2, -20),)
    ),
    "large": lambda: design(
        "locating_floating", support("A", 0, _LARGE, locating=True), support("B", 1200, _LARGE),
        load=(force(500, 0, -30_000),), speed=200,
    ),
    "long": lambda: design(
        "locating_floating", support("A", 0, "6204", locating=True), support("B", 1100, "6204"),
        load=(force(300, 50, -400, 100), force(310, 0, 200), force(330, 0, -500)),
    ),
}  # fmt: skip


@cache
def results_of(name):
    return analyse(DESIGNS[name]())


class Recorder(Canvas):
    def __init__(self, painter):
        super().__init__(painter, LIGHT)
        self.arrows, self.lines, self.paths, self.dots, self.texts = [], [], [], [], []

    def arrow(self, start, end, colour, *rest):
        self.arrows.append((colour, start, end))

    def line(self, start, end, colour="", *rest, **options):
        self.lines.append((colour, start, end))

    def path(self, points, *rest):
        self.paths.append(list(points))

    def dot(self, centre, radius, fill, *rest, **options):
        self.dots.append((fill, centre))

    def text(self, at, text, align=0.0, colour="", size=TEXT, **style):
        width = super().text(at, text, align, colour, size, **style)
        self.texts.append((text, QRectF(at[0] - align * width, at[1] - 0.8 * size, width, size)))
        return width

    @property
    def words(self):
        return " | ".join(text for text, _area in self.texts).replace("\u00a0", " ")


def recorded(paint, width=672, height=346):
    """The canvas, and what `paint` returned."""
    image = QImage(width, height, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas = Recorder(painter)
        return canvas, paint(canvas, QRectF(image.rect()))


def section(results, *showing, **size):
    return recorded(lambda canvas, area: paint_section(canvas, area, scene_of(results), Showing(*showing)), **size)
