"""Short uses of the window, which between them show every dock, page, menu and dialog. See window_net.py."""

from pathlib import Path

import pytest
from designs import design, force, idler, support
from drives import two_stages
from driving import CTRL, LEFT, drag, hover, keys, turn_wheel
from exercising import LIFE, RADIAL, SHAFT
from looking import actions_of, palette_of, plain
from PySide6.QtCore import QEvent, QPointF, Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox

from palier.core import Belt, DutyStep, Gear, Mass
from palier.core.advice.variants import with_another_support
from palier.core.plumbing.schema import with_value
from palier.gui.background.worker import worker
from palier.gui.pictures import source_of
from palier.gui.widgets.basic import Fold, Note
from palier.gui.widgets.narrow import Abreast

Key, Button = Qt.Key, QMessageBox.StandardButton
SHIFT, ALT = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.AltModifier
IDLER = idler(force(50, 300, -2000), required_life_h=5000)
SCENES = []


def scene(play):
    SCENES.append(play)
    return play


def begin(user, project):
    user.start()
    user.document.reset(project)
    user.see("start")


def choose(choice, value):
    choice.choose(value)
    choice.activated.emit(choice.currentIndex())


def unfold_all(user, within):
    for _depth in range(2):
        for fold in within.findChildren(Fold):
            if fold.isVisible() and fold.page.isHidden():
                fold.handle.click()
        user.settle()


def copy(user, name, widget):
    QApplication.clipboard().clear()
    source = source_of(widget)
    source.copy()
    clipboard = QApplication.clipboard()
    user.note(name, [source.title(), clipboard.text().splitlines(), plain(clipboard.image().size())])


def save(user, name, label):
    user.file = name
    user.click(label, user.dialog)


def menus(user, name):
    user.note(name, [actions_of(user.window.menuBar()), [own.text() for own in user.window.menus.toolbar.actions()]])


def handle(user, *path):
    user.settle()
    return next(own.area.center() for own in user.window.drawing.drawn.handles if own.path[: len(path)] == path)


@scene
def welcome_menus_and_gallery(user):
    user.start()
    user.see_at_rest("welcome")
    menus(user, "menus")
    user.note("looks", [palette_of(), palette_of("QCheckBox"), plain(QApplication.windowIcon())])
    user.note("font", plain(QApplication.font()))
    user.window.welcome.shelf.setFocus()
    user.see("a card has the keys")
    user.click("All examples…")
    user.see("gallery")
    for tab in (1, 3):
        user.tab(user.dialog.tabs, tab)
        user.see_at_rest(f"group {tab}")
    user.tab(user.dialog.tabs, 2)
    user.see("badges")
    user.tab(user.dialog.tabs, 3)
    user.dialog.shelf.doubleClicked.emit(user.dialog.shelf.currentIndex())
    user.note("opened", user.dialog.windowTitle())


@scene
def window_files_and_settings(user):
    user.start()
    user.window.welcome.starts["shaft"].click()
    user.see_at_rest("new")
    menus(user, "menus")
    user.type("operation.speed_rpm", "77")
    user.file = "first"
    user.menu("new")
    user.see("saved and new")
    user.menu("save_as")
    user.file = "first.palier"
    user.menu("open")
    user.file = "table"
    user.menu("export")
    user.see("opened")
    user.menu("welcome")
    user.see("recent")
    menus(user, "menus with a recent file")
    user.menu("guest")
    user.click("Back to the open project")
    user.see("guest")


@scene
def dark_french_and_narrow(user):
    user.start("machine-lathe-spindle")
    user.app.settings.set(language="fr")
    user.menu("theme_dark")
    user.activate(user.window)
    user.note("looks", [palette_of(), palette_of("QCheckBox"), QApplication.instance().styleSheet().splitlines()])
    user.window.setGeometry(0, 0, 1366, 740)
    user.see("dark")
    menus(user, "menus")
    user.window.resize(900, 480)
    user.see("narrow")
    user.window.docks[2].raise_()
    user.see("life on top")
    user.window.resize(1900, 1000)
    user.see("wide")
    user.window.docks[2].close()
    user.window.tabs.enlarge.click()
    user.see("no life, large tabs")
    user.menu("reset")
    user.see("reset")


