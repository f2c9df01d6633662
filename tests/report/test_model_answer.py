"""The hand-in: its equations against hand calculations, its diagrams against its equations, and its length."""

import math
from itertools import islice, pairwise

import pytest
from designs import design, force, support
from enriching import enriched
from machines import stepped_machines
from measuring import example, example_files
from msgspec.structs import replace
from PySide6.QtCore import QSize
from pytest import approx
from random_designs import random_design

from palier import resources
from palier.cli import main
from palier.core import DutyStep, Force, Gear, Unbalance, analyse, save
from palier.core.model.project import Variant
from palier.gui.exhibits import example_project
from palier.report.formulas.tree import step_text
from palier.report.formulas.typeset import set_step
from palier.report.language import use_language
from palier.report.pages.blocks import Heading, Paragraph, Pictures
from palier.report.pages.contents import report_contents
from palier.report.pages.paper import paginate
from palier.report.pages.sections import MACHINE_REPORT, WORKING_TOPICS, Picked, usual_pick
from palier.report.pages.subjects import picked_steps
from palier.report.pages.working import Symbols, whole_working
from palier.report.painting.canvas import Canvas
from palier.report.painting.images import to_image
from palier.report.plots.free_body import free_body_picture
from palier.report.plots.opposed import opposed_picture
from palier.report.plots.pencil import Label
from palier.report.tables.table import Table

pytestmark = pytest.mark.usefixtures("qapp")
FUNCTIONS = {"abs": abs, "max": max, "sqrt": math.sqrt, "pi": math.pi} | {
    name: lambda angle, name=name: getattr(math, name)(math.radians(angle)) for name in ("sin", "cos", "tan")
}
FUNCTIONS |= {"exp": math.exp, "atan": lambda x: math.degrees(math.atan(x))}


def found(project):
    return analyse(project, advice=False)


def line(results, symbol, where=None):
    step = next(own for own in results.working if own.symbol == symbol and where in (None, own.where))
    return step_text(step).replace("\u202f", " ").replace("\xa0", " ")


def arrows(picture, monkeypatch):
    """The colour and the way of each force's arrow, from the left: as (right, up)."""
    drawn = []

    def note(canvas, start, end, colour, width=2.0, head=8.0):
        kind = {canvas.ink.load: "load", canvas.ink.reaction: "reaction"}.get(colour)
        if kind and width == 1.8:
            way = (end[0] > start[0]) - (end[0] < start[0]), (end[1] < start[1]) - (end[1] > start[1])
            drawn.append(((start[0] + end[0]) / 2, kind, way))

    monkeypatch.setattr(Canvas, "arrow", note)
    to_image(picture.paint, QSize(700, 200), 1)
    return [(kind, way) for _x, kind, way in sorted(drawn)]


def test_an_overhung_load_is_worked_as_on_the_board():
    # 70.711 N down, 20 mm outside B; A is 80 mm further: RA = −70.711 · 20/80.
    results = found(example("course-overhung-ball"))
    assert line(results, "SigmaM_B") == "ΣMB = l·RAy − l1·Fy1 = 80 × RAy − 20 × (−70.711) = 0"
    assert line(results, "R_Ay").endswith("= −17.678 N")
    assert line(results, "SigmaF_y") == "ΣFy = RBy + RAy + Fy1 = RBy + (−17.678) + (−70.711) = 0"
    assert line(results, "R_By").endswith("= 88.389 N")


def test_the_diagram_points_each_force_the_way_it_acts(monkeypatch):
    body = found(example("course-overhung-ball")).free_body
    assert arrows(free_body_picture(body, "y"), monkeypatch) == [
        ("load", (0, -1)), ("load", (1, 0)), ("reaction", (0, 1)), ("reaction", (-1, 0)), ("reaction", (0, -1)),
    ]  # fmt: skip


def labels(picture, monkeypatch):
    drawn = []
    monkeypatch.setattr(Label, "paint", lambda label, *_where: drawn.append(label))
    to_image(picture.paint, QSize(700, 200), 1)
    return drawn


