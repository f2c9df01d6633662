import random
from itertools import combinations

import pytest
from drawn import recorded
from drives import drive_of, gears, random_drive, random_stage, shaft, two_stages
from PySide6.QtCore import QRectF, QSize
from pytest import approx

from palier.catalog import find
from palier.core import Arrangement, BevelStage, ChainStage, Drive, Project, Results, Support, WormStage, analyse
from palier.report.drawing.gearing.captions import captions_of
from palier.report.drawing.gearing.layout import layout_of
from palier.report.drawing.kinematic import Part, _sheet, kinematic_picture, paint_kinematic, part_at
from palier.report.language import use_language
from palier.report.painting.canvas import LIGHT
from palier.report.painting.images import to_image, to_svg

pytestmark = pytest.mark.usefixtures("qapp")


def drawn(results, width=700, height=400, **options):
    return recorded(lambda canvas, area: paint_kinematic(canvas, area, results, **options), width, height)


def calculated(project):
    return analyse(project, partial=True, advice=False)


def branched():
    return drive_of(
        gears("first", ("input", "middle")),
        gears("pump gears", ("input", "pump"), (25, 31), (120, 120), towards_deg=180),
        gears("ring", ("middle", "drum"), (20, -70), (250, -50)),
        ChainStage(name="chain", shafts=("drum", "belt"), x_mm=(250, 250), z=(19, 38), pitch_mm=12.7, a_mm=500),
        pump=shaft(takeoff_W=500),
    )


def large(seed, count):
    dice, names = random.Random(seed), [f"arbre intermédiaire {number}" for number in range(count)]
    ends = [(dice.choice(names[max(row - 3, 0) : row]), names[row]) for row in range(1, count)]
    return drive_of(
        *(random_stage(dice, f"étage {row}", own, (dice.choice((60, 250)), 130)) for row, own in enumerate(ends))
    )


def wheels(layout, row):
    return [own.bounds.adjusted(1, 1, -1, -1) for own in layout.strokes if (own.row, own.style) == (row, "wheel")]


def way_of(layout, name):
    left, right = next(own.points for own in layout.strokes if (own.shaft, own.style) == (name, "shaft"))
    return (right - left) / abs(right - left)


def test_the_figures_are_those_of_a_hand_calculation():
    # 1450 · 21/83 = 366.87, and · 19/74 = 94.2 r/min. 5500 · 0.98 · 0.97 = 5228 W, which is 530 N·m.
    words = drawn(Results(project=two_stages()))[0].words
    for expected in (
        "input | 1450 r/min ↺ | 36.22 N·m",
        "middle | −366.9 r/min ↻ | 140.3 N·m",
        "output | 94.2 r/min ↺ | 530 N·m",
        "z 21 / 83",
        "i = 3.895",
        "5.5 kW",
        "5.23 kW",
    ):
        assert expected in words


def test_a_statement_shows_only_what_was_entered():
    words = drawn(calculated(two_stages()), figures=False)[0].words
    assert "5.5 kW · 1450 r/min" in words and "z 19 / 74" in words
    assert not any(part in words for part in ("N·m", "i =", "366.9", "5.23", "✔", "✖", "⚠"))


def test_each_part_has_the_sign_of_its_own_checks():
    idle = gears("idle", ("input", "spare"), (25, 31), (140, 140), towards_deg=180)
    project = two_stages(middle=shaft("6000", "6000"))
    results = calculated(project.replace(stage=(idle, *project.stage), shafts=project.shafts | {"spare": shaft()}))
    words = drawn(results, 900, 600)[0].words
    assert "middle | ✖" in words and "idle | ⚠" in words
    for name, own in results.shafts.items():
        assert (f"{name} | ✔" in words) == (own.verdict.level == "good")
    assert not any(sign in drawn(Results(project=project))[0].words for sign in "✔⚠✖ℹ")


def test_a_stage_takes_no_sign_from_a_shaft_of_its_name():
    plain = drive_of(gears("pair", ("input", "output")), output=shaft("6000", "6000"))
    twin = plain.replace(stage=(plain.stage[0].replace(name="output"),))
    first, second = (captions_of(calculated(own), True).parts for own in (plain, twin))
    assert second[0].tone == first[0].tone and second["output"].tone == "error"


@pytest.mark.parametrize(
    "change", [{"shafts": ("middle", "nowhere")}, {"shafts": ("middle", "input")}, {"z": (-19, -74)},
               {"shafts": ("no", "where")}, {"shafts": ("middle", "middle")}]
)  # fmt: skip
def test_a_refused_stage_and_the_shaft_beyond_it_are_drawn(change):
    project = two_stages()
    project = project.replace(stage=(project.stage[0], project.stage[1].replace(**change)))
    canvas, spots = drawn(calculated(project))
    assert "second | ✖" in canvas.words and "not driven" in canvas.words and canvas.words.count("kW") == 1
    assert {spot.part.name for spot in spots} == {"input", "first", "middle", "second", "output"}


def test_a_drive_without_shafts_says_so():
    canvas, spots = drawn(Results(project=Project(drive=Drive(speed_rpm=100, power_W=100))))
    assert "no shaft" in canvas.words and spots == []


