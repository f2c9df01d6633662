"""How the verdict, its checks and the notices are worded, for the window, the terminal and the pages alike."""

import math
from collections.abc import Collection, Iterable
from typing import NamedTuple

from palier.core import Notice, Results
from palier.core.checks.findings import Check, Level
from palier.core.checks.recommendation import sets_preload
from palier.core.checks.verdict import on_shaft, placed, worst_of_each
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure

# The level of notice whose colour and sign each level of the verdict takes.
TONES = {"good": "good", "doubt": "warning", "fail": "error", "none": "info"}
SIGNS = {"good": "✔", "info": "ℹ", "warning": "⚠", "error": "✖"}
LEVELS = {"error": N_("Fault"), "warning": N_("Warning"), "info": N_("Note")}
GRADES = {"good": N_("met"), "doubt": N_("in doubt"), "fail": N_("not met")}
_OPENINGS = {"doubt": N_("The design is in doubt."), "fail": N_("The design fails.")}
_SHORT_LINES = {
    "good": N_("Every check holds"),
    "doubt": N_("The design is in doubt"),
    "fail": N_("The design fails"),
    "none": N_("No verdict yet"),
}
_AMPLE = 100


def verdict(results: Results) -> tuple[str, str]:
    """A tone (`good`, `warning`, `error` or `info`) and the verdict's line, which says its level in words."""
    level, text = results.verdict.level, results.verdict.text
    if level in _OPENINGS:
        text = f"{_(_OPENINGS[level])} {text}"
    elif results.errors and not text:
        text = str(results.errors[0])
    return "error" if results.errors else TONES[level], text


class ShortVerdict(NamedTuple):
    tone: str
    line: str
    reason: str


def short_verdict(results: Results) -> ShortVerdict:
    """For the window: a few words, and under them why."""
    level, text = results.verdict.level, results.verdict.text.removeprefix(_("Every check holds.")).strip()
    if results.errors and level != "fail":
        return ShortVerdict("error", _("An entry is refused"), str(results.errors[0]))
    return ShortVerdict(TONES[level], _(_SHORT_LINES[level]), text)


def _gravest(levels: Iterable[Level]) -> Level:
    return max(levels, key=lambda level: level.gravity, default=Level.NONE)


def _checks_on_shaft(results: Results, name: str) -> list[Check]:
    """With those that the drive adds, such as its collisions."""
    is_stage_too = any(stage.name == name for stage in results.project.stage)
    within = on_shaft(name, "…").removesuffix("…")
    return [own for own in results.checks if own.where.startswith(within) or (own.where == name and not is_stage_too)]


def shaft_level(results: Results, name: str) -> Level:
    return _gravest([results.shafts[name].verdict.level, *(own.level for own in _checks_on_shaft(results, name))])


def shaft_verdict(results: Results, name: str) -> tuple[str, str]:
    """As `verdict`, for a shaft in its drive."""
    level = shaft_level(results, name)
    if level == results.shafts[name].verdict.level:
        return verdict(results.shafts[name])
    worst = next(own for own in _checks_on_shaft(results, name) if own.level == level)
    return TONES[level], f"{_(_OPENINGS[level])} {placed(worst.where, worst.text)}"


def stage_level(results: Results, name: str) -> Level:
    """A stage whose strength is not rated is not called good."""
    of_namesake = {check.code for check in results.shafts[name].checks} if name in results.shafts else set()
    levels = [check.level for check in results.checks if check.where == name and check.code not in of_namesake]
    is_unrated = any((notice.code, notice.where) == ("not_rated", name) for notice in results.notices)
    return _gravest(levels + [Level.NONE] * is_unrated)


def listed_checks(results: Results) -> list[Check]:
    """Each check at its worst place: the gravest first, then the running life, then those with the least margin."""
    return sorted(worst_of_each(results.checks).values(), key=_rank)


def _rank(check: Check) -> int:
    if check.level != "good":
        return 0
    if check.code == "running_life":
        return 1
    return 3 if _is_made_to_fit(check) else 2


def _is_made_to_fit(check: Check) -> bool:
    """A seat or a shoulder is drawn to its limit on purpose, so its margin of 1 tells of no risk."""
    return check.level == "good" and (check.unit == "mm" or check.code == "over_constraint")


def place_text(check: Check) -> str:
    step = _("step {number}").format(number=check.step) if check.step else ""
    return ", ".join(filter(None, (check.where, step)))


def limit_text(check: Check) -> str:
    return "" if check.limit is None else f"{'≥' if check.at_least else '≤'}\u00a0{show(check.limit)}"


def margin_text(check: Check) -> str:
    """Rounded down, so that a near miss never reads as 1. Temperatures have no ratio: theirs is the degrees left."""
    if check.value is None or check.limit is None or _is_made_to_fit(check):
        return ""
    if check.unit == "°C":
        left = math.floor(check.value - check.limit if check.at_least else check.limit - check.value)
        return ("+" if left > 0 else "") + show_with_unit(left, "°C")
    if check.margin is None:
        return ""
    if check.margin >= _AMPLE:
        return f">\u00a0{_AMPLE}"
    parts = 100 if check.margin < 2 else 10 if check.margin < 10 else 1
    return "×" + show(math.floor(max(check.margin, 0) * parts + 1e-9) / parts)