@scene
def docks_unfolded(user):
    user.start("machine-pump")
    window = user.window
    for dock in window.docks:
        copy(user, f"copy of {dock.objectName()}", dock)
    window.resize(1500, 1400)
    for dock in window.docks:
        unfold_all(user, dock)
    user.see("unfolded")
    user.click_cell(window.arrangement.supports.view, 1, 0)
    user.see("second support")
    choose(window.fits.support, 0)
    window.fits.repair.ticks["shaft"].editors[0].widget.click()
    unfold_all(user, window.fits)
    user.type("support.0.fit.shaft_measured_mm", "40.01")
    user.see("repair")
    checks = window.life.checks.page.content
    user.click_cell(checks.view, 1, 0)
    user.see_at_rest("working of a check")
    copy(user, "copy of the checks", checks.view)
    user.type("operation.required_life_h", "26000")
    user.see("other margins")
    user.example("machine-conveyor-drum")
    user.document.set_value(("support", 0, "bearing", "taper"), "K")
    user.see("on a taper")


@scene
def supports_and_kinds(user):
    begin(user, IDLER)
    dock = user.window.arrangement
    user.click("+", dock)
    user.see("third support")
    model = dock.supports.model
    model.setData(model.index(1, 3), Qt.CheckState.Checked.value, Qt.ItemDataRole.CheckStateRole)
    copy(user, "copy", dock.supports.view)
    user.click("−", dock)
    user.see("removed")
    user.type_cell(dock.supports.view, 1, 1, "1x")
    user.see("refused cell")
    user.menu("undo")
    user.type_cell(dock.supports.view, 1, 1, "0")
    user.see("same place")
    user.menu("undo")
    user.type_cell(dock.supports.view, 1, 1, "183.123456789")
    user.type_cell(dock.supports.view, 0, 0, "A long name")
    user.see("long entries")
    user.click("Single", dock)
    user.see("single")
    user.click("+", dock)
    user.see("two again")


@scene
def preload(user):
    begin(user, design("O", support("A", 0, "7205 BEP"), support("B", 130, "7206 BEP"), load=(force(-60, 100, -900),)))
    panel = user.window.arrangement.preload
    user.document.advised_results()
    user.see("advised")
    panel.take_advice.click()
    user.glance("taken, at once")
    for way in ("spring", "offset", "rigid"):
        choose(panel.kind, way)
        user.see(way)
    for position in (60, 90):
        panel.slider.sliderPressed.emit()
        panel.slider.setValue(position)
    unfold_all(user, panel)
    user.see("slid twice")
    user.example("machine-pump")
    user.settle()
    choose(panel.kind, "pair force")
    user.see("force of a pair")


@scene
def loads_and_fields(user):
    begin(user, idler(Gear(x_mm=60, d_mm=100, torque_Nm=50, helix_deg=-12), force(20, 0, -70), Mass(x_mm=9, mass_kg=3)))
    page = user.window.loads.loads
    user.type("operation.speed_rpm", "12x")
    user.see("refused")
    user.field("operation.required_life_h").setFocus()
    user.see("refusal left behind")
    keys(user.field("operation.speed_rpm"), Key.Key_Escape)
    user.type("operation.required_life_h", "1,250")
    user.see("how it was read")
    page.loads.select(0)
    user.type("load.0.x_mm", "61.12345678901234567890123")
    user.type("load.0.helix_deg", "?")
    user.see("refused at the foot")
    user.menu("undo")
    user.add_load("Force")
    user.see("force")
    user.type("load.3.force_N", "1234.56789012345", "-2")
    user.type("load.3.x_mm", "7")
    user.see("rounded")
    user.click("−", page)
    user.add_load("Bevel gear")
    user.see("bevel")
    user.click("Type Fr and Fa")
    user.see("typed")
    copy(user, "copy", user.window.docks[1])


@scene
def shaft_duty_and_options(user):
    begin(user, idler(force(50, 0, -2000, name="Cam")))
    tabs = user.window.loads
    user.tab(tabs, 1)
    user.see("no shaft")
    user.click("Take the proposed shaft", tabs)
    user.see("shaft")
    view = tabs.currentWidget().content.segments.view
    user.type_cell(view, view.model().rowCount() - 1, 0, "12")
    user.see("another segment")
    user.tab(tabs, 2)
    user.click("Add a step")
    user.see("a step")
    page = tabs.currentWidget().content
    for key in ("factors.Cam", "Fr_N", "Fa_N", "power_W", "torque_Nm", "revolution_share"):
        page.columns[key].trigger()
    user.click("Add a step")
    user.see("many columns")
    copy(user, "copy", page.steps.view)
    page.columns["Fr_N"].trigger()
    user.click("−", page)
    user.see("fewer")
    user.tab(tabs, 3)
    user.click("Lubrication", tabs)
    user.see("lubricant")
    user.tab(tabs, 4)
    user.see("options")


