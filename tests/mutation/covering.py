"""Which tests run each line, and in what order to try them."""

import ast
import contextlib
import hashlib
import json
import os
import pickle
import re
import sqlite3
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import reduce
from operator import or_
from pathlib import Path
from typing import NamedTuple

import numpy as np

from mutation import scratch, tracing
from mutation.mutants import Mutant

Line = tuple[str, str]
"""A line's function and its text. Unlike its number, they outlast an edit elsewhere in the file."""


class Test(NamedTuple):
    name: str
    seconds: float

    @property
    def file(self) -> str:
        return self.name.partition("::")[0]


def is_net(name: str) -> bool:
    """Whether this test, or file of tests, compares with a recorded output."""
    return "/test_recorded_" in name.partition("::")[0]


def lines_of(source: bytes) -> list[Line]:
    """By line number."""
    texts = ["", *(line.decode().strip() for line in source.splitlines())]
    functions = [""] * len(texts)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            for number in range(node.lineno, node.end_lineno + 1):
                functions[number] += f".{node.name}"
    return list(zip(functions, texts, strict=True))


class Covering:
    """A set of tests is an integer, with one bit for each of `tests`."""

    def __init__(self, sources: dict[str, bytes]) -> None:
        self.tests, self.current = list[Test](), 0
        self.digests = dict[str, str]()
        self.runners: dict[str, dict[Line, int]] = defaultdict(dict)
        self.at_import: dict[str, set[Line]] = defaultdict(set)
        self.first_seen = {path: set(lines_of(source)) for path, source in sources.items()}

    def update(self, tree: Path, files: list[str], jobs: int) -> None:
        """Trace those files of tests that are new or have changed."""
        digests = {file: hashlib.sha256((tree / file).read_bytes()).hexdigest() for file in files}
        stale = [file for file in files if digests[file] != self.digests.get(file)]
        if not stale:
            return
        print(f"Tracing {len(stale)} files of tests. Those tests that fail are left out.", flush=True)
        traces = tracing.prepare(tree)
        words = ["-q", "--tb=line", "-p", "mutation.tracing", "-n", str(jobs), "--dist", "loadfile", *stale]
        command = [sys.executable, "-m", "pytest", *words]
        if subprocess.call(command, cwd=tree, env=os.environ | scratch.environment(tree)) not in (0, 1):
            raise SystemExit("The tests could not be traced.")
        self.current &= ~self.in_files(stale)
        self._read(traces, tree)
        self.digests |= {file: digests[file] for file in {test.file for test in self.among(self.current)} & {*stale}}

    def _read(self, traces: Path, tree: Path) -> None:
        first, rows = len(self.tests), defaultdict(list)
        for record in sorted(traces.glob("seconds-*.json")):
            self.tests += map(Test._make, json.loads(record.read_text()).items())
        new = self.tests[first:]
        self.current |= (1 << len(self.tests)) - (1 << first)
        # What a file of tests runs as it is collected counts for all its tests. The last row is for the import.
        places = defaultdict(list, {tracing.AT_IMPORT: [len(new)]})
        for place, test in enumerate(new):
            places[test.name].append(place)
            places[test.file].append(place)
        # Coverage's own `contexts_by_lineno` would take minutes.
        query = "SELECT path, context, numbits FROM line_bits, file, context"
        query += " WHERE file_id = file.id AND context_id = context.id"
        for database in traces.glob("lines.*"):
            with contextlib.closing(sqlite3.connect(database)) as connection, contextlib.suppress(sqlite3.Error):
                for path, context, bits in connection.execute(query):  # A killed process leaves no tables.
                    rows[path].append((places[context], bits))
        for path, source in scratch.sources(tree).items():
            lines = lines_of(source)
            ran = np.zeros((len(new) + 1, len(lines)), np.uint8)
            for tests, bits in rows[str(tree / path)]:
                ran[tests] |= np.unpackbits(np.frombuffer(bits, np.uint8), count=len(lines), bitorder="little")
            for line, column in zip(lines, ran.T, strict=True):
                if column[-1]:
                    self.at_import[path].add(line)
                if tests := int.from_bytes(np.packbits(column[:-1], bitorder="little").tobytes(), "little"):
                    self.runners[path][line] = self.runners[path].get(line, 0) | tests << first

    def in_files(self, files: Iterable[str]) -> int:
        files = set(files)
        return sum(1 << place for place, test in enumerate(self.tests) if test.file in files)

    def among(self, tests: int) -> list[Test]:
        return [test for place, test in enumerate(self.tests) if tests >> place & 1]

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(pickle.dumps(self))


