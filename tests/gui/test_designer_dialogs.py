"""Design it for me and Mend it for me, as a user meets them."""

from measuring import example

from palier.core import Arrangement, Force, Preload
from palier.core.advice.starts import new_project


def wait_for(user, holds):
    user.qtbot.waitUntil(holds, timeout=120_000)


def test_from_the_welcome_page_to_a_whole_design(user):
    user.document.history.setClean()
    user.window.show_welcome()
    user.click("Design it for me…", user.window.welcome)
    dialog = user.dialog
    wait_for(user, lambda: "Nothing is loaded yet" in dialog.words.text())
    assert not dialog.main_button.isEnabled()
    user.document.apply(user.project.replace(load=(Force(x_mm=80, force_N=(0, -5000, 0)),)))
    task = user.project
    wait_for(user, lambda: dialog.progress.value() == 100 and dialog.cards.count() > 1)
    dialog.cards.setCurrentRow(1)
    second = dialog.cards.chosen.project
    user.click("Keep as a variant", dialog)
    assert [own.design for own in user.document.whole.variant] == [second]
    dialog.cards.setCurrentRow(0)
    user.click("Take this design", dialog)
    assert user.results.verdict.level == "good" and user.project.load == task.load and user.project != second
    user.menu("undo")
    assert user.project == task


def test_an_edit_takes_the_old_offers_away_and_stop_keeps_the_first(user):
    user.document.reset(example("machine-reducer"))
    user.menu("design")
    dialog = user.dialog
    wait_for(user, lambda: dialog.cards.count() > 0)
    dialog.stop.click()
    assert dialog.main_button.isEnabled() and not dialog.worker.busy
    user.document.set_value(("operation", "speed_rpm"), 1200)
    assert not dialog.cards.count() and not dialog.main_button.isEnabled()


def test_an_arrangement_that_the_user_chose_is_kept(user):
    task = new_project().replace(load=(Force(x_mm=80, force_N=(0, -3000, 0)),))
    sprung = Arrangement(kind="locating_floating", preload=Preload(kind="spring", force_N=300))
    for arrangement in (Arrangement(kind="cross_located"), sprung):
        supports = tuple(own.replace(locating=own.locating and arrangement is sprung) for own in task.support)
        user.document.reset(task.replace(arrangement=arrangement, support=supports))
        user.menu("design")
        wait_for(user, user.dialog.main_button.isEnabled)
        user.click("Take this design", user.dialog)
        assert user.project.arrangement == arrangement


def test_the_changes_are_listed_before_they_are_made(user):
    user.document.reset(example("fault-lost-clearance"))
    user.settle()
    bad = user.project
    assert user.window.life.mend.isVisible()
    user.window.life.mend.click()
    dialog = user.dialog
    wait_for(user, dialog.main_button.isEnabled)
    assert "clearance C" in dialog.changes.text() and user.project == bad
    assert dialog.focusWidget() is dialog.main_button
    user.click("Make these changes", dialog)
    assert user.results.verdict.level == "good" and not user.window.life.mend.isVisible()
    user.menu("undo")
    assert user.project == bad
