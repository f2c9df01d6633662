"""The results of several designs side by side."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from palier.core import Results
from palier.core.account.bulk import DriveMass
from palier.core.account.drive import DriveResult
from palier.core.advice.merits import hottest_C, least_safety, masses, shortest_life_h
from palier.core.elastic.results import PreloadResult, Stiffness
from palier.core.fits.results import FitResult
from palier.core.life.results import SupportResult, SystemResult
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.schema import Field, specs
from palier.report.tables.table import Cell, Row, Table, row_of
from palier.report.verdict import SIGNS, verdict

_VERDICTS = {"good": N_("good"), "doubt": N_("in doubt"), "fail": N_("fails"), "none": N_("none")}
_ESTIMATE = "≈\u00a0"


def _longest_heading(names: Sequence[str]) -> int:
    """In letters, so that all columns fit across a page."""
    return {4: 14, 5: 11}.get(len(names), 18)


def titles_of(names: Sequence[str]) -> list[str]:
    """Numbered if a name is too long to head a column, so that the number tells which is which."""
    if all(len(name) <= _longest_heading(names) for name in names):
        return list(names)
    return [f"{number}. {name}" for number, name in enumerate(names, 1)]


def headings_of(names: Sequence[str]) -> tuple[str, ...]:
    longest = _longest_heading(names)
    return tuple(own if len(own) <= longest else own[: longest - 1].rstrip() + "…" for own in titles_of(names))


def comparison_table(named: Mapping[str, Results]) -> Table:
    """A column for each design: verdict, lives, stiffness, fits, temperature and mass."""
    designs = list(named.values())
    parts = (_verdicts, _drives, _lives, _stiffness, _fits, _temperatures, _masses)
    rows = [row for part in parts for row in part(designs) if any(cell.text != "–" for cell in row.cells)]
    return Table(_("Results"), headings_of(list(named)), tuple(rows), " ".join(_notes(designs)))


def _row(field: Field, values: Sequence[Any], where: str = "") -> Row:
    row = row_of(field, values, [""] * len(values), "")
    return row._replace(label=f"{row.label} · {where}" if where else row.label, symbol="", advanced=False)


def _of_whole(designs: list[Results], part: str, model: type, *keys: str) -> Iterator[Row]:
    for key in keys:
        yield _row(specs(model)[key].field, [getattr(getattr(own, part), key, None) for own in designs])


def _of_supports(designs: list[Results], field: Field, value: Callable[[Results, str], Any]) -> Iterator[Row]:
    for name in dict.fromkeys(name for own in designs for name in own.supports):
        yield _row(field, [value(own, name) if name in own.supports else None for own in designs], name)


def _marked(row: Row, estimated: Sequence[bool]) -> Row:
    cells = zip(row.cells, estimated, strict=True)
    return row._replace(
        cells=tuple(
            cell._replace(text=_ESTIMATE + cell.text) if rough and cell.value else cell for cell, rough in cells
        )
    )


def _verdicts(designs: list[Results]) -> Iterator[Row]:
    words = [_(_VERDICTS[own.verdict.level]) for own in designs]
    cells = (Cell(f"{SIGNS[verdict(own)[0]]}\u00a0{word}", word) for own, word in zip(designs, words, strict=True))
    yield Row(_("Verdict"), tuple(cells), strong=True)


def _drives(designs: list[Results]) -> Iterator[Row]:
    yield from _of_whole(designs, "drive", DriveResult, "output_rpm", "ratio", "output_Nm")
    (efficiency,) = _of_whole(designs, "drive", DriveResult, "efficiency")
    yield _marked(efficiency, list(map(_has_estimated_losses, designs)))
    for key, label in (("SH", N_("Least safety against pitting")), ("SF", N_("Least safety of the roots"))):
        yield _row(Field(label, digits=3), [least_safety(key, own) for own in designs])


def _has_estimated_losses(results: Results) -> bool:
    return any(stage.efficiency is None for stage in results.project.stage)


def _lives(designs: list[Results]) -> Iterator[Row]:
    fields = {key: spec.field for key, spec in specs(SupportResult).items()}
    shortest = Field(N_("Shortest running life"), unit="h")
    yield _row(shortest, list(map(shortest_life_h, designs)))._replace(strong=True)
    yield _row(Field(N_("Required life"), unit="h", digits=6), list(map(_required_h, designs)))
    for name in dict.fromkeys(name for own in designs for name in own.shafts):
        lives = [shortest_life_h(own.shafts[name]) if name in own.shafts else None for own in designs]
        yield _row(fields["running_life_h"], lives, name)
    for key in ("running_life_h", "L10h_h", "s0"):
        yield from _of_supports(designs, fields[key], _reader("supports", key))
    if any(len(own.supports) > 1 for own in designs):
        (system,) = _of_whole(designs, "system", SystemResult, "L10h_h")
        yield system._replace(label=_("System rating life"))


def _required_h(results: Results) -> float | None:
    return results.project.drive.required_life_h if results.project.drive else results.system.required_h


def _reader(part: str, key: str) -> Callable[[Results, str], Any]:
    return lambda results, name: getattr(getattr(results, part).get(name), key, None)


def _has_estimated_geometry(results: Results) -> bool:
    return any(own.geometry_estimated for own in results.elastic.values())


def _stiffness(designs: list[Results]) -> Iterator[Row]:
    span = Field(N_("Span of the pressure centres"), unit="mm")
    yield _row(span, [own.opposed.span_mm if own.opposed else None for own in designs])
    yield from _of_whole(designs, "preload", PreloadResult, "running_force_N")
    estimated = list(map(_has_estimated_geometry, designs))
    for row in _of_whole(designs, "stiffness", Stiffness, "axial_N_um", "radial_N_um", "tilt_Nm_mrad"):
        yield _marked(row, estimated)
    yield from _of_whole(designs, "stiffness", Stiffness, "deflection_max_um")


def _classes(results: Results, name: str) -> str | None:
    fit = results.fits.get(name)
    return " / ".join(own or "–" for own in fit.names) if fit and any(fit.names) else None


def _fits(designs: list[Results]) -> Iterator[Row]:
    yield from _of_supports(designs, Field(N_("Fits")), _classes)
    key = "operating_clearance_um"
    yield from _of_supports(designs, specs(FitResult)[key].field, _reader("fits", key))


def _is_balanced(results: Results) -> bool:
    given = (own.project.lubrication for own in (results, *results.shafts.values()))
    return any(own is not None and own.temperature_C is None for own in given)


def _temperatures(designs: list[Results]) -> Iterator[Row]:
    hottest = _row(Field(N_("Highest temperature"), unit="°C"), list(map(hottest_C, designs)))
    yield _marked(hottest, list(map(_is_balanced, designs)))


def _masses(designs: list[Results]) -> Iterator[Row]:
    found = list(map(masses, designs))
    estimated = [bool(own and own.estimated) for own in found]

    def row(label: str, key: str) -> Row:
        return _row(Field(label, unit="kg", digits=3), [getattr(own, key, None) for own in found])

    yield row(N_("Mass of the shaft"), "shaft_kg")
    yield _marked(row(N_("Mass of the bearings"), "bearings_kg"), estimated)
    yield _marked(row(N_("Total mass"), "total_kg"), estimated)._replace(strong=True)
    yield _row(Field(N_("Casing, length × width × height"), unit="mm"), list(map(_casing_sizes, designs)))
    yield from (own._replace(strong=True) for own in _of_whole(designs, "mass", DriveMass, "total_kg"))


def _casing_sizes(results: Results) -> str | None:
    sizes = ((own.length_mm, own.width_mm, own.height_mm) for own in results.casings)
    return " + ".join(" × ".join(show(round(size)) for size in own) for own in sizes) or None


def _notes(designs: list[Results]) -> Iterator[str]:
    causes = {
        _("losses that are usual for the kind of stage"): any(map(_has_estimated_losses, designs)),
        _("stiffness from an estimated inner geometry"): any(map(_has_estimated_geometry, designs)),
        _("temperature from the heat balance"): any(_is_balanced(own) and hottest_C(own) for own in designs),
        _("a bearing's mass from its size"): any(own and own.estimated for own in map(masses, designs)),
    }
    if any(causes.values()):
        yield _("≈ marks an estimate: {causes}.").format(causes=", ".join(own for own in causes if causes[own]))
    if any(own.stiffness for own in designs):
        yield _("Stiffness is that of all bearings together, on a rigid shaft.")
    if any(own.mounting and own.mounting.plan.shaft_is_proposed for own in designs):
        yield _("Where no shaft is typed, the proposed one is weighed.")
