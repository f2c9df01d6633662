"""The bearings and the preload that make the guide's arrangement pass the verdict."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from palier.core.advice.filters import Filters, present_bore
from palier.core.advice.screen import HOPEFUL, LIGHTLY_LOADED, screen
from palier.core.advice.stock import stock_of
from palier.core.advice.trial import analyse_fitted, with_bearing
from palier.core.analysis import advise
from palier.core.checks.cures import apply_cure
from palier.core.checks.findings import Check
from palier.core.families import FAMILIES, family_for
from palier.core.model.bearing import Bearing
from palier.core.model.naming import order_name
from palier.core.model.project import Project
from palier.core.plumbing.errors import Cancelled
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import Cure
from palier.core.results import Results

_MOST_PAIRS = 12
_MOST_EDITS = 5
_TRIALS_FOR_CURES = 12
# The doubts that a stronger bearing may lift, and the checks that call for a lighter one.
_NEED_STRONGER = ("running_life", "static_safety", "axial_load", "contact_pressure", "slope", "clearance")
_NEED_LIGHTER = ("minimum_load", "speed", "lubrication")
_OWN_TO_SET = re.compile(r"support\[\d+\]\.(fit|stops|set_preload)\b")


class FirstChoice(NamedTuple):
    """The design is `results.project`. `edits` are those that were made on the way, but for the preload's."""

    results: Results
    edits: tuple[str, ...] = ()
    preload: str = ""


class Wish(NamedTuple):
    """A support would like to keep its bore, and a bearing like the one that the arrangement starts with."""

    bore: float
    like: Bearing


def first_choice(
    start: Project,
    wishes: Sequence[Wish],
    bearings: Sequence[Bearing],
    is_common: Callable[[Bearing], bool],
    wanted: Callable[[], bool] = lambda: True,
) -> FirstChoice:
    """The first design of the same families that is good, or else the best that was tried.

    The ranking's screen gives each support its shortlist, and the checks of each trial say which one moves on.
    """
    shortlists = [_shortlist(start, index, wish, bearings, is_common, wanted) for index, wish in enumerate(wishes)]
    tried: list[FirstChoice] = []
    for _pair in range(_MOST_PAIRS):
        project = start
        for index, shortlist in enumerate(shortlists):
            project = with_bearing(project, [index], shortlist[0])
        tried.append(_finished(project, wanted))
        checks = [check for check in tried[-1].results.checks if check.level != "good"]
        names = [support.name for support in start.support]
        left = [_moved_on(own, _concerning(name, names, checks)) for name, own in zip(names, shortlists, strict=True)]
        if list(map(len, left)) == list(map(len, shortlists)):
            break
        shortlists = left
    return min(tried, key=lambda choice: _score(choice.results))


def describe_choice(before: Project, choice: FirstChoice) -> list[str]:
    """The bearings, and whatever else has changed."""
    lines = []
    for index, support in enumerate(choice.results.project.support):
        assert support.bearing
        line = _("{key}: {reason}").format(key=support.name, reason=order_name(support) or support.bearing.name)
        old, new = present_bore(before, [index]) if index < len(before.support) else None, support.bearing.d_mm
        if old and old != new:
            text = _("Its bore is Ø{new}: none of those tried passes at the present Ø{old}.")
            line += ". " + text.format(new=show(new), old=show(old))
        lines.append(line)
    if len(before.support) > 2:
        lines.append(_("The supports after the second are removed."))
    return [*lines, *filter(None, [choice.preload]), *dict.fromkeys(choice.edits)]


def _shortlist(
    start: Project,
    index: int,
    wish: Wish,
    bearings: Sequence[Bearing],
    is_common: Callable[[Bearing], bool],
    wanted: Callable[[], bool],
) -> list[Bearing]:
    """The wished bore first, then larger ones, then smaller. The preload is left out, since it is yet to be found."""
    like, preloaded = wish.like, _is_preloaded(start)
    stock = stock_of(bearings if like in bearings else (*bearings, like))
    screened = screen(_without_preload(start), [index], stock, Filters(family=like.type), wanted)
    grades = screened.grades

    def preference(row: int) -> tuple[float, ...]:
        bearing = stock.bearings[row]
        too_light = grades[row] != HOPEFUL and not preloaded
        section = abs(bearing.D_mm - bearing.d_mm - (like.D_mm - like.d_mm))
        bore = bearing.d_mm < wish.bore, abs(bearing.d_mm - wish.bore)
        return *bore, too_light, bearing != like, not is_common(bearing), section

    hopeful = [stock.bearings[row] for row in sorted(screened.rows, key=preference) if grades[row] <= LIGHTLY_LOADED]
    return [bearing for bearing in hopeful if bearing == like or family_for(bearing) is FAMILIES[like.type]] or [like]


