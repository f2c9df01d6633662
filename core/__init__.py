"""The project model and all calculation. The names below are the public API; docs/api.md describes them."""

from palier.core.analysis import analyse
from palier.core.files.project import dumps, load, loads, save
from palier.core.model.arrangement import Arrangement, Fit, Preload, Segment, Support
from palier.core.model.bearing import Bearing
from palier.core.model.drive import Drive
from palier.core.model.elements.bolted_joint import BoltedJoint
from palier.core.model.elements.gear_pair import GearPair
from palier.core.model.elements.press_fit import PressFit
from palier.core.model.elements.shaft_section import ShaftSection
from palier.core.model.elements.spring import Spring
from palier.core.model.gear_materials import GearMaterial
from palier.core.model.loads import Belt, Bevel, Coupling, Force, Gear, Mass, Sprocket, Unbalance, Worm, WormWheel
from palier.core.model.lubrication import Lubrication
from palier.core.model.operation import Conventions, DutyStep, Operation
from palier.core.model.project import Project, Variant
from palier.core.model.shaft import Shaft
from palier.core.model.stages import BeltStage, BevelStage, ChainStage, GearStage, WormStage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.working import Notice, Step
from palier.core.results import Results

__all__ = [
    "Arrangement",
    "Bearing",
    "Belt",
    "BeltStage",
    "Bevel",
    "BevelStage",
    "BoltedJoint",
    "ChainStage",
    "Conventions",
    "Coupling",
    "Drive",
    "DutyStep",
    "Fit",
    "Force",
    "Gear",
    "GearMaterial",
    "GearPair",
    "GearStage",
    "InputError",
    "Lubrication",
    "Mass",
    "Notice",
    "Operation",
    "Preload",
    "PressFit",
    "Project",
    "Results",
    "Segment",
    "Shaft",
    "ShaftSection",
    "Spring",
    "Sprocket",
    "Step",
    "Support",
    "Unbalance",
    "Variant",
    "Worm",
    "WormStage",
    "WormWheel",
    "analyse",
    "dumps",
    "load",
    "loads",
    "save",
]
