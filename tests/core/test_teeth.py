"""The teeth in their drive: what the shafts do to them, their checks, and their working."""

import math

import numpy as np
import pytest
from designs import design, support
from drives import drive_of, gears, random_drive, shaft, two_stages
from evaluating import FUNCTIONS
from msgspec.structs import replace
from pytest import approx

from palier.core import (
    Arrangement,
    BeltStage,
    BevelStage,
    ChainStage,
    Coupling,
    DutyStep,
    Gear,
    Lubrication,
    Operation,
    Preload,
    Project,
    Segment,
    Shaft,
    Support,
    Unbalance,
    WormStage,
    analyse,
)
from palier.core.drive.slopes import slope_at, tilt_of
from palier.core.gears.rating import Service, rate
from palier.report.pages.working import Symbols

ENDS = "in", "out"
BAR = (Segment(length_mm=400, d_mm=40),)


def results(project):
    return analyse(project, advice=False)


def pair(x_mm=(50, 100), z=(21, 83), stage=None, **keys):
    stage = gears("s", ENDS, z, x_mm, **stage or {})
    return drive_of(stage, **{"power_W": 15000} | keys)


def coupled(x_mm, **keys):
    """A plain bar of Ø40 from −100 to 300, with a coupling that puts no force on it."""
    coupling = Coupling(name="motor", x_mm=x_mm, d_mm=80, torque_Nm=0, factor=0)
    keys = {"shaft": Shaft(start_mm=-100), "segment": BAR} | keys
    return shaft(right="6308", load=(coupling, *keys.pop("load", ())), through="motor", **keys)


def stage_of(project):
    return results(project).stages["s"]


def raised(project):
    """The levels of the drive's own notices, by code."""
    return {own.code: own.level for own in results(project).notices if own.where in ("s", "")}


def test_the_shaft_bends_as_the_beam_of_the_books():
    """From a support to a load at a, the slope of a bar on two supports changes by F·b·a²/(2·L·EI)."""
    free = Operation(speed_rpm=0)
    supports = [own.replace(bearing=shaft("1308").support[0].bearing) for own in coupled(-80).support]
    found = results(pair(**{"in": coupled(-80, operation=free).replace(support=supports)}))
    equilibrium, stage = found.shafts["in"].inner.equilibrium, found.stages["s"]
    force, EI = complex(-stage.Fr_N, -stage.Ft_N), Shaft().E_MPa * math.pi * 40**4 / 64
    bent = slope_at(equilibrium, 0) - slope_at(equilibrium, 50)
    assert bent == approx(force * 150 * 50**2 / (2 * 200 * EI), rel=1e-3)
    assert slope_at(equilibrium, -60) == approx(slope_at(equilibrium, 0))


@pytest.mark.parametrize("rotating", ["shaft", "housing"])
def test_a_rigid_member_tilts_as_its_bearings_give(rotating):
    """The bearing next to the pinion gives more, so the teeth give way towards −x."""
    rigid = {"shaft": Shaft(start_mm=-100, rigid=True), "operation": Operation(speed_rpm=0, rotating=rotating)}
    found = results(pair((20, 100), **{"in": coupled(-80, **rigid), "out": coupled(280, **rigid)}))
    near, far = (own.radial_um for own in found.shafts["in"].elastic.values())
    assert found.stages["s"].theta_mrad == approx((far - near) / 200, rel=0.02)
    assert near > far


def test_the_end_that_the_torque_passes_decides_whether_the_slope_adds_to_the_twist():
    thin = {"shaft": Shaft(start_mm=-100, E_MPa=70000)}
    left, right = (stage_of(pair(**{"in": coupled(x, **thin), "out": coupled(280)})) for x in (-80, 280))
    assert left.theta_mrad == approx(-right.theta_mrad) and left.theta_mrad > 0
    assert left.KHbeta > right.KHbeta
    unknown = pair(**{"in": coupled(0, **thin).replace(load=(), through=None), "out": coupled(280)})
    assert stage_of(unknown).KHbeta == approx(left.KHbeta)
    assert "pinion_end_assumed" in raised(unknown)