@scene
def importing(user):
    begin(user, IDLER)
    user.tab(user.window.loads, 2)
    QApplication.clipboard().setText("Time (s);Speed;Couple (N.m);Oil (°C)\n10;900;5;80\n20;900;7;81\n30;0;0;75")
    user.click("Paste")
    user.see("doubts")
    for column, key in ((0, "time_stamp"), (3, None)):
        choose(user.dialog.table.cellWidget(0, column), key)
    user.see("settled")
    user.click("Import", user.dialog)
    user.see("imported")
    user.menu("own")
    user.see("no tables")
    Path("own.csv").write_text("designation;d;D;B;C;C0\n6205;25;52;15;14;7,85\n6204;20;47;14;?;6\n", encoding="utf-8")
    save(user, "own.csv", "Import…")
    user.see("bearings")
    choose(user.dialog.table.cellWidget(1, 4), "daN")
    choose(user.dialog.table.cellWidget(1, 5), "daN")
    choose(user.dialog.decimal, ",")
    user.see("another unit")
    for column in (4, 5):
        choose(user.dialog.table.cellWidget(1, column), "kN")
    user.click("Import", user.dialog)
    user.see("stored")
    user.answers = [Button.Yes]
    user.click("Remove", user.dialog)
    user.see("removed")


@scene
def section(user):
    begin(user, IDLER)
    drawing = user.window.drawing
    for name, path in (("bearing", ("support", 1, "x_mm")), ("stop", ("support", 0, "stops")), ("load", ("load", 0))):
        hover(drawing, handle(user, *path))
        user.see(f"over a {name}", drawing)
    hover(drawing, QPointF(30, drawing.height() - 4))
    user.see("over the foot", drawing)
    QTest.mouseClick(drawing, LEFT, pos=handle(user, "support", 0, "stops").toPoint())
    user.see("stops")
    user.note("place of the menu", plain(drawing.mapFromGlobal(QApplication.activePopupWidget().pos())))
    QApplication.activePopupWidget().actions()[-1].trigger()
    user.activate(user.window)
    keys(drawing, Key.Key_Space)
    user.see("a typed stop")
    QApplication.activePopupWidget().close()
    user.activate(user.window)
    start = handle(user, "segment", 1, "d_mm")
    drag(drawing, start, start + QPointF(0, 9), drop=False)
    user.see("dragging a diameter", drawing)
    QTest.mouseRelease(drawing, LEFT, pos=start.toPoint())
    start = handle(user, "segment", 0, "length_mm")
    drag(drawing, start, start + QPointF(-11, 0))
    user.see("dragged a step", drawing)
    for label in ("+", "+", "−"):
        user.click(label, drawing)
    user.see("zoomed", drawing)
    copy(user, "copy", drawing)
    turn_wheel(drawing, QPointF(200, 100), 3)
    drag(drawing, QPointF(5, 5), QPointF(45, 25))
    keys(drawing, Key.Key_Left, Key.Key_Down, modifiers=CTRL)
    hover(drawing, QPointF(5, 5))
    user.see("panned", drawing)
    keys(drawing, Key.Key_Down, Key.Key_Down, Key.Key_Minus)
    user.see("chosen by keys", drawing)
    user.click("□", drawing)
    choose(drawing.bar.layer, "order")
    for label in ("›", "›", "‹"):
        user.click(label, drawing)
    user.see("order", drawing)
    user.example("machine-vertical-rotor")
    choose(drawing.bar.layer, "forces")
    hover(drawing, handle(user, "support", 1, "x_mm"))
    user.see("upright", drawing)
    hover(drawing, QPointF(30, drawing.height() - 4))
    user.see("its help", drawing)


def _pages(user, *names):
    for name in names:
        user.window.tabs.open_page(name)
        user.see_at_rest(name, user.window.tabs)


