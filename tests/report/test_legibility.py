"""What the plots say, where their labels go, and what the pages leave out."""

from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pyqtgraph as pg
import pytest
from measuring import example
from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QTextLayout, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from palier.core import Preload, analyse
from palier.core.plumbing.numbers import show
from palier.report.charts.chart import Axis, Chart, Marker, Series
from palier.report.charts.items import fitted
from palier.report.charts.picture import chart_picture
from palier.report.charts.scale import drawn
from palier.report.charts.view import ChartView
from palier.report.language import use_language
from palier.report.painting.canvas import LIGHT, font
from palier.report.painting.images import to_svg
from palier.report.plots import VIEWS
from palier.report.tables.inputs import conventions_table, input_tables

pytestmark = pytest.mark.usefixtures("qapp")


def charts_of(results, *views):
    return [chart for view in views for chart in VIEWS[view].charts(results)]


@pytest.fixture(scope="module")
def tapered():
    project = example("life-countershaft")
    return analyse(project.replace(arrangement=project.arrangement.replace(preload=Preload(force_N=781.7))))


@pytest.mark.parametrize("size", [(330, 190)])
def test_labels_are_whole_apart_and_off_the_curves(tapered, size):
    use_language("fr")
    view = ChartView(LIGHT)
    view.resize(*size)
    for chart in charts_of(tapered, "life", "survival", "preload", "preload_life", "stiffness", "bending"):
        view.show_chart(chart)
        view.grab()
        assert {marker.text for marker in chart.markers} <= {text for text, _area in view.labels}
        assert all(QRectF(0, 0, *size).contains(area) for _text, area in view.labels)
        assert not any(one[1].intersects(other[1]) for one, other in combinations(view.labels, 2)), chart.title
        for series in chart.series:
            along = np.linspace(0, len(series.x) - 1, 4000)
            x, y = (
                np.interp(along, np.arange(len(part)), part)
                for part in view.shown.place(drawn(chart.x, series.x), drawn(chart.y, series.y))
            )
            for text, area in view.labels:
                inside = (x > area.left()) & (x < area.right()) & (y > area.top() + 3) & (y < area.bottom() - 3)
                assert not inside.any(), (chart.title, text)


def test_stiffness_rises_ever_more_slowly_and_passes_through_the_tables_figure(tapered):
    figures = tapered.preload
    told = [figures.axial_stiffness_N_um, figures.radial_stiffness_N_um, figures.tilt_stiffness_Nm_mrad]
    curves = [series for chart in charts_of(tapered, "stiffness") for series in chart.series]
    for series, figure in zip(curves, told, strict=True):
        slopes = np.diff(series.y) / np.diff(series.x)
        # Each lamina that came into contact used to double the slope.
        assert (slopes > 0).all() and (slopes[1:] < 1.15 * slopes[:-1]).all()
        assert np.interp(781.7, series.x, series.y) == pytest.approx(figure, rel=0.005)


def test_the_axial_stiffness_is_the_slope_of_force_against_offset(tapered):
    """Two like bearings in series take the offset, and in parallel the thrust: four times the slope."""
    project = tapered.project

    def offset(force):
        arrangement = project.arrangement.replace(preload=Preload(force_N=force))
        return analyse(project.replace(arrangement=arrangement), advice=False).preload.offset_um

    assert tapered.preload.axial_stiffness_N_um == pytest.approx(4 * 400 / (offset(980) - offset(580)), rel=0.02)


@pytest.mark.parametrize(
    ("kind", "name", "field"),
    [
        ("running", "Running life Lrun", "running_life_h"),
        ("Lnm", "Modified life Lnm", "Lnm_h"),
        ("L10h", "Rating life L10h", "L10h_h"),
    ],
)
def test_each_plot_of_a_life_names_it_and_marks_that_lifes_figure(tapered, kind, name, field):
    told = [getattr(own, field) for own in tapered.supports.values()]
    for chart in [*VIEWS["life"].charts(tapered, kind), *VIEWS["preload_life"].charts(tapered, kind)]:
        assert chart.y.label == name and [marker.y for marker in chart.markers] == told
        for series, marker in zip(chart.series, chart.markers, strict=True):
            assert np.interp(marker.x, series.x, series.y) == pytest.approx(marker.y)
    (survival,) = VIEWS["survival"].charts(tapered, kind)
    assert name in survival.title and survival.markers[0].x == min(told)


def test_the_running_life_is_the_default_and_the_reference_life_has_no_required_one(tapered):
    assert {chart.y.label for chart in charts_of(tapered, "life", "preload_life")} == {"Running life Lrun"}
    (sweep,) = VIEWS["preload_life"].charts(tapered, "reference")
    assert sweep.y.label == "Reference life L10rh" and sweep.markers[0].y == tapered.stiffness.L10rh_h
    assert sweep.bands and not [rule for rule in sweep.rules if not rule.upright]


