"""The geometry of an open belt and of a roller chain. Lengths are in mm and angles in radians."""

import math

from palier.core.gears.geometry import Pair


def wrap_angle(d: Pair, a: float) -> float:
    """On the smaller wheel."""
    return 2 * math.acos(abs(d[1] - d[0]) / (2 * a))


def belt_length(d: Pair, a: float) -> float:
    """On the pitch line."""
    wrap = wrap_angle(d, a)
    return 2 * a * math.sin(wrap / 2) + math.pi * sum(d) / 2 + (math.pi - wrap) * abs(d[1] - d[0]) / 2


def exact_links(z: tuple[int, int], pitch: float, a: float) -> float:
    return 2 * a / pitch + sum(z) / 2 + pitch * (z[1] - z[0]) ** 2 / (4 * math.pi**2 * a)


def even_links(exact: float) -> int:
    """An odd number would need a cranked link, which is weaker. A centre distance that was rounded keeps its chain.

    >>> even_links(75.79), even_links(76.004), even_links(76.1)
    (76, 76, 78)
    """
    return 2 * math.ceil((exact - 0.02) / 2)


def chain_distance(z: tuple[int, int], pitch: float, links: int) -> float:
    """The centre distance at which that chain is taut."""
    free = links - sum(z) / 2
    return pitch / 4 * (free + math.sqrt(free**2 - 2 * ((z[1] - z[0]) / math.pi) ** 2))
