"""A net against unintended change: what searches try and choose, and what edits, curves and exercises make of a design.

It proves nothing right. tests/recording.py says how to list what has moved, and how to renew it.
"""

from functools import partial
from typing import get_args
from unittest.mock import patch

import numpy as np
from digests import changes, digest, or_refusal, plain, stored_cases, tolerance
from recording import Net

from palier import catalog
from palier.core import InputError, analyse, loads, sweeps
from palier.core.advice import merits, preloads, repair, variants
from palier.core.advice.better import which_is_better
from palier.core.advice.filters import Filters, first_bores, needed_bore
from palier.core.advice.new_loads import new_load
from palier.core.advice.ranking import rank
from palier.core.checks.mounting.refit import fit_shaft
from palier.core.designer.releasing import without_parts, without_roles
from palier.core.drive import growing
from palier.core.exercises.drives import Tracer
from palier.core.exercises.figures import figures_of
from palier.core.exercises.inputs import data_of, proposed_range
from palier.core.levers import held_by, moved
from palier.core.model.arrangement import KINDS
from palier.core.model.loads import Load
from palier.core.model.stages import Stage
from palier.core.search.loop import Budget
from palier.core.shape.edits import move_step


def _results(text):
    return analyse(loads(text), advice=False, partial=True)


def _digests(found):
    return {key: digest(plain(part)) for key, part in found.items()}


def _watched(search, *arguments, **keywords):
    """What a search gives, and the moves that it tried on its way."""
    tried, after = [], Budget.after

    def noted(budget, trial, move):
        tried.append(move)
        return after(budget, trial, move)

    with patch.object(Budget, "after", noted):
        found = or_refusal(search, *arguments, **keywords)
    return found, {"moves": len(tried), "tried": digest(plain(tried))}


def advice(text):
    results, way = _watched(analyse, loads(text), partial=True)
    cures = {own.code: plain(own.cures) for own in results.notices if own.cures}
    return way | {"cures": cures, "preload": plain(results.recommended_preload)}


def _told(project, results):
    bearings = [
        own.bearing and own.bearing.name for one in (results, *results.shafts.values()) for own in one.project.support
    ]
    return {"bearings": bearings, "verdict": results.verdict.text, "edits": digest(changes(project, results.project))}


def designed(text, **wishes):
    project = loads(text)
    found, way = _watched(catalog.design, project, **wishes)
    if isinstance(found, str):
        return {"refusal": found}
    for offer in found.offers:
        tightest = [check.code for check in offer.by_margin[:3]]
        way[offer.title] = _told(project, offer.results) | {"reasons": offer.reasons, "tightest": tightest}
    return way | {"obstacle": plain(found.obstacle)}


def mended(text):
    project = loads(text)
    found, way = _watched(catalog.mend, project)
    return way | _told(project, found.results) | {"changes": found.changes, "is_good": found.is_good}


def ranked(text, at, every=1, **filters):
    project = loads(text)
    found = {"bores": first_bores(project, at), "needed": needed_bore(project, at)}
    ranking = rank(project, at, catalog.bearings()[::every], Filters(**filters), enough=2)
    rows = [plain([own._replace(bearing=own.bearing.full_name), own.reason]) for own in ranking.candidates]
    return found | plain(ranking, ["candidates"]) | {"first": rows[:1], "all": digest(rows)}


def _sampled(diagram):
    """Without its ends, where the last bit decides whether a curve goes on."""
    if diagram is None:
        return None
    x, forces, *points = diagram.curves
    at = np.linspace(x[0], x[-1], 24)[1:-1]
    return [at, [np.interp(at, x, own) for own in forces], points, diagram.thrust, diagram.state]


def curves(text):
    results = _results(text)
    own, name = results.curves, next(iter(results.inner.lives))
    diagrams, shapes = own.diagrams(), sweeps.mode_shapes(results, lambda: True)
    found = {
        "survival": own.survival(name, 9000, np.geomspace(100, 1e5, 12)),
        "shares": own.shares(),
        "moments": diagrams and diagrams.moments(diagrams.stations),
        "deflection": own.deflection(),
        "preload": _sampled(own.preload_diagram()),
        "temperatures": [own.temperatures(name, 0) for name in results.inner.state.sources],
        # A mode has no sign.
        "modes": shapes and [shapes.x, [(Hz, np.abs(shape)) for Hz, shape in shapes.shapes]],
        "stiffness": sweeps.stiffness_by_preload(results, lambda: True),
        "critical speeds": sweeps.critical_speeds(results, lambda: True),
    }
    return _digests(found)


