"""Why a task has no good design, and the least change of it that would have one."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from palier.core.checks.remedies import STABILISED
from palier.core.checks.rework import made_parts
from palier.core.checks.verdict import placed
from palier.core.designer.designing import Found, best_design
from palier.core.designer.drafts import Task
from palier.core.designer.offers import task_of
from palier.core.designer.releasing import without_parts
from palier.core.designer.wishes import Wishes
from palier.core.levers import Lever, moved
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import label_of
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.schema import specs
from palier.core.results import Results
from palier.core.search.loop import Wanted
from palier.core.search.score import missed_checks

_SHARES = (0.8, 0.6, 0.4, 0.25, 0.1, 0.04, 0.01)
_LARGER = (1.15, 1.3, 1.6, 2.0, 3.0)
_WIDER = (1.5, 2.0, 3.0, 5.0, 10.0)
_COOLER_C = (120, 100, 80, 60)
_Eased = tuple[str, Project, Wishes]


class Obstacle(NamedTuple):
    """`check` is the code of the one in the way, if any. Each of the `ways_out` has been tried, and is enough."""

    check: str
    text: str
    ways_out: tuple[str, ...] = ()

    def __str__(self) -> str:
        ways = [_("Any one of these would do:"), *(f"– {way}" for way in self.ways_out)] if self.ways_out else []
        return "\n".join([self.text, *ways])


def nearest_miss(results: Results) -> Obstacle:
    """What stands in the way of the best design that was tried."""
    opening, missed = _("No good design was found."), missed_checks(results)
    if results.errors or not missed:
        reason = results.errors[0].reason if results.errors else results.verdict.text
        if results.verdict.level == "good":
            reason = _("The nearest one holds its checks, but does not meet the wishes.")
        return Obstacle("", f"{opening} {reason}")
    check, names = missed[0], " + ".join(own.bearing.name for own in results.project.support if own.bearing)
    text = _("The nearest, on {bearings}, misses the check “{check}”.").format(bearings=names, check=check.label)
    if results.project.drive:
        text = _("The nearest misses the check “{check}”.").format(check=check.label)
    where = placed(check.where, check.text)
    return Obstacle(check.code, f"{opening} {text} {where}")


def obstacle_of(found: Found | None) -> Obstacle:
    if found is None:
        reason = _("No usual bearing and arrangement go with all that is typed and wished.")
        return Obstacle("", f"{_('No good design was found.')} {reason}")
    obstacle = nearest_miss(found.trial.results)
    if made_parts(found.trial.project):
        hint = _("No work on the existing parts was tried: the ranking lists it for each bearing.")
        return obstacle._replace(text=f"{obstacle.text} {hint}")
    return obstacle


def _percent(share: float) -> str:
    return show_with_unit(100 * share, "%")


def _less_load(task: Task, share: float) -> _Eased:
    project = moved(task.project, Lever("load", 1, 0, 1), share, 3)
    return _("the loads at {share}").format(share=_percent(share)), project, task.wishes


def _less_speed(task: Task, share: float) -> _Eased:
    project = moved(task.project, Lever("speed", 1, 0, 1), share, 3)
    return _("the speeds at {share}").format(share=_percent(share)), project, task.wishes


def _less_of_both(task: Task, share: float) -> _Eased:
    _text, project, wishes = _less_speed(task._replace(project=_less_load(task, share)[1]), share)
    return _("both the loads and the speeds at {share}").format(share=_percent(share)), project, wishes


def _less_life(task: Task, share: float) -> _Eased:
    operation = task.project.operation
    assert operation
    lives = {key: share * own for key in ("required_life_h", "required_life_Mrev") if (own := getattr(operation, key))}
    text = _("the required life at {share}").format(share=_percent(share))
    return text, task.project.replace(operation=operation.replace(**lives)), task.wishes


def _more_room(task: Task, factor: float) -> _Eased:
    D = round(factor * (task.wishes.D_max_mm or 0))
    text = _("a largest diameter of {size}").format(size=show_with_unit(D, "mm"))
    return text, task.project, task.wishes.replace(D_max_mm=D)


def _more_span(task: Task, factor: float) -> _Eased:
    """Under an overhung load, the far support moves away. Any other task stays as it is."""
    project = task.project
    if len(project.support) != 2 or not project.load or project.segment or made_parts(project):
        return "", project, task.wishes
    middle = sum(own.x_mm for own in project.support) / 2
    x = max((load.x_mm for load in project.load), key=lambda x: abs(x - middle))
    near, far = sorted(project.support, key=lambda own: abs(own.x_mm - x))
    if abs(x - middle) <= abs(near.x_mm - middle):
        return "", project, task.wishes
    further = far.replace(x_mm=round(near.x_mm + factor * (far.x_mm - near.x_mm)))
    text = _("moving support {name} to x = {place}").format(name=far.name, place=show_with_unit(further.x_mm, "mm"))
    return text, project.replace(support=tuple(further if own is far else own for own in project.support)), task.wishes


def _typed_temperatures(project: Project) -> dict[str, float]:
    """By table."""
    tables = {"housing": project.housing, "lubrication": project.lubrication}
    return {key: own.temperature_C for key, own in tables.items() if own and own.temperature_C is not None}


def _less_heat(task: Task, most_C: float) -> _Eased:
    hotter = (key for key, own in _typed_temperatures(task.project).items() if own > most_C)
    cooled = {key: getattr(task.project, key).replace(temperature_C=most_C) for key in hotter}
    text = _("running at {temperature}").format(temperature=show_with_unit(most_C, "°C"))
    return text, task.project.replace(**cooled), task.wishes


def _stabler_rings(task: Task, limit_C: float) -> _Eased:
    project, operation = task.project, task.project.operation
    assert operation
    if max(_typed_temperatures(project).values(), default=0.0) > operation.stabilised_C:
        project = project.replace(operation=operation.replace(stabilised_C=limit_C))
    return (
        _("rings stabilised to {temperature}").format(temperature=show_with_unit(limit_C, "°C")),
        project,
        task.wishes,
    )


def _single_changes(task: Task) -> Iterator[_Eased]:
    project, plain = task.project, Wishes()
    for key, spec in specs(Wishes).items():
        if key != "D_max_mm" and getattr(task.wishes, key) != getattr(plain, key):
            wish = label_of(spec)
            if spec.field.choices:
                wish = _("{key}: {reason}").format(key=wish, reason=_(spec.field.choices[task.wishes.tilt]))
            text = _("giving up the wish “{wish}”").format(wish=wish)
            if key == "matched":
                text = _("allowing matched parts")
            yield text, project, task.wishes.replace(**{key: getattr(plain, key)})


def ways_out(task: Task, wanted: Wanted) -> tuple[str, ...]:
    def works(eased: _Eased, any_arrangement: bool = task.any_arrangement) -> bool:
        try:
            found = best_design(
                task_of(*eased[1:], task.shelves, any_arrangement), "usual", wanted, patient=False, rough=True
            )
        except InputError:
            return False
        return bool(found and found.is_good)

    def least(ease: Callable[[Task, float], _Eased], steps: tuple[float, ...]) -> Iterator[str]:
        """By halving. The greatest change goes first, since it tells whether any would do."""
        low, high = 0, len(steps) - 1
        if ease(task, steps[high])[1:] == (task.project, task.wishes):
            return
        if not works(ease(task, steps[high])):
            high = high // 2  # So little may be too little to keep a bearing from skidding.
            if not works(ease(task, steps[high])):
                return
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if works(ease(task, steps[middle])) else (middle + 1, high)
        yield ease(task, steps[high])[0]

    found = [eased[0] for eased in _single_changes(task) if works(eased)]
    bare = without_parts(task.project)
    if (bare != task.project or (bare.arrangement and not task.any_arrangement)) and works(
        ("", bare, task.wishes), True
    ):
        found.append(_("leaving the arrangement, the bearings and the shaft to Palier"))
    found += least(_more_room, _LARGER) if task.wishes.D_max_mm else ()
    found += [
        *least(_more_span, _WIDER),
        *least(_stabler_rings, (*STABILISED.values(),)),
        *least(_less_heat, _COOLER_C),
    ]
    for ease in (_less_life, _less_speed, _less_load):
        found += least(ease, _SHARES)
    return tuple(found or least(_less_of_both, _SHARES))