@scene
def pages_of_results(user):
    user.start("preload-spindle-pair-15")
    tabs = user.window.tabs
    user.document.calculator.cancel()
    _pages(user, "life", "lubrication", "temperature", "preload", "setting", "methods", "matrices", "frequencies")
    _pages(user, "bending", "strength", "modes", "damage")
    user.window.resize(840, 600)
    tabs.open_page("temperature")
    tabs.setMaximumWidth(400)
    user.see("in turns", tabs)
    next(own for own in tabs.findChildren(Abreast) if own.next.isVisible()).next.click()
    user.see("next turn", tabs)


@scene
def pending_and_plots(user):
    begin(user, IDLER)
    pane = user.window.tabs.open_page("life")
    user.see_at_rest("plotted")
    user.document.set_value(("operation", "speed_rpm"), 4000)
    user.glance("at once")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(worker(), "_next", lambda: None)
        until = user.clock.now + 1000
        while user.clock.fire_next(until):
            pass
        user.glance("with a slow worker")
    user.see("results")
    user.see_at_rest("at rest")
    pane.life.choices["L10h"].trigger()
    user.see("another life")
    for _press in range(2):
        keys(pane.charts[0], Key.Key_Right, modifiers=SHIFT)
    user.see("pulled")
    user.example("fault-lost-clearance")
    faults = user.window.life.faults
    user.document.advised_results()
    user.see("cures")
    copy(user, "copy", faults.view)
    row = next(iter(faults.model.cures))
    faults.view.entered.emit(faults.model.index(row))
    faults.view.setCurrentIndex(faults.model.index(row))
    user.see("on a cure", faults)
    keys(faults.view, Key.Key_Return)
    user.see("cured")


@scene
def mounting_and_working(user):
    user.start("machine-reducer")
    user.document.calculator.cancel()
    tabs = user.window.tabs
    for name in ("stops", "housing", "parts", "order", "adjusting"):
        page = tabs.open_page(name)
        unfold_all(user, page)
        user.see(name, tabs)
        copy(user, f"copy of {name}", page.listing.view if hasattr(page, "listing") else page.findChild(Note))
    user.click_cell(tabs.open_page("order").listing.view, 2, 1)
    user.see("a step")
    user.click_cell(tabs.open_page("stops").listing.view, 5, 1)
    user.see("stops of B")
    QApplication.activePopupWidget().close()
    working = tabs.open_page("working")
    user.see("working")
    user.click_cell(user.window.life.figures.tables[0].view, 3, 2)
    user.see_at_rest("a figure's step")
    user.document.choose_support(1)
    user.see("other support", tabs)
    for column in (0, 1, 2, 4):
        user.click_cell(user.window.life.figures.tables[0].view, 0, column)
        user.note(f"column {column}", [working.subjects.currentText(), user.document.chosen_support])
    user.pick(working.subjects, "Loads")
    user.click("Copy as text")
    user.see("loads", tabs)
    user.note("text", QApplication.clipboard().text().splitlines()[:3])


@scene
def picker_and_figures(user):
    begin(user, design("X", support("A", 0, "30206"), support("B", 180, "7205 BEP"), load=(force(50, 0, -900),)))
    user.click("Bearing…")
    dialog = user.dialog
    user.see("picker")
    keys(dialog.text, Key.Key_PageDown, Key.Key_Up, Key.Key_PageUp, Key.Key_Down, Key.Key_Down)
    user.see("moved")
    for text in ("7205", "6205-2RS C3", "zzz", ""):
        dialog.text.setText(text)
        keys(dialog.text, Key.Key_PageDown if text == "7205" else Key.Key_Down)
        user.see(f"typed {text}")
    choose(dialog.bore, 35)
    choose(dialog.sealing, "seals")
    dialog.everywhere.click()
    user.see("narrowed")
    dialog.variants.view.doubleClicked.emit(dialog.variants.view.currentIndex())
    user.click("Figures…")
    user.see("figures")
    user.type("C_kN", "x")
    user.see("refused")
    user.type("C_kN", "31")
    user.click("Use these figures", user.dialog)
    user.click("Figures…")
    user.type("D_mm", "63")
    user.click("Use these figures", user.dialog)
    user.see("own")
    user.click("Bearing…")
    user.click("No bearing", user.dialog)
    user.see("none")


