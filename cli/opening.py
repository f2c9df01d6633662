"""The project that a command works on: that of the file, or one shaft of its drive."""

import contextlib
from argparse import Namespace
from collections.abc import Iterator

from palier.catalog import find
from palier.core import InputError, Project, load
from palier.core.drive.shafts import check_factors, shaft_project
from palier.core.drive.train import train_of
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import specs


@contextlib.contextmanager
def opened(options: Namespace) -> Iterator[Project]:
    """Bad input in a shaft is named by its path in the drive's file."""
    project = load(options.file, find)
    if options.shaft is None:
        yield project
        return
    shaft = _shaft_of(project, options.shaft)
    try:
        yield shaft
    except InputError as error:
        if error.path and error.path[0] in specs(Project):
            raise error.under("shafts", options.shaft) from None
        raise


def _shaft_of(project: Project, name: str) -> Project:
    if not project.drive:
        raise InputError(_("This project is one shaft, and no drive. Leave this option out."), "--shaft")
    train = train_of(project)
    if name not in project.shafts:
        reason = _("No shaft is called “{name}”. Choose among: {names}.")
        raise InputError(reason.format(name=name, names=", ".join(project.shafts)), "--shaft")
    # Without the refused stage, the shaft would seem to carry less than it does.
    if train.errors:
        raise train.errors[0]
    check_factors(project)
    return shaft_project(project, name, train)


def refuse_drive(project: Project) -> None:
    """For what can be done only to one shaft."""
    if project.drive:
        reason = _("This project is a drive. Name one of its shafts: {names}.")
        raise InputError(reason.format(names=", ".join(project.shafts)), "--shaft")
