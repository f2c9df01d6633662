"""The command that designs, or mends."""

import sys
from argparse import Namespace
from typing import Any

from palier.catalog import design as designs_for
from palier.catalog import find, mend
from palier.cli.output import print_json, writing
from palier.core import InputError, Project, Results, load, save
from palier.core.advice.merits import masses, shortest_life_h
from palier.core.designer.obstacles import Obstacle, nearest_miss
from palier.core.model.naming import order_name
from palier.core.plumbing.i18n import _
from palier.report.tables.offers import bearings_text, figures_line, largest_D, support_lines, tightest_line

NO_DESIGN = 1


def _wishes(options: Namespace) -> dict[str, Any]:
    wishes = {"no_play": options.no_play, "tilt": options.tilt, "sealed": options.sealed, "D_max_mm": options.max_D}
    return {key: value for key, value in wishes.items() if value is not None and value is not False}


def _figures(results: Results) -> dict[str, Any]:
    project, mass = results.project, masses(results)
    if project.drive:
        data = results.to_dict()
        whole = {key: data[key] for key in ("drive", "stages", "casings")}
        shafts = {name: _figures(own) for name, own in results.shafts.items()}
        totals = {"mass_kg": results.mass and results.mass.total_kg, "running_life_h": shortest_life_h(results)}
        return whole | totals | {"shafts": shafts}
    return {
        "arrangement": project.arrangement and project.arrangement.kind,
        "bearings": {own.name: order_name(own) for own in project.support},
        "mass_kg": mass and mass.total_kg,
        "D_mm": largest_D(results),
        "running_life_h": shortest_life_h(results),
    }


def _give_up(obstacle: Obstacle, options: Namespace) -> int:
    if options.json:
        print_json({"designs": [], "obstacle": obstacle._asdict()})
    print(obstacle, file=sys.stderr)
    return NO_DESIGN


def _write(design: Project, source: Project, options: Namespace) -> None:
    with writing(options.output, options.file):
        save(design.replace(variant=source.variant, damaged_variant=source.damaged_variant), options.output)


def _mend(project: Project, options: Namespace) -> int:
    if _wishes(options) or options.goal != "usual":
        raise InputError(_("Mending takes no goal and no wish. Leave out one or the other."), "--mend")
    mended = mend(project)
    if mended.results.errors:
        raise mended.results.errors[0]
    if not mended.is_good:
        return _give_up(nearest_miss(mended.results), options)
    _write(mended.project, project, options)
    if options.json:
        print_json({"designs": [_figures(mended.results)], "changes": mended.changes, "obstacle": None})
    else:
        print(*(f"– {change}" for change in mended.changes), mended.results.verdict.text, sep="\n")
    return 0


def design(options: Namespace) -> int:
    project = load(options.file, find)
    if options.mend:
        return _mend(project, options)
    found = designs_for(project, only_usual=options.goal == "usual" and not options.all, **_wishes(options))
    chosen = found.best(options.goal)
    if chosen is None:
        assert found.obstacle
        return _give_up(found.obstacle, options)
    _write(chosen.project, project, options)
    others = [own for own in found.offers if own is not chosen]
    if options.json:
        listed = [{"goals": own.goals, **_figures(own.results), "reasons": own.reasons} for own in (chosen, *others)]
        print_json({"designs": listed, "obstacle": None})
        return 0
    print(f"{chosen.title} · {figures_line(chosen.results)}", *support_lines(chosen.results), sep="\n")
    print(chosen.results.verdict.text, tightest_line(chosen), "", *(f"– {own}" for own in chosen.reasons), sep="\n")
    for own in others:
        print(f"\n{own.title} · {bearings_text(own.results)} · {figures_line(own.results)}")
    return 0
