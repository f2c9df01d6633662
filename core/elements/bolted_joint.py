"""Preloaded bolts that clamp two plates against a pulsating, centred load."""

import math
from typing import Annotated

import msgspec

from palier.core.elements.base import Surroundings, in_order
from palier.core.model.elements.base import Pair
from palier.core.model.elements.bolted_joint import BoltedJoint
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.schema import Field
from palier.core.plumbing.working import Log
from palier.core.shaft import fatigue
from palier.core.tables.threads import Thread, read_thread, seating, tightening_torque

# ISO 898-1, which has 9.8 up to M16 only.
PROPERTY_CLASSES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "9.8", "10.9", "12.9")


def strengths(name: str) -> Pair:
    """The nominal Re and Rm of a property class, in MPa.

    >>> strengths("10.9")
    (900, 1000)
    """
    first, second = map(int, name.split("."))
    return 10 * first * second, 100 * first


class BoltedJointResult(msgspec.Struct, frozen=True, kw_only=True):
    load_per_bolt_N: Annotated[float, Field(N_("Load on each bolt"), "F", "N")]
    head_mm: Annotated[float, Field(N_("Diameter of the head"), "d_k", "mm")]
    hole_mm: Annotated[float, Field(N_("Diameter of the hole"), "d_h", "mm")]
    stress_area_mm2: Annotated[float, Field(N_("Stress area"), "A_s", "mm²")]
    k_bolt_N_mm: Annotated[float, Field(N_("Stiffness of the bolt"), "k_B", "N/mm")]
    k_parts_N_mm: Annotated[float, Field(N_("Stiffness of the plates"), "k_A", "N/mm")]
    load_factor: Annotated[float, Field(N_("Share that the bolt feels"), "lambda_")]
    preload_N: Annotated[float, Field(N_("Preload force"), "F_0", "N")]
    sigma_a_MPa: Annotated[float, Field(N_("Stress amplitude"), "sigma_a", "MPa")]
    sigma_m_MPa: Annotated[float, Field(N_("Mean stress"), "sigma_m", "MPa")]
    yield_required_MPa: Annotated[float, Field(N_("Yield strength needed"), "R_e", "MPa")]
    tensile_required_MPa: Annotated[float, Field(N_("Tensile strength needed"), "R_m", "MPa")]
    property_class: Annotated[str, Field(N_("Lowest property class"), "class")]
    safety_fatigue: Annotated[float, Field(N_("Safety against fatigue"), "s_D")]
    tightening_torque_Nm: Annotated[float, Field(N_("Tightening torque"), "T", "N·m")]


def calculate(joint: BoltedJoint, around: Surroundings, log: Log) -> BoltedJointResult:
    """The preload that keeps the joint closed, and the lowest class of ISO 898-1 that bears it, by Goodman."""
    thread = read_thread(joint.thread, "thread")
    head, hole = seating(thread, joint.head_mm, joint.hole_mm, log)
    low, F = _loads(joint, log)
    As = log.step(
        _("Stress area"),
        "A_s",
        "pi / 4 * (d - 0.9382 * p) ** 2",
        thread.stress_area,
        "mm²",
        source="ISO 898-1",
        d=thread.d,
        p=thread.pitch,
    )
    kB, kA = _bolt_stiffness(joint, thread, log), _plate_stiffness(joint, head, hole, log)
    share = log.step(_("Share that the bolt feels"), "lambda_", "k_B / (k_A + k_B)", kB / (kA + kB), k_B=kB, k_A=kA)
    F0 = log.step(
        _("Preload force"),
        "F_0",
        "(1 - lambda_) * F + r * F",
        (1 - share + joint.residual_ratio) * F,
        "N",
        lambda_=share,
        F=F,
        r=joint.residual_ratio,
    )
    Re = log.step(
        _("Yield strength needed"),
        "R_e",
        "F_0 / (q * A_s)",
        F0 / (joint.preload_limit * As),
        "MPa",
        F_0=F0,
        q=joint.preload_limit,
        A_s=As,
    )
    amplitude = log.step(
        _("Stress amplitude"),
        "sigma_a",
        "lambda_ * (F - F_min) / (2 * A_s)",
        share * (F - low) / (2 * As),
        "MPa",
        lambda_=share,
        F=F,
        F_min=low,
        A_s=As,
    )
    mean = log.step(
        _("Mean stress"),
        "sigma_m",
        "(F_0 + lambda_ * F_min) / A_s + sigma_a",
        (F0 + share * low) / As + amplitude,
        "MPa",
        F_0=F0,
        lambda_=share,
        F_min=low,
        A_s=As,
        sigma_a=amplitude,
    )
    Rm = log.step(
        _("Tensile strength needed"),
        "R_m",
        "s * (2 * sigma_a + sigma_m)",
        joint.safety_fatigue * fatigue.usage("goodman", amplitude, mean, 0.5, 1),
        "MPa",
        source="Goodman",
        note=_("with an endurance limit of half of Rm"),
        s=joint.safety_fatigue,
        sigma_a=amplitude,
        sigma_m=mean,
    )
    log.step(
        _("Greatest stress"), "sigma_max", "sigma_m + sigma_a", mean + amplitude, "MPa", sigma_m=mean, sigma_a=amplitude
    )
    name = _lowest_class(thread, Re, Rm, log)
    tensile = strengths(name)[1]
    log.step(
        _("Load that opens the joint"), "F_open", "F_0 / (1 - lambda_)", F0 / (1 - share), "N", F_0=F0, lambda_=share
    )
    return BoltedJointResult(
        load_per_bolt_N=F,
        head_mm=head,
        hole_mm=hole,
        stress_area_mm2=As,
        k_bolt_N_mm=kB,
        k_parts_N_mm=kA,
        load_factor=share,
        preload_N=F0,
        sigma_a_MPa=amplitude,
        sigma_m_MPa=mean,
        yield_required_MPa=Re,
        tensile_required_MPa=Rm,
        property_class=name,
        safety_fatigue=fatigue.safety("goodman", "sigma", amplitude, mean, tensile / 2, tensile, log),
        tightening_torque_Nm=tightening_torque(
            thread, F0, joint.friction_thread, joint.friction_head, (head + hole) / 4, log
        ),
    )


