"""A stepped shaft in PyNiteFEA: the oracle for the beam, and the yardstick for speed."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from Pynite import FEModel3D

from palier.core import Force, Segment


def pynite_shaft(segments: Sequence[Segment], pins: Sequence[float], loads: Sequence[Force]) -> FEModel3D:
    """On rigid pins, without shear deformation. Its nodes are named after their x."""
    model, ends = FEModel3D(), list(accumulate(segment.length_mm for segment in segments))
    stations = sorted({0.0, *ends, *pins, *(load.x_mm for load in loads)})
    model.add_material("steel", 210_000, 210_000 / 2.6, 0.3, 0)
    for x in stations:
        model.add_node(f"{x:g}", x, 0, 0)
    for start, end in pairwise(stations):
        segment = next(segment for segment, at in zip(segments, ends, strict=True) if at >= end)
        inertia = math.pi / 64 * (segment.d_mm**4 - segment.bore_mm**4)
        model.add_section(
            f"{start:g}", math.pi / 4 * (segment.d_mm**2 - segment.bore_mm**2), inertia, inertia, 2 * inertia
        )
        model.add_member(f"{start:g}", f"{start:g}", f"{end:g}", "steel", f"{start:g}")
    for x in pins:
        model.def_support(f"{x:g}", x == pins[0], True, True, x == pins[0], False, False)
    for load in loads:
        parts = zip(
            ("FX", "FY", "FZ", "MY", "MZ"), (*load.force_N, *(1e3 * part for part in load.moment_Nm[1:])), strict=True
        )
        for direction, value in parts:
            if value:
                model.add_node_load(f"{load.x_mm:g}", direction, value)
    return model
