"""The blocks that only a drive has."""

from collections.abc import Iterator

from palier.core import Results
from palier.core.plumbing.i18n import _
from palier.report.drawing.developed import developed_picture
from palier.report.drawing.kinematic import kinematic_picture
from palier.report.pages.blocks import Block, Heading, Pictures
from palier.report.plots.meshes import stage_picture
from palier.report.tables.drive import (
    brief_stages_table,
    bulk_tables,
    drive_table,
    shafts_table,
    stage_table,
    stage_title,
)
from palier.report.tables.inputs import stage_input_tables
from palier.report.tables.mounting import parts_table

_DEVELOPED_HEIGHT = 380


def overview_pictures(results: Results) -> list[Block]:
    pictures = [kinematic_picture(results)] if results.project.shafts else []
    if results.developed and results.developed.panels:
        pictures.append(developed_picture(results)._replace(height=_DEVELOPED_HEIGHT))
    return [Pictures([own]) for own in pictures]


def overview_tables(results: Results) -> list[Block]:
    return [shafts_table(results), drive_table(results), brief_stages_table(results)]


def stage_blocks(results: Results) -> Iterator[Block]:
    """A stage that was refused has its data alone."""
    told = _("Kind"), _("Shafts")
    for stage in results.project.stage:
        yield Heading(stage_title(stage.name), major=False)
        yield Pictures([stage_picture(stage)])
        yield from stage_input_tables(results.project, stage)
        figures = stage_table(results, stage.name)
        yield figures._replace(title=_("Results"), rows=tuple(row for row in figures.rows if row.label not in told))


def parts_blocks(results: Results) -> list[Block]:
    """A project of one shaft has its parts list under its mounting."""
    if not results.project.drive:
        return []
    bulk = [table for table in bulk_tables(results) if table.rows]
    return [parts_table(results), *[Heading(_("Size and mass"), major=False)] * bool(bulk), *bulk]
