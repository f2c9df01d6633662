"""What is cut in a hollow shaft, or pressed on it, against its wall."""

from collections.abc import Iterator

from palier.core.checks.findings import Findings
from palier.core.model.profile import step_at
from palier.core.mounting.assess import Mounted
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.shape.features import notches_of
from palier.core.shape.joints import joints_of
from palier.core.shape.plan import Plan
from palier.core.strength.results import NOTCHES


def check_tube(mounted: Mounted, log: Findings) -> None:
    if any(step.bore for step in mounted.plan.shaft):
        _check_cuts(mounted.plan, log.at("", "mounting"))
        _check_pressed_hubs(mounted, log)


def _cuts(plan: Plan) -> Iterator[tuple[str, float, float, float]]:
    """The kind of each, its middle, the diameter that it is cut in, and its depth."""
    features = notches_of(plan)
    for way in features.keyways:
        yield "keyway", (way.x0 + way.x1) / 2, way.seat, way.depth
    for groove in features.grooves:
        yield "groove", (groove.x0 + groove.x1) / 2, groove.seat, (groove.seat - groove.d) / 2
    for thread in features.threads:
        yield "thread", (thread.x0 + thread.x1) / 2, thread.d, thread.slot[1] if thread.slot else 0.613 * thread.pitch


def _check_cuts(plan: Plan, log: Findings) -> None:
    """The notch factors are those of a solid bar. They are taken to hold while a cut leaves as much as it takes."""
    for kind, x, d, depth in _cuts(plan):
        step = step_at(plan.shaft, x)
        if not (step and step.bore):
            continue
        left = (d - step.bore) / 2 - depth
        check = log.check("wall", _("Wall under a cut"), left, depth, "mm")
        words = {"kind": _(NOTCHES[kind]), "x": show_with_unit(x, "mm"), "left": show_with_unit(left, "mm", 2)}
        if left <= 0:
            text = _("{kind} at x = {x}: it cuts through to the bore. Use a smaller bore, or another joint or stop.")
            check.fault("wall_cut_through", text.format(**words))
        elif left < depth:
            text = _("{kind} at x = {x}: it leaves a wall of only {left}, which the strength does not allow for.")
            check.warn("wall_too_thin", text.format(**words))


def _check_pressed_hubs(mounted: Mounted, log: Findings) -> None:
    required = mounted.carrier.layout.project.shaft.safety
    for joint in joints_of(mounted.plan, mounted.demands):
        stress = joint.seat.pressed.tube_stress_MPa if joint.seat.pressed else 0.0
        if not stress:
            continue
        safety = mounted.strength.steel.yield_MPa / stress
        check = log.at(joint.name, "mounting").check("tube_yield", _("Tube under a pressed hub"), safety, required)
        if safety < required:
            text = _(
                "The press fit stresses the tube's bore to {stress}: a safety against yield of {safety}. Use a "
                "thicker wall or a stronger steel."
            )
            report = check.fault if safety < 1 else check.warn
            report("tube_crushed", text.format(stress=show_with_unit(stress, "MPa", 3), safety=show(safety, 2)))
