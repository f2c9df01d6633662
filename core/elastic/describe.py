"""The figures of an equilibrium, with their working and their notices."""

import cmath
import math

import numpy as np

from palier.core.elastic import hertz, reference_life
from palier.core.elastic.contacts import SupportContacts, combined_life
from palier.core.elastic.equilibrium import NOISE, Equilibrium
from palier.core.elastic.laws import LAMINAE, Grooves
from palier.core.elastic.members import clearance_of
from palier.core.elastic.model import ElasticModel
from palier.core.elastic.preload import housing_compliance, member_name
from palier.core.elastic.results import BearingLoads, ElasticResult, Stiffness
from palier.core.elastic.stiffness import behind, principal
from palier.core.families.geometry import Geometry
from palier.core.layout.places import BearingSet, Place
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import finite, first_peak, show
from palier.core.plumbing.working import Log
from palier.core.states.states import States

_SOURCE = "ISO/TS 16281"


def describe_supports(
    equilibrium: Equilibrium, states: States, contacts: dict[str, SupportContacts], log: Log
) -> dict[str, ElasticResult]:
    """Each support at its own worst instant, and its reference life (ISO/TS 16281) over all of them."""
    _note_assumptions(equilibrium, states, log)
    return {
        place.name: _describe(equilibrium, states, place, place.bearing_set, contacts[place.name], log)
        for place in equilibrium.model.layout.places
        if place.bearing_set
    }


def _describe(
    equilibrium: Equilibrium, states: States, place: Place, bearing_set: BearingSet, contacts: SupportContacts, log: Log
) -> ElasticResult:
    assembly, balance, indices = equilibrium.assembly, equilibrium.balance, equilibrium.indices(place)
    instant, log = int(first_peak(contacts.Q_max)), log.at(place.name, "elastic", _SOURCE)
    law, middle = assembly.members[indices[0]].law, place.support.x_mm
    floor, step = NOISE * assembly.system.size[instant], states.number(equilibrium.instants.state(instant))
    reactions = [own for index, own in enumerate(equilibrium.reactions(instant)) if index in indices]
    elements = [loads[instant].sum(axis=-1) for loads in contacts.loads]
    moment = abs(sum(own.bending + (own.x - middle) * own.radial for own in reactions))
    q = balance.q[instant, indices].sum(axis=0) / len(indices)
    matrix = equilibrium.stiffness(place, middle, instant)
    _note_geometry(equilibrium.model, place, bearing_set, law.geometry, log)
    if states.count > 1:
        log.read(_("Step with the largest element load"), "i", step, source=_("duty cycle"), note=_("its loads follow"))
    life = _explain_life(equilibrium, states, place, bearing_set, contacts, log)
    lamina_max = max(float(loads[instant].max()) for loads in contacts.loads)
    result = ElasticResult(
        step=step,
        Fr_N=_above(abs(sum(own.radial for own in reactions)), floor),
        Fa_N=_above(abs(sum(own.axial for own in reactions)), floor),
        M_Nm=_above(moment, floor * assembly.lever) / 1e3,
        radial_um=math.hypot(q[1], q[2]) * 1e3 if place.carries_radial else 0.0,
        axial_um=abs(float(q[0])) * 1e3 if place.carries_thrust else 0.0,
        tilt_arcmin=float(contacts.tilt_arcmin.max()),
        permitted_tilt_arcmin=bearing_set.family.permitted_tilt(bearing_set.bearing, place.support.set),
        clearance_um=law.clearance * 1e3,
        contact_angle_deg=_contact_angle(equilibrium, instant, indices, elements),
        Q_max_N=float(contacts.Q_max[instant]),
        p_max_MPa=_explain_pressure(law.geometry, float(contacts.Q_max[instant]), lamina_max, log),
        k_radial_N_um=float(balance.stiffness[instant, indices, 1, 1].sum()) / 1e3,
        k_axial_N_um=float(matrix[0, 0]) / 1e3,
        L10r_Mrev=finite(life),
        L10rh_h=finite(float(life) * 1e6 / (60 * float(states.mean_speed))) if states.mean_speed else None,
        Z=law.geometry.Z,
        Dw_mm=law.geometry.Dw,
        geometry_estimated=law.geometry.estimated,
        tilt="shaft" if assembly.on_shaft else place.support.tilt,
        stiffness_matrix=tuple(map(tuple, matrix.tolist())),
        bearings=tuple(
            BearingLoads(
                name=member_name(assembly.members[index]),
                Fr_N=float(abs(reaction.radial)),
                Fa_N=float(abs(reaction.axial)),
                first_element_deg=math.degrees(cmath.phase(assembly.headings[instant, index])),
                Q_N=tuple(map(tuple, loads.tolist())),
            )
            for index, reaction, loads in zip(indices, reactions, elements, strict=True)
        ),
    )
    _explain_state(result, float(states.mean_speed), log)
    return result


