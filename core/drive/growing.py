"""Adding a stage with its shaft, to a drive or to a project of one shaft; removing one; renaming a shaft."""

import math
from itertools import count
from typing import NamedTuple

from palier.core.drive.links import Link, link_of
from palier.core.drive.new_stages import DRIVERS, PITCHES, Keys, keys_from, sized_keys
from palier.core.drive.one_shaft import as_drive, as_one_shaft, power_of, wheel_powers, with_paths_moved
from palier.core.drive.shafts import shaft_project
from palier.core.drive.train import train_of
from palier.core.drive.tree import tree_of
from palier.core.elements.gear_pair import MODULES
from palier.core.model.arrangement import Arrangement, Support
from palier.core.model.loads import Bevel, Wheel
from palier.core.model.project import Project
from palier.core.model.stages import BeltStage, BevelStage, ChainStage, GearStage, Stage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.schema import Named, with_value
from palier.core.shape.free_places import free_place
from palier.core.states.actions import omega

# Powers that differ by less than this share are the same one, typed twice.
_ROUNDING = 0.005
_SHARE_OF_A_BRANCH = 0.1


class Changed(NamedTuple):
    """`remarks` tell what could not be carried over, and what was assumed."""

    project: Project
    remarks: tuple[str, ...]


def usual_power(project: Project, driver: str | None = None) -> float | None:
    """What `with_stage` takes if it is given no power. None where nothing tells it, or the stage takes all there is."""
    if not project.drive:
        return power_of(project)
    train = train_of(project)
    if driver in (None, train.last) or driver not in train.shafts:
        return None
    return float(f"{_SHARE_OF_A_BRANCH * train.shafts[driver].power_W:.2g}") or None


def with_stage(
    project: Project, model: type[Stage], driver: str | None = None, power_W: float | None = None
) -> Changed:
    """A last stage from `driver`, by default the last shaft, to a new one. Raises InputError.

    `power_W` is that of a drive that is made here, or else what the new shaft takes off if it starts a branch.
    """
    remarks: list[str] = []
    power_W = power_W or usual_power(project, driver)
    if project.drive:
        drive = _extended(project, model, driver or train_of(project).last, power_W or 0.0, remarks)
    elif power_W is None:
        raise InputError(_("No wheel of this shaft tells its power. Give the power that enters it."), "power_W")
    else:
        drive = _grown(project, model, power_W, remarks)
    if errors := [error for error in train_of(drive).errors if error.path[:2] == ("stage", len(project.stage))]:
        raise errors[0]
    return Changed(_with_known_factors(drive, remarks), tuple(dict.fromkeys(remarks)))


def _free_name(pattern: str, project: Project, first: int) -> str:
    shafts = [project, *project.shafts.values()]
    taken = {*project.shafts, *(own.name.strip() for shaft in shafts for own in (*shaft.stage, *shaft.load))}
    return next(name for number in count(first) if (name := pattern.format(number=number)) not in taken)


def _grown(project: Project, model: type[Stage], power_W: float, remarks: list[str]) -> Project:
    if not project.support:
        bare = _bare_shaft(0.0, 200.0)
        project = project.replace(arrangement=bare.arrangement, support=bare.support)
    name, powers = _free_name(_("Shaft {number}"), project, 1), wheel_powers(project)
    drive = as_drive(project, name, power_W, remarks)
    shaft, taken = drive.shafts[name], _wheel_to_take(project, model)
    takeoff = min(sum(-power for row, power in powers.items() if power < 0 and row != taken), power_W)
    if takeoff > (1 - _ROUNDING) * power_W:
        remarks.append(_("The shaft's own wheels hand on all the power, and leave this stage none. Give more power."))
    entering = [row for row, power in powers.items() if power > 0]
    is_balanced = taken is None or abs(sum(powers.values())) <= _ROUNDING * power_W
    if len(entering) == 1 and not takeoff and is_balanced:
        shaft = _passing_through(shaft, entering[0], project)
    elif entering or takeoff:
        remarks.append(_("The shaft's own wheels keep their typed torques, and will not follow the drive's power."))
    drive = with_value(drive, ("shafts", name), shaft.replace(takeoff_W=takeoff))
    return _with_new_shaft(drive, model, name, taken, 0.0, remarks)


def _passing_through(shaft: Project, row: int, project: Project) -> Project:
    name = shaft.load[row].name.strip()
    if not name or [own.name.strip() for own in shaft.load].count(name) > 1:
        name = _free_name(_("Input {number}"), project, 1)
    named: Project = with_value(shaft, ("load", row, "name"), name)
    return named.replace(through=name)