@scene
def ranking(user):
    begin(user, IDLER)
    user.click("Rank…")
    dialog = user.dialog
    user.pick("family", "Deep groove")
    user.type("D_max_mm", "52")
    user.see_at_rest("ranked")
    dialog.failures.click()
    dialog.listing.select(2)
    user.see("with failures")
    save(user, "ranking.csv", "Export…")
    copy(user, "copy", dialog.listing.view)
    choose(dialog.supports, (0, 1))
    user.glance("both, at once")
    dialog.toggle.click()
    user.glance("stopped")
    dialog.toggle.click()
    user.see_at_rest("both")
    user.document.set_value(("shaft", "existing"), True)
    user.see_at_rest("in a repair")
    dialog.listing.view.doubleClicked.emit(dialog.listing.view.currentIndex())
    user.see("taken")


@scene
def variants_and_comparison(user):
    begin(user, design("O", support("A", 0, "30207"), support("B", 80, "30205"), load=(force(30, 800, 5000),)))
    user.menu("variants")
    user.see_at_rest("none")
    user.click("Keep the present design", user.dialog)
    user.activate(user.dialog)
    user.see("naming")
    keys(user.dialog.list.indexWidget(user.dialog.list.currentIndex()), Key.Key_Return)
    user.document.set_value(("support", 1, "x_mm"), 120)
    user.see("edited")
    user.see_at_rest("compared")
    save(user, "compared.html", "Save as…")
    user.dialog.resize(620, 500)
    user.dialog.list.item(0).setText("First")
    user.see_at_rest("narrow and renamed")
    user.click("Make it the present design", user.dialog)
    user.click("Remove", user.dialog)
    user.see_at_rest("taken and removed")
    user.dialog.close()
    user.menu("compare")
    user.see("O and X, at once")
    user.document.set_value(("operation", "required_life_h"), 1e7)
    user.see_at_rest("O and X")
    user.click("Keep both as variants", user.dialog)
    user.see("kept")
    user.click("Mount in X", user.dialog)
    user.see_at_rest("overlaid")
    user.document.reset(IDLER)
    user.menu("compare")
    user.see_at_rest("neither O nor X")


@scene
def designer_and_mender(user):
    begin(user, IDLER)
    user.menu("design")
    dialog = user.dialog
    user.see("designer")
    user.tab(dialog.task, 1)
    dialog.keep_arrangement.click()
    user.see_at_rest("offers")
    dialog.cards.setCurrentRow(1)
    user.click("Keep as a variant", dialog)
    user.see("second offer")
    dialog.keep_parts.click()
    dialog.stop.click()
    user.see("stopped")
    dialog.close()
    user.example("fault-lost-clearance")
    user.settle()
    user.window.life.mend.click()
    user.see("mender")
    user.see_at_rest("changes")
    user.click("Make these changes", user.dialog)
    user.menu("mend")
    user.see_at_rest("nothing to mend")


@scene
def report_and_drawings(user):
    begin(user, IDLER)
    user.document.calculator.cancel()
    user.menu("report")
    dialog = user.dialog
    user.see("asked")
    choose(dialog.ticks.kind, "hand_in")
    user.see_at_rest("hand-in")
    dialog.ticks.supports["A"].click()
    user.document.set_value(("support", 1, "name"), "C")
    dialog.ticks.sections["working"].click()
    dialog.resize(900, 700)
    user.wait()
    dialog.preview.parentWidget().parentWidget().verticalScrollBar().setValue(600)
    save(user, "report.html", "Save as…")
    user.see("one support")
    dialog.close()
    user.menu("drawings")
    dialog = user.dialog
    user.see_at_rest("assembly")
    dialog.views.setCurrentIndex(1)
    dialog.enlarged.click()
    user.type("revision", "B")
    user.see_at_rest("enlarged")
    save(user, "sheet.svg", "Save this sheet…")
    save(user, "solid", "Save as a solid (STEP)…")
    copy(user, "copy", dialog.paper)
    user.document.set_value(("support", 1, "x_mm"), 0)
    user.see_at_rest("no drawing")


