"""The mounting as plain data, for the JSON."""

from typing import Any

from palier.core.mounting.results import Mounting
from palier.core.shape.edits import segment_tables
from palier.core.shape.section import geometry_of


def as_data(mounting: Mounting | None) -> dict[str, Any] | None:
    """What concerns the whole; each support's own figures go with that support."""
    if mounting is None:
        return None
    plan, geometry = mounting.plan, geometry_of(mounting.plan)
    shaft = {"proposed": plan.shaft_is_proposed, "start_mm": plan.shaft[0].x0, "segments": segment_tables(plan.shaft)}
    return {
        "shaft": shaft,
        "keys": mounting.keys,
        "notches": mounting.notches,
        "parts": geometry.items,
        "assembly": [step.text for step in geometry.assembly],
    }
