"""The rotor of a project: its shaft, and its masses with their inertias."""

from palier.core.layout.places import Layout
from palier.core.model.load_names import load_name
from palier.core.model.loads import Force, Gear, Mass, Unbalance, Wheel
from palier.core.model.profile import Profile
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import SILENT, Log
from palier.core.states.reduction import has_own_weight
from palier.core.vibration.beam import Disc, Rotor

# A thin disc has a polar inertia of twice the diametral one, and its figures come rounded.
_ROUNDING = 1.02

Body = Mass | Unbalance | Wheel


def bodies(layout: Layout) -> dict[int, Body]:
    """The loads that have a mass or an inertia, by their index."""
    loads, found = layout.project.load, dict[int, Body]()
    for index, load in enumerate(loads):
        if isinstance(load, Force):
            continue
        counted_elsewhere = isinstance(load, Unbalance) and not has_own_weight(load, loads)
        body = load.replace(mass_kg=0.0) if counted_elsewhere else load
        if body.mass_kg or body.polar_kg_m2 or body.diametral_kg_m2:
            found[index] = body
    return found


def discs_of(layout: Layout, log: Log) -> dict[int, Disc]:
    """The bodies with their inertias as typed or worked out, by the index of the load."""
    return {
        index: _disc(load, layout.profile, log.at(load_name(layout.project, index), log.topic, _("statics")))
        for index, load in bodies(layout).items()
    }


def impossible_inertia(disc: Disc) -> str | None:
    """The key of an inertia that no body has."""
    if disc.polar < 0:
        return "polar_kg_m2"
    return "diametral_kg_m2" if disc.polar > 2 * _ROUNDING * disc.diametral else None


def rotor_of(layout: Layout) -> Rotor | None:
    """None if the shaft does not turn on radial bearings, or if an inertia is impossible."""
    if not (layout.profile and layout.shaft_sign > 0 and layout.radial_places):
        return None
    # Round one bearing, or without their bores, a proposed shaft says nothing about the machine.
    if layout.shaft_is_proposed and not (layout.is_whole and all(place.bearing_set for place in layout.places)):
        return None
    discs, shaft = discs_of(layout, SILENT).values(), layout.project.shaft
    if any(map(impossible_inertia, discs)):
        return None
    return Rotor(
        tuple((step.x1 - step.x0, step.d, step.bore) for step in layout.profile),
        tuple(place.support.x_mm for place in layout.places),
        tuple(disc._replace(diametral=max(disc.diametral, disc.polar / 2)) for disc in discs),
        layout.profile[0].x0,
        shaft.E_MPa,
        shaft.poisson,
        shaft.density_kg_m3,
    )


def _disc(load: Body, steps: Profile, log: Log) -> Disc:
    polar = _polar(load, steps, log)
    diametral = load.diametral_kg_m2
    if diametral is None:
        diametral, width = polar / 2, load.width_mm or 0.0
        if polar > 0 or width:
            diametral = log.step(
                _("Diametral inertia"), "I_d", "I_p / 2 + m * b ** 2 / (12 * 10 ** 6)",
                polar / 2 + load.mass_kg * width**2 / 12e6, "kg·m²", I_p=polar, m=load.mass_kg, b=width,
            )  # fmt: skip
    return Disc(load.x_mm, load.mass_kg, diametral, polar)


def _polar(load: Body, steps: Profile, log: Log) -> float:
    if load.polar_kg_m2 is not None:
        return load.polar_kg_m2
    if isinstance(load, Wheel) and load.width_mm is None:
        return 0.0
    outside = load.d_mm if isinstance(load, Wheel) else load.disc_mm
    if not outside:
        return 0.0
    if isinstance(load, Gear) and load.internal:
        polar, note = load.mass_kg * outside**2 / 4e6, _("all its mass at the pitch circle")
        formula = "m * D ** 2 / (4 * 10 ** 6)"
        return log.step(_("Polar inertia"), "I_p", formula, polar, "kg·m²", note=note, m=load.mass_kg, D=outside)
    seat = next((step.d for step in steps if load.x_mm <= step.x1), steps[-1].d)
    bore = min(seat, outside)
    return log.step(
        _("Polar inertia"), "I_p", "m * (D ** 2 + d ** 2) / (8 * 10 ** 6)",
        load.mass_kg * (outside**2 + bore**2) / 8e6, "kg·m²", note=_("a plain ring on the shaft"),
        m=load.mass_kg, D=outside, d=bore,
    )  # fmt: skip