@scene
def tools(user):
    begin(user, IDLER)
    user.document.calculator.cancel()
    user.menu("spring")
    dialog = user.dialog
    user.see("spring")
    choose(next(iter(dialog.materials.values())), 1)
    user.click("+", dialog)
    user.type("spring.1.pitch_mm", "2")
    user.see("second, which is bad")
    user.click("−", dialog)
    user.click_cell(dialog.tables.tables[0].view, 2, 2)
    user.see("working")
    copy(user, "copy", dialog.form)
    user.click("Use as the preload spring", dialog)
    user.menu("gear_pair")
    user.see("gears")
    user.click("Put the driver on the shaft", user.dialog)
    user.menu("iso286")
    user.see("fit")
    user.dialog.text.setText("30 Q7")
    user.see("no fit")
    user.menu("about")
    user.see("about")


@scene
def manual(user):
    """Of a page of its own, so that the manual's words are free to change."""
    user.start()
    user.menu("manual")
    dialog = user.dialog
    Path("page.md").write_text("# One\n\nText\n\n## Two\n\n    code\n\n| a |\n|---|\n| b |\n\nEnd\n<!-- x -->", "utf-8")
    dialog.page.anchorClicked.emit(QUrl("keys.md"))
    shown = dialog.contents.currentRow()
    dialog._show(Path("page.md"))
    block, margins = dialog.page.document().begin(), []
    while block.isValid():
        style = block.blockFormat()
        margins.append(f"{block.text()} {style.topMargin()} {style.bottomMargin()} {style.leftMargin()}")
        block = block.next()
    user.note("page", [shown, margins, dialog.page.document().documentMargin(), dialog.page.wordWrapMode().name])
    user.see("manual")
    dialog.contents.itemClicked.emit(dialog.contents.currentItem())
    user.note("back", dialog.page.toPlainText().startswith(dialog.contents.currentItem().text().strip()))


@scene
def exercise_and_practice(user):
    user.start()
    Path("in.palier").write_text(SHAFT, encoding="utf-8")
    user.window.files.open(Path("in.palier"))
    user.settle()
    user.menu("practise")
    user.menu("exercise")
    dialog = user.dialog
    user.see("dialog")
    dialog.inputs.items["operation.speed_rpm"].setCheckState(0, Qt.CheckState.Checked)
    for key in (RADIAL, LIFE):
        user.settle()
        dialog.figures.items[key].setCheckState(0, Qt.CheckState.Checked)
    user.see("too few")
    dialog.inputs.items["operation.speed_rpm"].setText(4, "0")
    user.see("refused")
    QTest.keyClicks(dialog.text, "Hi")
    dialog.practice.click()
    dialog.count.setValue(1)
    user.see("ready")
    save(user, "class", "Write the variants…")
    user.see("written")
    user.menu("practise")
    user.activate(user.window)
    user.see("practice")
    menus(user, "menus")
    panel = user.window.practice.panel
    for index, text in ((0, "1275"), (1, "x"), (1, "147100"), (0, "-1275")):
        panel.answers[index].selectAll()
        QTest.keyClicks(panel.answers[index], text)
        user.see(f"typing {text}")
        keys(panel.answers[index], Key.Key_Return)
    for _step in range(7):
        user.click("Show a step")
    user.see_at_rest("steps")
    user.click("Other data")
    user.window.resize(900, 600)
    user.see("other data")
    user.click("Stop and show the results")
    menus(user, "menus again")


@scene
def drive_overview(user):
    user.start()
    user.document.reset(two_stages())
    user.see("overview")
    menus(user, "menus")
    overview = user.window.overview
    unfold_all(user, overview.forms)
    user.pick("drive.sense", "Clock")
    user.see("reversed")
    copy(user, "copy", overview.forms)
    user.tab(overview.forms, 1)
    choose(overview.stages.which, 1)
    unfold_all(user, overview.stages)
    user.see("stage")
    user.pick("stage.1.materials.0", "16MnCr5")
    user.type("stage.1.z", "3", "81")
    user.see("too few teeth")
    user.menu("undo")
    user.tab(overview.forms, 2)
    choose(overview.shafts.which, "middle")
    user.type("shaft_name", "input")
    keys(user.field("shaft_name"), Key.Key_Return)
    user.see("name taken")
    for index in (2, 3, 4):
        user.tab(overview.results, index)
        user.see(f"results {index}", overview.results)
    overview.enlarge.click()
    user.tab(overview.forms, 3)
    user.see("duty")
    user.window.resize(900, 500)
    user.see("narrow")
    user.window.resize(1400, 740)
    user.menu("reset")
    user.see("wide")
    user.example("drive-bevel")
    user.see("another drive")
    user.tab(overview.forms, 1)
    user.see("bevel stage")