def _extended(project: Project, model: type[Stage], driver: str, takeoff_W: float, remarks: list[str]) -> Project:
    train, shown = train_of(project), shaft_project(project, driver)
    if driver != train.last:
        return _with_new_shaft(project, model, driver, None, takeoff_W, remarks)
    shaft = project.shafts[driver]
    taken = _wheel_to_take(shown, model)
    if taken is not None and shaft.takeoff_W:
        left = max(shaft.takeoff_W + wheel_powers(shown)[taken], 0.0)
        project = with_value(project, ("shafts", driver, "takeoff_W"), left)
    if shaft.through and driver != train.first and (taken is None or shaft.load[taken].name.strip() != shaft.through):
        text = _("The power now leaves by the new stage, and no longer by “{name}”.")
        remarks.append(text.format(name=shaft.through))
    return _with_new_shaft(project, model, driver, taken, 0.0, remarks)


def _wheel_to_take(shaft: Project, model: type[Stage]) -> int | None:
    """The row of its own driving wheel of that kind with the most power."""
    powers = wheel_powers(shaft)
    fitting = [
        row
        for row, load in enumerate(shaft.load)
        if type(load) is DRIVERS[model] and powers.get(row, 0) < 0 and not getattr(load, "stage", None)
    ]
    return min(fitting, key=powers.__getitem__, default=None)


def _with_new_shaft(
    drive: Project, model: type[Stage], driver: str, taken: int | None, takeoff_W: float, remarks: list[str]
) -> Project:
    own, shown, flow = drive.shafts[driver], shaft_project(drive, driver), train_of(drive).shafts[driver]
    driven = _free_name(_("Shaft {number}"), drive, len(drive.shafts) + 1)
    keys: Keys = {"name": _free_name(_("Stage {number}"), drive, len(drive.stage) + 1), "shafts": (driver, driven)}
    wheel = None if taken is None else own.load[taken]
    if isinstance(wheel, Wheel):
        try:
            link = link_of(model(**keys, x_mm=(wheel.x_mm, wheel.x_mm), **keys_from(wheel)))
        except InputError as error:
            text = _("“{name}” cannot be the wheel of such a stage. {reason}")
            raise InputError(text.format(name=wheel.name or _(wheel.label), reason=error.reason)) from None
        remarks += _what_changes(wheel, link)
        through = None if own.through == wheel.name.strip() else own.through
        own = own.replace(load=tuple(load for row, load in enumerate(own.load) if row != taken), through=through)
    else:
        torque = float((takeoff_W or flow.power_W) / omega(abs(flow.speed_rpm)))
        link = _free_link(model, keys | {"towards_deg": _free_direction(drive, driver)}, shown, torque)
    shaft, x = _shaft_for(link, own)
    stage = link.stage.replace(x_mm=(link.stage.x_mm[0], x))
    shafts = drive.shafts | {driver: own, driven: shaft.replace(takeoff_W=takeoff_W)}
    return drive.replace(stage=(*drive.stage, stage), shafts=Named(shafts))


def _what_changes(wheel: Wheel, link: Link) -> list[str]:
    stage, made = link.stage, link.wheels[0]
    said = [_("“{name}” becomes the driver of the stage.").format(name=wheel.name or _(wheel.label))]
    size = stage.pitch_mm if isinstance(stage, ChainStage) else getattr(stage, "module_mm", None)
    if size and size not in (PITCHES if isinstance(stage, ChainStage) else MODULES):
        text = _("To keep its diameter, its teeth get a size of {size}, which is not standard. Choose the real one.")
        said.append(text.format(size=show_with_unit(size, "mm")))
    if isinstance(wheel, Bevel) and isinstance(made, Bevel) and abs(made.cone_deg - wheel.cone_deg) > 0.05:
        said.append(_("Its teeth make a cone of {angle}°.").format(angle=show(made.cone_deg)))
    if wheel.polar_kg_m2 is not None or wheel.diametral_kg_m2 is not None:
        said.append(_("Its typed inertias are left out: they now follow from its size and its mass."))
    return said


def _free_direction(drive: Project, driver: str) -> float:
    """Straight on if it can, and level at the start, where one joint of a casing takes all the shafts."""
    used = [stage.towards_deg + 180 * stage.shafts.index(driver) for stage in drive.stage if driver in stage.shafts]
    if not used:
        return 90.0
    ways = [(used[0] + turn) % 360 for turn in (180, 90, 270, 135, 225, 45, 315)]
    return max(ways, key=lambda way: min(abs((way - own + 180) % 360 - 180) for own in used))


