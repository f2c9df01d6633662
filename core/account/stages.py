"""The figures of one stage of a drive, with their working. Index 1 is the driver's, and 2 the driven one's."""

import math
from typing import Any

from palier.core.account.gear_stage import describe_gears
from palier.core.account.stage_results import (
    BeltStageResult,
    BevelStageResult,
    ChainStageResult,
    GearStageResult,
    StageResult,
    WormStageResult,
)
from palier.core.drive.calculation import DriveCalculation
from palier.core.drive.train import StageFlow
from palier.core.gears import worms, wrapped
from palier.core.model.loads import Bevel, Worm
from palier.core.model.stages import BeltStage, BevelStage, ChainStage, GearStage, WormStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import rim_speed
from palier.core.plumbing.schema import tag_of
from palier.core.plumbing.working import Log
from palier.core.states.actions import omega

__all__ = ["StageResult", "describe_stage"]


def describe_stage(drive: DriveCalculation, name: str, log: Log) -> StageResult:
    flow = drive.train.stages[name]
    link, stage, log = flow.link, flow.link.stage, log.at(log.where, log.topic, _("geometry"))
    n, T = abs(drive.train.shafts[stage.shafts[0]].speed_rpm), abs(float(flow.torques[0][0]))
    common: dict[str, Any] = {"kind": tag_of(type(stage)), "ratio": 1 / abs(link.turns), "efficiency": flow.efficiency}
    common["a_mm"] = link.a_mm or None
    letter, sizes = ("d", stage.d_mm) if isinstance(stage, BeltStage) else ("z", stage.z)
    values: dict[str, Any] = {f"{letter}_{number}": abs(size) for number, size in enumerate(sizes, 1)}
    log.step(_("Ratio"), "i", f"{letter}_2 / {letter}_1", common["ratio"], **values)
    match stage:
        case GearStage():
            return GearStageResult(**common, **describe_gears(drive.teeth[name], n, T, log))
        case BevelStage():
            return BevelStageResult(**common, **_bevels(stage, flow, n, T, log))
        case WormStage():
            return WormStageResult(**common, **_worm(stage, flow, n, T, log))
        case BeltStage():
            return BeltStageResult(**common, **_belt(stage, n, T, log))
        case ChainStage():
            return ChainStageResult(**common, **_chain(stage, flow, n, T, log))


def _speed(name: str, d: float, n: float, log: Log) -> float:
    values: dict[str, Any] = {name: d, "n_1": n}
    return log.step(_("Pitch line speed"), "v", f"pi * {name} * n_1 / 60000", rim_speed(d, n), "m/s", **values)


def _bevels(stage: BevelStage, flow: StageFlow, n: float, T: float, log: Log) -> dict[str, Any]:
    (z1, z2), m, b, between = stage.z, stage.module_mm, stage.width_mm, stage.shaft_angle_deg
    cones = [wheel.cone_deg for wheel in flow.link.wheels if isinstance(wheel, Bevel)]
    formula = "atan(sin(Sigma) / (z_2 / z_1 + cos(Sigma)))"
    log.step(_("Cone angle"), "delta_1", formula, cones[0], "°", Sigma=between, z_1=z1, z_2=z2)
    log.step(_("Cone angle"), "delta_2", "Sigma - delta_1", cones[1], "°", Sigma=between, delta_1=cones[0])
    means = [wheel.d_mm for wheel in flow.link.wheels]
    for i, z, cone, mean in zip((1, 2), stage.z, cones, means, strict=True):
        values: dict[str, Any] = {f"z_{i}": z, "m_e": m, "b": b, f"delta_{i}": cone}
        log.step(_("Mean diameter"), f"d_m{i}", f"z_{i} * m_e - b * sin(delta_{i})", mean, "mm", **values)
    return {
        "d_mm": (z1 * m, z2 * m),
        "dm_mm": tuple(means),
        "cone_deg": tuple(cones),
        "v_m_s": _speed("d_m1", means[0], n, log),
        "Ft_N": log.step(
            _("Tangential force"), "F_tw", "2000 * T_1 / d_m1", 2000 * T / means[0], "N", source=_("statics"), T_1=T,
            d_m1=means[0],
        ),
    }  # fmt: skip


