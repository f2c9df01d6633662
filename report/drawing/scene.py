"""What the section shows, in mm. It can be made from any project, even one that does not calculate."""

from functools import lru_cache, reduce
from typing import NamedTuple

from palier.core import Results
from palier.core.account.shown import Forces
from palier.core.model.load_names import load_name
from palier.core.model.loads import Force, Load, Mass, Unbalance, Wheel
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _, language
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.shape.drawn import plan
from palier.core.shape.geometry import BearingPlace, MountingGeometry
from palier.core.shape.plan import Plan
from palier.core.shape.polygons import boxes_of
from palier.core.shape.section import geometry_of
from palier.core.states.actions import Action
from palier.report.drafting.shortening import Shortening
from palier.report.drawing.cuts import RINGS, without_webs
from palier.report.drawing.parts import Shape, shapes_of
from palier.report.drawing.turning import turn_of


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
    """Of loads that make one label, the first has the `lines` and the radial force of them all."""

    number: int
    load: Load
    action: Action
    lines: list[str]


class Coupling(NamedTuple):
    """What takes the torque that the loads leave, from `inner` to its flange at `outer`, round a seat of radius `r`.

    On a housing it has no shape, and both are its place.
    """

    inner: float
    outer: float
    r: float
    lines: list[str]

    @property
    def x(self) -> float:
        return (self.inner + self.outer) / 2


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
    turn: int = 0
    """That of `turning.turn_of`."""
    coupling: Coupling | None = None

    @property
    def stations(self) -> list[float]:
        """The places that are dimensioned."""
        found = sorted({*(seat.x for seat in self.seats), *(burden.load.x_mm for burden in self.burdens)})
        return found if len(found) > 1 else [self.seats[0].place.x0, self.seats[0].place.x1]

    @property
    def ends(self) -> tuple[float, float]:
        points = [*self.geometry.bounds[:2], *(burden.load.x_mm for burden in self.burdens)]
        points += [seat.centre for seat in self.seats] + ([self.coupling.outer] if self.coupling else [])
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
def _body_of(mounting: Plan, _language: str) -> tuple[MountingGeometry, Shortening, list[Shape]]:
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
    section, across, shapes = _body_of(mounting, language())
    forces = (results.forces if figures else None) or _typed(results)
    seats = [
        _seat(results, section, place, forces, figures) for place in sorted(section.bearings, key=lambda own: own.x0)
    ]
    thrust = 0.0 if project.load else forces.thrust
    faults = _faults(results, section) if figures else {}
    coupling = _coupling(mounting, section, forces.coupling) if forces.coupling else None
    return Scene(
        section, across, shapes, seats, burdens_of(project, forces.actions), thrust, faults, figures, forces.step,
        results.system.joint, turn_of(project), coupling,
    )  # fmt: skip


def _coupling(mounting: Plan, section: MountingGeometry, action: Action) -> Coupling:
    """On its keyed seat; if the shaft has none, beyond the end of the section."""
    lines = [_("Coupling"), f"T {show_with_unit(abs(action.torque) / 1e3, 'N·m')}"]
    if section.rotating == "housing":
        return Coupling(action.x, action.x, 0.0, lines)
    left, right = section.bounds[:2]
    side = mounting.brief.coupling[0] if mounting.brief.coupling else 1 if action.x > (left + right) / 2 else -1
    if seat := mounting.coupling:
        inner, outer = (seat.x0, seat.x1) if side > 0 else (seat.x1, seat.x0)
        return Coupling(inner, outer, seat.d / 2, lines)
    d, end = (section.shaft.steps[-1].d, right) if side > 0 else (section.shaft.steps[0].d, left)
    return Coupling(end, end + side * d, d / 2, lines)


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
    boxes = [box for part in rings for box in boxes_of(part)]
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
    classes = fit.names if fit else (None, None)
    sizes = [
        own if own.startswith("Ø") else f"Ø{show(d)} {own}"
        for d, own in zip((place.d, place.D), classes, strict=True)
        if own
    ]
    lines += [", ".join(texts) for texts in (loads, sizes) if texts]
    tight = tuple(is_tight if own else None for is_tight, own in zip(place.tight, classes, strict=True))
    rings = tuple(_reach(section, place, kind) for kind in RINGS)
    return Seat(place, support.x_mm, forces.centres[place.index], lines, forces.reactions[place.index], tight, rings)


def labelled_with(project: Project, index: int) -> list[int]:
    """The loads that make one label with this one, itself included: those of its name at its place."""
    load = project.load[index]
    if not load.name.strip():
        return [index]
    return [at for at, own in enumerate(project.load) if (own.x_mm, own.name.strip()) == (load.x_mm, load.name.strip())]


def burdens_of(project: Project, actions: list[Action]) -> list[Burden]:
    burdens = []
    for index, (load, action) in enumerate(zip(project.load, actions, strict=True)):
        group = labelled_with(project, index)
        if index != group[0]:
            burdens.append(Burden(index, load, action._replace(radial=0j), []))
            continue
        total = reduce(Action.plus, (actions[own] for own in group))
        name = (load.name.strip() or load_name(project, index)) + (_size_of(load) if len(group) == 1 else "")
        lines = [name, *_figures([project.load[own] for own in group], total)]
        burdens.append(Burden(index, load, action._replace(radial=total.radial), lines))
    return burdens


def _size_of(load: Load) -> str:
    if isinstance(load, Mass | Unbalance):
        return f" · {show_with_unit(load.mass_kg, 'kg')}"
    return f" · Ø{show(load.d_mm)}" if isinstance(load, Wheel) else ""


def _figures(loads: list[Load], total: Action) -> list[str]:
    forces = (("Fx", total.axial), ("Fy", total.radial.real), ("Fz", total.radial.imag))
    parts = [f"{axis} {show_with_unit(value, 'N')}" for axis, value in forces if abs(value) > 1e-6]
    if total.unbalance:
        parts.append(_("turning {force}").format(force=show_with_unit(abs(total.unbalance), "N")))
    moments = map(sum, zip(*(load.moment_Nm for load in loads if isinstance(load, Force)), strict=True))
    parts += [f"M{axis} {show_with_unit(value, 'N·m')}" for axis, value in zip("xyz", moments, strict=False) if value]
    return parts[:4]