@pytest.mark.parametrize(("z", "shift"), [((21, 83), (0, 0)), ((83, 21), (0, 0)), ((25, -80), (0.2, -0.6))])
def test_the_misalignment_knows_no_direction_and_no_sense(z, shift):
    def theta(towards_deg, speed_rpm):
        stage = {"towards_deg": towards_deg, "shift": shift}
        return stage_of(
            pair((50, 250), z, stage, speed_rpm=speed_rpm, **{name: coupled(-80) for name in ENDS})
        ).theta_mrad

    assert theta(0, 1450) == approx(theta(117, 1450), rel=1e-3) == approx(theta(-40, -1450), rel=1e-3)
    assert theta(0, 1450) > 0


def test_an_overhung_pinion_and_a_softer_bearing_raise_the_face_load_factor():
    def factor(x_mm, **support):
        own = coupled(-80)
        own = own.replace(support=(own.support[0], own.support[1].replace(**support)))
        return stage_of(pair((x_mm, 100), **{"in": own, "out": coupled(280)})).KHbeta

    assert factor(250) > 1.15 * factor(100)
    assert factor(250, k_housing_N_um=30) > 1.05 * factor(250)


def test_the_shafts_load_factor_is_not_the_teeths():
    plain, heavy = (
        stage_of(pair((250, 100), **{"in": coupled(-80, operation=Operation(speed_rpm=0, load_factor=factor))}))
        for factor in (1, 2)
    )
    assert heavy.Ft_N == plain.Ft_N
    assert heavy.theta_mrad == approx(plain.theta_mrad, rel=0.15)


def test_an_unbalance_counts_at_its_worst_phase():
    whirling = coupled(-80, load=(Unbalance(x_mm=100, mass_kg=5, eccentricity_mm=5, weight="left_out"),))
    assert stage_of(pair(**{"in": whirling})).KHbeta > 1.01 * stage_of(pair(**{"in": coupled(-80)})).KHbeta


def test_each_step_has_the_slopes_of_its_own_load():
    duty = DutyStep(time_share=1, scale=0.3), DutyStep(time_share=1, speed_rpm=-700, scale=-1.4)
    shafts = {name: coupled(-80) for name in ENDS}
    helical = {"helix_deg": 20, "efficiency": 1}
    cycle = stage_of(pair((250, 60), stage=helical, duty=duty, **shafts))
    alone = stage_of(pair((250, 60), stage=helical, speed_rpm=-700, power_W=15000 * 1.4 * 700 / 1450, **shafts))
    assert cycle.step == 2
    assert (cycle.theta_mrad, cycle.KHbeta, *cycle.sigma_H_MPa) == approx(
        (alone.theta_mrad, alone.KHbeta, *alone.sigma_H_MPa), rel=1e-3
    )


def test_a_long_cycle_that_is_sampled_gives_the_safeties_of_its_parts():
    scales = np.linspace(0.2, 1.5, 12)
    short, long = (
        stage_of(
            pair(
                (250, 100),
                duty=[DutyStep(time_share=1, scale=own + 1e-6 * at) for at in range(count) for own in scales],
                **{name: coupled(-80) for name in ENDS},
            )
        )
        for count in (1, 100)
    )
    assert (*long.SH, *long.SF) == approx((*short.SH, *short.SF), rel=1e-3)


def test_a_shaft_without_a_slope_is_a_doubt_unless_the_factor_is_typed():
    bare = Project(
        arrangement=Arrangement(kind="locating_floating"),
        support=(Support(name="A", x_mm=0, locating=True), Support(name="B", x_mm=200)),
    )
    assert raised(pair(out=bare))["slope_unknown"] == "warning"
    typed = pair(stage={"KHbeta": 1.3}, out=bare)
    assert "slope_unknown" not in raised(typed)
    assert stage_of(typed).KHbeta == 1.3


