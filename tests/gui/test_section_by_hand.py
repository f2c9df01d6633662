"""The section and a drive's picture under the mouse and the keys: how far each thing goes."""

import pytest
from designs import force, idler
from drives import two_stages
from driving import CTRL, LEFT, PLAIN, drag, hover, keys, settle, turn_wheel
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

from palier.core import Segment
from palier.core.shape.drawn import geometry
from palier.gui.centre.drawing import Drawing
from palier.gui.document import Document
from palier.gui.drive.views import DriveView
from palier.report.drawing.kinematic import Part, kinematic_picture, paint_kinematic

Key, Cursor, Held = Qt.Key, Qt.CursorShape, Qt.KeyboardModifier
STEPS = tuple(Segment(length_mm=length, d_mm=d) for length, d in ((20, 25), (150, 32), (50, 25)))
SUPPORT, LOAD, DIAMETER = ("support", 1, "x_mm"), ("load", 0, "x_mm"), ("segment", 1, "d_mm")


@pytest.fixture
def shown(qtbot):
    def shown(widget):
        qtbot.addWidget(widget, before_close_func=lambda own: own.document.calculator.cancel())
        widget.resize(700, 422)
        widget.show()
        settle()
        return widget

    return shown


@pytest.fixture
def section(shown):
    return shown(Drawing(Document(idler(force(50, Fy=-2000)).replace(segment=STEPS))))


def grip(section, path):
    return next(own.area for own in section.drawn.handles if own.path == path).center()


def ignores(widget, key):
    QApplication.sendEvent(widget, event := QKeyEvent(QEvent.Type.KeyPress, key, PLAIN))
    return not event.isAccepted()


def test_an_arrow_moves_by_a_millimetre_by_ten_with_shift_and_by_a_tenth_with_alt(section):
    drag(section, *[grip(section, SUPPORT)] * 2)
    for key, held, x in (
        (Key.Key_Right, PLAIN, 201),
        (Key.Key_Left, Held.ShiftModifier, 191),
        (Key.Key_Right, Held.AltModifier, 191.1),
    ):
        keys(section, key, modifiers=held)
        assert section.document.project.support[1].x_mm == x
    assert (section.document.history.count(), section.document.history.undoText()) == (1, "Position")
    assert section.document.chosen_support == 1 and ignores(section, Key.Key_A) and not ignores(section, Key.Key_Left)


def test_up_and_down_go_round_every_handle_and_bring_it_into_sight(section):
    paths, said = list(dict.fromkeys(own.path for own in section.drawn.handles)), []
    section.zoom(3)
    settle()
    for path in paths:
        keys(section, Key.Key_Down)
        said.append(section.accessibleDescription())
        assert section.rect().contains(grip(section, path).toPoint())
    assert {"B: x = 200 mm", "Segment 2: Ø32 mm"} <= set(said) and len(set(said)) == len(paths)
    keys(section, Key.Key_Down, Key.Key_Up, Key.Key_Up)
    assert section.accessibleDescription() == said[-2]


@pytest.mark.parametrize("side", [-1, 1])
def test_a_diameter_grows_by_twice_the_way_outwards_on_either_side(section, side):
    frame = section.drawn.frame
    start = QPointF(grip(section, DIAMETER).x(), frame.y0 + side * 16 * frame.scale)
    drag(section, start, start + QPointF(0, side * 3 * frame.scale))
    assert section.document.project.segment[1].d_mm == 38 and section.document.history.undoText() == "Shaft"


@pytest.mark.parametrize(("scale", "x"), [(0.7, 65), (0.9, 63), (3.9, 63), (4.1, 63.5), (14, 63.5), (16, 63.3)])
def test_a_drag_rounds_more_finely_the_larger_the_section_is_drawn(section, scale, x):
    section.drawn = section.drawn._replace(frame=section.drawn.frame._replace(scale=scale))
    start = grip(section, LOAD)
    drag(section, start, start + QPointF(13.3 * scale, 0))
    assert section.document.project.load[0].x_mm == x


def test_a_click_that_trembles_moves_nothing_but_a_drag_may_come_back_near_its_start(section):
    start = grip(section, SUPPORT)
    drag(section, start, start + QPointF(-2.9, 0))
    assert not section.document.modified
    drag(section, start, start + QPointF(-3.1, 0))
    assert section.document.project.support[1].x_mm == 199
    start = grip(section, SUPPORT)
    drag(section, start, start + QPointF(40, 0), start)
    assert section.document.project.support[1].x_mm == 199


