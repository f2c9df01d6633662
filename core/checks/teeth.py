"""The checks on a stage of spur or helical gears. Each is of the worse of its two wheels."""

import math

import numpy as np

from palier.core.checks.findings import Findings
from palier.core.drive.calculation import DriveCalculation
from palier.core.drive.teeth import USUAL_LIFE_H, Teeth, oil_of
from palier.core.gears.dynamics import RESONANCE_END
from palier.core.gears.endurance import Safety
from palier.core.gears.geometry import Mesh, contact_of, contact_start, flank_start, least_shift, tip_thickness
from palier.core.gears.materials import metals_of
from palier.core.gears.rating import USUAL_OIL, Rating
from palier.core.gears.root import NOTCH_RANGE
from palier.core.model.drive import Drive
from palier.core.model.gear_materials import USUAL_GRADE
from palier.core.model.project import Project
from palier.core.model.stages import GearStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit

# Usual practice. A hardened tip that is thinner hardens through, and chips.
LEAST_CONTACT, THINNEST_TIP, THINNEST_HARD_TIP, RING_SURPLUS = 1.2, 0.2, 0.4, 10
_UNEVEN_FACE = 1.5


def inspect_teeth(drive: DriveCalculation, name: str, log: Findings) -> None:
    teeth, project = drive.teeth[name], drive.project
    assert project.drive
    _check_contact(teeth.mesh, log)
    _check_undercut(teeth.mesh, log)
    _check_tips(teeth.mesh, log)
    _check_interference(teeth.mesh, log)
    _check_shared(drive, teeth, log)
    if teeth.rating:
        _check_flanks(project.drive, teeth.rating, bool(project.duty), log)
        _check_roots(project.drive, teeth.rating, bool(project.duty), log)
        _check_resonance(teeth.rating, bool(project.duty), log)
        _check_alignment(teeth, log)
        _note_assumptions(project, project.drive, teeth.mesh.stage, log)
    elif teeth.loaded:
        text = _(
            "These teeth are not rated: the method needs a usual tooth form, and a transverse contact ratio from 1 to "
            "2, which is {ratio} here. Change the teeth, the shifts or the pressure angle."
        )
        ratio = show(contact_of(teeth.mesh).eps_alpha, 3)
        log.check("pitting", _("Safety against pitting")).warn("teeth_not_rated", text.format(ratio=ratio))


def _outer(mesh: Mesh) -> list[int]:
    return [end for end in (0, 1) if mesh.stage.z[end] > 0]


def _check_contact(mesh: Mesh, log: Findings) -> None:
    ratio = contact_of(mesh).eps_gamma
    check = log.check("contact_ratio", _("Total contact ratio"), ratio, LEAST_CONTACT, symbol="epsilon_gamma")
    if ratio < LEAST_CONTACT:
        text = _("The contact ratio is only {ratio}. Give more teeth, less shift, or a helix.")
        (check.fault if ratio < 1 else check.warn)("contact_ratio_low", text.format(ratio=show(ratio, 3)))


def _check_undercut(mesh: Mesh, log: Findings) -> None:
    """To a hundredth of a module, so that the books' 17 teeth pass."""
    stage, end = mesh.stage, min(_outer(mesh), key=lambda end: mesh.stage.shift[end] - least_shift(mesh, end))
    least = math.floor(100 * least_shift(mesh, end)) / 100
    check = log.check(
        "undercut", _("Profile shift, against undercut"), stage.shift[end], least, symbol=f"x_min{end + 1}"
    )
    if stage.shift[end] < least:
        text = _("The teeth on “{shaft}” are undercut. Give that wheel more teeth, or a shift of {least} or more.")
        check.warn("teeth_undercut", text.format(shaft=stage.shafts[end], least=show(least + 0.01, 3)))


