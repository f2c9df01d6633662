"""Every text that the product can show."""

import tomllib
from pathlib import Path

from babel.messages.extract import extract_from_file

ROOT = Path(__file__).parent.parent


def source_messages():
    found = {}
    for folder in ("core", "catalog", "report", "gui", "cli"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            for _line, message, _comments, _context in extract_from_file("python", path, {"_": None, "N_": None}):
                found[message] = None
    for path in sorted((ROOT / "resources" / "examples").glob("*.palier")):
        found[tomllib.loads(path.read_text(encoding="utf-8"))["title"]] = None
    return list(found)
