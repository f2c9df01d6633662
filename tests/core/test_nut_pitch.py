from pytest import approx

from palier.catalog import find
from palier.core import Arrangement, Force, Operation, Preload, Project, Support, analyse
from palier.core.checks.cures import apply_cure
from palier.report.tables.inputs import input_tables

HUB = Project(
    operation=Operation(speed_rpm=700, rotating="housing"),
    arrangement=Arrangement(kind="O", preload=Preload(kind="rigid", force_N=850)),
    support=(
        Support(name="A", x_mm=0, bearing=find("32007 X"), locating=True),
        Support(name="B", x_mm=70, bearing=find("32005 X")),
    ),
    load=(Force(x_mm=40, force_N=(0, 6400, 0)),),
)


def test_the_turn_is_that_of_the_drawn_nut():
    # A KM 5 has the thread M25 x 1.5.
    preload = analyse(HUB).preload
    assert (preload.nut_pitch_mm, preload.nut_angle_deg) == approx((1.5, 360 * preload.shim_um / 1500))


def test_a_turn_for_another_pitch_than_the_drawn_nut_is_told_and_cured():
    typed = HUB.replace(arrangement=Arrangement(kind="O", preload=Preload(force_N=850, nut_pitch_mm=1)))
    notice = next(notice for notice in analyse(typed).notices if notice.code == "nut_pitch")
    cured = analyse(apply_cure(typed, notice.cures[0]), advice=False)
    assert cured.preload.nut_angle_deg == approx(360 * cured.preload.shim_um / 1500)
    assert "nut_pitch" not in [notice.code for notice in cured.notices]


def test_the_report_names_no_locating_support_in_an_opposed_pair():
    assert "Locating" not in [row.label for table in input_tables(HUB) for row in table.rows]
