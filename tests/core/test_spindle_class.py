from palier.catalog import find
from palier.core import Arrangement, Force, Operation, Preload, Project, Support, analyse
from palier.core.shape.features import finish
from palier.report.tables.inputs import input_tables

SPINDLE = Project(
    operation=Operation(speed_rpm=12000),
    arrangement=Arrangement(kind="O", preload=Preload(kind="spring", force_N=200)),
    support=tuple(Support(name=name, x_mm=x, bearing=find("7007C")) for name, x in (("A", 60), ("B", 220))),
    load=(Force(x_mm=0, force_N=(30, 150, 0)),),
)


def test_the_seats_of_super_precision_bearings_are_drawn_for_the_assumed_class():
    def finishes(project):
        station = analyse(project, advice=False).mounting.plan.brief.stations[0]
        return finish(station, 0), finish(station, 1)

    typed = tuple(own.replace(fit=own.fit.replace(precision="P5")) for own in SPINDLE.support)
    assert finishes(SPINDLE) == finishes(SPINDLE.replace(support=typed))
    # Half of IT5 on 35 mm is what a bearing of the Normal class asks for.
    assert finishes(SPINDLE)[0].radial_um < 5.5


def test_the_report_of_a_sprung_spindle_gives_no_nut_and_no_normal_class():
    texts = {
        text
        for table in input_tables(SPINDLE)
        for row in table.rows
        for text in (row.label, *(cell.text for cell in row.cells))
    }
    assert "7007C" in texts and not texts & {"Normal", "Pitch of the nut"}