def _free_link(model: type[Stage], keys: dict[str, object], shaft: Project, torque_Nm: float) -> Link:
    bore = max((support.bearing.d_mm for support in shaft.support if support.bearing), default=0.0)
    clear = max((load.d_mm / 2 for load in shaft.load if isinstance(load, Wheel)), default=0.0)
    keys = keys | sized_keys(model, torque_Nm, bore, clear)
    stage = model(**keys, x_mm=(0.0, 0.0))  # type: ignore[arg-type]
    outside = model in (BevelStage, BeltStage, ChainStage)
    x = free_place(shaft, for_wheel=True, overhung=outside, width_mm=getattr(stage, "width_mm", 0.0) + 6)
    if isinstance(stage, BevelStage) and any(x < support.x_mm for support in shaft.support):
        stage = stage.replace(apex=("left", "left"))
    return link_of(stage.replace(x_mm=(x, x)))


def _shaft_for(link: Link, driver: Project) -> tuple[Project, float]:
    """With its wheel's place. Meshing gears share the walls of a casing, so their supports stand side by side."""
    x, wheel = link.stage.x_mm[0], link.wheels[1]
    places = sorted(support.x_mm for support in driver.support) or [x]
    room = 10.0 * math.ceil((wheel.width_mm or 40) / 20 + 3.5)
    if not link.is_parallel:
        span = 10.0 * math.ceil(max(1.6 * link.wheels[0].d_mm + 60, 0.8 * wheel.d_mm, 120) / 10)
        return _bare_shaft(0.0, span + room * isinstance(wheel, Bevel)), span if isinstance(wheel, Bevel) else span / 2
    if places[0] < places[-1] and (places[0] < x < places[-1] or not isinstance(link.stage, GearStage)):
        return _bare_shaft(places[0], places[-1]), x
    return _bare_shaft(x - room, x + room), x


def _bare_shaft(left: float, right: float) -> Project:
    supports = Support(name="A", x_mm=left, locating=True), Support(name="B", x_mm=right)
    return Project(arrangement=Arrangement(kind="locating_floating"), support=supports)


def _with_known_factors(drive: Project, remarks: list[str]) -> Project:
    """A step's factors are for the loads that the drive does not set."""
    known = {
        own.name.strip() for shaft in drive.shafts.values() for own in shaft.load if own.name.strip() != shaft.through
    }
    lost = sorted({name for step in drive.duty for name in step.factors} - known)
    if not lost:
        return drive
    remarks.append(_("The duty cycle loses its factors for: {names}.").format(names=", ".join(lost)))
    steps = (
        step.replace(factors=Named({name: own for name, own in step.factors.items() if name in known}))
        for step in drive.duty
    )
    return drive.replace(duty=tuple(steps))


def _reached(stages: tuple[Stage, ...], first: str) -> set[str]:
    reached = {first}
    for _stage in stages:
        reached |= {stage.shafts[1] for stage in stages if stage.shafts[0] in reached}
    return reached


def shafts_beyond(project: Project, row: int) -> list[str]:
    """Those that nothing would drive without that stage."""
    first, others = (
        tree_of(project.stage, list(project.shafts), ()).first,
        project.stage[:row] + project.stage[row + 1 :],
    )
    lost = _reached(project.stage, first) - _reached(others, first)
    return [name for name in project.shafts if name in lost]


def without_stage(project: Project, row: int) -> Changed:
    """The shafts beyond it go too. Where one shaft is left, it is a project of its own, and keeps the stage's wheel."""
    return _without(project, shafts_beyond(project, row) if project.shafts else [], row)


def without_shaft(project: Project, name: str) -> Changed:
    """For one that no stage names."""
    return _without(project, [name], None)


def _without(project: Project, gone: list[str], row: int | None) -> Changed:
    remarks: list[str] = []
    shafts = Named({name: own for name, own in project.shafts.items() if name not in gone})
    stages = tuple(own for at, own in enumerate(project.stage) if at != row and own.shafts[0] not in gone)
    left = _with_known_factors(project.replace(stage=stages, shafts=shafts), remarks)
    if stages or len(shafts) != 1:
        return Changed(left, tuple(remarks))
    (name,) = shafts
    try:
        return Changed(as_one_shaft(project.replace(duty=left.duty), name, remarks), tuple(remarks))
    except InputError:  # The drive could not load it.
        bare = with_value(left, ("shafts", name, "takeoff_W"), 0.0)
        return Changed(as_one_shaft(bare, name, remarks), tuple(remarks))


def with_shaft_renamed(project: Project, old: str, new: str) -> Project:
    """Its stages and the exercise follow. Raises InputError."""
    if new != old and new in project.shafts:
        raise InputError(_("Another shaft is called “{name}”. Choose another name.").format(name=new), "shafts", old)
    return project.replace(
        shafts=Named({new if name == old else name: own for name, own in project.shafts.items()}),
        stage=tuple(
            stage.replace(shafts=tuple(new if name == old else name for name in stage.shafts))
            for stage in project.stage
        ),
        exercise=project.exercise and with_paths_moved(project.exercise, f"shafts.{old}.", f"shafts.{new}."),
    )
