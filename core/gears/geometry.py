"""Two involute gears in mesh, without backlash. Lengths are in mm and angles in radians.

Pairs are the driver's, then the driven one's. As in ISO 21771, a ring has negative teeth and diameters, and so does
the centre distance of its pair.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from palier.core.model.stages import GearStage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _

Pair = tuple[float, float]
# The usual basic rack, in modules.
DEDENDUM, ROOT_RADIUS = 1.25, 0.38


class Making(NamedTuple):
    """What a stage does not say of how its teeth are cut. Lengths are in modules.

    `thinning` is the shift that is cut away for backlash. The `tip_relief_um` is what running-in leaves, and `f_ZCa`
    follows from the stage's modification, unless they are given.
    """

    dedendum: float = DEDENDUM
    root_radius: float = ROOT_RADIUS
    thinning: Pair = (0.0, 0.0)
    cutter_z: float = 30.0
    tip_relief_um: float | None = None
    f_ZCa: float | None = None


USUAL_MAKING = Making()


class Mesh(NamedTuple):
    """`k` is the shortening of the tips, which keeps their clearance."""

    stage: GearStage
    alpha_t: float
    alpha_wt: float
    d: Pair
    db: Pair
    dw: Pair
    da: Pair
    df: Pair
    a: float
    k: float
    making: Making = USUAL_MAKING

    @property
    def pinion(self) -> int:
        """Which of the two is the smaller."""
        return int(abs(self.d[1]) < abs(self.d[0]))


class Contact(NamedTuple):
    """How the teeth meet. `g` is the flank's radius of curvature at the tip, and `zn` the teeth of the virtual spur."""

    beta_b: float
    g: Pair
    zn: Pair
    eps_alpha: float
    eps_beta: float

    @property
    def eps_gamma(self) -> float:
        return self.eps_alpha + self.eps_beta

    @property
    def overlap(self) -> float:
        """How far the pair counts as helical, from 0 to 1."""
        return min(self.eps_beta, 1.0)


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def angle_of_involute(value: float) -> float:
    """By Newton's method, from above.

    >>> round(math.degrees(angle_of_involute(0.014904384)), 5)
    20.0
    """
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _step in range(12):
        step = (involute(angle) - value) / math.tan(angle) ** 2
        angle -= step
        if step < 1e-9:  # The next one would be about its square.
            break
    return angle


@lru_cache(maxsize=64)
def mesh_of(stage: GearStage, making: Making = USUAL_MAKING) -> Mesh:
    """Raises InputError if the wheels cannot mesh."""
    (z1, z2), (x1, x2), mn = stage.z, stage.shift, stage.module_mm
    if stage.is_internal and (max(stage.z) < 0 or z1 + z2 >= 0):
        raise InputError(
            _("A ring meshes with a smaller wheel inside it. Give that one fewer teeth, and no minus."), "z"
        )
    alpha_n, beta = math.radians(stage.pressure_deg), math.radians(stage.helix_deg)
    alpha_t = math.atan(math.tan(alpha_n) / math.cos(beta))
    working = involute(alpha_t) + 2 * math.tan(alpha_n) * (x1 + x2) / (z1 + z2)
    if working < 1e-6:
        raise InputError(_("With these shifts the wheels cannot mesh. Bring their sum nearer to 0."), "shift")
    alpha_wt = angle_of_involute(working) if x1 + x2 else alpha_t
    d1, d2 = z1 * mn / math.cos(beta), z2 * mn / math.cos(beta)
    widening = math.cos(alpha_t) / math.cos(alpha_wt)
    a = (d1 + d2) / 2 * widening
    k = 0.0 if stage.is_internal else a - (d1 + d2) / 2 - (x1 + x2) * mn
    mesh = Mesh(
        stage=stage,
        alpha_t=alpha_t,
        alpha_wt=alpha_wt,
        d=(d1, d2),
        db=(d1 * math.cos(alpha_t), d2 * math.cos(alpha_t)),
        dw=(d1 * widening, d2 * widening),
        da=(d1 + 2 * mn * (1 + x1) + 2 * k, d2 + 2 * mn * (1 + x2) + 2 * k),
        df=(d1 - 2 * mn * (making.dedendum - x1), d2 - 2 * mn * (making.dedendum - x2)),
        a=a,
        k=k,
        making=_fitted(making, alpha_n),
    )
    _refuse_flankless(mesh)
    return mesh


def _fitted(making: Making, alpha_n: float) -> Making:
    """At a steep pressure angle, the rack's tip has no room for the usual radius."""
    room = (math.pi / 4 - making.dedendum * math.tan(alpha_n)) * math.cos(alpha_n) / (1 - math.sin(alpha_n))
    return making if making.root_radius <= room else making._replace(root_radius=math.floor(100 * room) / 100)


def _refuse_flankless(mesh: Mesh) -> None:
    for z, da, db, df in zip(mesh.stage.z, mesh.da, mesh.db, mesh.df, strict=True):
        if z < 0 and -da <= -db:
            reason = _(
                "The ring's tips lie inside its base circle, where no flank is. Give it more teeth, or a shift "
                "further below 0."
            )
            raise InputError(reason, "z")
        if z > 0 and (da <= max(db, df) or df <= 0):
            raise InputError(_("These shifts leave a wheel no flanks. Bring them nearer to 0."), "shift")
    if contact_of(mesh).eps_alpha <= 0:
        raise InputError(_("With these shifts the teeth never touch. Bring them nearer to 0."), "shift")


