"""Steps that give single loads factors of their own."""

import numpy as np
import pytest
from designs import design, force, support
from drives import shaft, two_stages
from pytest import approx

from palier.core import Coupling, DutyStep, Gear, analyse
from palier.core.elastic import instants
from palier.core.levers import Lever, moved
from palier.core.model.factors import duty_following_loads, load_names
from palier.core.plumbing.errors import Barred
from palier.report.tables.differences import differences_table
from palier.report.tables.inputs import input_tables

BELT, CUT = force(100, Fy=-2000, name="belt"), force(50, Fz=4000, name="cut")
STEPS = DutyStep(time_share=0.7, factors={"cut": 0}), DutyStep(time_share=0.3)


def saw(*load, duty=STEPS):
    supports = support("A", 0, "6208", locating=True), support("B", 200, "6208")
    return design("locating_floating", *supports, load=load or (BELT, CUT), duty=duty)


def test_a_load_that_acts_for_a_part_of_the_time():
    # At A the belt gives 1000 N and the cut 3000 N across it; at B each gives 1000 N.
    found = analyse(saw(), advice=False).supports
    assert approx(((0.7e9 + 0.3 * 1e7**1.5) ** (1 / 3), 1e7**0.5)) == (found["A"].P_N, found["A"].P0_N)
    assert approx(2e6**0.5) == found["B"].P0_N


def test_a_factor_multiplies_the_scale_and_may_reverse_its_load():
    duty = (DutyStep(time_share=1, scale=2, factors={"cut": -0.5}),)
    found = analyse(saw(BELT, force(50, Fy=-4000, name="cut"), duty=duty), advice=False).supports
    assert approx((3000 - 2000, 2000 - 1000)) == (found["A"].P0_N, found["B"].P0_N)


@pytest.mark.parametrize(
    ("lever", "x", "times"), [(Lever("load", 100, 0, 300), 150, 1.5), (Lever("speed", 1000, 0, 9e3), 2000, 1)]
)
def test_a_lever_keeps_the_factors(lever, x, times):
    pulled = moved(saw(), lever, x, 6)
    assert [step.factors for step in pulled.duty] == [{"cut": 0}, {}]
    assert approx(2167.8 * times, rel=1e-4) == analyse(pulled, advice=False).supports["A"].P_N


def test_a_long_cycle_is_sampled_as_well_with_several_factors(monkeypatch):
    dice = np.random.default_rng(4)
    sizes = np.column_stack([dice.random(1500) < 0.3, dice.normal(1, 0.3, 1500), dice.uniform(-1, 1, 1500)]).tolist()
    duty = [DutyStep(time_share=1, factors=dict(zip(("cut", "belt", "feed"), own, strict=True))) for own in sizes]
    project = saw(BELT, CUT, force(260, 1500, 900, name="feed"), duty=tuple(duty))
    sampled = analyse(project, advice=False)
    monkeypatch.setattr(instants, "_MOST_STEPS", 2000)
    whole = analyse(project, advice=False)
    assert [own.inner.equilibrium.instants.sample.is_whole for own in (sampled, whole)] == [False, True]
    cut, belt, feed = np.array(sizes).T
    at_B = np.hypot(1000 * cut, -1000 * belt + 900 * 1.3 * feed)
    assert approx(np.mean(at_B**3) ** (1 / 3)) == sampled.supports["B"].P_N
    for name in "AB":
        assert sampled.inner.running[name].hours == approx(whole.inner.running[name].hours, rel=0.02)
    checks = [{(own.code, own.where): own for own in each.checks} for each in (sampled, whole)]
    assert checks[0].keys() == checks[1].keys()
    # A critical speed this far off is only sought roughly, in either case.
    assert [own.pop(("critical_speed", "")).value > 90 for own in checks] == [True, True]
    for key, check in checks[1].items():
        # The least load is next to nothing, beside the thousands of newtons of the others.
        near = check.value and approx(check.value, **({"abs": 1} if key[0] == "minimum_load" else {"rel": 0.02}))
        assert (checks[0][key].level, checks[0][key].value) == (check.level, near), key


def followed(before, *load):
    return [step.factors for step in duty_following_loads(before, before.replace(load=load))]


def test_factors_follow_a_renamed_load_and_end_with_a_removed_one():
    assert followed(saw(), BELT, CUT.replace(name="blade")) == [{"blade": 0}, {}]
    assert followed(saw(), BELT) == [{}, {}]
    assert followed(saw(), CUT) == followed(saw(), CUT, BELT) == [{"cut": 0}, {}]
    assert followed(saw(CUT, CUT), CUT, CUT.replace(name="blade")) == [{"cut": 0, "blade": 0}, {}]
    assert followed(saw(CUT, CUT), CUT) == [{"cut": 0}, {}]


@pytest.mark.parametrize("name", ["", "belt"])
def test_no_name_may_change_what_a_load_does(name):
    with pytest.raises(Barred):
        followed(saw(), BELT, CUT.replace(name=name))


def test_a_drive_offers_the_loads_of_its_shafts_but_those_that_carry_its_power():
    motor = shaft(load=(Coupling(name="motor", x_mm=-40, d_mm=60, torque_Nm=1), BELT), through="motor")
    last = shaft(load=(CUT, BELT, Gear(x_mm=250, d_mm=80, torque_Nm=-5)))
    assert load_names(two_stages(input=motor, output=last)) == ["belt", "cut"]


def texts(table):
    return {row.label: [cell.text for cell in row.cells] for row in table.rows}


def test_the_tables_of_inputs_and_of_differences_show_them():
    (cycle,) = (table for table in input_tables(saw()) if table.title == "Duty cycle")
    assert texts(cycle) == {"Share of time": ["0.7", "0.3"], "Factor on “cut”": ["0", "1"]}
    other = saw(duty=(STEPS[0].replace(factors={"belt": 1, "cut": 0}), STEPS[1].replace(factors={"belt": 1.5})))
    assert texts(differences_table([saw(), other], "ab")) == {"Duty cycle › 2 › Factor on “belt”": ["1", "1.5"]}
