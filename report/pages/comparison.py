"""The page that sets designs side by side."""

from collections.abc import Mapping

from palier.core import Results
from palier.core.advice.better import which_is_better
from palier.core.checks.verdict import on_shaft
from palier.core.plumbing.i18n import _
from palier.report.drawing.abreast import sections_picture
from palier.report.pages.blocks import Block, Paragraph, Pictures
from palier.report.tables.comparison import comparison_table, headings_of, titles_of
from palier.report.tables.differences import differences_table
from palier.report.verdict import unrated, verdict


def comparison_blocks(named_results: Mapping[str, Results]) -> list[Block]:
    """The sentence, the pictures, what differs, the results, and why a verdict is not good. It has no heading."""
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
        blocks += (Paragraph(on_shaft(title, own.line), "info") for own in unrated(results) if own.places)
    return blocks
