"""What a user can pick for a report. The verdict is on page 1 whatever is picked."""

from collections.abc import Collection
from typing import NamedTuple

from palier.core import Project
from palier.core.plumbing.i18n import N_

SECTIONS = {
    "drawing": N_("Drawing"),
    "inputs": N_("Inputs"),
    "stages": N_("Stages"),
    "working": N_("Working"),
    "parts": N_("Parts list"),
    "results": N_("Results"),
    "fits": N_("Fits and lubrication"),
    "plots": N_("Plots"),
    "running": N_("Vibration and heat"),
    "elements": N_("Machine elements"),
    "mounting": N_("Mounting"),
    "elastic": N_("Elastic model"),
    "more_plots": N_("Further plots"),
    "workshop": N_("Workshop drawings"),
    "notices": N_("Notices"),
    "assumptions": N_("Assumptions"),
    "variants": N_("Variants"),
}
OF_A_DRIVE = ("stages", "parts")
WORKING_TOPICS = {
    "train": N_("Speeds and powers"),
    "stages": N_("Stages"),
    "loads": N_("Loads"),
    "reactions": N_("Reactions"),
    "bearing_loads": N_("Radial and axial loads"),
    "life": N_("Life and static safety"),
    "running_life": N_("Running life and load limits"),
    "fits": N_("Fits and clearance"),
    "lubrication": N_("Lubrication and sealing"),
    "heat": N_("Heat"),
    "preload": N_("Preload"),
    "elastic": N_("Elastic model"),
    "mounting": N_("Mounting"),
    "chains": N_("Axial tolerances"),
    "setting": N_("Setting"),
    "vibration": N_("Critical speeds"),
    "frequencies": N_("Defect frequencies"),
    "elements": N_("Machine elements"),
}


class Picked(NamedTuple):
    """`topics` are those of the working. `supports` and a drive's `shafts` are by name, and None stands for all.

    A check that does not hold is always listed; with `all_checks` the others are too.
    """

    sections: Collection[str]
    topics: Collection[str] = tuple(WORKING_TOPICS)
    supports: Collection[str] | None = None
    all_checks: bool = True
    shafts: Collection[str] | None = None


_HANDED_IN = ("drawing", "inputs", "working", "elements", "assumptions", "variants")
MACHINE_REPORT = Picked(
    ("drawing", "inputs", "results", "fits", "plots", "elements", "notices", "assumptions", "variants")
)
DRIVE_REPORT = Picked(("drawing", "inputs", "stages", "parts", "elements", "notices", "assumptions", "variants"))


def machine_report(project: Project) -> Picked:
    return DRIVE_REPORT if project.drive else MACHINE_REPORT


def hand_in(project: Project) -> Picked:
    """The data and the model answer, with the topics that the project's entries ask about."""
    if project.drive:
        asked = (topic for shaft in project.shafts.values() for topic in hand_in(shaft).topics)
        return Picked((*_HANDED_IN, "stages"), ["train", "stages", *dict.fromkeys(asked)], all_checks=False)
    about_fits = any(
        own.fit.shaft or own.fit.housing or own.fit.shaft_measured_mm or own.fit.housing_measured_mm
        for own in project.support
    )
    about_life = not about_fits or project.exercise or (project.operation and project.operation.required_life_h)
    topics = ["loads", "reactions", "bearing_loads", "elements"] + ["fits"] * about_fits + ["life"] * bool(about_life)
    topics += ["preload"] * bool(project.arrangement and project.arrangement.preload)
    return Picked(_HANDED_IN, topics, all_checks=False)


def is_coursework(project: Project) -> bool:
    return project.shaft.rigid or project.exercise is not None


def usual_pick(project: Project) -> Picked:
    return hand_in(project) if is_coursework(project) else machine_report(project)
