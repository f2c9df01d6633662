"""Asking for a file, and writing one with a message in place of an error."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.storage import write_failure
from palier.gui.widgets.basic import Button, ask

_folder: Path | None = None


def note_folder(path: Path) -> None:
    global _folder
    _folder = path.absolute().parent


def _start() -> Path:
    documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
    return next((folder for folder in (_folder, documents) if folder and os.path.isdir(folder)), Path.home())


def file_to_open(parent: QWidget, title: str, patterns: str) -> Path | None:
    name, _filter = QFileDialog.getOpenFileName(parent, title, str(_start()), f"{patterns};;{_('All files')} (*)")
    if name:
        note_folder(Path(name))
    return Path(name) if name else None


def file_to_write(parent: QWidget, title: str, stem: str, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` are labels by suffix. A name that ends in none of them gets that of the chosen kind."""
    filters = {f"{label} (*{suffix})": suffix for suffix, label in kinds.items()}
    stem = "".join(letter if letter.isalnum() or letter in " -_" else " " for letter in stem).strip()[:60]
    name, chosen = QFileDialog.getSaveFileName(
        parent, title, str(_start() / (stem or _("Untitled"))), ";;".join(filters)
    )
    if not name:
        return None
    path = Path(name)
    note_folder(path)
    if path.suffix.lower() in kinds:
        return path
    path = path.with_name(path.name + filters.get(chosen, next(iter(kinds))))
    question = _("{name} already exists. Replace it?").format(name=path.name)
    return path if not path.exists() or ask(parent, question, {Button.No: "", Button.Yes: ""}) == Button.Yes else None


def folder_to_write(parent: QWidget, title: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(_start()))
    if name:
        note_folder(Path(name))
    return Path(name) if name else None


def try_writing(parent: QWidget | None, path: Path, write: Callable[[Path], object]) -> bool:
    try:
        write(path)
    except OSError as error:
        ask(parent, write_failure(path, error))
    except InputError as error:
        ask(parent, str(error))
    else:
        return True
    return False


def held_back(parent: QWidget, reason: str) -> bool:
    """Says why nothing can be exported now, if there is a reason."""
    if reason:
        ask(parent, reason)
    return bool(reason)


def export_table(parent: QWidget, stem: str, rows: list[list[float | str | None]]) -> None:
    if path := file_to_write(parent, _("Export a table"), stem, {".xlsx": "Excel, LibreOffice", ".csv": "CSV"}):
        from palier.catalog.export import write_table

        try_writing(parent, path, lambda target: write_table(target, rows))
