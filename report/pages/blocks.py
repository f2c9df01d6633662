"""What a report is made of, whatever its format."""

from typing import NamedTuple

from palier.core import Step
from palier.report.painting.canvas import Picture
from palier.report.tables.table import Table


class TitleBlock(NamedTuple):
    title: str
    facts: list[tuple[str, str]]


class Heading(NamedTuple):
    text: str
    major: bool = True


class Paragraph(NamedTuple):
    """`level` is that of a notice or a verdict, `cure`, `aside`, or empty for plain text."""

    text: str
    level: str = ""
    strong: bool = False


class Pictures(NamedTuple):
    """Side by side."""

    pictures: list[Picture]


class Plate(NamedTuple):
    """A wide picture with a page to itself, on which it is turned to lie along the long side."""

    picture: Picture


Block = TitleBlock | Heading | Paragraph | Pictures | Plate | Table | Step
