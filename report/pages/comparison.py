"""The page that sets designs side by side."""

import datetime
import math
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QSize

from palier import __version__
from palier.core import InputError, Results
from palier.core.advice.better import which_is_better
from palier.core.plumbing.i18n import _
from palier.core.plumbing.storage import write_atomically
from palier.report.drawing.abreast import sections_picture
from palier.report.pages.contents import Block, Paragraph, Pictures, TitleBlock
from palier.report.pages.html import to_html
from palier.report.pages.paper import PAGE_HEIGHT, PAGE_WIDTH, paginate, paint_page
from palier.report.pages.writing import FORMATS, pdf_writer, print_pages
from palier.report.painting.images import png_of, to_image, written
from palier.report.tables.comparison import comparison_table, headings_of, titles_of
from palier.report.tables.differences import differences_table
from palier.report.verdict import verdict


def comparison_blocks(named_results: Mapping[str, Results]) -> list[Block]:
    """The sentence, the sections, what differs, the results, and why a verdict is not good. It has no heading."""
    names, designs = list(named_results), list(named_results.values())
    titled = dict(zip(titles_of(names), designs, strict=True))
    differences = differences_table([own.project for own in designs], headings_of(names))
    blocks: list[Block] = [
        Paragraph(which_is_better(named_results).text, strong=True),
        Pictures([sections_picture(titled)]),
    ]
    if len(designs) > 1:
        blocks.append(differences if differences.rows else Paragraph(_("The inputs are the same.")))
    blocks.append(comparison_table(named_results))
    for title, results in titled.items():
        tone, text = verdict(results)
        # The table has all that a good verdict says, but for this caveat.
        if tone != "good" or _("The shaft is taken as rigid.") in text:
            blocks.append(Paragraph(_("{key}: {reason}").format(key=title, reason=text), tone))
    return blocks


def write_comparison(named_results: Mapping[str, Results], path: Path) -> None:
    """The suffix chooses the format, as for a report. Raises OSError."""
    suffix, title = path.suffix.lower(), _("Comparison")
    facts = [(_("Date"), datetime.date.today().isoformat()), (_("Calculated with"), f"Palier {__version__}")]
    blocks = [TitleBlock(title, facts), *comparison_blocks(named_results)]
    if suffix == ".pdf":
        data = written(lambda buffer: print_pages(pdf_writer(buffer, title), paginate(blocks), title))
    elif suffix in (".html", ".htm"):
        data = to_html(title, blocks).encode("utf-8")
    elif suffix == ".png":
        (page,) = paginate(blocks, math.inf)
        size = QSize(PAGE_WIDTH, PAGE_HEIGHT)
        data = png_of(to_image(lambda canvas, _area: paint_page(canvas, page, title, 1, 1), size))
    else:
        raise InputError(_("The name must end in one of: {choices}.").format(choices=", ".join(FORMATS)))
    write_atomically(path, data)
