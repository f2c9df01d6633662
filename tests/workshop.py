"""What a turner and a fitter would object to, judged from the drawing's geometry alone."""

from itertools import product

import numpy as np
from sections import distance

from palier.report.workshop.sheets import Drawings

# ISO 261, up to where its diameters go by fives.
THREADS = {
    2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15, 16, 17, 18, 20, 22, 24, 25, 26, 27, 28, 30, 32, 33, 35,
    36, 38, 39, 40, 42, 45, 48, 50, 52, 55, 56, 58, 60, 62, 64, 65, 68, 70, 72, 75, 76, 78, 80, 82,
    *range(85, 1000, 5),
}  # fmt: skip


def sheet_of(results, view, whole=False, reduced=False, stages=()):
    drawings = Drawings(results, stages)
    return drawings.sheet(drawings.of_view(view), whole, reduced)


def odd_threads(geometry):
    threads = [*geometry.shaft.threads, *(own for seat in geometry.housing_seats for own in seat.threads)]
    return [thread.name for thread in threads if thread.d not in THREADS]


def unreachable_threads(geometry):
    """Those with a step on each side that is larger than the nut's bore."""
    steps, found = geometry.shaft.steps, []
    for thread in geometry.shaft.threads:
        large = [step for step in steps if step.d > thread.d - 1.08 * thread.pitch]
        if any(s.x0 < thread.x0 - 1e-3 for s in large) and any(s.x1 > thread.x1 + 1e-3 for s in large):
            found.append(thread.name)
    return found


def odd_lengths(geometry):
    """Those that are no multiple of 0.05 mm. A miniature's widths may ask for finer ones."""
    shaft = geometry.shaft
    xs = [x for own in (*shaft.steps, *shaft.keyways) for x in (own.x0, own.x1)]
    odd = [round(x - shaft.x0, 4) for x in xs if abs((x - shaft.x0) * 20 - round((x - shaft.x0) * 20)) > 1e-2]
    return odd if min(bearing.d for bearing in geometry.bearings) >= 10 else []


def rubbing(geometry):
    """What turns with the shaft and touches what stays with the housing, but for bearings and seals."""
    plain = [part for part in geometry.parts if ".bearing" not in part.id and part.kind != "seal"]
    sides = [
        [(part.id, own) for part in plain if part.member == member for own in map(np.array, part.polygons)]
        for member in ("shaft", "housing")
    ]
    near = (
        (a, first, b, second)
        for (a, first), (b, second) in product(*sides)
        if (first.min(axis=0) <= second.max(axis=0) + 0.01).all()
        and (second.min(axis=0) <= first.max(axis=0) + 0.01).all()
    )
    return sorted({f"{a} rubs {b}" for a, first, b, second in near if distance(first, second) < 0.01})
