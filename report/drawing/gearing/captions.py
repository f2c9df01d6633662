"""What the diagram says of each shaft and each stage."""

from typing import Literal, NamedTuple

from palier.core import Results
from palier.core.drive.train import Train, train_of
from palier.core.model.stages import BeltStage, BevelStage, Stage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.report.verdict import TONES, shaft_level, stage_level


class Part(NamedTuple):
    kind: Literal["shaft", "stage"]
    name: str


class Caption(NamedTuple):
    """`tone` is a key of SIGNS, or empty while there is no verdict. The first of the `lines` matters most."""

    part: Part
    tone: str
    lines: tuple[str, ...]


class Captions(NamedTuple):
    """`parts` are by a shaft's name and by a stage's row. `powers` are by "motor" or "outlet", and shaft."""

    parts: dict[str | int, Caption]
    powers: dict[tuple[str, str], str]


def captions_of(results: Results, figures: bool) -> Captions:
    project, train = results.project, _train(results) if figures else None
    assert project.drive
    parts: dict[str | int, Caption] = {}
    powers = {}
    for name, shaft in project.shafts.items():
        flow, lines = train.shafts.get(name) if train else None, [_("not driven")] * bool(train)
        powers["motor", name] = _power(project.drive.power_W)
        if flow:
            lines = [_speed(flow.speed_rpm), show_with_unit(float(flow.entering[0]), "N·m")]
        if leaving := flow.leaving_W if flow and train and not train.errors else shaft.takeoff_W:
            powers["outlet", name] = _power(leaving)
        parts[name] = Caption(Part("shaft", name), _shaft_tone(results, name) * figures, tuple(lines))
    if not train:
        powers = {key: _with_speed(key[0], text, project.drive.speed_rpm) for key, text in powers.items()}
    for row, stage in enumerate(project.stage):
        tone = _stage_tone(results, row) * figures
        parts[row] = Caption(Part("stage", stage.name), tone, _stage_lines(stage, figures))
    return Captions(parts, powers)


def _train(results: Results) -> Train | None:
    """Speeds and torques take no time to find, so the picture need not jump while results are pending."""
    try:
        return results.train or train_of(results.project.replace(duty=()))
    except InputError:
        return None


def _with_speed(kind: str, power: str, rpm: float) -> str:
    return f"{power} · {_speed(rpm)}" if kind == "motor" else power


def _speed(rpm: float) -> str:
    return f"{show_with_unit(rpm, 'r/min')} {'↺' if rpm > 0 else '↻'}"


def _power(watts: float) -> str:
    return show_with_unit(watts / 1000, "kW", 3) if watts >= 1000 else show_with_unit(watts, "W", 3)


def _stage_lines(stage: Stage, figures: bool) -> tuple[str, ...]:
    if isinstance(stage, BeltStage):
        sizes, lines = stage.d_mm, [f"Ø {show(stage.d_mm[0])} / {show(stage.d_mm[1])}"]
    else:
        sizes, lines = (abs(stage.z[0]), abs(stage.z[1])), [f"z {show(stage.z[0])} / {show(stage.z[1])}"]
    if isinstance(stage, BevelStage) and stage.shaft_angle_deg != 90:
        lines.append(f"Σ = {show_with_unit(stage.shaft_angle_deg, '°')}")
    return (*lines, *[f"i = {show(sizes[1] / sizes[0])}"] * figures)


def _is_refused(results: Results, *path: str | int) -> bool:
    return any(error.path[: len(path)] == path for error in results.errors)


def _shaft_tone(results: Results, name: str) -> str:
    if _is_refused(results, "shafts", name):
        return "error"
    if name not in results.shafts:
        return ""
    return TONES[shaft_level(results, name)]


def _stage_tone(results: Results, row: int) -> str:
    name = results.project.stage[row].name
    if _is_refused(results, "stage", row):
        return "error"
    if not results.train or name not in results.train.stages:
        return ""
    return TONES[stage_level(results, name)]