def shift_sum(z: tuple[int, int], module_mm: float, helix_deg: float, a_mm: float, pressure_deg: float = 20) -> float:
    """x1 + x2 for a centre distance, whose sign does not count. It is −inf or inf if the base circles forbid it.

    >>> round(shift_sum((12, 24), 3, 0, 56.4999), 3)
    0.96
    """
    tan_n, cos_beta = math.tan(math.radians(pressure_deg)), math.cos(math.radians(helix_deg))
    alpha_t, teeth = math.atan(tan_n / cos_beta), sum(z)
    cosine = abs(teeth * module_mm / (2 * cos_beta) * math.cos(alpha_t) / a_mm)
    if cosine >= 1:
        return math.copysign(math.inf, -teeth)
    return (involute(math.acos(cosine)) - involute(alpha_t)) * teeth / (2 * tan_n)


def contact_of(mesh: Mesh) -> Contact:
    stage, (da1, da2), (db1, db2) = mesh.stage, mesh.da, mesh.db
    beta, pitch = math.radians(abs(stage.helix_deg)), math.pi * stage.module_mm
    beta_b = math.asin(math.sin(beta) * math.cos(math.radians(stage.pressure_deg)))
    g1, g2 = math.copysign(math.sqrt(da1**2 - db1**2), da1) / 2, math.copysign(math.sqrt(da2**2 - db2**2), da2) / 2
    path, virtual = g1 + g2 - mesh.a * math.sin(mesh.alpha_wt), math.cos(beta_b) ** 2 * math.cos(beta)
    return Contact(
        beta_b=beta_b,
        g=(g1, g2),
        zn=(stage.z[0] / virtual, stage.z[1] / virtual),
        eps_alpha=path * math.cos(beta) / (pitch * math.cos(mesh.alpha_t)),
        eps_beta=stage.width_mm * math.sin(beta) / pitch,
    )


def tip_thickness(mesh: Mesh, end: int) -> float:
    """In the normal section. It is negative where the flanks meet below the tip circle."""
    stage, da = mesh.stage, mesh.da[end]
    half = (math.pi / 2 + 2 * stage.shift[end] * math.tan(math.radians(stage.pressure_deg))) / stage.z[end]
    transverse = da * (half + involute(mesh.alpha_t) - involute(math.acos(mesh.db[end] / da)))
    return transverse * math.cos(math.atan(math.tan(math.radians(stage.helix_deg)) * da / mesh.d[end]))


def least_shift(mesh: Mesh, end: int) -> float:
    """Below it, the rack undercuts a wheel with outer teeth."""
    stage, making = mesh.stage, mesh.making
    straight = making.dedendum - making.root_radius * (1 - math.sin(math.radians(stage.pressure_deg)))
    return straight - stage.z[end] * math.sin(mesh.alpha_t) ** 2 / (2 * math.cos(math.radians(stage.helix_deg)))


def flank_start(mesh: Mesh, end: int) -> float:
    """Where the involute of outer teeth leaves the fillet: along the line of action, from the base circle."""
    spare = mesh.stage.shift[end] - mesh.making.thinning[end] - least_shift(mesh, end)
    return max(spare, 0.0) * mesh.stage.module_mm / math.sin(mesh.alpha_t)


def contact_start(mesh: Mesh, end: int) -> float:
    """Where the mate's tips first touch, measured alike. They interfere if that is below `flank_start`."""
    return mesh.a * math.sin(mesh.alpha_wt) - contact_of(mesh).g[1 - end]


def span_of(mesh: Mesh, end: int) -> tuple[int, float] | None:
    """The teeth that a micrometer spans to touch near mid-flank, and its reading (ISO 21771).

    None for a ring, and where the face is too narrow for both anvils or the teeth too few.
    """
    stage, z, shift = mesh.stage, mesh.stage.z[end], mesh.stage.shift[end]
    alpha_n, beta_b, middle = math.radians(stage.pressure_deg), contact_of(mesh).beta_b, mesh.d[end]
    if z < 0:
        return None
    alpha_x = math.acos(min(mesh.db[end] / (middle + 2 * shift * stage.module_mm), 1.0))
    rolled = math.tan(alpha_x) / math.cos(beta_b) ** 2 - 2 * shift * math.tan(alpha_n) / z - involute(mesh.alpha_t)
    count = max(round(z / math.pi * rolled + 0.5), 2)
    along = math.cos(alpha_n) * (math.pi * (count - 0.5) + z * involute(mesh.alpha_t)) + 2 * shift * math.sin(alpha_n)
    span = stage.module_mm * along
    on_flank = math.hypot(mesh.db[end], span * math.cos(beta_b)) < mesh.da[end]
    return (count, span) if on_flank and span * math.sin(beta_b) + stage.module_mm < stage.width_mm else None


def least_backlash(mesh: Mesh) -> float:
    """Normal to the flanks. An estimate, by the usual rule for steel wheels in an iron casing."""
    return 2 / 3 * (0.06 + 0.0005 * abs(mesh.a) + 0.03 * mesh.stage.module_mm)