def check_line(check: Check) -> str:
    """All that is known of a check, in a sentence or two."""
    name = ", ".join(filter(None, (check.label, place_text(check))))
    facts = [_(GRADES[check.level])]
    if check.value is not None:
        facts.append(show_with_unit(check.value, check.unit))
    if check.limit is not None:
        demand = _("at least {limit} required") if check.at_least else _("at most {limit} allowed")
        facts.append(demand.format(limit=show_with_unit(check.limit, check.unit)))
    return f"{_('{key}: {reason}').format(key=name, reason=', '.join(facts))}. {check.text}".strip()


class Remark(NamedTuple):
    """One notice for all the places that raise it in the same words. Each cure comes with its place."""

    level: str
    places: tuple[str, ...]
    text: str
    cures: tuple[tuple[str, Cure], ...] = ()

    @property
    def line(self) -> str:
        return placed(", ".join(self.places), self.text)

    @property
    def named_line(self) -> str:
        """For where there is no sign to tell its level."""
        return placed(" · ".join(filter(None, (_(LEVELS[self.level]), ", ".join(self.places)))), self.text)

    def cure_lines(self) -> list[tuple[str, Cure]]:
        return [(placed(place if len(self.places) > 1 else "", cure.text), cure) for place, cure in self.cures]

    def cure_texts(self) -> list[str]:
        return [_("Cure: {cure}").format(cure=line) for line, _cure in self.cure_lines()]


def remarks_of(notices: Iterable[Notice]) -> list[Remark]:
    """The gravest first, and none twice."""
    groups: dict[tuple[str, str], list[Notice]] = {}
    for notice in sorted(notices, key=lambda notice: list(LEVELS).index(notice.level)):
        groups.setdefault((notice.level, notice.text), []).append(notice)
    return [
        Remark(level, tuple(dict.fromkeys(notice.where for notice in own if notice.where)), text, _cures(own))
        for (level, text), own in groups.items()
    ]


def _cures(notices: list[Notice]) -> tuple[tuple[str, Cure], ...]:
    """A cure that serves several places belongs to none of them."""
    places: dict[Cure, str] = {}
    for notice in notices:
        for cure in notice.cures:
            places[cure] = "" if cure in places else notice.where
    return tuple((place, cure) for cure, place in places.items())


def all_notices(results: Results) -> list[Notice]:
    """With the bad input that stopped a part of the calculation."""
    return [*(Notice("bad_input", "error", "", str(error)) for error in results.errors), *results.notices]


def unrated(results: Results, stages: Collection[str] | None = None) -> list[Remark]:
    """What the verdict on a drive does not cover, or that on some of its stages."""
    found = (own for own in results.notices if own.code in ("not_rated", "scuffing_not_rated"))
    return remarks_of(own for own in found if stages is None or own.where in stages)


def preload_line(results: Results) -> str:
    """Empty if the design has neither a preload nor a set end play."""
    preload = results.preload
    if preload is None:
        return ""
    cold, warm = show_with_unit(preload.force_N, "N", 3), show_with_unit(preload.running_force_N, "N", 3)
    if preload.force_N <= 0 and preload.offset_um < 0:
        line = _("End play of {play} when cold.").format(play=show_with_unit(-preload.offset_um, "µm", 3))
    elif preload.kind == "spring":
        line = _("Preload of {force} by a spring.").format(force=cold)
    else:
        offset = show_with_unit(preload.offset_um, "µm", 3)
        line = _("Preload of {force} when cold, an offset of {offset}.").format(force=cold, offset=offset)
    return line if warm == cold else f"{line} " + _("As it runs, the preload is {force}.").format(force=warm)


class PreloadAdvice(NamedTuple):
    short: str
    reason: str
    cure: Cure


def preload_advice(results: Results) -> PreloadAdvice | None:
    """The one preload that is advised: that which cures a notice, or else the recommended one."""
    best = results.recommended_preload
    cures = (cure for notice in results.notices for cure in notice.cures if sets_preload(cure))
    cure = next(cures, None)
    if cure and not (best and cure.set == best.cure.set):
        return PreloadAdvice(cure.text[0].lower() + cure.text[1:], _("It cures a notice."), cure)
    if best is None:
        return None
    if best.offset_um is None:
        return PreloadAdvice(show_with_unit(best.force_N, "N"), best.reason, best.cure)
    play = _("{play} of end play").format(play=show_with_unit(-best.offset_um, "µm"))
    return PreloadAdvice(play, best.reason, best.cure)


def recommendation_line(results: Results) -> str:
    advice = preload_advice(results)
    return (
        _("Recommended: {setting}. {reason}").format(setting=advice.cure.text, reason=advice.reason) if advice else ""
    )
