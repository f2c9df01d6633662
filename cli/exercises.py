"""The command that writes an exercise."""

import sys
from argparse import Namespace
from pathlib import Path

from palier.catalog import find
from palier.catalog.export import write_table
from palier.core import InputError, load
from palier.core.exercises.variants import MOST_VARIANTS
from palier.core.plumbing.i18n import _
from palier.core.plumbing.storage import write_failure
from palier.report.exercises.folder import file_names, write_exercise
from palier.report.painting.qt import application


def _show_progress(share: float) -> None:
    if sys.stderr.isatty():
        print(f"{100 * share:3.0f} %", end="\r", file=sys.stderr, flush=True)


def exercise(options: Namespace) -> int:
    project, source = load(options.file, find), options.file.resolve()
    folder: Path = options.output
    if source.parent == folder.resolve() and source.name in file_names(min(options.count, MOST_VARIANTS)):
        raise InputError(_("The output would overwrite the input. Choose another name."), "-o")
    application(on_screen=False)
    try:
        remarks = write_exercise(project, options.count, options.seed, folder, write_table, _show_progress)
    except OSError as error:
        raise InputError(write_failure(Path(error.filename or folder), error)) from None
    print(_("Variants written to {folder}: {count}.").format(folder=folder, count=options.count))
    for remark in remarks:
        print(remark, file=sys.stderr)
    return 0
