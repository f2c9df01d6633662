"""The command that sets designs side by side."""

from argparse import Namespace

from palier.catalog import find
from palier.cli.output import writing
from palier.core import InputError, Results, analyse, load
from palier.core.advice.better import which_is_better
from palier.core.model.project import MOST_VARIANTS
from palier.core.model.variants import compared_designs, free_name
from palier.core.plumbing.i18n import _
from palier.report.pages.writing import write_comparison
from palier.report.painting.qt import application


def _of_variants(options: Namespace) -> dict[str, Results]:
    (options.file,) = options.files
    designs = compared_designs(load(options.file, find))
    if len(designs) < 2:
        raise InputError(_("There is nothing to compare. Give a second file, or one with variants."))
    return {name: analyse(design, partial=True, advice=False) for name, design in designs.items()}


def _of_files(options: Namespace) -> dict[str, Results]:
    if len(options.files) > MOST_VARIANTS:
        raise InputError(_("Give at most four files."))
    stems, named = [path.stem for path in options.files], dict[str, Results]()
    for path in options.files:
        options.file = path  # A message names the file that is being read.
        name = path.stem if stems.count(path.stem) == 1 else f"{path.resolve().parent.name}/{path.stem}"
        name = "".join(filter(str.isprintable, name))
        named[free_name(name, named)] = analyse(load(path, find), advice=False)
    del options.file
    return named


def compare(options: Namespace) -> int:
    named = _of_files(options) if len(options.files) > 1 else _of_variants(options)
    application(on_screen=False)
    source = next((own for own in options.files if own.resolve() == options.output.resolve()), options.files[0])
    with writing(options.output, source):
        write_comparison(named, options.output)
    print(which_is_better(named).text)
    return 0
