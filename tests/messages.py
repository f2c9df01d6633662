"""Every text that the product can show."""

import ast
import tomllib
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parent.parent


@cache
def source_messages():
    # Babel's extractor misses the calls inside f-strings on Python 3.11.
    found = {}
    for folder in ("core", "catalog", "report", "gui", "cli"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            calls = [
                node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)
            ]
            for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
                if getattr(call.func, "id", "") in ("_", "N_") and isinstance(call.args[0], ast.Constant):
                    found[call.args[0].value] = None
    for path in sorted((ROOT / "resources" / "examples").glob("*.palier")):
        example = tomllib.loads(path.read_text(encoding="utf-8"))
        shafts = example.get("shafts", {})
        lists = [parts for table in (example, *shafts.values()) for parts in table.values() if isinstance(parts, list)]
        names = [*shafts, *(part.get("name", "") for parts in lists for part in parts)]
        introduction = example.get("exercise", {}).get("text", "")
        found |= dict.fromkeys(text for text in (example["title"], introduction, *names) if len(text) > 1)
    return tuple(found)