def test_an_axial_reaction_has_its_sign_and_its_equation(monkeypatch):
    # The force pushes with 70.711 N towards +x, and B alone holds it.
    results = found(example("course-overhung-ball"))
    assert line(results, "R_Bx").endswith("−Ka = −70.711 N")
    drawn = {own.symbol: own.value for own in labels(free_body_picture(results.free_body, "y"), monkeypatch)}
    assert drawn["R_Bx"] == approx(-70.711) and "R_Ax" not in drawn


def test_a_lone_pair_holds_the_thrust_as_a_whole():
    pair = support("A", 0, "7206 BEP", set="O")
    assert line(found(design("single", pair, load=(force(60, Fx=200, Fy=-500),))), "R_Ax").endswith("= −200 N")


@pytest.mark.parametrize(("axis", "moment", "anticlockwise"), [("y", (0, 0, 5), True), ("z", (0, 5, 0), False)])
def test_a_couple_turns_the_way_it_acts(axis, moment, anticlockwise, monkeypatch):
    # About +z, x turns towards y. About +y it is z that turns towards x, which is clockwise when z is up.
    body = found(example("course-overhung-ball").replace(load=(Force(x_mm=60, moment_Nm=moment),))).free_body
    arcs = []
    monkeypatch.setattr(Canvas, "path", lambda _canvas, points, *_pen, **_named: arcs.append(points))
    to_image(free_body_picture(body, axis).paint, QSize(700, 200), 1)
    arc = max((own for own in arcs if len(own) > 8), key=lambda own: own[0][0])
    (x0, y0), (x1, y1), (x2, y2) = arc[:3]
    assert ((x1 - x0) * (y2 - y1) < (y1 - y0) * (x2 - x1)) == anticlockwise  # The sheet's y runs down.


def test_loads_at_one_place_keep_their_names_and_their_own_arrows(monkeypatch):
    names = "Pull of the upper belt", "Pull of the lower belt"
    loads = tuple(Force(name=name, x_mm=0, force_N=(0, Fy, 0)) for name, Fy in zip(names, (300, -900), strict=True))
    picture = free_body_picture(found(example("course-overhung-ball").replace(load=loads)).free_body, "y")
    assert set(names) <= {own.text for own in labels(picture, monkeypatch)}
    places = []
    monkeypatch.setattr(
        Canvas, "arrow", lambda canvas, start, _end, ink, *_pen: places.extend([start[0]] * (ink == canvas.ink.load))
    )
    to_image(picture.paint, QSize(700, 200), 1)
    assert abs(places[0] - places[1]) >= 7


def test_a_turning_plane_alone_tells_the_body_and_the_signs():
    blocks = whole_working(found(example("course-unbalanced-rotor")))
    (caption,) = (own.text for own in blocks if isinstance(own, Paragraph) and "turns with the rotor" in own.text)
    assert caption.startswith("The housing, cut free") and "positive along its axis" in caption


def test_a_pair_is_drawn_with_its_own_rolling_elements(monkeypatch):
    balls = []
    monkeypatch.setattr(Canvas, "dot", lambda *_arguments: balls.append(1))
    for name, count in (("course-tapered-X", 0), ("course-overhung-O", 2)):
        to_image(opposed_picture(found(example(name)).opposed_loads).paint, QSize(700, 200), 1)
        assert len(balls) == count


def written(step, monkeypatch):
    """Each text of the typeset step, with the scale at which it is painted."""
    texts = []
    monkeypatch.setattr(
        Canvas, "text", lambda canvas, at, text, *_a, **_k: texts.append((at, text, canvas.painter.transform().m11()))
    )
    to_image(lambda canvas, _area: set_step(step, 682).paint(canvas, 0, 0), QSize(700, 200), 1)
    return texts


def test_a_long_fraction_is_broken_and_stays_legible(monkeypatch):
    step = next(own for own in found(example("course-duty-cycle")).working if own.label == "Mean equivalent load")
    assert min(scale for _at, _text, scale in written(step, monkeypatch)) >= 0.8


