"""Writing several files that belong together: all of them, or none."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.storage import cause_of, check_writable, replace_file

Writer = Callable[[Path], object]


def write_together(folder: Path, writers: Mapping[str, Writer]) -> None:
    """Each writer is given a path that ends in its file's name.

    An OSError has the file at fault as its `filename`, and the folder is then as it was. Raises InputError if even
    that could not be done.
    """
    missing = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    try:
        with _blaming(folder):
            folder.mkdir(parents=True, exist_ok=True)
        _write_and_swap({folder / name: write for name, write in writers.items()})
    except BaseException:
        for path in missing:
            with contextlib.suppress(OSError):
                path.rmdir()
        raise


@contextlib.contextmanager
def _blaming(path: Path) -> Iterator[None]:
    """The user knows nothing of drafts."""
    try:
        yield
    except OSError as error:
        error.filename, error.filename2 = str(path), None
        raise


def _write_and_swap(writers: Mapping[Path, Writer]) -> None:
    # A link is followed, maybe to another drive, and a file can only be renamed within its own.
    targets = {path: Path(os.path.realpath(path)) for path in writers}
    token = secrets.token_hex(4)
    drafts = {path: target.with_name(f".palier-new-{token}") / path.name for path, target in targets.items()}
    earlier = {path: target.with_name(f".palier-old-{token}") / path.name for path, target in targets.items()}
    try:
        for path, write in writers.items():
            with _blaming(path):
                check_writable(targets[path])
                drafts[path].parent.mkdir(exist_ok=True)
                earlier[path].parent.mkdir(exist_ok=True)
                write(drafts[path])
            with contextlib.suppress(OSError):  # A new file has no mode to keep, and a FAT stick keeps none.
                shutil.copymode(targets[path], drafts[path])
        # All the old files go before a new one comes, so that not even a power cut leaves the two kinds side by side.
        away = [(path, target, earlier[path]) for path, target in targets.items() if target.exists()]
        _move_all([*away, *((path, drafts[path], target) for path, target in targets.items())])
        for place in {path.parent for path in earlier.values()}:
            shutil.rmtree(place, ignore_errors=True)
    finally:
        for place in {path.parent for path in drafts.values()}:
            shutil.rmtree(place, ignore_errors=True)
        for place in {path.parent for path in earlier.values()}:
            with contextlib.suppress(OSError):  # It stays if it holds a file that could not be put back.
                place.rmdir()


def _move_all(moves: list[tuple[Path, Path, Path]]) -> None:
    """Each move is the file's name for the user, where it is and where it goes."""
    begun = []
    try:
        for path, source, destination in moves:
            begun.append((path, source, destination))
            with _blaming(path):
                replace_file(source, destination)
    except BaseException:
        for path, source, destination in reversed(begun):
            try:
                if not source.exists():
                    replace_file(destination, source)
            except OSError as error:
                text = _(
                    "The writing failed, and {path} could not be put back as it was ({cause}). Do not use this "
                    "folder's files. The earlier ones that are missing are in its hidden folder “.palier-old-…”."
                )
                raise InputError(text.format(path=path, cause=cause_of(error))) from error
        raise
