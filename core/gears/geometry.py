"""Two involute gears in mesh, without backlash. Lengths are in mm and angles in radians.

Pairs are the driver's, then the driven one's. As in ISO 21771, a ring has negative teeth and diameters, and so does
the centre distance of its pair.
"""

import math
from typing import NamedTuple

from palier.core.model.stages import GearStage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _

Pair = tuple[float, float]
# The usual basic rack, in modules.
DEDENDUM, ROOT_RADIUS = 1.25, 0.38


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


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def angle_of_involute(value: float) -> float:
    """By Newton's method, from above.

    >>> round(math.degrees(angle_of_involute(0.014904384)), 5)
    20.0
    """
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _step in range(12):
        angle -= (involute(angle) - value) / math.tan(angle) ** 2
    return angle


def mesh_of(stage: GearStage) -> Mesh:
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
    return Mesh(
        stage=stage,
        alpha_t=alpha_t,
        alpha_wt=alpha_wt,
        d=(d1, d2),
        db=(d1 * math.cos(alpha_t), d2 * math.cos(alpha_t)),
        dw=(d1 * widening, d2 * widening),
        da=(d1 + 2 * mn * (1 + x1) + 2 * k, d2 + 2 * mn * (1 + x2) + 2 * k),
        df=(d1 - 2 * mn * (DEDENDUM - x1), d2 - 2 * mn * (DEDENDUM - x2)),
        a=a,
        k=k,
    )
