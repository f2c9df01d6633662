"""Several files are written all or not at all."""

import errno
import itertools
import os
import sys

import pytest

from palier.core import InputError
from palier.core.plumbing.folders import write_together

WRITERS = dict.fromkeys("abc", lambda path: path.write_text("new"))


def texts(folder):
    return {path.name: path.is_file() and path.read_text() for path in folder.rglob("*")}


def failing(monkeypatch, moves, error):
    """The renames with these numbers fail, counting from 0."""
    count, replace = itertools.count(), os.replace

    def move(source, destination):
        if next(count) in moves:
            raise error
        replace(source, destination)

    monkeypatch.setattr(os, "replace", move)


@pytest.fixture
def folder(tmp_path):
    for name in "acz":
        (tmp_path / name).write_text("old")
    return tmp_path


def test_all_are_replaced_and_the_rest_is_left(folder):
    write_together(folder, WRITERS)
    assert texts(folder) == {"a": "new", "b": "new", "c": "new", "z": "old"}


@pytest.mark.parametrize(("move", "name"), list(enumerate("acabc")))
def test_a_failure_at_any_rename_is_undone(folder, monkeypatch, move, name):
    failing(monkeypatch, [move], OSError(errno.EIO, "broken"))
    with pytest.raises(OSError) as raised:
        write_together(folder, WRITERS)
    assert raised.value.filename == str(folder / name) and texts(folder) == dict.fromkeys("acz", "old")


def test_an_interruption_is_undone(folder, monkeypatch):
    failing(monkeypatch, [4], KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        write_together(folder, WRITERS)
    assert texts(folder) == dict.fromkeys("acz", "old")


def test_what_cannot_be_put_back_is_kept_and_told(folder, monkeypatch):
    failing(monkeypatch, range(3, 99), OSError(errno.EIO, "broken"))
    with pytest.raises(InputError, match="could not be put back"):
        write_together(folder, WRITERS)
    (kept,) = folder.glob(".palier-old-*")
    assert texts(kept) == {"a": "old", "c": "old"}


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
def test_a_link_and_a_mode_are_kept(folder):
    (folder / "b").symlink_to("z")
    (folder / "a").chmod(0o600)
    write_together(folder, WRITERS)
    assert (folder / "b").is_symlink() and (folder / "z").read_text() == "new"
    assert (folder / "a").stat().st_mode & 0o777 == 0o600
