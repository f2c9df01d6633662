import pytest

from palier.catalog.reading.grid import read_text
from palier.catalog.reading.headers import score
from palier.catalog.reading.segments import KINDS, read_segments
from palier.catalog.reading.sheet import Choices


def read(text):
    grid = read_text(text, lambda rows: score(rows, KINDS), lambda _share: None)
    return read_segments(grid, Choices(), lambda _share: None)


@pytest.mark.parametrize(
    "text",
    [
        "40\t25\n12,5\t30\t10,2\n",
        "40;25;\n12,5;30;10,2",
        "40,25,0\n12.5,30,10.2",
        "Diamètre (mm)\tAlésage\tLongueur\n25\t\t40\n30\t10,2\t12,5",
        "No\tLength, cm\tOuter diameter\tInner diameter\n1\t4\t25\t-\n2\t1.25\t30\t10.2",
        "l\td\tdi\n40\tØ25\t0\n12,5 mm\t30\t10,2",
        "L\tØ\tØ int\n40\t25\t0\n12,5\t30\t10,2",
    ],
)
def test_segments_are_read(text):
    assert [(own.length_mm, own.d_mm, own.bore_mm) for own in read(text).items] == [(40, 25, 0), (12.5, 30, 10.2)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("40\t25\n20\tthirty", "Line 2 › Diameter: “thirty” is not a number"),
        ("40\t25\n\t30", "Line 2 › Length: This cell is empty"),
        ("40\t25\t25", "Line 1 › Bore: The bore must be smaller"),
        ("1,250\t25", "Choose the decimal mark"),
        ("1\t40\t25\t0\n2\t30\t20\t0", "column 4"),
        ("40\n30", "Diameter"),
        ("12,5,30\n40,25", "Line"),
        ("l d di\n40 25 5\n30 10\n20 35 6", "Line 3: The row has another number of cells"),
    ],
)
def test_no_shaft_is_made_of_a_part_of_the_rows(text, said):
    reading = read(text)
    assert not reading.items and said in reading.doubt