def _worm(stage: WormStage, flow: StageFlow, n: float, T: float, log: Log) -> dict[str, Any]:
    worm, (z1, z2), m, d1 = flow.link.wheels[0], stage.z, stage.module_mm, stage.worm_d_mm
    assert isinstance(worm, Worm)
    lead, pressure = worms.lead_angle(z1, m, d1), math.radians(stage.pressure_deg)
    log.step(_("Centre distance"), "a", "(d_1 + z_2 * m_x) / 2", flow.link.a_mm, "mm", d_1=d1, z_2=z2, m_x=m)
    gamma = log.step(_("Lead angle"), "gamma", "atan(z_1 * m_x / d_1)", math.degrees(lead), "°", z_1=z1, m_x=m, d_1=d1)
    formula, sliding = "pi * d_1 * n_1 / (60000 * cos(gamma))", worms.sliding_speed(d1, n, lead)
    sliding = log.step(_("Sliding speed"), "v_s", formula, sliding, "m/s", d_1=d1, n_1=n, gamma=gamma)
    mu, at_rest = (float(worms.friction_at(v)) if worm.friction is None else worm.friction for v in (sliding, 0.0))
    source = _("estimate") if worm.friction is None else _("typed")
    note = _("of bronze on hard steel") if worm.friction is None else _("from the efficiency") * bool(stage.efficiency)
    log.read(_("Coefficient of friction"), "mu", mu, source=source, note=note)
    log = log.at(log.where, log.topic, _("statics"))
    rho = math.degrees(worms.friction_angle(mu, pressure))
    log.step(_("Friction angle"), "rho", "atan(mu / cos(alpha_n))", rho, "°", mu=mu, alpha_n=stage.pressure_deg)
    eta = log.step(_("Efficiency"), "eta", "tan(gamma) / tan(gamma + rho)", flow.efficiency, gamma=gamma, rho=rho)
    P = T * omega(n)
    return {
        "d_mm": (d1, z2 * m),
        "lead_deg": gamma,
        "sliding_m_s": sliding,
        "friction": mu,
        "loss_W": log.step(_("Power lost as heat"), "P_v", "(1 - eta) * P", (1 - eta) * P, "W", eta=eta, P=P),
        "locks": gamma <= rho,
        "locks_at_rest": bool(lead <= worms.friction_angle(at_rest, pressure)),
    }


def _strands(stage: BeltStage | ChainStage, d: tuple[float, float], n: float, T: float, log: Log) -> dict[str, Any]:
    wrap, formula = math.degrees(wrapped.wrap_angle(d, stage.a_mm)), "2 * acos(abs(d_2 - d_1) / (2 * a))"
    log.step(_("Wrap of the smaller wheel"), "beta", formula, wrap, "°", d_1=d[0], d_2=d[1], a=stage.a_mm)
    return {
        "wrap_deg": wrap,
        "v_m_s": _speed("d_1", d[0], n, log),
        "pull_N": log.step(
            _("Pull on the shafts"), "F", "f_b * 2000 * T_1 / d_1", stage.factor * 2000 * T / d[0], "N",
            source=_("statics"), f_b=stage.factor, T_1=T, d_1=d[0],
        ),
    }  # fmt: skip


def _belt(stage: BeltStage, n: float, T: float, log: Log) -> dict[str, Any]:
    found, (d1, d2), a = _strands(stage, stage.d_mm, n, T, log), stage.d_mm, stage.a_mm
    formula = "2 * a * sin(beta / 2) + pi * (d_1 + d_2) / 2 + pi * (180 - beta) / 360 * abs(d_2 - d_1)"
    length = wrapped.belt_length(stage.d_mm, a)
    log.step(_("Pitch length"), "L", formula, length, "mm", a=a, beta=found["wrap_deg"], d_1=d1, d_2=d2)
    return found | {"length_mm": length}


def _chain(stage: ChainStage, flow: StageFlow, n: float, T: float, log: Log) -> dict[str, Any]:
    (z1, z2), p, a, d = stage.z, stage.pitch_mm, stage.a_mm, (flow.link.wheels[0].d_mm, flow.link.wheels[1].d_mm)
    log.step(_("Pitch diameter"), "d_1", "p / sin(180 / z_1)", d[0], "mm", p=p, z_1=z1)
    log.step(_("Pitch diameter"), "d_2", "p / sin(180 / z_2)", d[1], "mm", p=p, z_2=z2)
    formula = "2 * a / p + (z_1 + z_2) / 2 + p * (z_2 - z_1) ** 2 / (4 * pi ** 2 * a)"
    exact = log.step(_("Links"), "X_0", formula, wrapped.exact_links(stage.z, p, a), a=a, p=p, z_1=z1, z_2=z2)
    links = wrapped.even_links(exact)
    log.read(_("Links"), "X", links, note=_("the next even number"))
    formula = "p / 4 * (X - (z_1 + z_2) / 2 + sqrt((X - (z_1 + z_2) / 2) ** 2 - 2 * ((z_2 - z_1) / pi) ** 2))"
    taut = wrapped.chain_distance(stage.z, p, links)
    log.step(_("Centre distance that they give"), "a_X", formula, taut, "mm", p=p, X=links, z_1=z1, z_2=z2)
    return {"d_mm": d, "links": links, "taut_a_mm": taut} | _strands(stage, d, n, T, log)
