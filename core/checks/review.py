"""The classic errors of a bearing arrangement."""

import math
from itertools import pairwise

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.checks.mounting.holding import check_roles
from palier.core.checks.warm_seats import check_warm_housing
from palier.core.elements.linked import linked_wheels, wheel_speed
from palier.core.fits.results import FitResult
from palier.core.layout.joint import joint_of
from palier.core.layout.places import Layout, Place
from palier.core.model.load_names import load_name
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure
from palier.core.shape.briefing import adjusted_ring

_SAME_SPEED = 0.02


def review(calculation: Calculation, log: Findings) -> None:
    """The arrangement as a whole, by the rules of the courses."""
    layout = calculation.layout
    _review_spacing(layout, log)
    check_roles(layout, log)
    _review_adjustment(layout, calculation.fits, log)
    _review_growth(layout, log)
    check_warm_housing(calculation, log)
    _review_links(layout, log)


def _review_spacing(layout: Layout, log: Findings) -> None:
    ordered = sorted(layout.places, key=lambda place: place.support.x_mm)
    for left, right in pairwise(ordered):
        nearest = left.support.x_mm + float(left.width + right.width) / 2
        if right.support.x_mm < nearest - 1e-6:
            move = _("Move {name} to {x}").format(name=right.name, x=show_with_unit(nearest, "mm"))
            cure = Cure(move, {f"support[{right.index + 1}].x_mm": nearest})
            text = _("{first} and {second} overlap. Move them apart.").format(first=left.name, second=right.name)
            log.check("spacing", _("Room for the bearings")).fault("supports_overlap", text, [cure].copy)
    if layout.pair:
        left, right = sorted(layout.pair, key=lambda place: place.support.x_mm)
        span = right.centre - left.centre
        if joint_of(layout) == "ball":
            text = _(
                "The pressure centres meet, so the bearings make a ball joint: nothing keeps the shaft from tilting. "
                "Move them apart, or oppose them in O."
            )
            swap = [Cure(_("Oppose the bearings in {kind}").format(kind="O"), {"arrangement.kind": "O"})]
            log.check("joint", _("Joint that the supports make")).warn("ball_joint", text, swap.copy)
        elif span < 0.5 * (right.support.x_mm - left.support.x_mm):
            text = _(
                "The pressure centres are only {span} apart: the shaft swivels easily and a moment loads both heavily."
            )
            log.info("short_span", text.format(span=show_with_unit(abs(span), "mm")))


def _review_adjustment(layout: Layout, fits: dict[str, FitResult], log: Findings) -> None:
    seated = [fits[place.name] for place in _adjusted_places(layout) if place.name in fits]
    if not seated or not all(_adjusts_tight_ring(layout, fit) for fit in seated):
        return
    text = _(
        "The adjustment acts through a tight ring, which moves in jerks. Adjust the "
        "loose ring, ease that seat, or use matched spacers."
    )
    preload, kind = layout.arrangement.preload, layout.arrangement.kind
    # A nut can still drive a tight inner ring, and its seat is easily eased. A spring cannot, nor do shims.
    by_shims = kind in ("O", "X") and all(adjusted_ring(layout, fit) == "outer" for fit in seated)
    if by_shims or (preload and preload.kind == "spring"):
        swap = [Cure(_("Oppose the bearings in {kind}").format(kind="O"), {"arrangement.kind": "O"})]
        view = log.check("seats", _("Seats"))
        view.warn("adjusted_through_tight_ring", text, swap.copy if kind == "X" else None)
    else:
        log.info("adjusted_through_tight_ring", text)


def _adjusted_places(layout: Layout) -> list[Place]:
    """Those where a ring may be moved to set the play or the preload."""
    preload, floater = layout.arrangement.preload, layout.spring_floater
    ends = [floater] if floater else list(layout.pair or ())
    if preload is None:
        return ends if any(place.is_offset for place in ends) else []
    if preload.class_:  # It is ground into the rings.
        return []
    return [place for place in ends if preload.spring_at in (None, place.name)]


def _adjusts_tight_ring(layout: Layout, fit: FitResult) -> bool:
    return fit.tight[adjusted_ring(layout, fit) == "outer"]


def _review_growth(layout: Layout, log: Findings) -> None:
    strain = layout.growth_strain
    preload, pair = layout.arrangement.preload, layout.pair
    if pair is None or not strain or (preload and preload.kind == "spring"):
        return
    growth = show(abs(1e3 * strain * (pair[0].support.x_mm - pair[1].support.x_mm)), 3)
    if (layout.arrangement.kind != "O") == (strain > 0):
        text = _(
            "Heat changes the shaft's length by {growth} µm against a rigid arrangement, and squeezes "
            "the bearings. Leave end play, use a spring, or let one float."
        )
        log.info("thermal_growth", text.format(growth=growth))
    else:
        text = _(
            "Heat changes the shaft's length by {growth} µm, which eases this rigid "
            "arrangement, while the rings' own growth works the other way."
        )
        log.info("thermal_growth", text.format(growth=growth))


def _review_links(layout: Layout, log: Findings) -> None:
    """Wheels on one shaft turn together, whatever their pairs say."""
    project, speed = layout.project, layout.operation.speed_rpm
    for order, (index, load, number) in enumerate(linked_wheels(project)):
        pair, own = project.gear_pair[number], log.at(load_name(project, index), "loads")
        words = {"pair": pair.name, "speed": show_with_unit(wheel_speed(pair, load.wheel), "r/min")}
        if order == 0:
            own.info(
                "linked_wheel",
                _("Its size and torque follow “{pair}”, and so does the shaft's speed of {speed}.").format(**words),
            )
        elif not math.isclose(wheel_speed(pair, load.wheel), speed, rel_tol=_SAME_SPEED):
            text = _(
                "“{pair}” is sized for {speed} at this wheel, but the shaft turns at {shaft}. Mend that pair's speeds."
            )
            view = own.check("linked_speed", _("Speed of a linked wheel"))
            view.warn("linked_speed", text.format(shaft=show_with_unit(speed, "r/min"), **words))
