"""The window at 1024 × 700, in French."""

from PySide6.QtCore import QPoint, QRect

from palier.gui.widgets.narrow import Wrapped
from palier.report.charts.view import ChartView


def is_in_sight(widget, area):
    return widget.isVisible() and widget.visibleRegion().boundingRect().contains(area)


def test_every_tab_and_plot_is_in_reach_and_the_fits_reasons_show(start):
    user = start("fr")
    window = user.window
    window.resize(1024, 700)
    window.reset_layout()
    user.settle()
    assert (window.width(), window.height()) == (1024, 700)
    for number in range(window.tabs.count()):
        user.click(window.tabs.tabText(number), window.centralWidget())
        assert window.tabs.currentIndex() == number
        for wrapped in (own for own in window.findChildren(Wrapped) if own.isVisible()):
            bar = wrapped.tabs.tabBar()
            for at, button in enumerate(wrapped.buttons):
                whole = QRect(QPoint(), button.sizeHint())
                assert is_in_sight(bar, bar.tabRect(at)) or is_in_sight(button, whole), button.text()
    page, titles = window.tabs.open_page("life"), set()
    user.qtbot.waitUntil(lambda: not page.faded)
    for turn in ("1/2 ▸", "2/2 ▸"):
        user.settle()
        (view,) = (own for own in page.findChildren(ChartView) if own.isVisible())
        titles.add(view.chart.title)
        user.click(turn, page)
    reasons = window.fits.outcome.reasons
    assert len(titles) == 2 and "tourne" in reasons.text() and is_in_sight(reasons, reasons.rect())
