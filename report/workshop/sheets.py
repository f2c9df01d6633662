"""The sheets of a project."""

import datetime
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import QRectF

from palier import __version__
from palier.core import InputError, Results
from palier.core.checks.mounting.fitting import NEEDS_TURNING
from palier.core.drive.developed import Developed
from palier.core.model.stages import GearStage, Stage
from palier.core.plumbing.i18n import _
from palier.core.shape.drawn import geometry
from palier.core.shape.geometry import Item, MountingGeometry
from palier.core.shape.hubs import Hub
from palier.report.drafting.arranging import Subject, arrange
from palier.report.drafting.entities import Entity, Sheet, figure
from palier.report.drafting.files import write_sheets
from palier.report.drafting.frame import Titles, notes
from palier.report.drafting.painting import paint_sheet
from palier.report.painting.canvas import Canvas, Picture
from palier.report.workshop import VIEWS
from palier.report.workshop.assembly import assembly_subject, parts_lists
from palier.report.workshop.casing import casing_subject
from palier.report.workshop.covers import Flange
from palier.report.workshop.drive import drive_subject
from palier.report.workshop.housing import housing_subject
from palier.report.workshop.register import Entry, items_of, register_of
from palier.report.workshop.setting import setting_notes
from palier.report.workshop.shaft import shaft_subject
from palier.report.workshop.teeth import Toothing, teeth_table, toothing_of

_NOTES_WIDTH = 190.0
_MOST_SUPPORTS, _MOST_STEPS = 12, 60


def caution(results: Results) -> str:
    """A sheet travels without the report, so it must say when the design is not sound."""
    if results.errors:
        return _("NOT FOR MANUFACTURE. {reason}").format(reason=results.errors[0])
    if results.verdict.level == "fail":
        return _("NOT FOR MANUFACTURE. {reason}").format(reason=results.verdict.text)
    if results.verdict.level == "doubt":
        return _("TO BE CHECKED. {reason}").format(reason=results.verdict.text)
    reasons = (notice.text for notice in results.notices if notice.code in NEEDS_TURNING)
    return next((_("TO BE CHECKED. {reason}").format(reason=reason) for reason in reasons), "")


def _on_existing(results: Results, view: str) -> str:
    if view not in ("shaft", "housing") or not getattr(results.project, view).existing:
        return ""
    return _("EXISTING PART. Only its seats and stops are known: measure the rest before any rework.")


def section_to_draw(results: Results) -> MountingGeometry:
    """Raises InputError if there is nothing that a workshop could make."""
    project = results.project
    if not project.support:
        raise InputError(_("There is nothing to draw. Add a support with its bearing."), "support")
    for index, support in enumerate(project.support):
        if support.bearing is None:
            raise InputError(_("A drawing needs a bearing at each support. Choose one."), "support", index, "bearing")
    section = geometry(results)
    if section is None:
        raise results.errors[0] if results.errors else InputError(_("This design has no mounting to draw."))
    if len(section.bearings) > _MOST_SUPPORTS or len(section.shaft.steps) > _MOST_STEPS:
        text = _("A sheet holds at most {supports} supports and {steps} steps of the shaft. Remove some.")
        raise InputError(text.format(supports=_MOST_SUPPORTS, steps=_MOST_STEPS))
    return section


def drive_to_draw(results: Results) -> Developed:
    """Raises InputError unless every shaft can be drawn."""
    for name, shaft in results.shafts.items():
        try:
            section_to_draw(shaft)
        except InputError as error:
            raise error.under("shafts", name) from None
    developed = results.developed
    if developed is None or sum(len(panel.rows) for panel in developed.panels) < len(results.project.shafts):
        raise results.errors[0] if results.errors else InputError(_("This design has no mounting to draw."))
    return developed


def check_drawable(results: Results) -> None:
    """Raises InputError."""
    if results.project.drive:
        drive_to_draw(results)
    else:
        section_to_draw(results)


def _toothings(results: Results, stages: Sequence[Stage]) -> list[tuple[Hub, Toothing]]:
    """Of each wheel that is cut in the shaft."""
    hubs = [hub for hub in results.plan.hubs if not hub.seat] if results.plan else []
    return [(hub, own) for hub in hubs if (own := toothing_of(results.project, hub.wheel.index, stages))]


def _cut_teeth(results: Results, view: str, stages: Sequence[Stage]) -> list[list[Entity]]:
    toothings, title = _toothings(results, stages) if view == "shaft" else [], _("Teeth of Ø{tip}")
    return [teeth_table(own, title.format(tip=figure(round(hub.tip, 2)))) for hub, own in toothings]


