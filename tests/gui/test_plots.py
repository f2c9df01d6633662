"""A pane of charts: its choice of life, its sweeps, and editing the design by its working point."""

import pytest
import worker_jobs
from designs import design, force, idler, support
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QGraphicsRectItem, QGraphicsScene
from pytest import approx

from palier.core import GearPair, Preload, analyse
from palier.core.elements.linked import following_pairs, wheel_of
from palier.gui.document import Document
from palier.gui.widgets.charts import ChartsPane
from palier.report.charts.items import Pool
from palier.report.plots import VIEWS

LEFT, SHIFT = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
# A takes 1500 N, and is rated 14 kN.
IDLER = idler(force(50, Fy=-2000), reliability_pct=99)
L10H = (14000 / 1500) ** 3 * 1e6 / (60 * 1000)
PAIR = GearPair(name="P", **GearPair.starter | {"speed_rpm": (1000, 400)})
GEARED = following_pairs(idler(wheel_of(PAIR, "driver", 100), gear_pair=(PAIR,)))


@pytest.fixture
def shown(qtbot):
    """Opens a pane on a project, and waits for its charts."""
    panes = []

    def shown(project, view="life"):
        pane = ChartsPane(Document(project), VIEWS[view] if isinstance(view, str) else view)
        panes.append(pane)
        qtbot.addWidget(pane)
        pane.resize(750, 210)
        pane.show()
        qtbot.waitUntil(lambda: not pane.faded)
        return pane

    yield shown
    for pane in panes:
        pane.document.calculator.cancel()


def spot(view, x=None):
    marker = view.chart.markers[0]
    return QPointF(*view.shown.point(marker.x if x is None else x, marker.y)).toPoint()


def drag(view, *values, drop=True):
    QTest.mousePress(view.viewport(), LEFT, pos=spot(view))
    for value in values:
        QTest.mouseMove(view.viewport(), spot(view, value))
    if drop:
        QTest.mouseRelease(view.viewport(), LEFT, pos=spot(view, values[-1]))


def test_the_choice_of_life_changes_axis_and_point_with_no_new_sweep(shown):
    pane = shown(IDLER)
    assert pane.charts[0].chart.y.label == "Running life Lrun"
    assert pane.charts[0].chart.markers[0].y == pane.document.results.supports["A"].running_life_h
    for kind, name, life in (("L10h", "Rating life L10h", L10H), ("Lnm", "Modified life Lnm", 0.25 * L10H)):
        pane.life.choices[kind].trigger()
        assert [(view.chart.y.label, view.chart.markers[0].y) for view in pane.charts] == [(name, approx(life))] * 2
        assert pane.life.text().startswith(kind) and not pane.worker.busy


def test_a_drag_scales_the_loads_on_axes_that_hold_still_as_one_undo_step(shown, qtbot):
    pane = shown(IDLER)
    view, document = pane.charts[0], pane.document
    pane.life.choices["L10h"].trigger()
    ranges = view.shown.ranges
    drag(view, 60, 300, 200, drop=False)
    qtbot.waitUntil(lambda: not document.pending and pane.charts[1].dimmed)
    load = -document.project.load[0].force_N[1]
    assert load == approx(4000, rel=0.01) and load % 10 == 0
    assert view.shown.ranges == ranges and not view.dimmed and not pane.worker.busy
    assert view.shown.chart.markers[0].y == approx(L10H * (100 / view.held) ** 3)
    QTest.mouseRelease(view.viewport(), LEFT, pos=spot(view, 200))
    qtbot.waitUntil(lambda: not pane.faded)
    assert view.chart.markers[0][:2] == approx((100, L10H * (2000 / load) ** 3)) and not pane.charts[1].dimmed
    drag(view, 50)
    assert document.history.count() == 2
    document.history.undo()
    document.history.undo()
    assert document.project == IDLER


