"""The table of a wheel's teeth, for its own sheet or for that of the shaft in which it is cut.

It holds only what the project knows, and names what a cutter would still have to ask for.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from palier.core import InputError
from palier.core.drive.links import link_of
from palier.core.elements.linked import sized_pair
from palier.core.gears.geometry import Mesh, least_backlash, mesh_of, span_of
from palier.core.gears.materials import metals_of
from palier.core.gears.worms import lead_angle
from palier.core.model import loads
from palier.core.model.gear_materials import MATERIALS, TREATMENTS
from palier.core.model.project import Project
from palier.core.model.stages import MODIFICATIONS, BevelStage, ChainStage, GearStage, Stage, WormStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.shape.wheel_forms import ROOT
from palier.report.drafting import frame
from palier.report.drafting.entities import Entity, Text, figure

TIP_FIT = "h9"
"""A usual class for the tips of a blank, on which the cutter centres it."""
_COLUMNS = (72.0, 10.0, 46.0)
# How near to a whole number the teeth must come that follow from a diameter and a module.
_WHOLE = 0.005
Row = tuple[str, str, str]


class Toothing(NamedTuple):
    """`rows` are a name, a symbol and a value. Without `is_sized`, the tips that are drawn are only an estimate."""

    rows: Sequence[Row]
    missing: Sequence[str]
    is_sized: bool = True


def toothing_of(project: Project, index: int, stages: Sequence[Stage] = ()) -> Toothing | None:
    """Of the load `index` of one shaft; `stages` are those of its drive. None for what has no teeth."""
    meshes = list(loads.distinct_wheels(project.load).get(index, {}).values())
    if not meshes or not isinstance(wheel := meshes[0], loads.Toothed | loads.Sprocket):
        return None
    ends = [(stage, _end_of(stage, own)) for own in meshes for stage in stages if stage.name == own.stage]
    match ends[0] if ends else None:
        case GearStage(), _end:
            return _cylindrical([(mesh_of(stage), end) for stage, end in ends if isinstance(stage, GearStage)])
        case BevelStage() as stage, end:
            return _bevel(stage, end)
        case WormStage() as stage, end:
            return _threaded(wheel, stage.z[1])
        case ChainStage() as stage, end:
            return _sprocket(stage, end)
    if isinstance(wheel, loads.Gear) and wheel.pair in [pair.name for pair in project.gear_pair]:
        return _of_pair(project, wheel)
    return _threaded(wheel, None) if isinstance(wheel, loads.Threaded) else _typed(wheel)


def teeth_table(toothing: Toothing, title: str = "") -> list[Entity]:
    """To go among a sheet's `extras`."""
    text = _("NOT GIVEN by the project, and needed to cut the teeth: {what}.").format(what=", ".join(toothing.missing))
    estimate = [_("The tips and roots that are drawn are estimates.")] * (not toothing.is_sized)
    return data_table(title or _("Tooth data"), toothing.rows, [text] * bool(toothing.missing) + estimate)


def data_table(title: str, rows: Sequence[Row], remarks: Sequence[str] = ()) -> list[Entity]:
    width = sum(_COLUMNS)
    below = frame.notes((0, 0), width, remarks)
    floor = max((text.at[1] + 5 for text in below if isinstance(text, Text)), default=0.0)
    return below + frame.free_table(floor, _COLUMNS, rows, title, 3.5)


def _end_of(stage: Stage, wheel: loads.Wheel) -> int:
    """The two wheels of a stage face opposite ways, unless one is a ring."""
    driver, keys = link_of(stage).wheels[0], ("mesh_deg", "towards_deg", "internal")
    return int(any(getattr(driver, key, None) != getattr(wheel, key, None) for key in keys))


def degrees(angle: float) -> str:
    return f"{figure(angle)}°"


def _hand(is_right: bool) -> str:
    return _("right hand") if is_right else _("left hand")


def _helix(angle: float, label: str = "") -> Row:
    value = f"{degrees(abs(angle))}, {_hand(angle > 0)}" if angle else _("0°, straight teeth")
    return label or _("Helix angle"), "β", value


def _mate(stage: Stage, end: int, teeth: int) -> Row:
    text = _("{count} teeth, on “{shaft}”").format(count=abs(teeth), shaft=stage.shafts[1 - end])
    return _("Mate"), "z", text


def _spans(mesh: Mesh, end: int) -> list[Row]:
    """The thickness of the teeth, where a micrometer can take it."""
    stage = mesh.stage
    if span := span_of(mesh, end):
        return [(_("Span over {count} teeth, without backlash").format(count=span[0]), "Wk", figure(span[1]))]
    thickness = stage.module_mm * (math.pi / 2 + 2 * stage.shift[end] * math.tan(math.radians(stage.pressure_deg)))
    return [(_("Normal tooth thickness, without backlash"), "sn", figure(thickness))]


