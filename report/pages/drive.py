"""The blocks that only a drive has."""

from collections.abc import Iterator

from palier.core import Results
from palier.report.drawing.kinematic import kinematic_picture
from palier.report.pages.blocks import Block, Heading, Pictures
from palier.report.plots.meshes import stage_picture
from palier.report.tables.drive import brief_stages_table, drive_table, shafts_table, stage_table, stage_title
from palier.report.tables.inputs import stage_input_tables


def overview_pictures(results: Results) -> list[Block]:
    return [Pictures([kinematic_picture(results)])] if results.project.shafts else []


def overview_tables(results: Results) -> list[Block]:
    return [shafts_table(results), drive_table(results), brief_stages_table(results)]


def stage_blocks(results: Results) -> Iterator[Block]:
    """A stage that was refused has its data alone."""
    for stage in results.project.stage:
        yield Heading(stage_title(stage.name), major=False)
        yield Pictures([stage_picture(stage)])
        yield from stage_input_tables(results.project, stage)
        yield stage_table(results, stage.name)
