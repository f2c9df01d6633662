from palier.gui.docks.fits import FitsDock


def test_a_tick_writes_the_part_down_in_one_step(user):
    user.example("life-fan")
    before, dock = user.project, user.window.findChild(FitsDock)
    user.unfold(dock.more)
    assert dock.repair.fold.isHidden()
    dock.repair.ticks["housing"].editors[0].widget.click()
    assert user.project.housing.existing and not dock.repair.fold.isHidden()
    assert [own.made.housing_bore_mm for own in user.project.support] == [own.bearing.D_mm for own in before.support]
    user.menu("undo")
    assert user.project == before and not dock.repair.ticks["housing"].editors[0].widget.isChecked()


def test_the_ranking_remembers_its_filters_until_another_project_comes(user):
    user.example("preload-three-supports")
    user.menu("rank")
    user.dialog.filters.set_value(("D_max_mm",), 72)
    user.dialog.reject()
    user.window.document.choose_support(1)
    user.menu("rank")
    assert (user.dialog.filters.root.D_max_mm, user.dialog.filters.root.bore_mm) == (72, 30)
    user.dialog.reject()
    user.example("life-fan")
    user.menu("rank")
    assert (user.dialog.filters.root.D_max_mm, user.dialog.filters.root.bore_mm) == (None, 40)