def _involute(mesh: Mesh, end: int) -> list[Row]:
    stage = mesh.stage
    helix = stage.helix_deg if end == 0 or stage.is_internal else -stage.helix_deg
    return [
        (_("Normal module"), "mn", figure(stage.module_mm)),
        (_("Internal teeth") if stage.z[end] < 0 else _("Teeth"), "z", str(abs(stage.z[end]))),
        (_("Pressure angle"), "αn", degrees(stage.pressure_deg)),
        _helix(helix),
        (_("Profile shift"), "x", show(round(stage.shift[end], 4), 5)),
        (_("Reference diameter"), "d", figure(abs(mesh.d[end]))),
        (_("Root diameter"), "df", figure(abs(mesh.df[end]))),
        *_spans(mesh, end),
    ]


def _backlash(mesh: Mesh) -> Row:
    return _("Least backlash of the pair, estimated"), "jbn", figure(round(least_backlash(mesh), 2))


def _cylindrical(meshes: list[tuple[Mesh, int]]) -> Toothing:
    """An idler has two mates, and the finer of what its stages ask for."""
    mesh, end = meshes[0]
    stages, metal = [own.stage for own, _end in meshes], metals_of(mesh.stage)[end]
    treatment = TREATMENTS[metal.typed.treated]
    rows = [*_involute(mesh, end), (_("Tolerance class, ISO 1328-1"), "", str(min(own.grade for own in stages)))]
    rows.append((_("Roughness of the flanks"), "Rz", f"{figure(min(own.Rz_flank_um for own in stages))} µm"))
    changes = dict.fromkeys(own.modification for own in stages if own.modification != "none")
    rows += [(_("Flank modification of the pair"), "", _(MODIFICATIONS[change])) for change in changes]
    for own, at in meshes:
        rows += [_mate(own.stage, at, own.stage.z[1 - at]), (_("Centre distance"), "a", figure(abs(own.a)))]
        rows.append(_backlash(own))
    rows.append((_("Treatment"), "", f"{_(treatment.label)}, {figure(metal.hardness)} {treatment.scale}"))
    missing = [_("depth of hardening")] * metal.is_surface_hardened
    return Toothing(rows, missing + [_("amount of the modification")] * bool(changes))


def _treated(wheel: loads.Wheel) -> tuple[list[Row], list[str]]:
    material = getattr(wheel, "material", None)
    return ([(_("Treatment"), "", _(MATERIALS[material]))], []) if material else ([], [_("treatment")])


def _of_pair(project: Project, wheel: loads.Gear) -> Toothing:
    pair, end = next(own for own in project.gear_pair if own.name == wheel.pair), int(wheel.wheel == "driven")
    sized = sized_pair(pair)
    stage = GearStage(
        name=pair.name or "-", shafts=("", ""), x_mm=(0, 0), z=sized.teeth, module_mm=sized.module_mm,
        helix_deg=sized.helix_deg, width_mm=sized.width_mm, pressure_deg=pair.pressure_deg,
    )  # fmt: skip
    mesh, (treatment, untreated) = mesh_of(stage), _treated(wheel)
    rows = [*_involute(mesh, end), (_("Face width, at least"), "b", figure(sized.width_mm))]
    rows += [(_("Teeth of the mate"), "z", str(sized.teeth[1 - end])), (_("Centre distance"), "a", figure(mesh.a))]
    return Toothing([*rows, _backlash(mesh), *treatment], [_("tolerance class"), *untreated])


def _bevel(stage: BevelStage, end: int) -> Toothing:
    wheel, module = link_of(stage).wheels[end], stage.module_mm
    assert isinstance(wheel, loads.Bevel)
    d = stage.z[end] * module
    reach = d / (2 * math.sin(math.radians(wheel.cone_deg)))
    rows = [
        (_("Outer module"), "me", figure(module)),
        (_("Teeth"), "z", str(stage.z[end])),
        (_("Pressure angle"), "αn", degrees(stage.pressure_deg)),
        _helix(wheel.helix_deg, _("Spiral angle")),
        (_("Outer pitch diameter"), "de", figure(d)),
        (_("Outer cone distance"), "Re", figure(reach)),
        (_("Pitch cone angle"), "δ", degrees(wheel.cone_deg)),
        (_("Tip cone angle"), "δa", degrees(wheel.cone_deg + math.degrees(math.atan(module / reach)))),
        (_("Root cone angle"), "δf", degrees(wheel.cone_deg - math.degrees(math.atan(ROOT * module / reach)))),
        (_("Face width"), "b", figure(stage.width_mm)),
        _mate(stage, end, stage.z[1 - end]),
        (_("Angle of the shafts"), "Σ", degrees(stage.shaft_angle_deg)),
    ]
    return Toothing(rows, [_("tolerance class"), _("backlash"), _("treatment")])


