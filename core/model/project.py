"""The whole project."""

from typing import Annotated, NamedTuple

from msgspec.structs import force_setattr

from palier.core.model.arrangement import Arrangement, Segment, Support
from palier.core.model.drive import MOST_SHAFTS, MOST_STAGES, Drive
from palier.core.model.elements import ElementLists
from palier.core.model.exercise import Exercise
from palier.core.model.loads import Load
from palier.core.model.lubrication import Lubrication
from palier.core.model.mounting import Housing
from palier.core.model.operation import HEAVIEST, Conventions, DutyStep, Operation
from palier.core.model.shaft import Shaft
from palier.core.model.stages import Stage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import NO_NAMES, Field, Input, Named, specs

MOST_DUTY_STEPS = 200_000
MOST_VARIANTS, LONGEST_NAME = 4, 40
TITLE_BLOCK = ("title", "author", "drawing_number", "revision")
"""The keys that name a project, and are no part of its design."""
# What a drive keeps in its shafts, and what they cannot have for themselves.
_OF_A_SHAFT = ("operation", "arrangement", "lubrication", "shaft", "housing", "support", "segment", "load")
_OF_A_DRIVE = ("drive", "stage", "shafts", "duty", "exercise", "variant")


class DamagedVariant(NamedTuple):
    """One that could not be read. Its `text` is saved again as it stood in the file."""

    name: str
    reason: str
    text: str

    def __str__(self) -> str:
        words = _("The variant “{name}” is left out. {reason} Saving keeps its lines in the file, to be mended there.")
        return words.format(name=self.name, reason=self.reason)


class Project(ElementLists, frozen=True, kw_only=True):
    """Everything that a user entered, under the names that the file gives it.

    With a `drive`, it is a train of `shafts`. Each is a project of its own, whose speed and wheels the drive sets.
    """

    title: Annotated[str, Field(N_("Title"))] = ""
    author: Annotated[str, Field(N_("Author"), help=N_("For the report's title block."))] = ""
    drawing_number: Annotated[
        str, Field(N_("Drawing number"), help=N_("The stem, to which each sheet adds its item number. If empty: P."))
    ] = ""
    revision: Annotated[str, Field(N_("Revision"), help=N_("Of the workshop drawings. If empty: A."))] = ""
    operation: Annotated[Operation | None, Field(N_("Operation"))] = None
    conventions: Annotated[Conventions, Field(N_("Conventions"))] = Conventions()
    arrangement: Annotated[Arrangement | None, Field(N_("Arrangement"))] = None
    lubrication: Annotated[Lubrication | None, Field(N_("Lubrication"))] = None
    shaft: Annotated[Shaft, Field(N_("Shaft"))] = Shaft()
    housing: Annotated[Housing, Field(N_("Housing"))] = Housing()
    support: Annotated[tuple[Support, ...], Field(N_("Supports"), most=40)] = ()
    segment: Annotated[tuple[Segment, ...], Field(N_("Shaft segments"), most=500)] = ()
    load: Annotated[tuple[Load, ...], Field(N_("Loads"), most=200)] = ()
    duty: Annotated[tuple[DutyStep, ...], Field(N_("Duty cycle"), most=MOST_DUTY_STEPS)] = ()
    drive: Annotated[Drive | None, Field(N_("Drive"))] = None
    stage: Annotated[tuple[Stage, ...], Field(N_("Stages"), most=MOST_STAGES)] = ()
    shafts: Annotated[Named["Project"], Field(N_("Shafts"), most=MOST_SHAFTS)] = NO_NAMES
    takeoff_W: Annotated[
        float,
        Field(N_("Power taken off"), "P", "W", N_("In a drive: what leaves at this shaft, other than by a stage."),
              low=0, high=HEAVIEST),
    ] = 0.0  # fmt: skip
    through: Annotated[
        str | None,
        Field(N_("The power passes through"),
              help=N_("In a drive: the name of this shaft's own wheel or coupling whose torque the drive sets.")),
    ] = None  # fmt: skip
    exercise: Annotated[Exercise | None, Field(N_("Exercise"))] = None
    # These two have no Field, so that no form, table, exercise or cure finds its way into them.
    variant: tuple["Variant", ...] = ()
    damaged_variant: tuple[DamagedVariant, ...] = ()

    @property
    def design(self) -> "Project":
        """The present design, without the variants."""
        return self.replace(variant=(), damaged_variant=()) if self.variant or self.damaged_variant else self

    @property
    def drawing_stem(self) -> str:
        return self.drawing_number.strip() or "P"

    @property
    def has_room_for_variant(self) -> bool:
        return len(self.variant) < MOST_VARIANTS

    @property
    def has_typed_loads(self) -> bool:
        return any(support.has_typed_loads for support in self.support)

    def _check_together(self) -> None:
        if self.variant != ():
            self._check_variants()
        if self.drive:
            self._check_drive()
        elif self.stage or self.shafts:
            raise InputError(_("Stages and shafts need a [drive], with its speed_rpm and power_W."), "drive")

    def _check_drive(self) -> None:
        described = specs(Project)
        for key in (*_OF_A_SHAFT, "takeoff_W", "through"):
            if getattr(self, key) != described[key].default:
                raise InputError(_("In a drive, this belongs to one of its shafts. Move it there."), key)
        for name, shaft in self.shafts.items():
            if name != name.strip() or not 0 < len(name) <= LONGEST_NAME or set(name) & set(".[]"):
                reason = _("Give the shaft a name of 1 to {count} characters, without points or square brackets.")
                raise InputError(reason.format(count=LONGEST_NAME), "shafts", name)
            for key in _OF_A_DRIVE:
                if getattr(shaft, key):
                    reason = _("This belongs to the whole drive. Move it out of the shaft.")
                    raise InputError(reason, "shafts", name, key)
            if shaft.operation and shaft.operation.speed_rpm:
                reason = _("The drive sets the speed of its shafts. Remove this key.")
                raise InputError(reason, "shafts", name, "operation", "speed_rpm")

    def _check_variants(self) -> None:
        if not isinstance(self.variant, tuple | list) or not all(isinstance(own, Variant) for own in self.variant):
            raise InputError(_("Give each variant as a Variant, with its name and its design."), "variant")
        force_setattr(self, "variant", tuple(self.variant))
        if len(self.variant) > MOST_VARIANTS:
            raise InputError(_("A project keeps at most four variants. Remove one first."), "variant")
        names = [own.name for own in self.variant]
        for index, name in enumerate(names):
            if name in names[:index]:
                reason = _("Another variant is called “{name}”. Choose another name.").format(name=name)
                raise InputError(reason, "variant", index, "name")


class Variant(Input, frozen=True, kw_only=True):
    """A whole design that is kept beside the present one."""

    name: Annotated[str, Field(N_("Name"))]
    design: Project

    def _check_together(self) -> None:
        force_setattr(self, "name", self.name.strip())
        if not self.name:
            raise InputError(_("Give it a name."), "name")
        if len(self.name) > LONGEST_NAME:
            reason = _("This text is too long. Keep it to {count} characters.").format(count=LONGEST_NAME)
            raise InputError(reason, "name")
        if not isinstance(self.design, Project):
            raise InputError(_("Give each variant as a Variant, with its name and its design."), "design")
        if self.design.variant or self.design.damaged_variant:
            raise InputError(_("A variant cannot hold variants. Remove them from it."), "design")
