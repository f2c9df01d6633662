"""Seeded designs of everyday sizes in which nothing is symmetric, and in which the features meet."""

import random

from palier.catalog import find
from palier.core import Project

_SIZES = ("06", "07", "08", "09", "10")


def _supports(rng, kind):
    first, second = rng.sample(_SIZES, 2)
    span = rng.uniform(140, 320)
    if kind in ("O", "X"):
        names = rng.choice([(f"302{first}", f"322{second}"), (f"72{first} BECBP", f"73{second} BECBP")])
    elif kind == "cross_located":
        names = rng.choice([(f"62{first}", f"63{second}"), (f"NJ 2{first} ECP", f"NJ 3{second} ECP")])
    else:
        locating = rng.choice([f"63{first}", f"62{first}-2Z", f"222{first} E", f"72{first} BECBP"])
        names = locating, rng.choice([f"NU 2{second} ECP", f"62{second}"])
    supports = [
        {"name": name, "x_mm": round(x, 1), "bearing": find(bearing)}
        for name, x, bearing in zip("AB", (35, 35 + span), names, strict=True)
    ]
    if kind == "locating_floating":
        supports[0]["locating"] = True
        if "BECBP" in names[0]:
            supports[0] |= {"set": rng.choice("OX"), "set_preload": rng.choice(["CB", "GA", "GB"])}
        if rng.random() < 0.3:
            supports.append({"name": "C", "x_mm": round(35 + 1.7 * span, 1), "bearing": find("6206")})
    if rng.random() < 0.2:
        supports[1]["k_housing_N_um"] = 400
    return supports


def _loads(rng, span, thrust):
    force = [round(thrust * rng.uniform(-900, 1500)), round(-rng.uniform(1500, 5000)), round(rng.uniform(-1500, 900))]
    loads = [{"kind": "force", "x_mm": round(35 + span * rng.choice([0.28, 0.63, -0.3])), "force_N": force}]
    if rng.random() < 0.4:
        gear = {"d_mm": 140, "torque_Nm": round(rng.uniform(40, 160)), "helix_deg": 12 * thrust, "mesh_deg": 70}
        loads.append({"kind": "gear", "x_mm": round(35 + 0.45 * span), **gear})
    if rng.random() < 0.3:
        loads.append({"kind": "unbalance", "x_mm": round(35 + 0.8 * span), "mass_kg": 9, "eccentricity_mm": 0.4})
    return loads


def _lubrication(rng):
    heat = rng.choice([{"temperature_C": round(rng.uniform(55, 85))}, {"ambient_C": round(rng.uniform(15, 45))}])
    return {"lubricant": rng.choice(["oil", "grease"]), "grade_VG": 150, "cleanliness": "normal", **heat}


def lopsided_design(seed):
    """Its shaft is left for Palier to propose."""
    rng = random.Random(seed)
    kind = rng.choice(["locating_floating", "locating_floating", "O", "X", "cross_located"])
    supports = _supports(rng, kind)
    preloads = [None, {"force_N": 1200}, {"offset_um": -40}, {"kind": "spring", "force_N": 5000, "rate_N_mm": 900}]
    duty = [
        {"time_share": 0.6, "scale": 0.5},
        {"time_share": 0.3, "scale": 1.1, "speed_rpm": 700},
        {"time_share": 0.1, "scale": -0.8, "speed_rpm": -350},
    ]
    return Project(
        operation={
            "speed_rpm": round(rng.uniform(400, 2400)),
            "required_life_h": rng.choice([2000, 12000]),
            "rotating": rng.choice(["shaft"] * 5 + ["housing"]),
            "temperature_difference_K": rng.choice([0, 0, 4, 9]),
        },
        arrangement={"kind": kind, "preload": rng.choice(preloads) if kind in ("O", "X") else None},
        support=supports,
        load=_loads(rng, supports[1]["x_mm"] - 35, 0.2 if kind == "cross_located" else 1),
        duty=duty if rng.random() < 0.35 else (),
        lubrication=_lubrication(rng) if rng.random() < 0.75 else None,
        housing={"material": rng.choice(["steel", "cast_iron", "aluminium"])},
    )