def _above(value: float, floor: float) -> float:
    return float(value) if value > floor else 0.0


def _contact_angle(equilibrium: Equilibrium, instant: int, indices: list[int], elements: list[np.ndarray]) -> float:
    """At the most loaded element."""
    index, loads = max(zip(indices, elements, strict=True), key=lambda member: member[1].max())
    law = equilibrium.members[index].law
    if isinstance(law, Grooves):
        return float(law.contact_angles(equilibrium.balance.q[instant, index])[loads.argmax()])
    return law.geometry.alpha


def _note_geometry(model: ElasticModel, place: Place, bearing_set: BearingSet, geometry: Geometry, log: Log) -> None:
    bearing = bearing_set.bearing
    for label, symbol, value, unit, typed in (
        (_("Elements per row"), "Z", geometry.Z, "", bearing.Z),
        (_("Element diameter"), "D_w", geometry.Dw, "mm", bearing.Dw_mm),
        (_("Pitch diameter"), "D_pw", geometry.Dpw, "mm", bearing.Dpw_mm),
        (_("Roller length"), "L_we", geometry.Lwe, "mm", bearing.Lwe_mm),
        (_("Inner groove radius"), "r_i", geometry.ri, "mm", bearing.ri_mm),
        (_("Outer groove radius"), "r_e", geometry.re, "mm", bearing.re_mm),
    ):
        if value:
            log.read(label, symbol, value, unit, source=_("typed") if typed else _("estimate"))
    if geometry.estimated:
        text = _(
            "The inner geometry is estimated from the catalogue row ({count} elements of "
            "{size} mm), so the elastic figures are estimates."
        )
        log.info("geometry_estimated", text.format(count=geometry.Z, size=show(geometry.Dw, 3)))
    if bearing_set.family.flanged and (place.locating or place.side):
        text = _(
            "The elastic model has no law for the flanges: they act as a spring of estimated stiffness, and their "
            "thrust counts in the handbook life alone."
        )
        log.info("flanges_estimated", text)
    if not clearance_of(model.layout, place, model.fits.get(place.name)).known:
        log.info(
            "clearance_assumed",
            _("The elastic model takes no clearance here, since none is known. Type the operating clearance."),
        )


def _explain_pressure(geometry: Geometry, Q_max: float, lamina_max: float, log: Log) -> float:
    label = _("Largest contact pressure")
    log.read(_("Largest element load"), "Q_max", Q_max, "N")
    if geometry.Lwe:
        per_mm = lamina_max * LAMINAE / geometry.Lwe
        return log.step(
            label,
            "p_max",
            "sqrt(q * E / (pi * D_w * (1 - gamma)))",
            hertz.line_pressure(geometry, per_mm),
            "MPa",
            source="Hertz",
            note=_("q is the largest load per mm of roller"),
            q=per_mm,
            E=hertz.PLANE_MODULUS,
            D_w=geometry.Dw,
            gamma=geometry.gamma,
        )
    contact = hertz.point_contact(geometry)
    log.read(_("Spring constant of a ball"), "c_P", contact.stiffness, "N/mm^1.5", source="Hertz")
    return log.step(
        label,
        "p_max",
        "k * Q_max ** (1 / 3)",
        contact.pressure * Q_max ** (1 / 3),
        "MPa",
        source="Hertz",
        k=contact.pressure,
        Q_max=Q_max,
    )