def _whole(count: float) -> int | None:
    return round(count) if abs(count - round(count)) < _WHOLE else None


def _threaded(wheel: loads.Wheel, teeth: int | None) -> Toothing:
    """`teeth` are those of the worm's wheel."""
    assert isinstance(wheel, loads.Threaded)
    module, worm = wheel.module_mm, wheel.worm_d_mm if isinstance(wheel, loads.WormWheel) else wheel.d_mm
    lead = math.degrees(lead_angle(wheel.starts, module, worm))
    rows = [(_("Axial module"), "mx", figure(module)), (_("Starts of the worm"), "z1", str(wheel.starts))]
    if isinstance(wheel, loads.WormWheel):
        teeth = teeth or _whole(wheel.d_mm / module)
    rows += [(_("Teeth of the wheel"), "z2", str(teeth))] * bool(teeth)
    rows += [
        (_("Pressure angle"), "αn", degrees(wheel.pressure_deg)),
        (_("Lead angle"), "γ", f"{degrees(lead)}, {_hand(wheel.hand == 'right')}"),
        (_("Lead"), "pz", figure(math.pi * module * wheel.starts)),
        (_("Reference diameter"), "d", figure(wheel.d_mm)),
        (_("Root diameter"), "df", figure(wheel.d_mm - 2 * ROOT * module)),
    ]
    rows += [(_("Pitch diameter of the worm"), "d1", figure(worm))] * isinstance(wheel, loads.WormWheel)
    rows += [(_("Centre distance"), "a", figure((worm + teeth * module) / 2))] if teeth else []
    missing = [_("teeth of the wheel")] * (not teeth)
    return Toothing(rows, [*missing, _("form of the flanks"), _("tolerance class"), _("backlash"), _("treatment")])


def _sprocket(stage: ChainStage, end: int) -> Toothing:
    rows = [
        (_("Pitch"), "p", figure(stage.pitch_mm)),
        (_("Teeth"), "z", str(stage.z[end])),
        (_("Pitch diameter"), "d", figure(link_of(stage).wheels[end].d_mm)),
        _mate(stage, end, stage.z[1 - end]),
        (_("Centre distance"), "a", figure(stage.a_mm)),
    ]
    return Toothing(rows, [_("the chain, for its rollers and its width"), _("treatment")], is_sized=False)


def _unshifted(wheel: loads.Gear, teeth: int) -> Mesh | None:
    """With a twin, if its tips stand one module over its pitch circle. Only the wheel's own figures hold."""
    assert wheel.module_mm
    tip = wheel.d_mm + 2 * wheel.module_mm
    if wheel.internal or abs((wheel.tip_mm or tip) - tip) > _WHOLE:
        return None
    try:
        stage = GearStage(
            name="-", shafts=("", ""), x_mm=(0, 0), z=(teeth, teeth), module_mm=wheel.module_mm,
            helix_deg=wheel.helix_deg, width_mm=wheel.width_mm or wheel.d_mm, pressure_deg=wheel.pressure_deg,
        )  # fmt: skip
        return mesh_of(stage)
    except InputError:
        return None


def _typed(wheel: loads.Wheel) -> Toothing:
    """A wheel that was entered for its forces. Its angles are those at the circle where they act."""
    if wheel.stage:
        return Toothing([], [_("see the drawings of the whole drive")])
    is_bevel = isinstance(wheel, loads.Bevel)
    rows = [(_("Pitch diameter at mid-face") if is_bevel else _("Pitch diameter"), "d", figure(wheel.d_mm))]
    if not isinstance(wheel, loads.Helical):
        return Toothing(rows, [_("teeth"), _("the chain, for its rollers and its width"), _("treatment")], False)
    module, teeth = wheel.module_mm, None
    if module and not is_bevel:
        teeth = _whole(wheel.d_mm * math.cos(math.radians(wheel.helix_deg)) / module)
    treatment, untreated = _treated(wheel)
    if isinstance(wheel, loads.Gear) and teeth and (mesh := _unshifted(wheel, teeth)):
        return Toothing([*_involute(mesh, 0), *treatment], [_("tolerance class"), _("backlash"), *untreated])
    rows += [(_("Module"), "mn", figure(module))] if module else []
    rows += [(_("Teeth"), "z", str(teeth))] if teeth else []
    rows += [(_("Pressure angle"), "αn", degrees(wheel.pressure_deg)), _helix(wheel.helix_deg)]
    rows += [(_("Pitch cone angle"), "δ", degrees(wheel.cone_deg))] if isinstance(wheel, loads.Bevel) else []
    missing = [_("module")] * (not module) + [_("teeth")] * (not teeth)
    missing += [_("profile shift"), _("tolerance class"), _("mate"), *untreated]
    return Toothing([*rows, *treatment], missing, bool(module))
