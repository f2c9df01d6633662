"""Plant one-line faults in a copy of the source, one at a time, and count those that the tests catch."""

import argparse
import multiprocessing
import pickle
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

from mutation import scratch, trials
from mutation.covering import Chooser, Covering, Test, is_net
from mutation.mutants import Mutant, mutants_of, sample

COVERING = scratch.ROOT / "build" / "covering.pickle"


def options_of(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python run.py mutate", description=__doc__)
    add = parser.add_argument
    add("places", nargs="*", help="folders or files to sample from; or mutants to run again, as FILE:LINE[:NUMBER]")
    add("--seed", type=int, default=1)
    add("--count", type=int, default=100)
    add("--seconds", type=float, default=25, help="no further test starts on a mutant after this long (25)")
    add("--jobs", type=int, default=2)
    add("--tests", nargs="+", default=["tests"], metavar="PATH", help="use only these folders or files of tests")
    add("--no-nets", action="store_true", help="leave out the recorded nets, which prove nothing right")
    add("--renew", action="store_true", help="trace the tests anew, and not only the files that have changed")
    add("--list", action="store_true", help="show the mutants, and run nothing")
    return parser.parse_args(words)


def within(path: str, places: list[str]) -> bool:
    return any(Path(path).is_relative_to(place) for place in places)


def chosen(options: argparse.Namespace, sources: dict[str, bytes]) -> list[Mutant]:
    pool, named = [], []
    for place in options.places or scratch.FOLDERS:
        folder, is_name, _line = place.partition(":")
        found = [own for path, text in sources.items() if within(path, [folder]) for own in mutants_of(path, text)]
        if is_name:
            found = [own for own in found if f"{own.name}:".startswith(f"{place}:")]
        if not found:
            raise SystemExit(f"There is no mutant at {place}. Give it from the top of the repository, as core/life.")
        (named if is_name else pool).extend(found)
    return list(dict.fromkeys([*named, *sample(sorted(set(pool)), options.seed, options.count)]))


def tests_by_mutant(mutants: list[Mutant], tree: Path, options: argparse.Namespace) -> dict[Mutant, list[Test]]:
    sources, paths = (
        scratch.sources(tree),
        (path.relative_to(tree).as_posix() for path in tree.glob("tests/**/test_*.py")),
    )
    files = sorted(path for path in paths if within(path, options.tests) and not (options.no_nets and is_net(path)))
    if not files:
        raise SystemExit("There are no such tests. Give them from the top of the repository, as tests/core.")
    covering = pickle.loads(COVERING.read_bytes()) if COVERING.exists() and not options.renew else Covering(sources)
    covering.update(tree, files, options.jobs)
    covering.save(COVERING)
    chooser = Chooser(covering, sources, files)
    return {mutant: chooser.tests_for(mutant) for mutant in mutants}


def verdict(outcome: trials.Outcome, count: int) -> str:
    if outcome.catcher:
        return f"{'hangs in' if outcome.hung else 'caught by'} {outcome.catcher[:120]} (test {outcome.tried})"
    if not count:
        return "SURVIVES: no test runs this line"
    return f"SURVIVES all {count} tests" if outcome.tried >= count else f"SURVIVES {outcome.tried} of {count} tests"


def shares(outcomes: dict[Mutant, trials.Outcome]) -> list[str]:
    catchers, lines = defaultdict(list), []
    for mutant, outcome in outcomes.items():
        for folder in (mutant.path.partition("/")[0], "all"):
            catchers[folder].append(outcome.catcher)
    for folder in (*scratch.FOLDERS, "all"):
        if own := catchers[folder]:
            caught, netted = sum(map(bool, own)), sum(map(is_net, own))
            lines.append(
                f"{folder:8}{caught:4} of {len(own):3} caught {caught / len(own):4.0%}, {netted} first by a net"
            )
    return lines


def main(options: argparse.Namespace, folder: Path) -> None:
    tree = scratch.copy_to(folder)
    sources = scratch.sources(tree)
    mutants = chosen(options, sources)
    if options.list:
        print(*(f"{own.name}\n{own.shown(sources[own.path])}" for own in mutants), sep="\n")
        return
    tests, outcomes, began = tests_by_mutant(mutants, tree, options), {}, time.monotonic()
    fork = multiprocessing.get_context("fork")
    pool = ProcessPoolExecutor(options.jobs, fork, trials.start_worker, (folder, tree))
    try:
        jobs = {pool.submit(trials.judge, own, tests[own], options.seconds): own for own in mutants}
        for job in as_completed(jobs):
            mutant = jobs[job]
            outcomes[mutant] = job.result()
            said = verdict(outcomes[mutant], len(tests[mutant]))
            print(f"{len(outcomes)}/{len(mutants)} {mutant.name} {said}", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    for mutant in sorted(own for own in mutants if not outcomes[own].catcher):
        print(f"\n{mutant.name} {verdict(outcomes[mutant], len(tests[mutant]))}\n{mutant.shown(sources[mutant.path])}")
    print("", *shares(outcomes), f"Seed {options.seed}, in {time.monotonic() - began:.0f} s.", sep="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="mutate-", ignore_cleanup_errors=True) as scratch_folder:
        main(options_of(sys.argv[1:]), Path(scratch_folder).resolve())
