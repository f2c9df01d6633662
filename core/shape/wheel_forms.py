"""The proportions of each kind of wheel. What the project does not give is an estimate, made for the picture."""

import math
from functools import lru_cache
from typing import NamedTuple

from palier.core.model.loads import Belt, Bevel, Coupling, Gear, Sprocket, Wheel, Worm, WormWheel
from palier.core.shape.belts import SECTIONS, Grooves, grooves_for
from palier.core.shape.sizes import grid, round_up

ROOT = 1.25
"""How deep a tooth goes below its pitch circle, in heights above it."""
BACKING = 2.5
"""The metal behind the teeth of a ring or a bevel gear, and a ring's web, in the same heights."""
BOSS = 1.6
"""The outside of a hub, over its bore."""
_WORM_MODULES = 14
_LARGEST_V_FACTOR = 2.5


class WheelForm(NamedTuple):
    """`kind` is gear, ring, bevel, worm, worm_wheel, pulley, sprocket, coupling or disc.

    The teeth are `face` wide, and stand `height` above the pitch circle. The rim takes up a `width` along the shaft,
    centred on the wheel; 0 leaves it to the shaft's size. Only a face that `is_given` is judged. `side` is that of a
    cone's apex, a ring's web or a coupling's flange. `cone` is in radians, and `mate` is a worm's diameter.
    A profile shift moves the teeth outwards by their `lift`. A mass has a `shape`, as its key names it; an
    impeller's inlet looks towards `side`.
    """

    kind: str
    height: float = 0.0
    face: float = 0.0
    width: float = 0.0
    is_given: bool = False
    side: int = 0
    cone: float = 0.0
    mate: float = 0.0
    lift: float = 0.0
    shape: str = ""
    belts: tuple[str, int] = ("", 0)
    """A pulley's section and its grooves, as far as they are given."""


@lru_cache(maxsize=64)
def form_of(wheel: Wheel, outwards: int) -> WheelForm:
    """`outwards` is the way from the middle of the bearings to the wheel."""
    d, face, is_given = wheel.d_mm, wheel.width_mm or 0.0, bool(wheel.width_mm)
    module = getattr(wheel, "module_mm", None)
    height = min(module, d / 4) if module else _usual_height(d)
    match wheel:
        case Gear(internal=True):
            face = face or _round(8 * height)
            return WheelForm("ring", height, face, face + 2 * _round((BACKING + 1) * height), is_given, -outwards)
        case Gear():
            lift = min(max((wheel.tip_mm - d) / 2 - height, -height), ROOT * height) if wheel.tip_mm else 0.0
            return WheelForm("gear", height, face, face, is_given, lift=round(lift, 6) + 0.0)
        case Bevel():
            return _bevel(wheel, height)
        case Worm():
            face = face or _round(_WORM_MODULES * height)
            return WheelForm("worm", height, face, face, is_given)
        case WormWheel():
            face = face or _round(2 * math.sqrt(height * (wheel.worm_d_mm + height)))
            return WheelForm("worm_wheel", height, face, face, is_given, mate=wheel.worm_d_mm)
        case Sprocket():
            face = face or _round(2.5 * height)
            return WheelForm("sprocket", 1.5 * height, face, face, is_given)
        case Coupling():
            return WheelForm("coupling", d / 8, face, face, side=outwards)
    assert isinstance(wheel, Belt)
    return _pulley(wheel, height)


def _usual_height(d: float) -> float:
    return min(d / 20, 0.35 * d**0.45)


def _is_flat(wheel: Belt) -> bool:
    return wheel.section == "flat" if wheel.section else wheel.factor > _LARGEST_V_FACTOR and not wheel.grooves


def proposed_section(wheel: Belt) -> str:
    """For its diameter, whatever its width."""
    d = wheel.d_mm
    grooves = None if _is_flat(wheel) else grooves_for("", 1, d, (d, d + 2 * _usual_height(d), 0.0))
    return grooves.section.name if grooves else "flat"


def _pulley(wheel: Belt, height: float) -> WheelForm:
    """A number of grooves that is given sets its width."""
    name = "flat" if _is_flat(wheel) else wheel.section or (proposed_section(wheel) if wheel.grooves else "")
    form = WheelForm("pulley", height, belts=(name, wheel.grooves or 0))
    if name not in SECTIONS:
        return form
    width = Grooves(SECTIONS[name], wheel.grooves, wheel.d_mm).width if wheel.grooves else 0.0
    return form._replace(height=max(height, SECTIONS[name].height), face=width, width=width, is_given=bool(width))


def _round(length: float) -> float:
    return round_up(length, grid(4 * length))


def _bevel(wheel: Bevel, height: float) -> WheelForm:
    cone = math.radians(wheel.cone_deg)
    reach = wheel.d_mm / (2 * math.sin(cone))
    face = min(wheel.width_mm or _round(min(reach / 3, 10 * height)), 1.8 * reach)
    behind = (ROOT * (1 + face / (2 * reach)) + BACKING) * height
    width = face * math.cos(cone) + 2 * behind * math.sin(cone)
    return WheelForm("bevel", height, face, width, bool(wheel.width_mm), 1 if wheel.apex == "right" else -1, cone)
