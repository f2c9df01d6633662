"""The edits that a curve stands for. A sweep and a drag make the same ones, so a drag lands on its curve."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from palier.core.advice.variants import with_preload
from palier.core.elements.linked import after_edit
from palier.core.model.loads import Gear, Load
from palier.core.model.project import Project
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.schema import Input, with_value

_Part = TypeVar("_Part", bound=Input)
_Rounding = Callable[[float], float]
# The fields that grow with the loads, of whichever load, support, step or arrangement has them.
_LOAD_FIELDS = (
    *("force_N", "moment_Nm", "torque_Nm", "power_W", "Ft_N"),
    *("mass_kg", "polar_kg_m2", "diametral_kg_m2"),
    *("Fr_N", "Fa_N", "Ka_N"),
)


class Settings(NamedTuple):
    """The cold preload in N and its offset in µm, at each `x` of a curve.

    `pair` is the support whose matched pair takes the preload; `rate` is that of a spring, and None without one.
    """

    x: Num
    force: Num
    offset: Num
    pair: int | None
    rate: float | None


class Lever(NamedTuple):
    """What lies along a curve: the loads in % of the present ones, the mean speed, or a measure of the preload."""

    kind: Literal["load", "speed", "preload"]
    present: float
    low: float
    high: float
    settings: Settings | None = None


def held_by(project: Project, lever: Lever) -> Literal["gear_pair", "spring", None]:
    """The machine element that sets this quantity, and that an edit would have to cut loose."""
    if lever.kind == "load" and any(isinstance(load, Gear) and load.pair for load in project.load):
        return "gear_pair"
    preload = project.arrangement.preload if project.arrangement else None
    return "spring" if lever.kind == "preload" and preload and preload.spring else None


def moved(project: Project, lever: Lever, x: float, digits: int = 15) -> Project:
    """The project with its working point at `x`, and what changes rounded to `digits`. Raises InputError."""

    def rounded(value: float) -> float:
        return float(f"{value:.{digits}g}")

    if x == lever.present:
        return project
    if lever.settings:
        return _with_preload(project, lever.settings, x, rounded)
    factor = x / lever.present
    return (_with_loads if lever.kind == "load" else _with_speeds)(project, lambda value: rounded(value * factor))


def _scaled(part: _Part, keys: tuple[str, ...], scale: _Rounding) -> _Part:
    changes: dict[str, Any] = {}
    for key in keys:
        if value := getattr(part, key, None):
            changes[key] = tuple(map(scale, value)) if isinstance(value, tuple) else scale(value)
    return part.replace(**changes) if changes else part


def _unlinked(load: Load) -> Load:
    return load.replace(pair=None) if isinstance(load, Gear) else load


def _with_loads(project: Project, scale: _Rounding) -> Project:
    """Masses count as loads. The preload and the shaft's own weight do not."""
    return project.replace(
        load=tuple(_scaled(_unlinked(load), _LOAD_FIELDS, scale) for load in project.load),
        support=tuple(_scaled(support, _LOAD_FIELDS, scale) for support in project.support),
        duty=tuple(_scaled(step, _LOAD_FIELDS, scale) for step in project.duty),
        arrangement=project.arrangement and _scaled(project.arrangement, _LOAD_FIELDS, scale),
    )


def _with_speeds(project: Project, scale: _Rounding) -> Project:
    """As if they were typed: a torque stays a torque, and a power a power."""
    faster = project.replace(
        operation=project.operation and _scaled(project.operation, ("speed_rpm",), scale),
        duty=tuple(_scaled(step, ("speed_rpm",), scale) for step in project.duty),
    )
    return after_edit(project, faster)


def _with_preload(project: Project, settings: Settings, x: float, rounded: _Rounding) -> Project:
    """A rigid preload stays an offset if it was typed as one, and becomes one in end play."""
    force, offset = (rounded(float(np.interp(x, settings.x, part))) for part in (settings.force, settings.offset))
    if settings.pair is not None:
        support = project.support[settings.pair].replace(set_preload=None, set_preload_N=force)
        paired: Project = with_value(project, ("support", settings.pair), support)
        return paired
    assert project.arrangement
    old = project.arrangement.preload
    pressed = with_preload(project, "rigid" if settings.rate is None else "spring", force)
    assert pressed.arrangement and pressed.arrangement.preload
    preload = pressed.arrangement.preload
    if settings.rate is not None:
        preload = preload.replace(rate_N_mm=settings.rate or None)
    elif offset < 0 or (old and old.offset_um is not None):
        preload = preload.replace(force_N=None, offset_um=offset)
    return project.replace(arrangement=project.arrangement.replace(preload=preload))