def test_escape_cancels_a_drag_and_a_click_edits_nothing(shown):
    pane = shown(IDLER)
    view, document = pane.charts[1], pane.document
    drag(view, 1010)
    assert document.project == IDLER
    drag(view, 2000, drop=False)
    assert document.project.operation.speed_rpm == approx(2000, rel=0.01)
    QTest.keyClick(view, Qt.Key.Key_Escape)
    QTest.mouseMove(view.viewport(), spot(view, 3000))
    QTest.mouseRelease(view.viewport(), LEFT, pos=spot(view, 3000))
    assert document.project == IDLER and document.history.count() == 0


def test_keys_move_the_point_without_waiting_for_the_sweep(shown):
    pane = shown(IDLER)
    for _press in range(15):
        QTest.keyClick(pane.charts[1], Qt.Key.Key_Right, SHIFT)
    # Sixty presses span a factor of 16.
    assert pane.document.project.operation.speed_rpm == 2000 and pane.document.history.count() == 1


def test_a_chart_of_an_earlier_design_cannot_undo_the_edit_since(shown):
    pane = shown(IDLER)
    pane.document.set_value(("operation", "speed_rpm"), 700)
    QTest.keyClick(pane.charts[0], Qt.Key.Key_Right, SHIFT)
    drag(pane.charts[0], 200)
    assert pane.document.project.operation.speed_rpm == 700 and pane.document.project.load == IDLER.load


def test_a_chart_of_an_earlier_design_cannot_be_exported(shown, qtbot):
    pane = shown(IDLER)
    pane.document.set_value(("operation", "speed_rpm"), 700)
    assert pane.why_held() == "Calculating…"
    qtbot.waitUntil(lambda: not pane.why_held())


def test_a_gear_pair_holds_the_loads_and_says_so_but_follows_the_speed(shown):
    pane = shown(GEARED)
    by_load, by_speed = pane.charts
    QTest.keyClick(by_load, Qt.Key.Key_Right, SHIFT)
    assert pane.document.project == GEARED and "The gear pair sets these loads." in dict(by_load.labels)
    drag(by_speed, 500, 3000, 2000)
    speed = pane.document.project.operation.speed_rpm
    assert speed == approx(2000, rel=0.01) and pane.document.project.gear_pair[0].speed_rpm == (speed, 0.4 * speed)


@pytest.mark.parametrize("view", ["stiffness", "preload_life"])
def test_a_drag_along_a_preload_curve_sets_the_preload(shown, view):
    supports = support("A", 0, "7205 BEP"), support("B", 200, "7205 BEP")
    spring = Preload(kind="spring", force_N=300, rate_N_mm=500)
    pane = shown(design("O", *supports, load=(force(100, Fy=-500),), preload=spring), view)
    drag(pane.charts[0], 450)
    preload = pane.document.project.arrangement.preload
    assert preload.force_N == approx(450, rel=0.01) and preload.replace(force_N=300) == spring


def test_each_project_is_swept_once_whether_advised_kept_or_brought_back(shown, qtbot):
    swept, pane = worker_jobs.SWEPT_SPEEDS, shown(IDLER, VIEWS["life"]._replace(sweep=worker_jobs.noted_sweep))
    document = pane.document
    document.keep_variant(document.project)
    for speed in (2000, 3000, 2000, 1000, 4000):
        document.set_value(("operation", "speed_rpm"), speed)
        document.publish(analyse(document.project, advice=False))
        document.advised_results()
        qtbot.waitUntil(lambda: not pane.why_held())
    assert swept == [1000, 2000, 3000, 4000]
    assert [series.variant for series in pane.charts[0].chart.series] == [0, 0, 1, 1]


def test_a_chart_is_stacked_the_same_whatever_was_drawn_before(qapp):
    scene = QGraphicsScene()
    parent = scene.addRect(0, 0, 9, 9)
    pool = Pool(lambda item: item.setParentItem(parent), scene.removeItem)
    for sizes in ((3, 2), (1, 2, 4, 3)):
        taken = [pool.take(QGraphicsRectItem, 0, 0, size, size) for size in sizes]
        pool.finish()
        assert parent.childItems() == taken
