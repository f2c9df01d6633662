"""What a new design starts from: an arrangement and a speed, with the bearings and the loads left to the user."""

from typing import NamedTuple

from palier.core.advice.variants import with_kind
from palier.core.model.operation import Operation
from palier.core.model.project import Project
from palier.core.plumbing.i18n import N_


class Start(NamedTuple):
    title: str
    line: str
    kind: str
    span_mm: float
    speed_rpm: float
    rotating: str = "shaft"


STARTS = {
    "shaft": Start(
        N_("A shaft with gears or pulleys"),
        N_("One bearing locates it, and one floats."),
        "locating_floating",
        200,
        1500,
    ),
    "hub": Start(
        N_("A wheel or a hub"), N_("It turns on a fixed axle, on two bearings in O."), "O", 80, 600, "housing"
    ),
    "spindle": Start(N_("A spindle"), N_("Fast and stiff, on two bearings in O to preload."), "O", 150, 8000),
}


def new_project(key: str = "shaft") -> Project:
    start = STARTS[key]
    operation = Operation(**Operation.starter).replace(speed_rpm=start.speed_rpm, rotating=start.rotating)
    project = with_kind(Project(operation=operation), start.kind)
    first, second = project.support
    return project.replace(support=(first, second.replace(x_mm=start.span_mm)))