def lives(text, by):
    results = _results(text)
    found = getattr(sweeps, f"lives_by_{by}")(results, lambda: True)
    levers = [own.lever for own in found or () if getattr(own, "lever", None)]
    project = results.project
    drags = [
        [held_by(project, own), changes(project, or_refusal(moved, project, own, x, 3))]
        for own in levers
        for x in (own.low, 0.37 * own.low + 0.63 * own.high)
    ]
    return _digests({"curves": found, "drags": drags})


def exercise(text):
    results = _results(text)
    data, figures, tracer = data_of(results.project), figures_of(results), Tracer(results)
    working = {
        key: [(step.where, step.symbol) for step in tracer.working(own)]
        for key, own in figures.items()
        if own.value is not None and abs(own.value) > 1e-3
    }
    return _digests(
        {
            "data": plain(data, ["field"]),
            "ranges": [or_refusal(proposed_range, own) for own in data.values() if own.value is not None],
            "figures": plain(figures, ["field"]),
            "working": working,
        }
    )


def _edits_of_a_shaft(project, results):
    yield "support", variants.with_another_support(project)
    yield "typed loads", (typed := variants.with_typed_loads(results))
    yield "loads again", variants.with_shaft_loads(typed, [project])
    yield "released", without_roles(without_parts(project))
    for kind in KINDS:
        yield "arrangements", (other := variants.with_kind(project, kind))
        yield "arrangements", variants.with_kind(other, project.arrangement.kind, [project])
    for way in preloads.ways_to_preload(project):
        yield "preloads", or_refusal(preloads.with_way_of_preload, project, way, results)
    yield "preloads", or_refusal(preloads.with_preload_force, project, 730)
    for model in get_args(Load):
        yield "loads", variants.with_load(project, new_load(project, model))
    if plan := results.plan:
        yield "fitted shaft", or_refusal(fit_shaft, project, plan)
        for at in range(-1, len(plan.shaft)):
            for x in (-900, 900):
                yield "steps", or_refusal(move_step, project, plan, at, x=x, d=None if at < 0 else 13)
    yield "existing", (made := repair.mark_existing(repair.mark_existing(project, "shaft"), "housing"))
    yield "existing", repair.mark_existing(made, "shaft", False)


def _stage_edits(project):
    changes = [partial(growing.with_stage, project, model) for model in get_args(Stage)]
    changes += [
        partial(growing.with_stage, project, model, next(iter(project.shafts), None), 900) for model in get_args(Stage)
    ]
    changes += [partial(growing.without_stage, project, row) for row in range(len(project.stage))]
    changes += [partial(growing.without_shaft, project, name) for name in project.shafts]
    for change in changes:
        try:
            yield change()
        except InputError as error:
            yield str(error), ()


def edits(text):
    results = _results(text)
    project, found = results.project, {}
    if project.support:
        for name, edited in _edits_of_a_shaft(project, results):
            found.setdefault(name, []).append(changes(project, edited))
        found["ways"] = [preloads.way_of_preload(project), preloads.ways_to_preload(project)]
        further = project.replace(support=tuple(own.replace(x_mm=1.2 * own.x_mm) for own in project.support))
        found["sketch"] = (plan := results.sketched(further).plan) and [plan.shaft, plan.brief.materials]
    found["stages"] = [(changes(project, edited), remarks) for edited, remarks in _stage_edits(project)]
    return _digests(found)


def compared(text):
    named = {str(at): _results(own) for at, own in enumerate(text.split("\n# and\n"))}
    figures = [[merit.value(own) for merit in merits.MERITS] for own in named.values()]
    return plain(which_is_better(named)) | {"merits": digest(figures)}


READERS = {own.__name__: own for own in (advice, designed, mended, ranked, curves, lives, exercise, edits, compared)}
NET = Net("advice", stored_cases("advice", READERS), absolute=tolerance)

if __name__ == "__main__":
    NET.main()