def idler(second=None, **keys):
    common = {"KHbeta": 1.3, "efficiency": 1, "helix_deg": 15}
    first = gears("s", ("in", "idler"), (21, 33), **common)
    return drive_of(
        first, gears("t", ("idler", "out"), (33, 60), **common | {"helix_deg": -15} | (second or {})), **keys
    )


def test_an_idler_loads_each_flank_once_a_turn_and_its_root_both_ways():
    found = results(idler())
    alone = results(drive_of(found.project.stage[0])).stages["s"]
    assert approx(alone.SH) == found.stages["s"].SH
    assert approx((alone.SF[0], 0.7 * alone.SF[1])) == found.stages["s"].SF
    assert "shared_wheel_differs" not in raised(idler())


def test_a_pinion_that_drives_two_wheels_has_twice_the_cycles():
    one = gears("s", ("in", "a"), KHbeta=1.3, efficiency=1)
    found = results(drive_of(one, one.replace(name="t", shafts=("in", "b"), towards_deg=180), a=shaft(takeoff_W=2750)))
    mesh, torque = found.inner_drive.teeth["s"].mesh, 2750 / (1450 * math.pi / 30)
    once, twice = (rate(mesh, Service(torque, 1450, hours)) for hours in (20000, 40000))
    assert approx((twice.SH[0], once.SH[1])) == found.stages["s"].SH
    assert approx((twice.SF[0], once.SF[1])) == found.stages["t"].SF


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"helix_deg": 15}, "helix"),
        ({"shift": (0.2, 0)}, "shift"),
        ({"module_mm": 2.6}, "module"),
        ({"materials": ("C45", "C45")}, "material"),
    ],
)
def test_a_shared_wheel_is_the_same_in_both_stages(change, named):
    faults = [
        own.text
        for own in results(idler(change)).notices
        if own.code == "shared_wheel_differs" and own.level == "error"
    ]
    assert len(faults) == 2 and named in faults[0]


@pytest.mark.parametrize(
    ("z", "stage", "code", "level"),
    [
        ((15, 20), {}, "teeth_undercut", "warning"),
        ((60, 12), {}, "teeth_interfere", "error"),
        ((24, -72), {}, "teeth_interfere", "warning"),
        ((60, -66), {"shift": (0, -0.4)}, "ring_too_close", "warning"),
        ((14, 60), {"shift": (0.6, 0)}, "tips_thin", "warning"),
        ((10, 60), {"shift": (1.1, -0.5)}, "teeth_pointed", "error"),
        ((14, 14), {"shift": (0.6, 0.6)}, "contact_ratio_low", "warning"),
        ((14, 14), {"shift": (1, 1)}, "contact_ratio_low", "error"),
        ((60, 90), {"pressure_deg": 14.5}, "teeth_not_rated", "warning"),
        ((21, 83), {"materials": ("16MnCr5", "C45")}, "flanks_pit", "error"),
        ((60, 83), {"module_mm": 0.8}, "teeth_break", "error"),
    ],
)
def test_bad_teeth_are_told(z, stage, code, level):
    assert raised(pair(z=z, stage=stage))[code] == level


def test_sound_teeth_raise_nothing_but_what_is_assumed():
    found = raised(pair(z=(17, 40), stage={"module_mm": 4}))
    assert set(found.values()) == {"info"}
    assert {"gear_material_assumed", "gear_oil_assumed", "gear_life_assumed", "scuffing_not_rated"} <= set(found)
    drive = {"required_life_h": 5000, "lubrication": {"grade_VG": 100, "temperature_C": 60}}
    told = raised(pair(stage={"materials": ("16MnCr5",) * 2}, drive=drive))
    assert not [code for code in told if code.startswith("gear_")]


def test_the_mends_that_are_named_do_mend():
    assert "0.13 or more" in next(own.text for own in results(pair(z=(15, 20))).notices if own.code == "teeth_undercut")
    assert "teeth_undercut" not in raised(pair(z=(15, 20), stage={"shift": (0.13, 0)}))
    assert "teeth_interfere" not in raised(pair(z=(24, -72), stage={"shift": (0, -0.5)}))


