"""What the gallery offers: each example of `resources/examples/` with its line, in the order shown."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from palier import resources
from palier.catalog import find
from palier.core import Project, load
from palier.core.elements import ELEMENTS
from palier.core.exercises.figures import following_names
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Named

_MACHINES = {
    "machine-motor": N_("Two shielded ball bearings with C3 clearance, and the pull of a belt."),
    "machine-fan": N_("An overhung impeller with its unbalance, on two insert bearings."),
    "machine-reducer": N_("Two helical gears between tapered roller bearings in X."),
    "machine-wheel-hub": N_("Tapered roller bearings in O, in a hub that turns, on a duty cycle."),
    "machine-pump": N_("A matched pair takes the impeller's thrust; a ball bearing floats."),
    "machine-grinding-spindle": N_("Super-precision bearings at high speed, preloaded by a spring."),
    "machine-lathe-spindle": N_("A preloaded set of three for stiffness, from roughing to finishing."),
    "machine-connecting-rod": N_("A needle roller bearing that rocks and never turns."),
    "machine-vertical-rotor": N_("The weight is thrust, and hangs from a double row bearing."),
    "machine-conveyor-drum": N_("Spherical roller bearings under a slow, heavy load with shocks."),
    "machine-rope-sheave": N_("Two sealed ball bearings on a fixed pin, sized by static safety."),
    "machine-vibrating-screen": N_("The load turns with the shaft, so the outer rings are tight."),
    "fault-lost-clearance": N_("Heat takes up the clearance. A larger class cures it."),
    "fault-critical-speed": N_("The bearings would last, but the shaft whirls."),
}
_DRIVES = {
    "drive-reducer": N_("Three shafts in one split casing, with their teeth rated."),
    "drive-bevel": N_("An overhung pinion and its wheel, both on preloaded bearings."),
    "drive-worm": N_("A worm with its large thrust, and what it loses in sliding."),
    "drive-fan": N_("Two shafts and a belt, whose pull follows from the power."),
}
_COURSES = {
    "course-overhung-ball": N_("Reactions, equivalent load and life. After S. Henein, EPFL."),
    "course-fan": N_("Weights, belt pull and thrust on two bearings. After a course exercise."),
    "course-tapered-X": N_("Induced axial loads and lives. After the JTEKT catalogue."),
    "course-overhung-O": N_("Pressure centres and induced loads. After S. Henein, EPFL."),
    "course-overhung-pair": N_("The rating of a matched pair. After S. Henein, EPFL."),
    "course-unbalanced-rotor": N_("A load that turns with the housing. After S. Henein, EPFL."),
    "course-fits": N_("Seats and the clearance that is left. After S. Henein, EPFL."),
    "course-gear-shaft": N_("Tooth forces in two planes. After an examination question."),
    "course-duty-cycle": N_("The mean load of five steps. After the NTN catalogue."),
}
_ELEMENTS = {
    "elements-shaft-tresca": N_("The least diameter under bending and torsion, by Tresca."),
    "elements-shaft-fatigue": N_("The critical section of a shaft with two gears."),
    "elements-helical-pair": N_("Module, teeth, helix angle and tooth forces."),
    "elements-spring": N_("Rate, lengths and stresses."),
    "elements-bolted-cover": N_("Preload, property class and tightening torque."),
    "elements-press-fit": N_("Pressure, torque held and stresses."),
}
GROUPS = {
    N_("Machines"): _MACHINES,
    N_("Drives"): _DRIVES,
    N_("Course exercises"): _COURSES,
    N_("Machine elements"): _ELEMENTS,
}
FIRST_SHOWN = {
    name: _MACHINES[name] for name in ("machine-reducer", "machine-pump", "machine-wheel-hub", "machine-lathe-spindle")
}


class Exhibit(NamedTuple):
    """In the language in use. `element` is the kind of machine element that it is about, if any."""

    name: str
    title: str
    line: str
    badge: str
    element: str


def exhibit(name: str, line: str) -> Exhibit:
    """Reads no catalogue and calculates nothing, so that the gallery opens at once."""
    content = tomllib.loads(resources.example(name).read_text(encoding="utf-8"))
    badge = ""
    if content.get("exercise", {}).get("practice"):
        badge = _("To practise")
    elif name.startswith("fault-"):
        badge = _("With a fault")
    return Exhibit(name, _(content["title"]), _(line), badge, next((kind for kind in ELEMENTS if kind in content), ""))


def _translated(project: Project) -> Project:
    """Its names, and all that refers to one."""
    named = {
        key: tuple(part.replace(name=part.name and _(part.name)) for part in getattr(project, key))
        for key in ("support", "load", *ELEMENTS)
    }
    return project.replace(
        stage=tuple(own.replace(name=_(own.name), shafts=tuple(map(_, own.shafts))) for own in project.stage),
        shafts=Named({_(name): _translated(own) for name, own in project.shafts.items()}),
        duty=tuple(
            step.replace(factors=Named({_(name): own for name, own in step.factors.items()})) for step in project.duty
        ),
        through=project.through and _(project.through),
        **named,
    )


def example_project(path: Path) -> Project:
    """An example, with its title and its names in the language in use."""
    project = load(path, find)
    exercise = project.exercise and project.exercise.replace(text=project.exercise.text and _(project.exercise.text))
    return following_names(project, _translated(project).replace(title=_(project.title), exercise=exercise))