class Drawings:
    """The sheets of a design. `stages` are those of the drive, if it is one of its shafts. Raises InputError."""

    def __init__(self, results: Results, stages: Sequence[Stage] = ()) -> None:
        check_drawable(results)
        self._results, self._stages = results, results.project.stage or stages
        self.entries = register_of(results, self._stages)

    def of_view(self, view: str) -> Entry:
        """One of VIEWS. Of a drive, the housing is its first casing. Raises InputError."""
        wanted = "casing" if view == "housing" and self._results.project.drive else view
        if found := [own for own in self.entries if own.view == wanted and not (own.shaft and view == "shaft")]:
            return found[0]
        if shafts := self._results.project.shafts:
            raise InputError(_("This drawing is of one shaft. Choose among: {names}.").format(names=", ".join(shafts)))
        return Entry(view, _(VIEWS[view]))

    def of_item(self, number: int) -> list[Entry]:
        """Raises InputError unless that item is made."""
        if found := [entry for entry in self.entries if number in entry.items]:
            return found
        numbers = ", ".join(map(str, sorted({item for entry in self.entries for item in entry.items})))
        text = _("Only a part that is made has a sheet, and item {number} is none. Choose among: {numbers}.")
        raise InputError(text.format(number=number, numbers=numbers), "--part")

    def sheet(self, entry: Entry, whole: bool = False, reduced: bool = False) -> Sheet:
        """The options are those of `arrange`."""
        own = self._results.shafts.get(entry.shaft, self._results)
        subject, remarks = self._subject(entry, own)
        places = _("Only for the part at: {places}.").format(places="; ".join(entry.places)) * bool(entry.places)
        first = caution(self._results), _on_existing(own, entry.view), places, self._on_alone(entry)
        remarks = [text for text in (*first, *remarks) if text]
        extras = [notes((0, 0), _NOTES_WIDTH, remarks), *_cut_teeth(own, entry.view, self._stages), *subject.extras]
        return arrange(subject._replace(extras=extras), whole, reduced)

    def write(self, path: Path, entries: Sequence[Entry]) -> None:
        """A DXF is measured and built upon in CAD, so its views are never interrupted. Raises OSError."""
        write_sheets([self.sheet(entry, whole=path.suffix.lower() == ".dxf") for entry in entries], path)

    def _on_alone(self, entry: Entry) -> str:
        """A shaft alone has a housing of its own, where its drive may have a casing."""
        is_cased = any(isinstance(stage, GearStage) for stage in self._stages) and not self._results.project.drive
        applies = is_cased and (entry.view == "housing" or isinstance(entry.made, Flange))
        return _("Of this shaft alone. If the drive has a casing, make it from the drive's own sheets.") * applies

    def _titles(self, entry: Entry) -> Titles:
        project, is_listed = self._results.project, entry in self.entries
        place = _("{number} of {count}").format(
            number=is_listed and self.entries.index(entry) + 1, count=len(self.entries)
        )
        return Titles(
            project=project.title or _("Untitled"),
            view=entry.name,
            author=project.author,
            date=datetime.date.today().isoformat(),
            material=entry.material,
            made_with=f"Palier {__version__}",
            number=entry.number(project.drawing_stem) * is_listed,
            revision=project.revision.strip() or "A",
            item=", ".join(map(str, entry.items)),
            quantity=str(entry.quantity or ""),
            sheet=place * is_listed,
        )

    def _subject(self, entry: Entry, own: Results) -> tuple[Subject, list[str]]:
        titles, developed = self._titles(entry), self._results.developed
        if entry.made:
            return entry.made.subject(titles)
        if developed and entry.view == "casing":
            panel = next(panel for panel in developed.panels if panel.rows[0].name == entry.shaft)
            return casing_subject(developed, panel, titles)
        if entry.view == "shaft":
            guessed = [hub.x0 for hub, teeth in _toothings(own, self._stages) if not teeth.is_sized]
            return shaft_subject(section_to_draw(own), titles, guessed)
        if entry.view == "housing":
            return housing_subject(section_to_draw(own), titles)
        subject, remarks = (
            drive_subject(developed, titles) if developed else assembly_subject(section_to_draw(own), titles)
        )
        return subject._replace(listings=partial(parts_lists, *self._listed())), [*remarks, *setting_notes(own)]

    def _listed(self) -> tuple[list[Item], dict[int, str]]:
        """The parts list, with the material and the number of each sheet."""
        items, numbers, stem = [], {}, self._results.project.drawing_stem
        for item in items_of(self._results):
            own = [entry for entry in self.entries if item.number in entry.items]
            items.append(replace(item, material=own[0].material) if own else item)
            numbers[item.number] = ", ".join(entry.number(stem) for entry in own)
        return items, numbers


def sheet_pictures(results: Results, stages: Sequence[Stage] = ()) -> list[Picture]:
    """For the pages of a report. Each sheet is laid out when it is first painted."""
    try:
        check_drawable(results)
    except InputError:
        return []
    drawings = cache(partial(Drawings, results, stages))

    @cache
    def sheet(view: str) -> Sheet:
        return drawings().sheet(drawings().of_view(view), reduced=True)

    def paint(view: str, canvas: Canvas, area: QRectF) -> None:
        try:
            paint_sheet(canvas, area, sheet(view))
        except InputError as error:
            canvas.message(area, str(error))

    views = ["assembly"] if results.project.drive else list(VIEWS)
    return [Picture(_(VIEWS[view]), partial(paint, view), 538, wide=True) for view in views]
