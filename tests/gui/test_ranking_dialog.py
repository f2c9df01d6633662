from functools import partial

from palier.catalog import find, store
from palier.gui.background.worker import Latest
from palier.gui.dialogs import ranking


def test_the_ranking_can_be_stopped_and_goes_on(user, monkeypatch):
    monkeypatch.setattr("palier.gui.background.ranking._SECONDS_BETWEEN_VIEWS", -1)
    # The work is held back until it has been stopped, however slow the window is.
    monkeypatch.setattr(ranking, "Latest", partial(Latest, pause_ms=600_000))
    monkeypatch.setattr(ranking, "_BATCH", 4)
    user.example("life-fan")
    user.menu("rank")
    dialog = user.dialog
    assert dialog.filters.root.bore_mm == 40 and dialog.progress.isVisible()
    user.click("Stop checking", dialog)
    assert not (dialog.worker.busy or dialog.main_button.isEnabled() or dialog.progress.isVisible())
    dialog.worker._pause.setInterval(0)
    dialog.worker.done.connect(lambda _stage: len(dialog.ranking.passing) == 1 and dialog.toggle.click())
    user.click("Check more", dialog)
    user.qtbot.waitUntil(lambda: not dialog.worker.busy)
    rows = [dialog.listing.cells_of(row) for row in range(3)]
    assert [row[9] for row in rows] == ["passes", "passes", "not checked yet"] and rows[2][7] is None
    dialog.listing.select(2)
    chosen = dialog.listing.current.bearing
    user.click("Check more", dialog)
    user.qtbot.waitUntil(lambda: not dialog.worker.busy)
    assert len(dialog.ranking.passing) == 6 and dialog.listing.current.bearing == chosen


def test_the_bore_follows_the_support_and_the_shaft_the_bearing(user):
    user.example("preload-three-supports")
    before = user.project
    user.menu("rank")
    dialog = user.dialog
    dialog.supports.choose((1,))
    dialog.supports.activated.emit(1)
    assert dialog.filters.root.bore_mm == 30
    user.qtbot.waitUntil(dialog.main_button.isEnabled)
    user.click("Use this bearing", dialog)
    assert user.project.segment != before.segment and user.results.verdict.level == "good"
    user.menu("undo")
    assert user.project == before


def test_the_ranking_follows_the_project_and_closes_with_it(user):
    user.example("life-fan")
    user.menu("rank")
    dialog, closed = user.dialog, []
    dialog.rejected.connect(lambda: closed.append(True))
    user.qtbot.waitUntil(dialog.export.isEnabled)
    user.document.set_value(("support", 0, "bearing"), find("6210"))
    assert dialog.filters.root.bore_mm == 50 and not dialog.export.isEnabled()
    user.qtbot.waitUntil(dialog.export.isEnabled)
    assert {own.bearing.d_mm for own in dialog.ranking.candidates} == {50}
    user.type("operation.speed_rpm", "fast")
    assert not dialog.export.isEnabled()
    user.example("life-countershaft")
    assert closed


def test_a_table_imported_again_in_another_order_starts_the_ranking_afresh(user):
    small, large = (find("6208").replace(designation=f"own {D}", maker="Own", D_mm=D) for D in (81.0, 91.0))
    store.add([small, large])
    user.example("life-fan")
    user.menu("rank")
    dialog = user.dialog
    user.qtbot.waitUntil(lambda: dialog.main_button.isEnabled() and not dialog.worker.busy)
    before = [own.bearing for own in dialog.ranking.candidates]
    store.add([large, small])
    user.click("Check more", dialog)
    user.qtbot.waitUntil(lambda: dialog.main_button.isEnabled() and not dialog.worker.busy)
    sizes = [
        [own.D_mm for own in listed if own.maker == "Own"]
        for listed in (before, [own.bearing for own in dialog.ranking.candidates])
    ]
    assert sizes == [[81, 91]] * 2