def test_a_safety_between_one_and_the_required_is_a_doubt():
    found = stage_of(pair())
    for margin, level in ((0.99, None), (1.01, "warning")):
        told = raised(pair(drive={"required_SH": margin * min(found.SH), "required_SF": margin * min(found.SF)}))
        assert told.get("flanks_pit") == told.get("teeth_break") == level


def test_resonance_is_found_in_its_step():
    slow = results(pair())
    N = next(check.value for check in slow.checks if check.code == "tooth_resonance")
    duty = (
        DutyStep(time_share=1),
        DutyStep(time_share=1, speed_rpm=1450 / N),
        DutyStep(time_share=1, speed_rpm=2900 / N),
    )
    check = next(check for check in results(pair(duty=duty)).checks if check.code == "tooth_resonance")
    assert (check.level, check.step, check.value) == ("doubt", 2, approx(1))


def test_belts_chains_bevels_and_worms_say_that_they_are_not_rated():
    place = {"name": "s", "shafts": ENDS, "x_mm": (50, 50)}
    belt = BeltStage(**place, d_mm=(100, 560), a_mm=400)
    chain = ChainStage(**place, z=(19, 38), pitch_mm=12.7, a_mm=500)
    worm = WormStage(**place, z=(1, 40), module_mm=4, worm_d_mm=40)
    for stage in (belt, chain, worm, BevelStage(**place, **BevelStage.starter)):
        assert raised(drive_of(stage))["not_rated"] == "info"
    assert raised(drive_of(belt))["wrap_small"] == "warning"
    assert "strand_too_fast" not in raised(drive_of(chain))
    assert raised(drive_of(chain, duty=[DutyStep(time_share=1, speed_rpm=-5500)]))["strand_too_fast"] == "warning"
    assert "chain_slack" in raised(drive_of(chain))
    assert "chain_slack" not in raised(drive_of(chain.replace(a_mm=round(stage_of(drive_of(chain)).taut_a_mm, 1))))
    single, double = stage_of(drive_of(worm)), stage_of(drive_of(worm.replace(z=(2, 40))))
    assert (single.locks, single.locks_at_rest, double.locks_at_rest) == (False, True, False)


def test_each_formula_of_the_stages_gives_its_result_and_each_symbol_is_told():
    projects = [two_stages(), idler(), pair(speed_rpm=30000), pair(stage={"materials": ("16MnCr5", "C45")})]
    projects += [
        pair(stage={"modification": "corrected_crowned", "grade": 3}, power_W=3e5),
        *map(random_drive, range(10)),
    ]
    formulas = set()
    for project in projects:
        steps = [step for step in results(project).working if step.topic == "stages"]
        assert [name for name, meaning in Symbols().lacking(steps) if not meaning] == []
        for step in steps:
            if step.formula:
                formulas.add(step.formula)
                assert eval(step.formula, FUNCTIONS | step.values) == approx(step.result, rel=1e-6, abs=1e-6), step
                assert step.source, step
    assert len(formulas) > 80


def test_a_gears_tilt_sways_between_that_in_a_warm_housing_and_that_in_a_cool_one():
    gear, steps = Gear(x_mm=50, d_mm=100, torque_Nm=80), (DutyStep(time_share=1), DutyStep(time_share=1, speed_rpm=200))
    supports, oil = (support("A", 0, "30206"), support("B", 200, "30206")), Lubrication(grade_VG=100, ambient_C=20)
    project = design(
        "O", *supports, load=(gear,), preload=Preload(force_N=900), speed=4000, lubrication=oil, duty=steps
    )
    both = analyse(project.replace(housing={"material": "aluminium"}), advice=False).inner
    one, other = (tilt_of(end, gear, np.ones(2)).mean for end in (replace(both, other_end=None), both.other_end))
    tilt = tilt_of(both, gear, np.ones(2))
    assert one != approx(other, rel=0.02)
    assert (tilt.mean, tilt.sway) == (approx((one + other) / 2), approx(abs(one - other) / 2))