def test_pyqtgraph_holds_the_curves_and_the_next_chart_takes_its_items_over(tapered):
    view, (by_load, by_speed) = ChartView(LIGHT), charts_of(tapered, "life")
    view.resize(330, 190)
    seen = []
    for chart in (by_load, by_speed):
        view.show_chart(chart)
        seen.append(
            sorted(
                (own for own in view.scene().items() if isinstance(own, pg.PlotCurveItem)), key=lambda own: own.zValue()
            )
        )
        for item, series in zip(seen[-1], chart.series, strict=True):
            assert 10 ** np.array(item.getData()) == pytest.approx(np.array([series.x, series.y]))
        assert view.box.sceneTransform().mapRect(view.box.rect()) == view.shown.area
    assert seen[0] == seen[1] and not view.item.menuEnabled() and not view.item.autoBtn.isVisible()


def test_an_export_is_lines_and_text_with_french_numbers_and_names_as_typed():
    use_language("fr")
    x, name = np.array([0.0, 1.0]), "<b>A</b> & B"
    series = [Series(name, x, 40000 * x), Series("C", x, 20000 * x, 1, "dots")]
    chart = Chart("<i>T</i>", Axis("<u>x</u>", limits=(0, 1)), Axis("y"), series, [Marker(0.5, 20000, "<s>M</s>")])
    svg = to_svg(chart_picture(chart).paint, QSize(380, 250))
    texts = {text.text.strip(" ") for text in ElementTree.fromstring(svg).iterfind(".//{*}text")}
    assert {name, "<i>T</i>", "<u>x</u>", "<s>M</s>", "0", "0,4", show(20000)} <= texts
    curves = [group for group in ElementTree.fromstring(svg).iterfind(".//{*}g[@stroke-width='1.8']") if len(group)]
    assert {group.get("fill") for group in curves} == {"none"}
    # Word processors do not know strokes that ignore the scale.
    assert {path.get("vector-effect") for group in curves for path in group} == {"none"} and b"<image" not in svg


def test_no_ligature_hides_a_word_from_a_search():
    layout = QTextLayout("définition, effort", font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    assert sum(len(run.glyphIndexes()) for run in layout.glyphRuns()) == len(layout.text())


def test_only_inputs_that_apply_are_shown():
    def labels(name):
        project = example(name)
        return {row.label for table in (*input_tables(project), conventions_table(project)) for row in table.rows}

    idle = {"Gravity", "Locating", "Bearings in the set", "Tilt", "Clearance class", "X, Y table", "On one side only"}
    assert not idle & labels("life-countershaft") and "Induced axial load" in labels("life-countershaft")
    assert {"Gravity", "Locating", "Clearance class", "X, Y table"} <= labels("life-fan-unbalance")
    assert "Bearings in the set" in labels("life-overhung-paired")


def test_a_chart_zooms_about_the_pointer_follows_a_drag_and_shows_all_again(tapered):
    view = ChartView(LIGHT)
    view.resize(400, 300)
    view.show()
    view.show_chart(charts_of(tapered, "life")[0]._replace(grip=None))
    marker, whole = view.chart.markers[0], view.shown
    at = QPointF(*whole.point(marker.x, marker.y))
    none, plain, left = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.MouseButton.LeftButton
    wheel = QWheelEvent(at, view.mapToGlobal(at), QPoint(), QPoint(0, 240), none, plain, Qt.NoScrollPhase, False)
    QApplication.sendEvent(view.viewport(), wheel)
    assert np.ptp(view.shown.across) < 0.8 * np.ptp(whole.across)
    assert view.shown.point(marker.x, marker.y) == pytest.approx(at.toTuple(), abs=1.5)
    QTest.mousePress(view.viewport(), left, pos=at.toPoint())
    for way in (QPoint(15, 10), QPoint(30, 20)):
        QTest.qWait(20)  # pyqtgraph passes over moves that come too fast.
        QTest.mouseMove(view.viewport(), at.toPoint() + way)
    QTest.mouseRelease(view.viewport(), left, pos=at.toPoint() + way)
    assert view.shown.point(marker.x, marker.y) == pytest.approx((at.x() + 30, at.y() + 20), abs=1.5)
    QTest.mouseDClick(view.viewport(), left, pos=at.toPoint())
    assert (view.shown.across, view.shown.up) == (whole.across, whole.up)
    view.hide()


def test_a_caption_that_is_cut_keeps_its_symbol_and_its_unit():
    text, _size = fitted("Durée de vie en service Lserv, h", 110)
    assert text in ("Durée de vie en… Lserv, h", "Durée de vie… Lserv, h", "Durée de… Lserv, h")
    assert fitted("Reference L10rh, h", 70)[0] == "… L10rh, h"