def _check_tips(mesh: Mesh, log: Findings) -> None:
    stage, metals = mesh.stage, metals_of(mesh.stage)
    limits = [stage.module_mm * (THINNEST_HARD_TIP if own.is_surface_hardened else THINNEST_TIP) for own in metals]
    end = min((0, 1), key=lambda end: tip_thickness(mesh, end) / limits[end])
    tip, shaft = tip_thickness(mesh, end), stage.shafts[end]
    check = log.check("tip_thickness", _("Thickness of the tips"), tip, limits[end], "mm", symbol=f"s_a{end + 1}")
    if tip <= 0:
        text = _("The teeth on “{shaft}” come to a point below their tips. Give that wheel less shift, or more teeth.")
        check.fault("teeth_pointed", text.format(shaft=shaft))
    elif tip < limits[end]:
        text = _("The tips on “{shaft}” are only {tip} thick, and may chip. Give that wheel less shift, or more teeth.")
        check.warn("tips_thin", text.format(shaft=shaft, tip=show_with_unit(tip, "mm", 2)))


def _check_interference(mesh: Mesh, log: Findings) -> None:
    stage, check = mesh.stage, log.check("tooth_interference", _("Interference of the teeth"))
    for end in _outer(mesh):
        start, mate = contact_start(mesh, end), 1 - end
        if start >= flank_start(mesh, end):
            continue
        names = {"shaft": stage.shafts[end], "mate": stage.shafts[mate]}
        if stage.is_internal:
            reach = mesh.a * math.sin(mesh.alpha_wt) - flank_start(mesh, end)
            names["bore"] = show_with_unit(math.ceil(10 * math.hypot(mesh.db[mate], 2 * reach)) / 10, "mm", 6)
            text = _(
                "The ring's tips reach into the roots on “{shaft}”. Give the ring a shift further below 0, or have its "
                "tips turned to {bore}."
            )
        else:
            text = _(
                "The tips on “{mate}” reach into the roots on “{shaft}”. Give the latter more shift, or more teeth."
            )
        (check.fault if start < 0 else check.warn)("teeth_interfere", text.format(**names))
    if stage.is_internal and -sum(stage.z) < RING_SURPLUS:
        text = _("The tips may strike each other outside the mesh. Give the ring {count} teeth more than its pinion.")
        check.warn("ring_too_close", text.format(count=RING_SURPLUS))


def _figures_of(stage: GearStage, end: int) -> dict[str, object]:
    """What is cut into one wheel, by the words for it."""
    hand = -1 if end and not stage.is_internal else 1
    return {
        _("teeth"): stage.z[end],
        _("module"): stage.module_mm,
        _("helix angle, whose hand changes at each outer mesh"): hand * stage.helix_deg,
        _("pressure angle"): stage.pressure_deg,
        _("profile shift"): stage.shift[end],
        _("material"): metals_of(stage)[end][1:],
    }


def _check_shared(drive: DriveCalculation, teeth: Teeth, log: Findings) -> None:
    stage = teeth.mesh.stage
    for end, shared in enumerate(teeth.shared):
        for name, at in shared.items():
            own, other = _figures_of(stage, end), _figures_of(drive.teeth[name].mesh.stage, at)
            check = log.check("shared_wheel", _("Wheel shared by two stages"))
            if differing := [key for key in own if own[key] != other[key]]:
                text = _(
                    "The wheel on “{shaft}” also works in “{stage}”, which gives it other figures: {figures}. Make "
                    "them agree, or move the two wheels apart."
                )
                words = {"shaft": stage.shafts[end], "stage": name, "figures": ", ".join(differing)}
                check.fault("shared_wheel_differs", text.format(**words))


def _weaker(safeties: list[Safety]) -> tuple[int, Safety]:
    return min(enumerate(safeties), key=lambda entry: entry[1].value)


def _judge(check: Findings, code: str, text: str, rating: Rating, end: int, safety: Safety, required: float) -> None:
    if safety.value >= required:
        return
    stage, sharing = rating.stresses.mesh.stage, rating.stresses.sharing
    text = text.format(
        shaft=stage.shafts[end], safety=show(math.floor(100 * safety.value) / 100, 3), limit=show(required)
    )
    if sharing.gap and (KHbeta := float(np.ravel(sharing.KHbeta)[safety.step])) > _UNEVEN_FACE:
        more = _("The face bears unevenly, with KHβ = {factor}: stiffer shafts, a finer class or crowning would help.")
        text += " " + more.format(factor=show(KHbeta, 3))
    (check.fault if safety.value < 1 else check.warn)(code, text)