@scene
def drive_pictures_and_shafts(user):
    pulley = Belt(name="pulley", x_mm=-70, d_mm=200, torque_Nm=1, factor=2, towards_deg=0)
    begin(user, with_value(two_stages(duty=(DutyStep(time_share=1),)), ("shafts", "input", "load"), (pulley,)))
    window, overview = user.window, user.window.overview
    view = overview.diagram
    hover(view, view.spots[0].symbols[0].center())
    user.see("pointed", view)
    keys(view, Key.Key_Plus, Key.Key_Plus, Key.Key_Minus, Key.Key_Left)
    user.see("zoomed", view)
    turn_wheel(view, QPointF(100, 80), 4)
    drag(view, QPointF(300, 200), QPointF(260, 170))
    QApplication.sendEvent(view, QEvent(QEvent.Type.Leave))
    user.see("panned", view)
    user.tab(overview.pictures, 1)
    user.tab(overview.forms, 2)
    user.pick("shafts.input.through", "pulley")
    user.see("section")
    user.click("Open it")
    user.see("a shaft")
    user.see_at_rest("with its drive")
    user.type("load.0.x_mm", "-75")
    user.see("edited")
    for index in (2, 3):
        user.tab(window.loads, index)
        user.see(f"page {index}", window.loads)
    user.tab(window.loads, 0)
    user.menu("next_shaft")
    user.see("next")
    window.resize(900, 500)
    user.click("Power in and out…")
    user.see("back")


@scene
def stages_and_reducer(user):
    begin(user, idler(Gear(name="Pinion", x_mm=60, d_mm=100, torque_Nm=-50)))
    user.menu("add_stage")
    user.see("first stage")
    user.click("Add the stage", user.dialog)
    user.see("grown")
    user.click("+ Add a stage…")
    user.dialog.kinds.button(1).click()
    choose(user.dialog.driver, "Shaft 1")
    user.see("a branch")
    user.type("takeoff_W", "x")
    user.see("refused")
    choose(user.dialog.driver, "Shaft 2")
    user.click("Add the stage", user.dialog)
    unfold_all(user, user.window.overview.stages)
    user.see("second stage")
    user.document.set_value(("stage", 1, "shafts"), ("Shaft 2", "nowhere"))
    user.see("broken")
    user.menu("undo")
    user.answers = [Button.Ok]
    user.click("−", user.window.overview.stages)
    user.menu("design")
    user.see("for the open drive")
    user.dialog.close()
    user.menu("reducer")
    user.see("reducer")
    user.type("drive.output_rpm", "500")
    user.qtbot.waitUntil(lambda: user.dialog.cards.count())
    user.dialog.stop.click()
    user.see("first offer")


def _beside_edits(command, waits):
    """A dialog stays open while the project is edited, an entry is refused and mended, and another project comes."""

    def play(user):
        tapered = support("A", 0, "30207"), support("B", 80, "30205")
        begin(user, design("O", *tapered, load=(Gear(x_mm=30, d_mm=90, torque_Nm=-40),)) if waits else IDLER)
        user.document.calculator.cancel()
        user.menu(command)
        dialog, speed = user.dialog, user.window.loads.findChild(QLineEdit, "operation.speed_rpm")

        def see(name):
            if waits:
                user.settle()
                user.document.calculator.cancel()
                user.wait()
            user.see(name)

        see("open")
        user.document.apply(with_another_support(user.project))
        user.glance("edited, at once")
        see("edited")
        QTest.keyClicks(speed, "x")
        see("refused")
        user.menu("undo")
        user.menu("undo")
        see("undone")
        user.menu(command)
        user.note("opened once", user.dialog is dialog)
        user.document.reset(idler(force(20, 0, -500)).replace(title="Other"))
        see("another project")

    play.__name__ = f"{command}_beside_edits"
    return play


SCENES += [_beside_edits(own, waits=True) for own in ("report", "drawings", "variants", "compare", "add_stage")]
SCENES += [_beside_edits(own, waits=False) for own in ("rank", "design", "exercise", "shaft_section")]
