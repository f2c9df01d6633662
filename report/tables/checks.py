"""The checks as a table."""

from collections.abc import Iterable

from palier.core.checks.findings import Check
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_unit
from palier.report.tables.table import Cell, Row, Table
from palier.report.verdict import GRADES, SIGNS, TONES, limit_text, margin_text, place_text


def checks_table(checks: Iterable[Check]) -> Table:
    rows = []
    for check in checks:
        grade, place = _(GRADES[check.level]), place_text(check)
        cells = (
            Cell(f"{grade}\u00a0{SIGNS[TONES[check.level]]}", grade),
            Cell(place, place),
            Cell(margin_text(check), None if check.unit == "°C" else check.margin),
            Cell(limit_text(check), check.limit),
            Cell("" if check.value is None else show(check.value), check.value),
        )
        unit = "" if check.value is None and check.limit is None else show_unit(check.unit)
        rows.append(Row(check.label, cells, unit=unit, strong=check.level != "good"))
    return Table(_("Checks"), (_("Outcome"), _("Worst at"), _("Margin"), _("Limit"), _("Value")), tuple(rows))


def brief_checks_table(checks: list[Check]) -> Table:
    """The checks that are met and have no margin to tell are only named, in the note."""
    told = [check for check in checks if check.level != "good" or margin_text(check) or check.code == "running_life"]
    others = [check.label for check in checks if check not in told]
    if not told:
        return checks_table(checks)
    return checks_table(told)._replace(
        note=_("Also met: {checks}.").format(checks=" · ".join(others)) if others else ""
    )