def _is_preloaded(project: Project) -> bool:
    in_set = any(support.set_preload_N for support in project.support)
    return in_set or bool(project.arrangement and project.arrangement.preload)


def _without_preload(project: Project) -> Project:
    assert project.arrangement
    return project.replace(arrangement=project.arrangement.replace(preload=None))


def _concerning(name: str, names: list[str], checks: list[Check]) -> list[Check]:
    """A support's own checks; a lost equilibrium concerns all, unless one is to blame."""
    blamed = any(check.where in names and check.level == "fail" for check in checks)
    return [check for check in checks if check.where == name or (check.code == "equilibrium" and not blamed)]


def _moved_on(shortlist: list[Bearing], checks: list[Check]) -> list[Bearing]:
    """What is left of it after its first bearing missed these checks; the same if no other could do better."""
    present, *rest = shortlist
    weak = [c for c in checks if c.code not in _NEED_LIGHTER and (c.level == "fail" or c.code in _NEED_STRONGER)]
    if weak:
        least = present.C_kN * max(map(_step_up, weak))
        return [bearing for bearing in rest if bearing.C_kN > least] or shortlist
    if any(check.code in _NEED_LIGHTER for check in checks):
        may_shrink = any(check.level == "fail" for check in checks)
        lighter = [bearing for bearing in rest if bearing.D_mm < present.D_mm]
        return [bearing for bearing in lighter if may_shrink or bearing.d_mm == present.d_mm] or shortlist
    return shortlist


def _step_up(check: Check) -> float:
    """The rating that a short life asks for, but in steps that skip no series."""
    if check.code in ("life", "running_life") and check.margin:
        return min(float(check.margin ** (-1 / 3)), 1.25)
    return 1.1


def _score(results: Results) -> tuple[bool, int, int]:
    missed = sum(check.level != "good" for check in results.checks)
    return results.inner is None, results.verdict.level.gravity, missed


def _finished(project: Project, wanted: Callable[[], bool]) -> FirstChoice:
    """With the shaft fitted, the recommended preload, and the cures that touch only seats, clearance and stops."""
    preloaded = _is_preloaded(project)
    choice = _edited(FirstChoice(Results(project=project)), None, wanted)
    for _edit in range(_MOST_EDITS):
        if not preloaded and choice.results.verdict.level == "good":
            break
        results = advise(choice.results, wanted, _TRIALS_FOR_CURES * max(len(project.duty), 1))
        best, after = results.recommended_preload, None
        if best and apply_cure(results.project, best.cure) != results.project:
            after = _edited(choice._replace(preload=f"{best.cure.text}. {best.reason}"), best.cure, wanted)
            if not preloaded and _score(after.results) >= _score(results):
                after = None
        elif best and preloaded:
            choice = choice._replace(preload=f"{best.cure.text}. {best.reason}")
        after = after or _cured(choice, results, wanted)
        if after is None:
            break
        choice = after
    return choice


def _cured(choice: FirstChoice, advised: Results, wanted: Callable[[], bool]) -> FirstChoice | None:
    for notice in advised.notices:
        for cure in notice.cures:
            if notice.level != "info" and all(map(_OWN_TO_SET.match, cure.set)):
                text = _("{key}: {reason}").format(key=notice.where, reason=cure.text) if notice.where else cure.text
                return _edited(choice._replace(edits=(*choice.edits, text)), cure, wanted)
    return None


def _edited(choice: FirstChoice, cure: Cure | None, wanted: Callable[[], bool]) -> FirstChoice:
    if not wanted():
        raise Cancelled
    project = choice.results.project
    results, shaft = analyse_fitted(apply_cure(project, cure) if cure else project)
    return choice._replace(results=results, edits=(*choice.edits, shaft.text) if shaft else choice.edits)