def _explain_life(
    equilibrium: Equilibrium, states: States, place: Place, bearing_set: BearingSet, contacts: SupportContacts, log: Log
) -> float:
    instants, geometry = equilibrium.instants, equilibrium.members[equilibrium.indices(place)[0]].law.geometry
    weights = instants.sample.gather(states.weights)[instants.step] * instants.share
    label, life = _("Reference life"), float(combined_life(contacts.life, weights))
    if len(weights) > 1:
        log.read(label, "L_10r", life, "Mrev", note=_("the damage of every step and phase, added up"))
    elif len(contacts.loads) > 1 or contacts.loads[0].size > geometry.Z or not math.isfinite(life):
        log.read(label, "L_10r", life, "Mrev", note=_("the damage of every row and lamina, added up"))
    else:
        inner, outer = reference_life.mean_loads(geometry, contacts.loads[0], equilibrium.model.ring_loads(place))
        inner_rating, outer_rating = reference_life.contact_ratings(geometry, bearing_set.ratings.C, 1)
        log.step(
            label, "L_10r", "((Q_ei / Q_ci) ** (10 / 3) + (Q_ee / Q_ce) ** (10 / 3)) ** -0.9", life, "Mrev",
            note=_("mean ball load over ball rating, on the inner and the outer ring"),
            Q_ei=inner.item(), Q_ci=inner_rating, Q_ee=outer.item(), Q_ce=outer_rating,
        )  # fmt: skip
    return life


def _explain_state(result: ElasticResult, speed: float, log: Log) -> None:
    if result.L10rh_h is not None:
        log.step(
            _("Reference life"),
            "L_10rh",
            "10 ** 6 * L_10r / (60 * n)",
            result.L10rh_h,
            "h",
            L_10r=result.L10r_Mrev,
            n=speed,
        )
    log.read(_("Radial clearance used"), "s", result.clearance_um, "µm")
    tilt = {
        "shaft": _("the bearing tilts with the shaft"),
        "held": _("tilt is held"),
        "free": _("the bearing is free to tilt"),
    }[result.tilt]
    log.read(
        _("Radial displacement"),
        "delta_r",
        result.radial_um,
        "µm",
        note=_("where all element loads balance the outer loads"),
    )
    log.read(_("Axial displacement"), "delta_a", result.axial_um, "µm")
    log.read(_("Slope at the bearing"), "psi", result.tilt_arcmin, "′", note=tilt)
    log.read(_("Radial load"), "F_r", result.Fr_N, "N", note="Σ Q·cos α·cos φ")
    log.read(_("Axial load"), "F_a", result.Fa_N, "N", note="Σ Q·sin α")


def describe_whole(equilibrium: Equilibrium, system_life_h: float | None) -> Stiffness:
    """The tangent stiffness of all bearings together, and the shaft's deflection, at the heaviest instant."""
    layout, spring, instant = equilibrium.model.layout, equilibrium.model.spring, equilibrium.heaviest
    floor, matrices = NOISE * equilibrium.assembly.system.size[instant], []
    for place in layout.places:
        matrix = equilibrium.stiffness(place, equilibrium.members[0].x, instant)
        pressed = abs(equilibrium.balance.force[instant, equilibrium.indices(place), 0].sum()) > floor
        if spring and (place is layout.spring_floater or place.side == spring.side):
            matrix = behind(matrix, 1 / spring.rate if spring.rate else np.inf, slice(0, 1))
        elif not place.locating and not (place.side and pressed):
            matrix = behind(matrix, np.inf, slice(0, 1))
        matrices.append(behind(matrix, housing_compliance(place), slice(0, 3)))
    axial, radial, tilt = principal(matrices)
    line = equilibrium.deflection_line(instant, 16)
    return Stiffness(
        L10rh_h=system_life_h,
        axial_N_um=axial,
        radial_N_um=radial,
        tilt_Nm_mrad=tilt,
        deflection_max_um=float(np.abs(line[1]).max()) * 1e3 if line else None,
    )


def _note_assumptions(equilibrium: Equilibrium, states: States, log: Log) -> None:
    """Say what the elastic figures stand for, and where the model departs from the design."""
    layout, sample = equilibrium.model.layout, equilibrium.instants.sample
    if states.count > 1:
        text = _("Every step is solved. The elastic figures show each bearing in its worst one; its life covers all.")
        log.info("elastic_step", text)
    if not sample.is_whole:
        text = _("The elastic model groups the {count} steps into {groups}, which changes a life by less than 1 %.")
        log.info("steps_grouped", text.format(count=show(states.count, 7), groups=len(sample.steps)))
    if states.turning:
        text = _("The elastic figures show each bearing when the unbalance adds most to its load.")
        log.info("elastic_instant", text)
    if equilibrium.assembly.on_shaft and layout.shaft_sign < 0:
        log.info("shaft_rigid", _("With the housing rotating, the elastic model takes housing and shaft as rigid."))