def test_the_pointer_tells_what_a_part_does_until_it_leaves(section):
    stop = next(own.path for own in section.drawn.handles if "stops" in own.path)
    for path, shape in (
        (stop, Cursor.PointingHandCursor),
        (DIAMETER, Cursor.SizeVerCursor),
        (LOAD, Cursor.SizeHorCursor),
    ):
        hover(section, grip(section, path))
        assert section.cursor().shape() == shape
    QApplication.sendEvent(section, QEvent(QEvent.Type.Leave))
    assert section.cursor().shape() == Cursor.ArrowCursor


def test_zoom_and_pan_keep_to_their_bounds_and_start_afresh_with_a_project(section):
    for key, zoom in ((Key.Key_Plus, 1.5), (Key.Key_Equal, 2.25), (Key.Key_Minus, 1.5), (Key.Key_Home, 1)):
        keys(section, key)
        assert section.showing.zoom == approx(zoom)
    turn_wheel(section, QPointF(350, 200), 30)
    assert section.showing.zoom == 60
    keys(section, Key.Key_0)
    section.zoom(2, QPointF(350, 200))
    keys(section, Key.Key_Right, Key.Key_Up, Key.Key_Up, modifiers=CTRL)
    assert section.showing.pan == (-40, 80)
    for way in (-1, 1):
        drag(section, QPointF(1, 1), QPointF(1, 1) + QPointF(5000, 5000) * way)
        assert section.showing.pan == approx((way * 0.6 * 700, way * 0.6 * 400))
    section.resize(500, 322)
    assert section.showing.pan == approx((0.6 * 500, 0.6 * 300))
    section.document.reset(idler())
    assert (section.showing.zoom, section.showing.pan) == (1, (0, 0))


def test_a_key_zooms_about_what_is_chosen(section):
    drag(section, *[before := grip(section, SUPPORT)] * 2)
    keys(section, Key.Key_Plus)
    assert grip(section, SUPPORT).x() == approx(before.x(), abs=1)


def test_the_arrows_go_through_the_order_of_assembly_and_stop_at_its_ends(section):
    section.show_step(0)
    keys(section, Key.Key_Left, Key.Key_Right, Key.Key_Down, Key.Key_Down, Key.Key_Up)
    assert section.showing.step == 2
    section.show_step(99)
    assert section.showing.step == len(geometry(section.document.results).assembly) - 1


@pytest.fixture
def diagram(shown):
    return shown(DriveView(Document(two_stages()), "Diagram", paint_kinematic, kinematic_picture))


def test_the_arrows_go_round_a_drive_either_way_and_three_keys_open(diagram):
    parts, pressed = list(dict.fromkeys(own.part for own in diagram.spots)), []
    diagram.pressed.connect(pressed.append)
    assert ignores(diagram, Key.Key_Return) and ignores(diagram, Key.Key_A)
    keys(diagram, Key.Key_Down, Key.Key_Return, Key.Key_Down, Key.Key_Right, Key.Key_Enter)
    keys(diagram, Key.Key_Up, Key.Key_Left, Key.Key_Left, Key.Key_Space)
    assert pressed == [parts[0], parts[2], parts[-1]]


def test_a_drive_zooms_to_twelve_times_and_the_keys_bring_each_part_into_sight(diagram):
    def width():
        return diagram.spots[0].symbols[0].center().x() - diagram.spots[-1].symbols[0].center().x()

    turn_wheel(diagram, QPointF(10, 10), 30)
    widest = width()
    turn_wheel(diagram, QPointF(10, 10), 1)
    assert width() == widest
    keys(diagram, Key.Key_0, Key.Key_Equal, Key.Key_Equal)
    for part in dict.fromkeys(own.part for own in diagram.spots):
        keys(diagram, Key.Key_Right)
        spot = next(own for own in diagram.spots if own.part == part)
        assert diagram.rect().contains(spot.symbols[0].center().toPoint())
    diagram.document.reset(two_stages())
    settle()
    assert all(diagram.rect().contains(own.area.toRect()) for own in diagram.spots if own.area)


def test_a_click_on_a_drive_may_tremble_but_a_drag_and_the_right_button_open_nothing(diagram):
    pressed, at = [], next(own for own in diagram.spots if own.part == Part("stage", "second")).area.center()
    diagram.pressed.connect(pressed.append)
    QTest.mouseClick(diagram, Qt.MouseButton.RightButton, pos=at.toPoint())
    for way in (6, 5):
        QTest.mousePress(diagram, LEFT, pos=at.toPoint())
        QTest.mouseRelease(diagram, LEFT, pos=(at + QPointF(way, 0)).toPoint())
    assert pressed == [Part("stage", "second")]
