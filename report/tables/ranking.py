"""The columns of a ranking, and the words round it."""

import math
from collections.abc import Sequence

from palier.core.advice.candidates import Candidate
from palier.core.advice.ranking import Ranking
from palier.core.families import FAMILIES
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import finite

# The columns up to the verdict, which are those that a terminal has room for.
MAIN_COLUMNS = 10
_PASSES = {
    "good": N_("passes"),
    "doubt": N_("suits; a doubt remains"),
    "fail": N_("suits; the design still fails"),
    "none": N_("suits so far"),
}


def ranking_headings() -> list[str]:
    return [
        _("Designation"),
        "d, mm",
        "D, mm",
        "B, mm",
        "C, kN",
        _("C needed, kN"),
        _("Life, h"),
        _("Running life, h"),
        "s0",
        _("Verdict"),
        _("Mass, kg"),
        _("Life at the other supports, h"),
        _("Family"),
        _("Origin"),
        _("In the existing parts"),
    ]


def ranking_row(candidate: Candidate) -> Sequence[float | str | None]:
    bearing = candidate.bearing
    life, running, s0, others = (
        "∞" if value == math.inf else finite(value)
        for value in (candidate.life_h, candidate.running_life_h, candidate.s0, candidate.others_h)
    )
    return (
        bearing.full_name,
        bearing.d_mm,
        bearing.D_mm,
        bearing.B_mm,
        bearing.C_kN,
        finite(candidate.C_required_N / 1e3),
        life,
        running,
        s0,
        verdict_on(candidate),
        bearing.mass_kg,
        others,
        _(FAMILIES[bearing.type].label),
        bearing.source,
        work_for(candidate),
    )


def is_repair(ranking: Ranking) -> bool:
    return any(candidate.rework or candidate.seated is not None for candidate in ranking.candidates)


def work_for(candidate: Candidate) -> str:
    """That it drops into the existing parts, or all that must be done to them."""
    if candidate.seated is False:
        return _("does not fit")
    return _("drops in") if candidate.drops_in else ". ".join(work.text for work in candidate.rework)


def verdict_on(candidate: Candidate) -> str:
    if candidate.passes:
        words = _(_PASSES[candidate.verdict or "none"])
        if candidate.rework and candidate.seated is not False:
            words = _("{verdict}, after rework").format(verdict=words)
        return _("{verdict}, with the shaft fitted").format(verdict=words) if candidate.shaft else words
    if candidate.verdict == "doubt" and candidate.faults:
        return _("in doubt: {reason}").format(reason=candidate.reason)
    words = _("not checked yet") if candidate.pending else candidate.reason
    return _("{verdict} (estimate)").format(verdict=words) if candidate.estimated and not candidate.refusal else words


def ranking_summary(names: str, ranking: Ranking) -> str:
    if not ranking.candidates:
        return _("{names}: the catalogue has no bearing of this family and bore.").format(names=names)
    text = _("{names}: {count} of {total} bearings pass").format(
        names=names, count=len(ranking.passing), total=len(ranking.candidates)
    )
    return _("{count}; {left} not checked yet.").format(count=text, left=ranking.left) if ranking.left else f"{text}."


def ranking_remarks(ranking: Ranking) -> list[str]:
    """What holds for every row."""
    remarks = [_("With every bearing tried – {fault}").format(fault=remark) for remark in ranking.remarks]
    if any(candidate.shaft for candidate in ranking.passing):
        remarks.append(_("“With the shaft fitted”: the typed shaft must change round that bearing, as was checked."))
    if ranking.assumed:
        remarks.append(_("Parts that exist, or were measured, are taken as they are drawn for the present bearings."))
    if any(candidate.rework and candidate.seated is not False for candidate in ranking.passing):
        remarks.append(_("“After rework”: the figures hold once the listed work is done on the existing parts."))
    return remarks