def test_a_long_sum_is_broken_before_a_sign(monkeypatch):
    step = next(own for own in found(next(awkward_designs())).working if own.symbol == "SigmaM_A")
    values = {f"{name}_{number}": -1234.5 for name in "lF" for number in range(12)}
    formula = " - ".join(f"l_{number} * F_{number}" for number in range(12))
    texts = written(replace(step, formula=formula, values=values), monkeypatch)[1:]
    starts = [text for ((before, _y), *_rest), ((x, _y2), text, _scale) in pairwise(texts) if x < before - 100]
    assert len(starts) >= 3 and set(starts) <= {"−", "="}


def test_a_lone_bearing_s_life_is_not_repeated_as_that_of_all():
    results = found(example("course-duty-cycle"))
    symbols = [step.symbol for step in picked_steps(results, ["life"], results.supports)]
    assert "L_10h" in symbols and "L_sys" not in symbols


def test_a_helical_gear_s_thrust_has_its_lever():
    # Fa = 2 · 200/0.105 · tan 15° = 1020.8 N, at 52.5 mm under the axis.
    results = found(example("course-gear-shaft"))
    assert line(results, "SigmaM_A", "plane xy").endswith("− (−52.5) × (−1020.8) = 0")
    assert results.free_body.axes == "yz"


def test_an_unbalance_has_its_moment_equation():
    # 4 kg · 0.05 mm · (1570.8/s)² = 493.48 N, 76 mm from a pressure centre that is 143.5 mm from the other.
    results = found(example("course-unbalanced-rotor"))
    assert line(results, "SigmaM_A") == "ΣMA = l·RBu + l1·Fu1 = 143.5 × RBu + 76 × 493.48 = 0"
    assert line(results, "F_r", "upper") == "Fr = |RBu| = |−261.36| = 261.36 N"


@pytest.mark.parametrize(
    ("thrust", "squeezed", "case", "loads"),
    # SA = 5200/3.2 = 1625 N and SB = 6800/2.96 = 2297.3 N. In X the right bearing stops the shaft towards +x.
    [(1600, "B", "1b", (1625, 3225)), (500, "A", "1c", (1797.3, 2297.3)), (-1000, "A", "2a", (3297.3, 2297.3))],
)
def test_the_case_of_an_opposed_pair(thrust, squeezed, case, loads, monkeypatch):
    project = example("course-tapered-X")
    results = found(project.replace(arrangement=project.arrangement.replace(Ka_N=thrust)))
    step, pair = next(own for own in results.working if own.symbol == "case"), results.opposed_loads
    assert step.result == case and f"so {squeezed} is squeezed" in step.note
    assert [own.letter for own in pair.bearings if own.squeezed] == [squeezed]
    assert [own.Fa for own in pair.bearings] == approx(loads, abs=0.1)
    level = [(kind, way[0]) for kind, way in arrows(opposed_picture(pair), monkeypatch) if way[0]]
    assert level == [("reaction", 1), ("load", math.copysign(1, thrust)), ("reaction", -1)]


def test_three_supports_say_why_statics_is_not_enough():
    steps = [own for own in found(example("preload-three-supports")).working if own.where == "plane xy"]
    assert "two equations" in steps[0].note and steps[0].result == 3
    assert [own.source for own in steps[1:4]] == ["elastic model"] * 3
    assert steps[-1].symbol == "SigmaF_y" and steps[-1].result == approx(0, abs=0.5)


def awkward_designs():
    """Every kind of load at odd angles, upright or not, in a reversed and scaled step."""
    plain = example("course-gear-shaft")
    loads = (
        Gear(x_mm=60, d_mm=90, torque_Nm=80, mesh_deg=37, helix_deg=20, mass_kg=3),
        Force(x_mm=-40, force_N=(300, -200, 150), y_mm=30, z_mm=-20, moment_Nm=(-80, 12, -7)),
        Unbalance(x_mm=120, mass_kg=5, eccentricity_mm=0.4, phase_deg=25),
        Unbalance(x_mm=250, mass_kg=2, eccentricity_mm=0.7, phase_deg=140),
    )
    for gravity in ((0, -9.81, 0), (-9.81, 0, 0), (3, -4, 8)):
        for duty in ((), (DutyStep(time_share=1, scale=-1.5, speed_rpm=800),)):
            for rotating in ("shaft", "housing"):
                operation = plain.operation.replace(gravity_m_s2=gravity, load_factor=1.2, rotating=rotating)
                yield plain.replace(load=loads, operation=operation, duty=duty)


