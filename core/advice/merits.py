"""The figures by which designs are compared, and whether they do the same task."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import msgspec

from palier.core.model.project import Project
from palier.core.mounting.mass import Masses, masses_of
from palier.core.plumbing.i18n import N_, _
from palier.core.results import Results


def shortest_life_h(results: Results) -> float | None:
    """The headline's running life. Infinite where nothing tires, and None unless every support has one."""
    running = results.inner.running if results.inner else None
    if not running or len(running) < len(results.project.support):
        return None
    return float(min(own.hours for own in running.values()))


def masses(results: Results) -> Masses | None:
    mounted = results.inner.mounting if results.inner else None
    return masses_of(mounted.plan, results.project) if mounted else None


def hottest_C(results: Results) -> float | None:
    return max(
        (own.temperature_C for own in results.lubrication.values() if own.temperature_C is not None), default=None
    )


def _mass_kg(results: Results) -> float | None:
    return found.total_kg if (found := masses(results)) else None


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
    own = project.lubrication
    return own and (own.temperature_C, own.ambient_C), project.housing.temperature_C


_TASK: dict[str, Callable[[Project], Any]] = {
    N_("operation"): lambda project: project.operation,
    N_("loads"): _loads,
    N_("duty cycle"): lambda project: project.duty,
    N_("given temperatures"): _temperatures,
    N_("assumptions"): lambda own: (own.conventions, own.shaft.rigid, own.shaft.own_weight, own.shaft.safety),
}


def task_differences(projects: Sequence[Project]) -> list[str]:
    """The parts of the task, or of the way in which it is judged, that are not the same for all."""
    return [_(label) for label, part in _TASK.items() if any(part(own) != part(projects[0]) for own in projects[1:])]
