from designs import force, idler
from drives import shaft, two_stages
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from palier.core import DutyStep
from palier.gui.docks.duty import DutyPage

BELT, CUT = force(100, Fy=-2000, name="belt"), force(50, Fz=4000, name="cut")
STEPS = DutyStep(time_share=0.7, factors={"cut": 0}), DutyStep(time_share=0.3)


def saw(user, *load, duty=STEPS):
    user.document.reset(idler(*load or (CUT, BELT), duty=duty))
    user.settle()


def duty_page(user):
    user.tab(user.window.loads, 2)
    return user.window.loads.findChild(DutyPage)


def headings(page):
    model, view = page.steps.model, page.steps.view
    shown = (at for at in range(model.columnCount()) if not view.isColumnHidden(at))
    return {model.headerData(at, Qt.Orientation.Horizontal): at for at in shown}


def factors(user):
    return [step.factors for step in user.project.duty]


def rename(user, name):
    user.click_cell(user.window.loads.loads.loads.view, 0, 2)
    user.type_cell(user.window.loads.loads.loads.view, 0, 0, name)




def test_look(start):
    user = start("fr")
    saw(
        user,
        CUT.replace(name="coupe"),
        BELT.replace(name="courroie"),
        duty=(DutyStep(time_share=0.7, factors={"coupe": 0}), DutyStep(time_share=0.3, factors={"courroie": 1.5})),
    )
    page = duty_page(user)
    user.results
    user.settle()
    user.window.grab().save("/tmp/w/pic/w1.png")
    QApplication.clipboard().setText("Part;Vitesse (tr/min);coupe;k courroie (%)\n70;900;0;100\n30;1200;1;150")
    user.click("Coller")
    user.dialog.grab().save("/tmp/w/pic/w2.png")
    user.dialog.reject()
    user.document.reset(two_stages(input=shaft(load=(BELT,)), output=shaft(load=(CUT,)), duty=STEPS))
    user.results
    user.settle()
    user.settle()
    user.window.grab().save("/tmp/w/pic/w3.png")
    from PySide6.QtGui import QImage, QPainter

    o = QImage(1366, 2150, QImage.Format.Format_RGB32)
    p = QPainter(o)
    for i, y in ((1, 0), (3, 745), (2, 1490)):
        p.drawImage(0, y, QImage(f"/tmp/w/pic/w{i}.png"))
    p.end()
    o.save("/tmp/w/pic/w.png")
