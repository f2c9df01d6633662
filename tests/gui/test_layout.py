"""The rules of the window's layout, over the gallery's machines and in French, whose texts are the longer."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollBar, QTabBar, QTableView

from palier import resources
from palier.gui.widgets.figures import Figures
from palier.gui.widgets.tables import InputTable
from palier.report.painting.canvas import text_width

MACHINES = [path.stem for path in resources.examples() if path.stem.startswith("machine-")]
DRIVES = [path.stem for path in resources.examples() if path.stem.startswith("drive-")]


def in_sight(window, kind):
    return [own for own in window.findChildren(kind) if own.isVisible() and not own.visibleRegion().isEmpty()]


def is_whole(widget, area=None):
    return widget.isVisible() and widget.visibleRegion().boundingRect().contains(area or widget.rect())


def faults_of(window):
    """What is cut off, or needs scrolling sideways."""
    found = [
        f"scrolls sideways: {bar.parent().parent()}"
        for bar in in_sight(window, QScrollBar)
        if bar.orientation() == Qt.Orientation.Horizontal
    ]
    for bar in in_sight(window, QTabBar):
        found += [
            f"tab cut: {bar.tabText(at)}"
            for at in range(bar.count())
            if not is_whole(bar, bar.tabRect(at)) or bar.width() < bar.sizeHint().width()
        ]
    for figures in in_sight(window, Figures):
        for row in figures.model.table.rows:
            found += [
                f"figure cut: {cell.text}"
                for at, cell in enumerate(row.cells, 2)
                if text_width(cell.text, 12, row.strong) > figures.view.columnWidth(at) - 3
            ]
    for view in in_sight(window, QTableView):
        if view.horizontalHeader().length() > view.viewport().width():
            found.append(f"table cut: {view.accessibleName()}")
    return found


def test_every_machine_is_calm_and_whole_on_a_laptop(start):
    user = start("fr", example="")
    window = user.window
    for name in MACHINES:
        user.example(name)
        if user.results.opposed:  # The recommended preload takes room.
            user.wait_for_advice()
        assert (window.width(), window.height()) == (1366, 740)
        assert sum(bar.count() for bar in in_sight(window, QTabBar)) <= 10
        assert window.drawing.width() * window.drawing.height() >= 1366 * 768 / 3, name
        assert faults_of(window) == [], name
        life, arrangement = window.life, window.arrangement
        whole = (life.verdict, life.reason, life.figures, window.fits.outcome.zones, arrangement.preload.kind)
        assert [type(own).__name__ for own in whole if not is_whole(own)] == [], name
        assert life.verdict.fontMetrics().horizontalAdvance(life.verdict.text()) < life.verdict.width() - 8
        assert all(map(is_whole, in_sight(arrangement, InputTable))), name


@pytest.mark.parametrize("language", resources.LANGUAGES)
def test_it_fits_a_small_screen_and_keeps_the_verdict_in_sight(start, language):
    user = start(language, example="machine-lathe-spindle")
    window = user.window
    wide = [dock.geometry() for dock in window.docks]
    window.resize(911, 480)
    for dock in window.docks:
        dock.raise_()
        user.settle()
        assert (window.width(), window.height()) == (911, 480) and window.rect().contains(dock.geometry())
        assert faults_of(window) == []
        assert window.drawing.width() >= 540 and is_whole(window.drawing) and is_whole(window.tabs.page)
        assert window.menus.verdict.isVisible() != is_whole(window.life.verdict)
    window.show_welcome()
    user.settle()
    assert window.width() == 911 and faults_of(window) == [] and all(map(is_whole, window.welcome.starts.values()))
    window.leave_welcome()
    window.resize(1366, 740)
    user.settle()
    assert [dock.geometry() for dock in window.docks] == wide


@pytest.mark.parametrize(("names", "size"), [(DRIVES[:2], (1366, 740)), (DRIVES, (911, 480))])
def test_every_drive_is_whole_in_its_overview_and_in_each_shaft(start, names, size):
    user = start("fr", example="")
    window = user.window
    window.resize(*size)
    for name in names:
        user.example(name)
        overview = window.overview
        for tabs in (overview.forms, overview.results):
            for index in range(tabs.count()):
                user.tab(tabs, index)
                assert faults_of(window) == [], (name, tabs.tabText(index))
        assert window.menus.verdict.isVisible() == (size[0] < 1000)
        for shaft in user.project.shafts:
            user.document.open_shaft(shaft)
            user.settle()
            assert faults_of(window) == [] and window.size().toTuple() == size, (name, shaft)
            assert window.menus.verdict.isVisible() != is_whole(window.bar.verdict)


def test_every_page_is_reached_by_its_tab_and_the_list(user):
    tabs, reached = user.window.tabs, set()
    for subject in range(tabs.bar.count()):
        tabs.bar.setCurrentIndex(subject)
        for label in [tabs.page.itemText(at) for at in range(tabs.page.count())]:
            user.pick(tabs.page, label) if tabs.page.isVisible() else None
            reached |= {key for key, page in tabs.pages.items() if page.isVisible()}
    assert reached == set(tabs.pages)
    height = tabs.height()
    tabs.enlarge.click()
    assert tabs.height() > 1.8 * height
