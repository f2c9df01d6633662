"""The main figures of the designer's offers."""

from collections.abc import Iterator, Sequence

from palier.core import Results
from palier.core.advice.merits import masses, shortest_life_h
from palier.core.checks.verdict import placed
from palier.core.designer.offers import Offer
from palier.core.lubrication.method import METHODS
from palier.core.model.arrangement import KINDS
from palier.core.model.naming import order_name
from palier.core.model.stages import GearStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.report.verdict import margin_text


def bearings_text(results: Results) -> str:
    """From the left; of a drive, its stages' centre distances."""
    if results.project.drive:
        distances = " + ".join(show(own.a_mm) for own in results.stages.values() if own.a_mm)
        return f"a = {distances} mm" if distances else " + ".join(results.stages)
    supports = sorted(results.project.support, key=lambda own: own.x_mm)
    return " + ".join(f"{own.bearing_count} × " * bool(own.set) + own.bearing.name for own in supports if own.bearing)


def largest_D(results: Results) -> float:
    return max(own.bearing.D_mm for own in results.project.support if own.bearing)


def _drive_figures(results: Results) -> list[str]:
    parts = [f"≈ {show_with_unit(results.mass.total_kg, 'kg', 2)}"] if results.mass else []
    parts += [f"{own.length_mm:.0f} × {own.width_mm:.0f} × {own.height_mm:.0f}\u00a0mm" for own in results.casings[:1]]
    return parts + ([show_with_unit(results.drive.output_rpm, "r/min", 3)] if results.drive else [])


def figures_line(results: Results) -> str:
    if results.project.drive:
        return " · ".join(_drive_figures(results))
    mass, life = masses(results), shortest_life_h(results)
    parts = [show_with_unit(mass.total_kg, "kg", 3)] if mass else []
    parts.append(f"Ø{show(largest_D(results))}")
    parts += [show_with_unit(life, "h", 3)] if life is not None else []
    return " · ".join(parts)


def tightest_line(offer: Offer) -> str:
    check = next((own for own in offer.by_margin if margin_text(own)), None)
    if check is None:
        return ""
    name = " · ".join(filter(None, (check.label, check.where)))
    return _("Tightest: {check} {margin}").format(check=name, margin=margin_text(check))


def _preload_text(force: float | None) -> str:
    return _("preload {force}").format(force=show_with_unit(force, "N")) if force else ""


def _drive_lines(results: Results) -> Iterator[str]:
    for stage in results.project.stage:
        parts = [_(stage.label)]
        if isinstance(stage, GearStage):
            parts = [f"z = {stage.z[0]} : {stage.z[1]}", f"m = {show_with_unit(stage.module_mm, 'mm')}"]
            parts += [f"β = {show_with_unit(abs(stage.helix_deg), '°')}", f"b = {show_with_unit(stage.width_mm, 'mm')}"]
        yield placed(stage.name, " · ".join(parts))
    for name, shaft in results.shafts.items():
        kind = _(KINDS[shaft.project.arrangement.kind]) if shaft.project.arrangement else ""
        yield placed(name, " · ".join(filter(None, (bearings_text(shaft), kind))))


def support_lines(results: Results) -> Sequence[str]:
    """The arrangement, and what to order and to machine at each support; of a drive, its stages and its shafts."""
    project = results.project
    if project.drive:
        return list(_drive_lines(results))
    lines = []
    if arrangement := project.arrangement:
        preload = _preload_text(arrangement.preload.force_N if arrangement.preload else None)
        lines.append(" · ".join(filter(None, (_(KINDS[arrangement.kind]), preload))))
    for support in project.support:
        fit, oiled = results.fits.get(support.name), results.lubrication.get(support.name)
        parts = [order_name(support) or "", _("locating") * (support.locating and len(project.support) > 1)]
        parts.append(_preload_text(support.set_preload_N))
        parts += [f"x = {show_with_unit(support.x_mm, 'mm')}", *((fit.shaft_size, fit.housing_size) if fit else ())]
        parts += [_(METHODS[oiled.method]).lower()] if oiled and oiled.method in METHODS else []
        lines.append(_("{key}: {reason}").format(key=support.name, reason=" · ".join(filter(None, parts))))
    return lines