@pytest.fixture(scope="module")
def many():
    projects = [example(path.stem) for path in example_files()] + [random_design(seed) for seed in range(8)]
    projects += [enriched(project, seed) for seed, project in enumerate(projects[::5])]
    return [
        analyse(own, advice=False, partial=True)
        for own in (*projects, *awkward_designs(), *islice(stepped_machines(), 0, None, 3))
    ]


def test_every_equation_holds_and_the_axial_forces_balance(many):
    for results in many:
        for step in (own for own in results.working if own.topic == "reactions" and own.formula):
            size = max(map(abs, step.values.values())) ** 2
            assert eval(step.formula, FUNCTIONS | step.values) == approx(step.result, abs=0.01 + 1e-12 * size), step
        body = results.free_body
        if body and len(body.supports) == len(results.project.support):
            assert sum(own.axial for own in (*body.loads, *body.supports)) == approx(0, abs=1e-6)


def test_each_symbol_is_found_or_told_before_its_use(many):
    for results in many:
        steps = picked_steps(results, WORKING_TOPICS, results.supports)
        assert not [name for name, meaning in Symbols().lacking(steps) if not meaning], results.project.title


def test_only_the_ticked_topics_and_supports_are_handed_in():
    results = found(example("course-overhung-O"))
    blocks = report_contents(results, Picked(["working", "results"], ["bearing_loads", "life"], ["A"]))
    assert [own.text for own in blocks if isinstance(own, Heading) and not own.major] == [
        "Bearing loads · B", "Bearing loads · A", "Axial loads of the pair", "Life · A",
        "Life of all bearings together",
    ]  # fmt: skip
    table = next(own for own in blocks if isinstance(own, Table) and own.title == "Life and loads")
    assert table.columns == ("A",)
    assert next(row for row in table.rows if row.symbol == "F_r").cells[0].value == results.supports["A"].Fr_N
    assert "L_sys" not in [row.symbol for row in table.rows]


def test_a_hand_in_lists_the_checks_that_do_not_hold():
    results = found(example("course-gear-shaft"))
    blocks = report_contents(results, usual_pick(results.project))
    checks = next(own for own in blocks if isinstance(own, Table) and own.title == "Checks")
    assert [row.label for row in checks.rows] == ["Shaft against fatigue"]
    assert sum(isinstance(own, Pictures) for own in blocks) == 3


# A machine's report waits for its sweeps, so these stand for the others.
MACHINES = "machine-grinding-spindle", "machine-pump", "machine-reducer"


@pytest.mark.parametrize("path", [own for own in resources.examples() if own.stem.startswith(("course", *MACHINES))])
def test_the_usual_report_is_short(path):
    results = analyse(example_project(path))
    picked = usual_pick(results.project)
    assert (picked is MACHINE_REPORT) == path.stem.startswith("machine")
    use_language("fr")  # It is the longer.
    assert len(paginate(report_contents(results, picked))) <= 4 + (picked is MACHINE_REPORT)


def test_the_command_takes_topics_and_supports(tmp_path, capsys):
    command = ["report", str(resources.example("machine-pump")), "-o", str(tmp_path / "a.html"), "--lang", "en"]
    assert main([*command, "--hand-in", "--topics", "life", "--supports", "B"]) == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "Life · B" in page and "Life · A" not in page and "Equilibrium" not in page
    assert main([*command, "--supports", "Z"]) == 2
    assert "Choose among: A, B" in capsys.readouterr().err


def test_the_report_holds_the_variants(tmp_path):
    project = example("course-tapered-X")
    other = project.replace(arrangement=project.arrangement.replace(kind="O"))
    save(project.replace(variant=(Variant(name="Turned round", design=other),)), tmp_path / "a.palier")
    assert main(["report", str(tmp_path / "a.palier"), "-o", str(tmp_path / "a.html"), "--lang", "en"]) == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8").partition("<h2>Variants</h2>")[2]
    assert "Turned round" in page and "Opposed in O" in page and "Opposed in X" in page