def _check_flanks(drive: Drive, rating: Rating, stepped: bool, log: Findings) -> None:
    (end, safety), required = _weaker([own.flank for own in rating.wheels]), max(drive.required_SH, 1.0)
    step, symbol = safety.step + 1 if stepped else None, f"S_H{end + 1}"
    check = log.check("pitting", _("Safety against pitting"), safety.value, required, step=step, symbol=symbol)
    text = _(
        "The flanks on “{shaft}” may pit: their safety is {safety}, for {limit} required. Give larger or wider wheels, "
        "or a harder material."
    )
    _judge(check, "flanks_pit", text, rating, end, safety, required)


def _check_roots(drive: Drive, rating: Rating, stepped: bool, log: Findings) -> None:
    (end, safety), required = _weaker([own.root for own in rating.wheels]), max(drive.required_SF, 1.0)
    step, symbol = safety.step + 1 if stepped else None, f"S_F{end + 1}"
    check = log.check("tooth_root", _("Safety of the roots"), safety.value, required, step=step, symbol=symbol)
    text = _(
        "The teeth on “{shaft}” may break: their safety is {safety}, for {limit} required. Give a larger module, wider "
        "wheels, or a stronger material."
    )
    _judge(check, "teeth_break", text, rating, end, safety, required)
    for shaft, root in zip(rating.stresses.mesh.stage.shafts, rating.stresses.roots, strict=True):
        if not NOTCH_RANGE[0] <= root.qs < NOTCH_RANGE[1]:
            text = _("The roots on “{shaft}” have a notch that ISO 6336 does not cover. Bring their shift nearer to 0.")
            check.warn("root_notch_unusual", text.format(shaft=shaft))


def _check_resonance(rating: Rating, stepped: bool, log: Findings) -> None:
    stresses = rating.stresses
    N, start, step = stresses.dynamics.N, stresses.dynamics.N_S, None
    if stepped:
        at = int(np.argmax(np.minimum(N / start, RESONANCE_END / (N + 1e-12)) * (stresses.Ft > 0)))
        N, start, step = N[at], start[at], at + 1
    above = bool(N > RESONANCE_END)
    limit = RESONANCE_END if above else start
    label = _("Speed over that of the teeth's resonance")
    check = log.check("tooth_resonance", label, N, limit, at_least=above, step=step, symbol="N")
    if start < N <= RESONANCE_END:
        text = _("The teeth run at {ratio} times their speed of resonance. Change the number of teeth, or the speed.")
        check.warn("teeth_resonate", text.format(ratio=show(N, 2)))


def _check_alignment(teeth: Teeth, log: Findings) -> None:
    stage, alignment = teeth.mesh.stage, teeth.alignment
    for shaft in alignment.unsolved:
        text = _(
            "The slope of “{shaft}” is not known, so the teeth may be weaker than shown. Complete that shaft and its "
            "bearings, or type the face load factor."
        )
        log.check("tooth_alignment", _("Alignment of the teeth")).warn("slope_unknown", text.format(shaft=shaft))
    if not (alignment.unsolved or alignment.is_one_ended or teeth.shared[teeth.mesh.pinion]):
        text = _("The torque may reach the pinion on “{shaft}” from either end, so the worse is taken for KHβ.")
        log.info("pinion_end_assumed", text.format(shaft=stage.shafts[teeth.mesh.pinion]))


def _note_assumptions(project: Project, drive: Drive, stage: GearStage, log: Findings) -> None:
    """What holds for all stages is said of the whole drive, and so only once."""
    whole = log.at("", log.topic)
    if stage.materials is None:
        text = _("No materials are given, so both wheels are taken as {name}, carburised.")
        log.info("gear_material_assumed", text.format(name=USUAL_GRADE))
    if oil_of(project, stage) is None:
        text = _("No oil grade is given, so the teeth are rated in ISO VG {grade}.")
        whole.info("gear_oil_assumed", text.format(grade=show(USUAL_OIL)))
    if drive.required_life_h is None:
        text = _("The drive has no required life, so the teeth are rated for {life}.")
        whole.info("gear_life_assumed", text.format(life=show_with_unit(USUAL_LIFE_H, "h")))
    if project.duty and drive.KA > 1:
        text = _("The application factor multiplies every step. Set it to 1 if the cycle holds the shocks already.")
        whole.info("KA_on_cycle", text)
    whole.info("scuffing_not_rated", _("Scuffing, micropitting and wear of the teeth are not rated."))
