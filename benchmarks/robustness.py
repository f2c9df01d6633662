"""Solve many random designs: python run.py robustness [COUNT]."""

import sys
from collections import Counter

from random_designs import imbalance, random_design, verdict

from palier.core import analyse


def main(count: int) -> int:
    tally: Counter[str] = Counter()
    worst = 0.0
    for seed in range(count):
        project = random_design(seed)
        results = analyse(project)
        outcome = verdict(project, results)
        tally[outcome] += 1
        worst = max(worst, imbalance(results) if results.elastic else 0.0)
        if outcome not in ("balanced", "weak spring"):
            print(f"seed {seed}: {outcome}")
    print(f"{dict(tally)}; worst imbalance {worst:.1e} of the load")
    return int(tally["balanced"] + tally["weak spring"] < count)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 10_000))
