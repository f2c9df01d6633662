"""The examples that ship: real machines are good, faults show and are cured, exercises keep their sources' figures."""

import pytest
from measuring import example

from palier import resources
from palier.core import Belt, Force, Mass, analyse
from palier.core.checks.cures import apply_cure
from palier.core.shape import drawn

MACHINES = [path.stem for path in resources.examples() if path.stem.startswith("machine-")]


def complaints(results):
    return [notice for notice in results.notices if notice.level != "info"]


@pytest.mark.parametrize("name", MACHINES)
def test_a_machine_is_complete_and_good(name):
    project = example(name)
    results = analyse(project, advice=False)
    assert results.verdict.level == "good" and not complaints(results)
    assert project.segment and (project.operation.required_life_h or project.operation.required_life_Mrev)
    assert all(support.bearing.maker for support in project.support)
    assert not {"torque_unbalanced", "name_read", "name_completed"} & {notice.code for notice in results.notices}


@pytest.mark.parametrize(
    ("name", "code"), [("fault-lost-clearance", "clearance_lost"), ("fault-critical-speed", "near_critical_speed")]
)
def test_a_teaching_machine_has_its_fault_alone_and_its_cures_make_it_good(name, code):
    project = example(name)
    assert {notice.code for notice in complaints(analyse(project))} == {code}
    for _support in project.support:
        for notice in complaints(analyse(project))[:1]:
            project = apply_cure(project, notice.cures[0])
    assert analyse(project).verdict.level == "good"


@pytest.mark.parametrize(
    ("name", "case"),
    [
        ("overhung-ball", "life-overhung-deep-groove"),
        ("overhung-O", "life-overhung-opposed-O"),
        ("overhung-pair", "life-overhung-paired"),
        ("unbalanced-rotor", "life-unbalanced-rotor"),
        ("fits", "fits-roller-and-ball"),
        ("fan", "life-fan"),
        ("gear-shaft", "life-gear-shaft"),
        ("tapered-X", "life-tapered-X"),
        ("duty-cycle", "duty-spherical"),
    ],
)
def test_naming_the_bearings_of_an_exercise_keeps_the_lives_of_its_source(name, case):
    named, typed = (analyse(example(own), elastic=False, advice=False).supports for own in (f"course-{name}", case))
    assert [own.L10h_h for own in named.values()] == pytest.approx([own.L10h_h for own in typed.values()], rel=1e-3)


def fan(torque_Nm, **disc):
    loads = (
        Mass(x_mm=0, mass_kg=20, **disc),
        Force(x_mm=0, moment_Nm=(torque_Nm, 0, 0)),
        Belt(x_mm=700, d_mm=160, power_W=7500, factor=2, towards_deg=180),
    )
    return analyse(example("machine-fan").replace(segment=(), load=loads), advice=False)


def test_a_torque_rounded_to_three_digits_needs_no_coupling():
    # 7500 W at 1450 r/min are 49.393 N·m.
    assert fan(-49.4).mounting.plan.coupling is None
    assert fan(-48).mounting.plan.coupling is not None


def test_a_mass_given_as_a_disc_is_drawn_and_keyed_for_the_torque_at_its_place():
    results = fan(-49.4, disc_mm=400, width_mm=90)
    disc, pulley = results.mounting.plan.hubs
    assert disc.x1 - disc.x0 == pytest.approx(90, abs=1) and drawn.geometry(results).bounds[2] == pytest.approx(200)
    assert disc.wheel.torque == pytest.approx(pulley.wheel.torque, rel=0.05) and disc.seat.key
    assert len(fan(-49.4).mounting.plan.hubs) == len(fan(-49.4, disc_mm=50).mounting.plan.hubs) == 1
