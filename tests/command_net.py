"""A net against unintended change: what each command prints, writes and returns, and its help.

It proves nothing right. `python tests/command_net.py [CASE…]` lists what has moved, and with `renew` it records anew.
"""

import contextlib
import io
import os
import re
import shlex
import tempfile
from functools import partial
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pytest
from designs import force, idler
from drives import two_stages
from exercising import exercise_text
from recording import Net

from palier import resources
from palier.cli import main
from palier.core import dumps
from palier.core.advice.starts import new_project
from palier.core.advice.variants import with_another_support
from palier.core.model.variants import with_variant

_LOAD = force(50, 300, -2000)
_IDLER = idler(_LOAD, required_life_h=5000)
_FILES = {
    "idler.palier": lambda: dumps(_IDLER),
    "kept.palier": lambda: dumps(with_variant(_IDLER, with_another_support(_IDLER), "Three")),
    "repair.palier": lambda: resources.example("machine-pump").read_text("utf-8").replace("own_weight", "existing"),
    "task.palier": lambda: dumps(new_project().replace(load=(_LOAD,))),
    "hot.palier": lambda: resources.example("fault-lost-clearance").read_text("utf-8"),
    "drive.palier": lambda: dumps(two_stages()),
    "class.palier": exercise_text,
    "stock.csv": lambda: "name;d;D;B;C kN;limit\n6205 mine;25;52;15;14;785\n6204;20;47;14;?;600\n",
    "sets.csv": lambda: "designation;d;D;B;C;C0\n7208 B/DB;40;80;36;40;30\n",
    "steps.csv": lambda: "Hours;Speed;Load (%);k Cam\n1;900;1;\n2;450;4;1.5\n",
}
_COMMANDS = "calc report drawing compare design exercise select find catalog duty self-check".split()  # noqa: SIM905
_BALLS = "--family deep_groove_ball"
_RUNS = {
    "help": ["calc --lang=fr", "--help", "a.palier --help", *(f"{command} --help" for command in _COMMANDS)],
    "calc": ["calc idler.palier -o a.csv", "calc idler.palier -o idler.palier", "calc idler.palier -o a.txt"],
    "report": [
        "report idler.palier -o a.html --sections inputs --topics life --supports B",
        "report idler.palier -o b.html --hand-in --topics loads",
        "report kept.palier -o c.html --sections variants",
        "report idler.palier -o d.html --supports Z",
    ],
    "drawing": [
        "drawing hot.palier -o a.dxf",
        "drawing idler.palier -o b.svg --part 1",
        "drawing idler.palier -o c.svg --view all",
        "drawing hot.palier -o d.step --part 1",
    ],
    "compare": [
        "compare idler.palier -o a.html",
        "compare kept.palier -o b.html",
        "compare idler.palier idler.palier -o c.html",
        "compare idler.palier kept.palier -o kept.palier",
        "compare idler.palier gone.palier -o d.html",
        "compare a b c d e -o e.html",
    ],
    "design": [
        "design task.palier -o a.palier --all --sealed",
        "design task.palier -o b.palier --json",
        "design task.palier -o c.palier --max-D 5 --json",
    ],
    "mend": [
        "design hot.palier -o a.palier --mend",
        "design idler.palier -o b.palier --mend --json",
        "design idler.palier -o c.palier --mend --no-play",
        "design idler.palier -o c.palier --mend --goal mass",
    ],
    "exercise": ["exercise class.palier --count 1 -o class", "exercise class.palier --count 1 -o idler.palier"],
    "select": [
        f"select idler.palier {_BALLS} --top 2 -o a.csv",
        f"select idler.palier {_BALLS} --support A B --bore 20 --top 0 --json",
        f"select idler.palier {_BALLS} --support B --bore-min 30 --bore-max 35 --s0 20 --speed 9000 --sort mass",
        f"select task.palier {_BALLS} --support A --top 1",
        f"select repair.palier {_BALLS} --support A --top 1",
        "select idler.palier --support Z",
    ],
    "find": ["find 6205-2RS/C3", "find NSK 6208 --json", "find 25x52x15", "find 62", "find zzz"],
    "tables": [
        "catalog stock.csv",
        "catalog stock.csv --column limit=C0_kN:daN --store",
        "catalog stock.csv --column 6=C0_kN:daN --column name=designation --store --json",
        "catalog stock.csv --column 9=C0_kN",
        "catalog stock.csv --column 6=what",
        "catalog stock.csv --column 6=C0_kN:m",
        "catalog sets.csv",
        "catalog sets.csv --sets whole",
        "duty steps.csv --load Cam --column 3=scale:1",
        "duty steps.csv --column 3=scale:% --column 4=none --json",
    ],
}


def _contents(path):
    """Of a report its headings, and of a project or a table its lines. Other nets hold the rest."""
    if path.suffix == ".html":
        return re.findall(r"<h\d[^>]*>([^<]*)", path.read_text("utf-8"))
    return path.read_text("utf-8").splitlines()[:40] if path.suffix in (".palier", ".csv") else bool(path.read_bytes())


def _run(line):
    words, before, said, warned = shlex.split(line), set(Path().rglob("*")), io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(warned):
        try:
            code = main(words if "--lang" in line else [*words, "--lang", "en"])
        except SystemExit as end:
            code = end.code
    written = (path for path in sorted(set(Path().rglob("*")) - before) if path.is_file())
    return {
        "code": code,
        "said": re.sub(r"\d+\.\d{9,}", lambda figure: f"{float(figure[0]):.8g}", said.getvalue()).splitlines(),
        "warned": warned.getvalue().splitlines(),
        "wrote": {path.as_posix(): _contents(path) for path in written},
    }


def outputs(lines):
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        Path(folder, "work").mkdir()
        patch.chdir(Path(folder, "work"))
        patch.setenv("PALIER_HOME", f"{folder}/home")
        patch.setenv("COLUMNS", "120")
        for name, text in _FILES.items():
            if name in " ".join(lines):
                Path(name).write_text(text(), encoding="utf-8")
        return {line: _run(line) for line in lines}


NET = Net("commands", {name: partial(outputs, lines) for name, lines in _RUNS.items()})

if __name__ == "__main__":
    NET.main()
