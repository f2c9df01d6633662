"""Reading and writing files without losing anything."""

import contextlib
import errno
import os
import re
import shutil
import sys
import time
import uuid
from pathlib import Path
from typing import BinaryIO

from palier.core.plumbing.encodings import read_text
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _

_DRAFT = re.compile(r"\.(.+)\.[0-9a-f]{8}\.tmp")
_DRAFT_NAME_LENGTH = 40
# An antivirus or an indexer lets go of a file within this time. Excel does not.
_RETRY_PAUSES_S = (0.02, 0.05, 0.1, 0.2, 0.4)
# The system words these in English, whatever the user's language.
_CAUSES = {
    errno.ENOENT: N_("No such file or directory"),
    errno.EACCES: N_("Permission denied"),
    errno.EPERM: N_("Operation not permitted"),
    errno.EISDIR: N_("Is a directory"),
    errno.ENOTDIR: N_("Not a directory"),
    errno.EEXIST: N_("File exists"),
    errno.ENOSPC: N_("No space left on device"),
    errno.EDQUOT: N_("Disk quota exceeded"),
    errno.EFBIG: N_("File too large"),
    errno.EROFS: N_("Read-only file system"),
    errno.ENAMETOOLONG: N_("File name too long"),
    errno.EINVAL: N_("Invalid argument"),
    errno.EIO: N_("Input/output error"),
}


class OpenElsewhere(PermissionError):
    """Another program holds the file, so it cannot be replaced."""


def cause_of(error: OSError) -> str:
    """Why the system refused, in the language in use."""
    return _(_CAUSES[error.errno]) if error.errno in _CAUSES else error.strerror or str(error)


def read_bytes(path: Path, limit_mb: int) -> bytes:
    limit = limit_mb * 2**20
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(
            _("The file cannot be read ({cause}). Check its name and its folder.").format(cause=cause_of(error))
        ) from None
    if len(data) > limit:
        raise InputError(_("The file is larger than the limit of {size} MB. Split it.").format(size=limit_mb))
    return data


def decode(data: bytes, encoding: str | None = None) -> str:
    """Text with plain line ends. `read_text` also tells whether the encoding was a guess."""
    return read_text(data, encoding).text


def check_writable(path: Path) -> None:
    """Raises OSError for what a rename would replace, though it should not."""
    if path.is_dir():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), str(path))
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))


def write_atomically(path: Path, data: bytes) -> None:
    """Leave either the old file or the new one, whole, whatever happens. Raises OSError."""
    target = Path(os.path.realpath(path))
    check_writable(target)
    clear_drafts(target.parent, target.name)
    try:
        _write_through_draft(target, data)
    except FileNotFoundError:
        # Another writer may have cleared the draft away in the instant when it was not held.
        _write_through_draft(target, data)


def clear_drafts(folder: Path, name: str | None = None) -> None:
    """Remove what killed writers left of the file `name` and of any project; without a name, of every file."""
    try:
        entries = os.listdir(folder)
    except OSError:
        return
    for draft in filter(None, map(_DRAFT.fullmatch, entries)):
        if name is None or draft[1] == name[:_DRAFT_NAME_LENGTH] or draft[1].endswith(".palier"):
            with contextlib.suppress(OSError):
                with (folder / draft[0]).open("r+b") as file:
                    _hold(file)
                (folder / draft[0]).unlink()


def _write_through_draft(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{target.name[:_DRAFT_NAME_LENGTH]}.{uuid.uuid4().hex[:8]}.tmp")
    try:
        with draft.open("xb") as file:
            with contextlib.suppress(OSError):  # Some network drives have no locks.
                _hold(file)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):  # A new file has no mode to keep, and a FAT stick keeps none.
            shutil.copymode(target, draft)
        replace_file(draft, target)
    except BaseException:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise


def _hold(file: BinaryIO) -> None:
    """Mark a draft as in use, or raise OSError if it is. Windows refuses by itself to remove an open file."""
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


def replace_file(draft: Path, target: Path) -> None:
    """The draft was just written beside the target, so a refusal here means that the target is held."""
    for pause in (*_RETRY_PAUSES_S, None):
        try:
            os.replace(draft, target)
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EBUSY):
                raise
            if pause is None:
                raise OpenElsewhere(error.errno, error.strerror, str(target)) from error
            time.sleep(pause)
        else:
            return


def write_failure(path: Path, error: OSError) -> str:
    if isinstance(error, OpenElsewhere):
        mend = _("It is open in another program. Close it there and try again, or choose another name.")
    elif error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        mend = _("Free some space, or choose another drive.")
    elif error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        mend = _("The file or its folder is read-only. Choose another name or folder.")
    else:
        mend = _("Check the name and that the drive is still there, or choose another folder.")
    failure = _("{path} could not be written ({cause}). Any earlier file is untouched.")
    return f"{failure.format(path=path, cause=cause_of(error))} {mend}"
