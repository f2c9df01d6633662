"""The commands that take a project file."""

import gc
import sys
from argparse import Namespace

from palier.catalog import find
from palier.cli.opening import opened, refuse_drive
from palier.cli.output import print_json, writing
from palier.core import Project, analyse, load
from palier.core.model.arrangement import check_support_names
from palier.core.model.variants import compared_designs
from palier.report.pages.sections import SECTIONS, WORKING_TOPICS, Picked, hand_in, usual_pick
from palier.report.solids import SOLID_FORMATS


def calc(options: Namespace) -> int:
    from palier.report.pages.text import results_text
    from palier.report.tables.results import spreadsheet_rows

    with opened(options) as project:
        results = analyse(project)
    if options.output:
        from palier.catalog.export import write_table

        with writing(options.output, options.file):
            write_table(options.output, spreadsheet_rows(results))
    if options.json:
        print_json(results.to_dict())
    else:
        print(results_text(results, options.working))
    return 0


def _picked(options: Namespace, project: Project) -> Picked:
    usual = hand_in(project) if options.hand_in else usual_pick(project)
    sections = [*(options.sections or usual.sections), *options.also]
    whole_working = {"working", "all"} & {*(options.sections or ()), *options.also}
    topics = options.topics or (WORKING_TOPICS if whole_working else usual.topics)
    if options.supports:
        refuse_drive(project)
        check_support_names(options.supports, project.support, "--supports")
    sections += ["working"] * bool(options.topics)
    return Picked(
        SECTIONS if "all" in sections else sections,
        topics,
        options.supports,
        usual.all_checks or bool(options.sections),
    )


def report(options: Namespace) -> int:
    with opened(options) as project:
        picked, results = _picked(options, project), analyse(project)
    designs = compared_designs(project) if project.variant and "variants" in picked.sections else {}
    compared = {
        name: results if design == project.design else analyse(design, partial=True, advice=False)
        for name, design in designs.items()
    }
    from palier.report.pages.writing import write_report
    from palier.report.painting.qt import application

    application(on_screen=False)
    with writing(options.output, options.file):
        write_report(results, options.output, picked, compared=compared)
    return 0


def drawing(options: Namespace) -> int:
    from palier.report.painting.qt import application
    from palier.report.workshop.sheets import Drawings, caution

    if options.output.suffix.lower() in SOLID_FORMATS:
        return _solids(options)
    application(on_screen=False)
    with opened(options) as project:
        results = analyse(project, advice=False)
        drawings = Drawings(results, load(options.file, find).stage if options.shaft else ())
        if options.part is not None:
            entries = drawings.of_item(options.part)
        else:
            entries = drawings.entries if options.view == "all" else [drawings.of_view(options.view)]
    with writing(options.output, options.file):
        drawings.write(options.output, entries)
    if text := caution(results):
        print(text, file=sys.stderr)
    return 0


def _solids(options: Namespace) -> int:
    from palier.report.workshop.sheets import caution
    from palier.report.workshop.solids import model_of, write_solids

    with opened(options) as project:
        results = analyse(project, advice=False)
        model = model_of(results, options.view if options.part is None else [options.part])
    with writing(options.output, options.file):
        write_solids(results, model, options.output)
    for text in filter(None, (caution(results), *model.remarks)):
        print(text, file=sys.stderr)
    return 0


def window(options: Namespace) -> int:
    gc.disable()  # Nearly all that the start makes is kept. `warm_up` starts the collecting.
    from palier.gui.app import run

    return run(options.file, options.lang, options.guest)