def _loads(joint: BoltedJoint, log: Log) -> Pair:
    label, n, D = _("Load on each bolt"), joint.count, joint.pressure_d_mm
    if joint.force_N and not joint.pressure_MPa:
        key, (low, high), scale = "force_N", in_order(joint.force_N, "force_N"), 1 / n
        log.step(label, "F", "F_tot / n", high * scale, "N", F_tot=high, n=n)
    elif joint.pressure_MPa and not joint.force_N:
        if D is None:
            raise InputError(_("Give the diameter that the pressure acts on."), "pressure_d_mm")
        key, (low, high), scale = (
            "pressure_MPa",
            in_order(joint.pressure_MPa, "pressure_MPa"),
            math.pi * D**2 / (4 * n),
        )
        log.step(label, "F", "p * pi * D ** 2 / (4 * n)", high * scale, "N", p=high, D=D, n=n)
    else:
        raise InputError(_("Give either force_N or pressure_MPa."), "force_N")
    if high * scale < 1e-9:
        raise InputError(_("The joint is sized from its load. Give one above zero."), key)
    return low * scale, high * scale


def _bolt_stiffness(joint: BoltedJoint, thread: Thread, log: Log) -> float:
    grip, d, As, label = sum(joint.plates_mm), thread.d, thread.stress_area, _("Stiffness of the bolt")
    if joint.shank_mm > grip:
        raise InputError(_("The unthreaded length cannot be more than the plates together."), "shank_mm")
    if not joint.shank_mm:
        return log.step(
            label,
            "k_B",
            "E * A_s / (l + 0.8 * d)",
            joint.E_MPa * As / (grip + 0.8 * d),
            "N/mm",
            E=joint.E_MPa,
            A_s=As,
            l=grip,
            d=d,
        )
    threaded, area = grip - joint.shank_mm, math.pi * d**2 / 4
    return log.step(
        label,
        "k_B",
        "E / ((l_t + 0.4 * d) / A_s + (l_s + 0.4 * d) / A)",
        joint.E_MPa / ((threaded + 0.4 * d) / As + (joint.shank_mm + 0.4 * d) / area),
        "N/mm",
        E=joint.E_MPa,
        l_t=threaded,
        l_s=joint.shank_mm,
        d=d,
        A_s=As,
        A=area,
    )


def _plate_stiffness(joint: BoltedJoint, head: float, hole: float, log: Log) -> float:
    D1, D2 = (
        log.step(
            _("Diameter of the pressure cone"),
            f"D_{number}",
            "d_k + 0.58 * l",
            head + 0.58 * plate,
            "mm",
            d_k=head,
            l=plate,
        )
        for number, plate in enumerate(joint.plates_mm, 1)
    )
    area = log.step(
        _("Clamped area"),
        "S_m",
        "pi / 8 * (D_1 ** 2 + D_2 ** 2 - 2 * d_h ** 2)",
        math.pi / 8 * (D1**2 + D2**2 - 2 * hole**2),
        "mm²",
        D_1=D1,
        D_2=D2,
        d_h=hole,
    )
    E, grip = joint.plates_E_MPa or joint.E_MPa, sum(joint.plates_mm)
    return log.step(_("Stiffness of the plates"), "k_A", "E * S_m / l", E * area / grip, "N/mm", E=E, S_m=area, l=grip)


def _lowest_class(thread: Thread, Re: float, Rm: float, log: Log) -> str:
    for name in PROPERTY_CLASSES:
        if (name != "9.8" or thread.d <= 16) and strengths(name)[0] >= Re and strengths(name)[1] >= Rm:
            log.read(
                _("Lowest property class"),
                "class",
                name,
                source="ISO 898-1",
                note="Re = {} MPa, Rm = {} MPa".format(*strengths(name)),
            )
            return name
    reason = _(
        "No property class is strong enough: the bolts need Re = {Re} MPa and Rm = "
        "{Rm} MPa. Use a larger thread or a higher count."
    )
    raise InputError(reason.format(Re=show(Re), Rm=show(Rm)), "thread")