class Chooser:
    """The tests for a mutant, with the best chance of a catch for their time first."""

    def __init__(self, covering: Covering, sources: dict[str, bytes], files: list[str]) -> None:
        self._covering, self._sources = covering, sources
        self._usable = covering.current & covering.in_files(files)
        self._interest = {path: self._interest_in(path) for path in covering.runners}
        self._all_interest = sum(self._interest.values()) + 1e-9

    def _interest_in(self, path: str) -> np.ndarray:
        """By test. Each line gives one point, which its tests share: a test that runs rare lines is about that file."""
        count = len(self._covering.tests)
        interest = np.zeros(count)
        for tests, lines in Counter(own & self._usable for own in self._covering.runners[path].values()).items():
            flags = np.frombuffer(tests.to_bytes(count // 8 + 1, "little"), np.uint8)
            interest += np.unpackbits(flags, count=count, bitorder="little") * (lines / max(tests.bit_count(), 1))
        return interest

    def tests_for(self, mutant: Mutant) -> list[Test]:
        covering = self._covering
        direct = self._runners(mutant) & self._usable
        # The neighbours of a test may read its result from a cache or a fixture, and so run no line.
        likely = covering.in_files(test.file for test in covering.among(direct)) & self._usable
        share = self._interest.get(mutant.path, 0) / self._all_interest
        subject = {word[:5] for word in re.findall("[a-z]{4,}", mutant.path.partition("/")[2])}
        costs, cases = {}, Counter[str]()
        for place, test in enumerate(covering.tests):
            if likely >> place & 1:
                cases[function := test.name.partition("[")[0]] += 1
                chance = ((0.5 if is_net(test.name) else 0.01) + share[place]) / cases[function] ** 0.5
                chance *= 1 if direct >> place & 1 else 0.01
                chance *= 5 if any(word in function for word in subject) else 1
                costs[test] = (test.seconds + 0.05) / chance
        return sorted(costs, key=lambda test: (costs[test], test.name))

    def _runners(self, mutant: Mutant) -> int:
        path, covering = mutant.path, self._covering
        lines, runners = lines_of(self._sources[path]), covering.runners[path]
        line, statement = lines[mutant.line], lines[mutant.statement]
        found = runners.get(line) or runners.get(statement, 0)
        if statement in covering.at_import[path]:
            # A constant, a default or a table: it is at work wherever its name is.
            return found | (self._readers(path, statement) or self._within(path, "") or self._usable)
        if not found and line not in covering.first_seen.get(path, ()):
            return self._within(path, line[0]) or self._within(path, "") or self._usable
        return found

    def _within(self, path: str, function: str) -> int:
        at_import = self._covering.at_import[path]
        lines = self._covering.runners[path].items()
        return reduce(or_, (tests for own, tests in lines if own[0].startswith(function) and own not in at_import), 0)

    def _readers(self, path: str, statement: Line) -> int:
        name = re.match(r"(?:def )?(\w*)", statement[1])[1]
        pattern, covering, found = re.compile(rf"\b{name}\b"), self._covering, 0
        for own in [path] if name.startswith("_") else list(covering.runners):
            for line, tests in covering.runners[own].items():
                if name in line[1] and pattern.search(line[1]) and line not in covering.at_import[own]:
                    found |= tests
        return found
