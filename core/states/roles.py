"""Driving or driven: the sign of a wheel's torque, and the edits that change it."""

from palier.core.model.loads import Wheel
from palier.core.model.project import Project


def reversed_wheel(project: Project, index: int) -> dict[str, float]:
    """The paths of the file to set, so that a driven wheel drives or a driving one is driven."""
    wheel = project.load[index]
    assert isinstance(wheel, Wheel)
    changes = {f"load[{index + 1}].{wheel.drive_key}": -wheel.drive}
    # The steps give the first wheel's torque, so without them they would turn it back.
    return changes | reversed_steps(project) if index == first_wheel(project) else changes


def first_wheel(project: Project) -> int | None:
    return next((index for index, load in enumerate(project.load) if isinstance(load, Wheel)), None)


def reversed_steps(project: Project) -> dict[str, float]:
    return {
        f"duty[{number}].{key}": -value
        for number, step in enumerate(project.duty, 1)
        for key, value in (("torque_Nm", step.torque_Nm), ("power_W", step.power_W))
        if value
    }
