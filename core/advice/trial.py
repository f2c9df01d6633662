"""A design with another bearing, put through the whole analysis."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from palier.core.advice.candidates import FAULTS, NEAR, Candidate
from palier.core.advice.repair import reworked, written_down
from palier.core.calculation import Calculation
from palier.core.checks import demands
from palier.core.checks.cures import apply_cure
from palier.core.checks.findings import Check
from palier.core.life.lives import required_rating
from palier.core.model.bearing import Bearing
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Cure
from palier.core.results import Results
from palier.core.search import loop
from palier.core.search.moves import fitting_the_shaft

# The checks that the screen knows too, with their codes there.
_SCREENED = {
    "life": "life",
    "static_safety": "s0",
    "speed": "speed",
    "life_formula": "overload",
    "axial_load": "axial",
    "opposing_load": "unopposed",
    "minimum_load": "minimum_load",
}
# What it is a bearing's own job to meet, even if every candidate misses it.
_OWN_JOB = {*_SCREENED, "running_life", "contact_pressure", "slope", "ratings"} - {"minimum_load"}
# What a bearing misses if it does not go into the parts as they are.
_OF_THE_PARTS = {
    *("existing", "seat", "seats", "shoulder", "shoulder_clear", "fillet", "stop_kind", "stop_room"),
    *("rings_held", "thrust_path", "over_constraint", "assembly", "spacing"),
}


class Trial(NamedTuple):
    """`missed` are the checks that are not good. `unjudged` says why there is no verdict, if there is none."""

    candidate: Candidate
    names: frozenset[str]
    missed: tuple[Check, ...] = ()
    unjudged: str = ""

    @property
    def is_sound(self) -> bool:
        """Whether the bearing does its own job."""
        return not (self.candidate.refusal or any(c.where in self.names and c.code in _OWN_JOB for c in self.missed))

    def charged_with(self, checks: Sequence[Check]) -> Candidate:
        """The candidate with these as its faults, the gravest first."""
        named: dict[str, str] = {}
        for check in sorted(checks, key=lambda check: (check.level != "fail", check.where not in self.names)):
            if check.code == "running_life" and any((c.code, c.where) == ("life", check.where) for c in checks):
                continue
            if check.where in self.names and check.code in _SCREENED:
                named.setdefault(_SCREENED[check.code], _(FAULTS[_SCREENED[check.code]]))
            elif check.where and check.where not in self.names:
                name = _("{check} at {name}").format(check=_in_a_list(check.label), name=check.where)
                named.setdefault(f"{check.code}_elsewhere", name)
            else:
                named.setdefault(check.code, _in_a_list(check.label))
        near = bool(checks) and all(map(_is_near, checks))
        return self.candidate._replace(faults=tuple(named), fault_names=tuple(named.values()), near=near)


def with_bearing(project: Project, indices: Sequence[int], bearing: Bearing | None) -> Project:
    return project.replace(
        support=tuple(s.replace(bearing=bearing) if i in indices else s for i, s in enumerate(project.support))
    )


def with_candidate(project: Project, indices: Sequence[int], candidate: Candidate) -> Project:
    """The design that a row of the ranking speaks of."""
    project = with_bearing(written_down(project), indices, candidate.bearing)
    for edit in filter(None, (candidate.shaft, *candidate.rework)):
        project = apply_cure(project, edit)
    return project


def tried_in_turn(
    present: Results, indices: Sequence[int], bearings: Iterable[Bearing], wanted: loop.Wanted
) -> Iterator[Trial]:
    """Each bearing at the supports `indices`, with a typed shaft fitted to it."""
    moves = (Cure("", {f"support[{index + 1}].bearing": own for index in indices}) for own in bearings)
    budget = loop.Budget(math.inf, wanted, sequel=fitting_the_shaft)
    for found in loop.trials_from(budget.start(present), loop.each_of(moves), budget):
        yield _ranked(found, indices)


def try_design(design: Project | Results, indices: Sequence[int]) -> Trial:
    """The figures at the supports `indices`, which have their bearings."""
    budget = loop.Budget(math.inf, sequel=fitting_the_shaft)
    found = budget.after(budget.start(design), Cure("", {}))
    assert found
    return _ranked(found, indices)


def _ranked(found: loop.Trial, indices: Sequence[int]) -> Trial:
    results, project, shaft = found.results, found.project, next(iter(found.edits[1:]), None)
    names, bearing = frozenset(project.support[index].name for index in indices), project.support[indices[0]].bearing
    assert bearing
    is_repair = project.shaft.existing or project.housing.existing
    results, works = reworked(results, names) if is_repair else (results, ())
    calculation = results.inner
    if calculation is None:
        return Trial(Candidate(bearing, refusal=results.errors[0].reason), names)
    candidate = _candidate(bearing, calculation, names)._replace(verdict=results.verdict.level, shaft=shaft)
    missed = tuple(check for check in results.checks if check.level != "good")
    if is_repair:
        candidate = candidate._replace(rework=works, seated=_is_seated(results, missed, names))
    return Trial(candidate, names, missed, results.verdict.text if results.verdict.level == "none" else "")


def _is_seated(results: Results, missed: Sequence[Check], names: frozenset[str]) -> bool | None:
    if any(check.code in _OF_THE_PARTS and check.where in names for check in missed):
        return False
    supports = [support for support in results.project.support if support.name in names]
    unknown = results.project.housing.existing and any(own.made.housing_bore_mm is None for own in supports)
    return None if unknown or (results.project.shaft.existing and not results.project.segment) else True


def _candidate(bearing: Bearing, calculation: Calculation, names: frozenset[str]) -> Candidate:
    """With the worst figures of the supports `names`."""
    layout, lives = calculation.layout, calculation.lives
    sets = {place.name: place.bearing_set for place in layout.places if place.bearing_set and place.name in names}
    return Candidate(
        bearing,
        life_h=min(float(lives[name].Lnm_h) for name in names),
        s0=min(float(demands.static_safety(layout, sets[n], lives[n].equivalent.P0).value.min()) for n in names),
        P_N=max(float(lives[name].P_mean) for name in names),
        C_required_N=max(float(required_rating(layout, calculation.states, sets[n], lives[n])) for n in names),
        others_h=min((float(life.Lnm_h) for name, life in lives.items() if name not in names), default=math.nan),
        confirmed=True,
        running_life_h=min((own.hours for name, own in calculation.running.items() if name in names), default=math.nan),
    )


def _in_a_list(label: str) -> str:
    return label[:1].lower() + label[1:]


def _is_near(check: Check) -> bool:
    if check.level == "doubt":
        return True
    power = 3 if check.code in ("life", "running_life") else 1
    return (check.margin or 0.0) * NEAR**power >= 1
