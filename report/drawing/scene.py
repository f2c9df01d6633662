"""What the section shows, in mm. It can be made from any project, even one that does not calculate."""

from functools import lru_cache
from typing import NamedTuple

from palier.core import Results
from palier.core.account.shown import Forces
from palier.core.model.loads import Force, Load, Mass, Unbalance, Wheel
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.shape.drawn import plan
from palier.core.shape.geometry import BearingPlace, MountingGeometry
from palier.core.shape.plan import Plan
from palier.core.shape.section import geometry_of
from palier.core.states.actions import Action, load_name
from palier.report.drafting.shortening import Shortening
from palier.report.drawing.cuts import RINGS, box_of, without_webs
from palier.report.drawing.parts import Shape, shapes_of


class Seat(NamedTuple):
    """A support: its label, where it reacts, and its force on the rotating member as y + iz."""

    place: BearingPlace
    x: float
    centre: float
    lines: list[str]
    reaction: complex
    tight: tuple[bool | None, ...]
    """For the inner and the outer ring; None where there is no fit to show."""
    rings: tuple[tuple[float, float] | None, ...]
    """Where each ring begins and ends; None where the bearing lacks it."""


class Burden(NamedTuple):
    number: int
    load: Load
    action: Action
    lines: list[str]


class Scene(NamedTuple):
    """`faults` has the level of each stop that is not good, by support and place. Only a `rated` one shows results."""

    geometry: MountingGeometry
    across: Shortening
    shapes: list[Shape]
    seats: list[Seat]
    burdens: list[Burden]
    typed_thrust: float
    faults: dict[tuple[str, str], str]
    rated: bool
    step: int | None
    """The step of the duty cycle whose forces are shown: the one that does most damage."""
    joint: str | None

    @property
    def ends(self) -> tuple[float, float]:
        points = [*self.geometry.bounds[:2], *(burden.load.x_mm for burden in self.burdens)]
        points += [seat.centre for seat in self.seats]
        points += [line[0][0] for seat in self.seats for line in seat.place.load_lines]
        return min(points), max(points)

    @property
    def radius(self) -> float:
        """As drawn, without the webs of large wheels."""
        return self.across(self.geometry.bounds[2])


def _typed(results: Results) -> Forces:
    """Only what the user entered."""
    project = results.project
    actions = [Action(load.x_mm) for load in project.load]
    for index, load in enumerate(project.load):
        if isinstance(load, Force):
            Fx, Fy, Fz = load.force_N
            actions[index] = Action(load.x_mm, Fx, complex(Fy, Fz))
    thrust = (project.arrangement.Ka_N or 0.0) if project.arrangement else 0.0
    loads = [(support.Fr_N, support.Fa_N) for support in project.support]
    return Forces(actions, [0j] * len(loads), loads, [support.x_mm for support in project.support], thrust)


@lru_cache(maxsize=4)
def _body_of(mounting: Plan) -> tuple[MountingGeometry, Shortening, list[Shape]]:
    """Kept, since a change of force, speed or preload leaves the parts as they were."""
    section = geometry_of(mounting)
    across = without_webs(section)
    return section, across, shapes_of(section, across)


def scene_of(results: Results, figures: bool = True) -> Scene | None:
    """Without `figures` it gives no result away: no reaction, tooth force, fit or fault."""
    project = results.project
    mounting = plan(results) if project.support else None
    if mounting is None:
        return None
    section, across, shapes = _body_of(mounting)
    forces = (results.forces if figures else None) or _typed(results)
    seats = [
        _seat(results, section, place, forces, figures) for place in sorted(section.bearings, key=lambda own: own.x0)
    ]
    burdens = [
        Burden(index, load, action, _load_lines(load, index, action))
        for index, (load, action) in enumerate(zip(project.load, forces.actions, strict=True))
    ]
    thrust = 0.0 if project.load else forces.thrust
    faults = _faults(results, section) if figures else {}
    return Scene(section, across, shapes, seats, burdens, thrust, faults, figures, forces.step, results.system.joint)


def _faults(results: Results, section: MountingGeometry) -> dict[tuple[str, str], str]:
    """A stop is at fault if it is overloaded, or if changing it cures a notice."""
    supports = results.mounting.supports if results.mounting else {}
    levels = {(name, place): stop.level for name, own in supports.items() for place, stop in own.stops.items()}
    keys = {f"support[{stop.index + 1}].stops.{stop.place}": (stop.support, stop.place) for stop in section.stops}
    for notice_level, level in (("warning", "doubt"), ("error", "fail")):
        cures = (cure for notice in results.notices if notice.level == notice_level for cure in notice.cures)
        levels |= {
            keys[key]: level for cure in cures for key in cure.set if key in keys and levels.get(keys[key]) != "fail"
        }
    return {stop: level for stop, level in levels.items() if level != "good"}


def _reach(section: MountingGeometry, place: BearingPlace, kind: str) -> tuple[float, float] | None:
    rings = (part for part in section.parts if part.kind == kind and part.support == place.support)
    boxes = [box_of(polygon) for part in rings for polygon in part.polygons]
    return (min(box.left for box in boxes), max(box.right for box in boxes)) if boxes else None


def _seat(results: Results, section: MountingGeometry, place: BearingPlace, forces: Forces, figures: bool) -> Seat:
    support, name = results.project.support[place.index], place.support
    lines = [name]
    if support.bearing:
        count = f"{support.bearing_count} × " * bool(support.set)
        lines = [f"{name} · {count}{support.bearing.order_as or support.bearing.full_name}"]
    fit, (Fr, Fa) = results.fits.get(name) if figures else None, forces.loads[place.index]
    loads = [] if Fr is None else [f"Fr {show_with_unit(Fr, 'N')}"]
    loads += [f"Fa {show_with_unit(Fa, 'N')}"] if Fa and abs(Fa) > 1e-9 else []
    classes = (fit.shaft, fit.housing) if fit else (None, None)
    sizes = [f"Ø{show(d)} {own}" for d, own in zip((place.d, place.D), classes, strict=True) if own]
    lines += [", ".join(texts) for texts in (loads, sizes) if texts]
    tight = tuple(is_tight if own else None for is_tight, own in zip(place.tight, classes, strict=True))
    rings = tuple(_reach(section, place, kind) for kind in RINGS)
    return Seat(place, support.x_mm, forces.centres[place.index], lines, forces.reactions[place.index], tight, rings)


def _load_lines(load: Load, index: int, action: Action) -> list[str]:
    name = load_name(load, index)
    if isinstance(load, Mass | Unbalance):
        name += f" · {show_with_unit(load.mass_kg, 'kg')}"
    if isinstance(load, Wheel):
        name += f" · Ø{show(load.d_mm)}"
    forces = (("Fx", action.axial), ("Fy", action.radial.real), ("Fz", action.radial.imag))
    parts = [f"{axis} {show_with_unit(value, 'N')}" for axis, value in forces if abs(value) > 1e-6]
    if action.unbalance:
        parts.append(_("turning {force}").format(force=show_with_unit(abs(action.unbalance), "N")))
    if isinstance(load, Force):
        moments = zip("xyz", load.moment_Nm, strict=True)
        parts += [f"M{axis} {show_with_unit(value, 'N·m')}" for axis, value in moments if value]
    return [name, *parts[:4]]
