"""`palier select`."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any, NamedTuple

from palier.catalog import bearings, store
from palier.cli.opening import opened, refuse_drive
from palier.cli.output import print_json, writing
from palier.core import InputError, Project, analyse
from palier.core.advice.candidates import Candidate
from palier.core.advice.filters import Filters, first_bores
from palier.core.advice.ranking import Ranker, Ranking
from palier.core.model.arrangement import NO_BEARINGS, check_support_names
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.report.pages.text import aligned
from palier.report.tables.ranking import (
    MAIN_COLUMNS,
    ranking_headings,
    ranking_remarks,
    ranking_row,
    ranking_summary,
    work_for,
)

_BEARING_KEYS = ("designation", "maker", "type", "d_mm", "D_mm", "B_mm", "C_kN", "C0_kN", "mass_kg", "source")
_CANDIDATE_KEYS = (
    *("life_h", "running_life_h", "s0", "P_N", "C_required_N", "others_h"),
    *("faults", "verdict", "confirmed", "estimated", "shaft", "drops_in", "rework"),
)


class _Answer(NamedTuple):
    """Although no flag asked for it, the ranking kept to the `bore`, or began at the `least_bore`."""

    names: tuple[str, ...]
    ranking: Ranking
    bore: float | None
    least_bore: float | None
    passing: list[Candidate]
    near_misses: list[Candidate]


def select(options: Namespace) -> int:
    with opened(options) as project:
        refuse_drive(project)
        if damage := store.damage():
            print(damage, file=sys.stderr)
        answers = [_answer(project, names, options) for names in _groups(project, options.support)]
    if options.output:
        _write(answers, options.output, options.file)
    if options.json:
        print_json({"rankings": list(map(_plain, answers))})
    else:
        for answer in answers:
            _print(answer)
    return 0


def _groups(project: Project, names: list[str] | None) -> list[tuple[str, ...]]:
    known = [support.name for support in project.support]
    if not known:
        raise InputError(_(NO_BEARINGS), "support")
    check_support_names(names or (), project.support, "--support")
    return [tuple(names)] if names else [(name,) for name in known]


def _answer(project: Project, names: tuple[str, ...], options: Namespace) -> _Answer:
    indices = [index for index, support in enumerate(project.support) if support.name in names]
    asked = options.all_bores or any(bore is not None for bore in (options.bore, options.bore_min, options.bore_max))
    first, top = {} if asked else first_bores(project, indices), options.top if options.top > 0 else None
    bore, least = first.get("bore_mm"), first.get("bore_min_mm")
    filters = Filters(
        family=options.family,
        bore_mm=bore or options.bore,
        bore_min_mm=least or options.bore_min,
        bore_max_mm=options.bore_max,
        D_max_mm=options.max_D,
        B_max_mm=options.max_B,
        life_h=options.life,
        s0=options.s0,
        speed_rpm=options.speed,
        sort=options.sort,
        variants=options.variants,
    )
    ranking = _confirmed(Ranker(project, indices, bearings(), filters), top)
    if all(candidate.refusal for candidate in ranking.candidates):
        analyse(project, elastic=False)  # If the fault is the project's own, this names it.
    near = [candidate for candidate in ranking.candidates if candidate.near]
    return _Answer(names, ranking, bore, least, ranking.passing[:top], near[:top])


def _confirmed(ranker: Ranker, enough: int | None) -> Ranking:
    """A terminal is shown the progress, on a line that is wiped afterwards."""
    line = ""
    while ranker.advance(enough):
        if sys.stderr.isatty():
            line = _("{count} checked… Ctrl+C stops.").format(count=ranker.tried)
            print(line, end="\r", file=sys.stderr, flush=True)
    if line:
        print(" " * len(line), end="\r", file=sys.stderr, flush=True)
    return ranker.ranking()


def _write(answers: list[_Answer], path: Path, source: Path) -> None:
    from palier.catalog.export import write_table

    rows = [[", ".join(own.names), *ranking_row(candidate)] for own in answers for candidate in own.ranking.candidates]
    with writing(path, source):
        write_table(path, [[_("Support"), *ranking_headings()], *rows])


def _print(answer: _Answer) -> None:
    print(ranking_summary(", ".join(answer.names), answer.ranking))
    if answer.bore:
        text = _("The bore is the present one, {bore}. For others, give --bore or --all-bores.")
        print(text.format(bore=show_with_unit(answer.bore, "mm")))
    if answer.least_bore:
        text = _("The shaft needs a bore of about {bore}, by an estimate. For smaller ones, give --all-bores.")
        print(text.format(bore=show_with_unit(answer.least_bore, "mm")))
    for remark in ranking_remarks(answer.ranking):
        print(remark)
    shown = answer.passing + answer.near_misses
    lines = [
        [cell if isinstance(cell, str) else show(cell) for cell in ranking_row(candidate)[:MAIN_COLUMNS]]
        for candidate in shown
    ]
    if lines:
        print("\n".join(aligned([ranking_headings()[:MAIN_COLUMNS], *lines], (0, MAIN_COLUMNS - 1))))
    works = [f"  {own.bearing.full_name} – {work_for(own)}" for own in shown if work_for(own)]
    if works:
        print("\n".join([_("In the existing parts"), *works]))
    print()


def _plain(answer: _Answer) -> dict[str, Any]:
    def row(candidate: Candidate) -> dict[str, Any]:
        figures = {key: getattr(candidate, key) for key in _CANDIDATE_KEYS}
        return {key: getattr(candidate.bearing, key) for key in _BEARING_KEYS} | figures

    return {
        "supports": answer.names,
        "passing": list(map(row, answer.passing)),
        "near_misses": list(map(row, answer.near_misses)),
        "remarks": answer.ranking.remarks,
        "least_bore_mm": answer.least_bore,
        "unchecked": answer.ranking.left,
    }