def test_spots_follow_the_power_and_lead_to_their_parts():
    spots = drawn(Results(project=branched()))[1]
    names = ["input", "first", "middle", "ring", "drum", "chain", "belt", "pump gears", "pump"]
    assert [spot.part for spot in spots] == [Part(("shaft", "stage")[at % 2], name) for at, name in enumerate(names)]
    assert all(part_at(spots, spot.area.center()) == spot.part for spot in spots)
    assert part_at(spots, spots[1].symbols[0].center()) == Part("stage", "first")
    assert part_at(spots, QRectF().topLeft()) is None


def test_only_the_highlighted_part_changes_colour():
    def is_lit(image, spot):
        corner = spot.area.adjusted(2, 2, 0, 0).topLeft().toPoint()
        return image.pixelColor(corner).name() != LIGHT.paper

    results, part = Results(project=two_stages()), Part("shaft", "middle")
    image = to_image(lambda canvas, area: paint_kinematic(canvas, area, results, part), QSize(700, 400), 1)
    assert [spot.part for spot in drawn(results)[1] if is_lit(image, spot)] == [part]


def test_gears_touch_in_line_and_an_idler_is_one_wheel():
    layout = layout_of(drive_of(gears("a", ("in", "idler"), (35, 65)), gears("b", ("idler", "out"), (65, 45))))
    (first, idler), (again, last) = wheels(layout, 0), wheels(layout, 1)
    assert idler == again and first.height() < last.height() < idler.height()
    assert (first.bottom(), idler.bottom(), first.left()) == approx((idler.top(), last.top(), last.left()))


def test_a_pinion_lies_in_its_ring():
    pinion, ring = wheels(layout_of(branched()), 2)
    assert ring.contains(pinion)


@pytest.mark.parametrize("apex", [("right", "left"), ("right", "right"), ("left", "left"), ("left", "right")])
def test_bevels_point_at_one_apex(apex):
    stage = BevelStage(name="b", shafts=("in", "out"), x_mm=(250, 60), z=(18, 45), module_mm=3, width_mm=22, apex=apex)
    layout = layout_of(drive_of(stage))
    first, second = (complex(own.center().x(), own.center().y()) for own in wheels(layout, 0))
    for name, towards, side in zip(stage.shafts, (second - first, first - second), apex, strict=True):
        assert ((towards / way_of(layout, name)).real > 0) == (side == "right")
    assert (way_of(layout, "out") / way_of(layout, "in")).real == 0


def test_a_worm_crosses_its_wheel():
    stage = WormStage(name="w", shafts=("in", "out"), x_mm=(100, 80), z=(2, 40), module_mm=4, worm_d_mm=40)
    layout = layout_of(drive_of(stage))
    worm, wheel = wheels(layout, 0)
    assert worm.center() == wheel.center() and (way_of(layout, "out") / way_of(layout, "in")).real == 0


@pytest.mark.parametrize(("language", "size"), [("fr", (450, 250)), ("en", (1100, 500))])
def test_labels_are_apart_whole_and_off_the_symbols(language, size):
    use_language(language)
    try:
        for project in (branched(), two_stages(), *map(random_drive, range(8)), large(1, 9), large(2, 30)):
            spots, whole = drawn(Results(project=project), *size)[1], QRectF(0, 0, *size)
            symbols = [own.adjusted(3, 3, -3, -3) for spot in spots for own in spot.symbols]
            assert len(spots) == len(project.shafts) + len(project.stage)
            assert not any(one.area.intersects(other.area) for one, other in combinations(spots, 2))
            assert all(whole.contains(area) for area in symbols + [spot.area for spot in spots])
            assert not any(spot.area.intersects(area) for spot in spots for area in symbols)
    finally:
        use_language("en")


def test_a_small_space_keeps_the_figures_of_a_usual_drive():
    assert "−366.9 r/min ↻ | 140.3 N·m" in drawn(Results(project=two_stages()), 450, 250)[0].words


def test_a_page_gives_a_large_drive_more_room_and_names_stay_text():
    small, many = (kinematic_picture(Results(project=own)) for own in (two_stages(), large(1, 12)))
    assert small.height < many.height
    picture = kinematic_picture(Results(project=drive_of(gears("<b>&", ("in", "out")))))
    assert b"&lt;b&gt;&amp;" in to_svg(picture.paint, QSize(660, 260))


def test_the_motor_and_the_output_are_on_the_side_of_the_sections_couplings():
    # The pressure centres of a 30308 and a 30205 lie 6.4 and 3.9 mm inside them: their middle is at 101.25.
    supports = Support(name="A", x_mm=0, bearing=find("30308")), Support(name="B", x_mm=200, bearing=find("30205"))
    tapered = Project(arrangement=Arrangement(kind="X"), support=supports)
    results = calculated(drive_of(gears("only", ("input", "output"), x_mm=(100.5, 150)), input=tapered))
    assert [own.plan.brief.coupling[0] for own in results.shafts.values()] == [1, -1]
    places = {own.style: own.bounds.center().x() for own in _sheet(results, True, 700, 400).layout.strokes}
    assert places["outlet"] < places["wheel"] < places["motor"]
