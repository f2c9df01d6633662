"""The preload's figures, how to set it, and their working."""

from palier.core.elastic.preload import Preloading
from palier.core.elastic.preload_setting import with_setting
from palier.core.elastic.results import PreloadResult
from palier.core.elastic.stiffness import preloaded_stiffness, side_stiffness
from palier.core.fits.delivered import class_range, pair_class
from palier.core.fits.iso286 import Range
from palier.core.layout.places import Layout
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import finite
from palier.core.plumbing.working import Log


def is_asked_for(layout: Layout, preloading: Preloading) -> bool:
    """Whether the design has a preload to speak of, or gains one when it runs."""
    support = preloading.places[0].support
    if preloading.in_set:
        typed = support.set_preload is not None or support.set_preload_N is not None
        return typed or preloading.force > 0 or preloading.running_force > 0
    return layout.arrangement.preload is not None or preloading.running_force > 0


def describe_preload(layout: Layout, preloading: Preloading, drawn_pitch: float | None, log: Log) -> PreloadResult:
    """The preload cold and running, its stiffness and lift-off by Hertz's law, and how to set it with the drawn nut."""
    force, linear = preloading.running_force, preloading.is_linear
    log = log.at(
        preloading.places[0].name if preloading.in_set else "", "preload", _("linear model") if linear else "Hertz"
    )
    plus, minus = (float(side.travel(force)) for side in preloading.contacts)
    axial, radial, tilt = preloaded_stiffness(preloading, force, (plus, minus))
    result = PreloadResult(
        kind="spring" if preloading.spring else "rigid",
        model="linear" if linear else "hertz",
        force_N=preloading.force,
        offset_um=preloading.offset * 1e3,
        running_force_N=force,
        class_range_N=_class_range(layout, preloading),
        axial_stiffness_N_um=axial,
        radial_stiffness_N_um=radial,
        tilt_stiffness_Nm_mrad=tilt,
        lift_off_N=finite(preloading.lift_off(layout.shaft_sign)),
        lift_off_reverse_N=finite(preloading.lift_off(-layout.shaft_sign)),
    )
    _explain(layout, preloading, result, log)
    return with_setting(result, layout, preloading, drawn_pitch, log)


def _class_range(layout: Layout, preloading: Preloading) -> Range | None:
    place, preload = preloading.places[0], layout.arrangement.preload
    assert place.bearing_set
    if preloading.in_set:
        return class_range(place.bearing_set.ratings.d, pair_class(place), place.support.bearing_count)
    return class_range(place.bearing_set.ratings.d, preload.class_ if preload else None)


def _axial_stiffnesses(preloading: Preloading, force: float) -> list[float]:
    """Of each side, in N/µm."""
    if preloading.is_linear:
        return [float(side.force(side.travel(force))[1]) / 1e3 for side in preloading.sides]
    sides = zip(preloading.members, preloading.contacts, strict=True)
    return [float(side_stiffness(own, side, float(side.travel(force)), 0.0)[0, 0]) / 1e3 for own, side in sides]


def _explain(layout: Layout, preloading: Preloading, result: PreloadResult, log: Log) -> None:
    log.read(_("Preload force"), "F_p", result.force_N, "N")
    travels = [float(side.travel(result.force_N)) * 1e3 for side in preloading.cold_sides]
    if result.force_N > 0:
        for number, (name, travel) in enumerate(zip(preloading.names, travels, strict=True), 1):
            log.read(_("Axial deflection of {name}").format(name=name), f"delta_{number}", travel, "µm")
        log.step(
            _("Offset"), "delta_p", "delta_1 + delta_2", result.offset_um, "µm", delta_1=travels[0], delta_2=travels[1]
        )
    else:
        log.read(_("Offset"), "delta_p", result.offset_um, "µm")
    if preloading.growth:
        note = _("the shaft's growth in length, and the rings' growth in diameter")
        log.read(_("Offset gained when running"), "Deltadelta", preloading.growth * 1e3, "µm", note=note)
    log.read(_("Preload when running"), "F_run", result.running_force_N, "N")
    force = result.running_force_N
    k1, k2 = _axial_stiffnesses(preloading, force)
    plain = force > 0 and not preloading.spring and not any(preloading.housings)
    if plain:
        log.step(_("Axial stiffness"), "k_a", "k_1 + k_2", result.axial_stiffness_N_um, "N/µm", k_1=k1, k_2=k2)
    else:
        log.read(
            _("Axial stiffness"), "k_a", result.axial_stiffness_N_um, "N/µm", note=_("spring and housing lie in series")
        )
    log.read(_("Radial stiffness"), "k_r", result.radial_stiffness_N_um, "N/µm", source="Hertz")
    log.read(_("Tilt stiffness"), "k_psi", result.tilt_stiffness_Nm_mrad, "N·m/mrad", source="Hertz")
    relieved = ("k_2", "k_1")[:: layout.shaft_sign]
    for label, symbol, value, other in (
        (_("Lift-off towards +x"), "K_off", result.lift_off_N, relieved[0]),
        (_("Lift-off towards −x"), "K_rev", result.lift_off_reverse_N, relieved[1]),
    ):
        if plain and preloading.is_linear:
            log.step(label, symbol, f"F_run * (k_1 + k_2) / {other}", value, "N", F_run=force, k_1=k1, k_2=k2)
        elif preloading.spring:
            log.read(
                label, symbol, value, "N", note=_("the spring follows") if value is None else _("the spring gives way")
            )
        else:
            log.read(label, symbol, value, "N", note=_("one bearing's force when it takes up the whole offset"))
