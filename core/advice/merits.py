"""The figures by which designs are compared, and whether they do the same task."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeVar

import msgspec

from palier.core.checks.drive import SPEED_ERROR_PCT
from palier.core.drive.shafts import PLAIN
from palier.core.model.loads import Coupling
from palier.core.model.project import Project
from palier.core.mounting.mass import Masses, masses_of
from palier.core.plumbing.i18n import N_, _
from palier.core.results import Results

_Figure = TypeVar("_Figure")


def _of_every_shaft(results: Results, figure: Callable[[Results], _Figure | None]) -> list[_Figure]:
    """Empty unless each shaft of the drive has it."""
    found = [own for own in map(figure, results.shafts.values()) if own is not None]
    return found if len(found) == len(results.project.shafts) and not results.errors else []


def shortest_life_h(results: Results) -> float | None:
    """The headline's running life. Infinite where nothing tires, and None unless every support has one."""
    if results.project.drive:
        lives = _of_every_shaft(results, shortest_life_h)
        return min(lives) if lives else None
    running = results.inner.running if results.inner else None
    if not running or len(running) < len(results.project.support):
        return None
    return float(min(own.hours for own in running.values()))


def masses(results: Results) -> Masses | None:
    mounted = results.inner.mounting if results.inner else None
    return masses_of(mounted.plan, results.project) if mounted else None


def hottest_C(results: Results) -> float | None:
    supports = (own for shaft in (results, *results.shafts.values()) for own in shaft.lubrication.values())
    return max((own.temperature_C for own in supports if own.temperature_C is not None), default=None)


def least_safety(key: str, results: Results) -> float | None:
    """`SH` or `SF`, of all the wheels that are rated."""
    pairs = (getattr(stage, key, None) or () for stage in results.stages.values())
    return None if results.errors else min((own for pair in pairs for own in pair if own is not None), default=None)


def _efficiency_pct(results: Results) -> float | None:
    return 100 * results.drive.efficiency if results.drive else None


def _mass_kg(results: Results) -> float | None:
    return found.total_kg if (found := results.mass or masses(results)) else None


def _stiffness(key: str) -> Callable[[Results], float | None]:
    return lambda results: getattr(results.stiffness, key, None)


class Merit(NamedTuple):
    """`sign` is 1 where more is better. A lead counts only past both the `share` of the smaller and the `gap`."""

    advantage: str
    unit: str
    value: Callable[[Results], float | None]
    sign: int
    share: float = 0.05
    gap: float = 0.0

    def leads(self, one: float, other: float) -> bool:
        if math.isinf(one) and math.isinf(other):
            return False
        return self.sign * (one - other) > max(self.share * min(abs(one), abs(other)), self.gap)


MERITS = (
    Merit(N_("a longer running life"), "h", shortest_life_h, 1),
    Merit(N_("less mass"), "kg", _mass_kg, -1),
    Merit(N_("a higher efficiency"), "%", _efficiency_pct, 1, share=0, gap=1),
    Merit(N_("more safety against pitting"), "", partial(least_safety, "SH"), 1),
    Merit(N_("more safety of the roots"), "", partial(least_safety, "SF"), 1),
    Merit(N_("more tilt stiffness"), "N·m/mrad", _stiffness("tilt_Nm_mrad"), 1, gap=0.01),
    Merit(N_("more radial stiffness"), "N/µm", _stiffness("radial_N_um"), 1, gap=0.1),
    Merit(N_("more axial stiffness"), "N/µm", _stiffness("axial_N_um"), 1, gap=0.1),
    Merit(N_("a lower temperature"), "°C", hottest_C, -1, share=0, gap=2),
)


def _loads(project: Project) -> Any:
    """Whatever their names, their order and the joints of their hubs."""
    tables = (msgspec.structs.asdict(load).items() for load in project.load)
    on_shaft = Counter(tuple(item for item in table if item[0] not in ("name", "hub")) for table in tables)
    supports = sorted(project.support, key=lambda support: support.x_mm) if project.has_typed_loads else []
    thrust = project.arrangement and project.arrangement.Ka_N
    return on_shaft, [(own.Fr_N or 0, own.Fa_N or 0) for own in supports], thrust or 0


def _temperatures(project: Project) -> Any:
    own = project.drive.lubrication if project.drive else project.lubrication
    return own and (own.temperature_C, own.ambient_C), project.housing.temperature_C


def _assumptions(project: Project) -> Any:
    return project.conventions, project.shaft.rigid, project.shaft.own_weight, project.shaft.safety


_TASK: dict[str, Callable[[Project], Any]] = {
    N_("operation"): lambda project: project.operation,
    N_("loads"): _loads,
    N_("duty cycle"): lambda project: project.duty,
    N_("given temperatures"): _temperatures,
    N_("assumptions"): _assumptions,
}


def _duty_of_drive(project: Project) -> Any:
    own = project.drive
    takeoffs = sorted(shaft.takeoff_W for shaft in project.shafts.values() if shaft.takeoff_W)
    return own and (abs(own.speed_rpm), own.power_W, own.required_life_h, own.KA, own.gravity_m_s2, takeoffs)


def _of_shafts(part: Callable[[Project], Any]) -> Callable[[Project], Any]:
    """A shaft that has none of its own does not count, so that two stages can be set against three."""

    def of_drive(project: Project) -> Any:
        found = [own for own in map(part, project.shafts.values()) if own != part(Project())]
        return part(project), found

    return of_drive


def _operation(shaft: Project) -> Any:
    return None if shaft.operation == PLAIN else shaft.operation


def _outer_loads(shaft: Project) -> Any:
    """The place of a coupling, and the torque that it is given, follow from the design."""
    return _loads(shaft.replace(load=tuple(own for own in shaft.load if not isinstance(own, Coupling))))


_TASK_OF_DRIVES: dict[str, Callable[[Project], Any]] = {
    N_("operation"): lambda project: (_duty_of_drive(project), _of_shafts(_operation)(project)),
    N_("loads"): _of_shafts(_outer_loads),
    N_("duty cycle"): lambda project: project.duty,
    N_("given temperatures"): _of_shafts(_temperatures),
    N_("assumptions"): lambda own: (_of_shafts(_assumptions)(own), _required_safeties(own)),
}


def _required_safeties(project: Project) -> Any:
    return project.drive and (project.drive.required_SH, project.drive.required_SF)


def task_differences(projects: Sequence[Project]) -> list[str]:
    """The parts of the task, or of the way in which it is judged, that are not the same for all."""
    drives = [own for own in projects if own.drive]
    if 0 < len(drives) < len(projects):
        return [_("a drive and a single shaft")]
    task = _TASK_OF_DRIVES if drives else _TASK
    return [_(label) for label, part in task.items() if any(part(own) != part(projects[0]) for own in projects[1:])]


def outputs_differ(designs: Sequence[Results]) -> bool:
    """Drives that were asked for one speed do the same task, since a check tells the one that misses it."""
    wanted = {own.project.drive.output_rpm for own in designs if own.project.drive}
    speeds = [own.drive.output_rpm for own in designs if own.drive]
    if not speeds or (len(wanted) == 1 and None not in wanted):
        return False
    return max(speeds) > min(speeds) * (1 + SPEED_ERROR_PCT / 100)
