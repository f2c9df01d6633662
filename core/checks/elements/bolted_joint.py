"""What a bolted joint must meet."""

import math
from collections.abc import Iterator

from palier.core.checks.findings import Findings
from palier.core.elements.base import Surroundings
from palier.core.elements.bolted_joint import BoltedJointResult, strengths
from palier.core.model.elements.bolted_joint import BoltedJoint
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure

_THREAD_AMPLITUDE_MPA = 40


def check(joint: BoltedJoint, result: BoltedJointResult, around: Surroundings, log: Findings) -> None:
    peak, strength = result.sigma_m_MPa + result.sigma_a_MPa, strengths(result.property_class)[0]
    _check_clamping(result.preload_N, result.load_factor, result.load_per_bolt_N, around.path, log)
    _check_stresses(joint, peak, result.sigma_a_MPa, strength, around.path, log)


def _check_clamping(preload: float, share: float, load: float, path: str, log: Findings) -> None:
    opening = preload / (1 - share)
    check = log.check("bolt_clamping", _("Bolted joint, opening"), opening, load, "N", symbol="F_open")
    if opening <= load * (1 + 1e-9):
        cure = Cure(_("Keep a fifth of the load as clamping"), {f"{path}.residual_ratio": 0.2})
        check.warn("joint_opens", _("Under the full load no clamping is left: the joint may open."), lambda: [cure])


def _check_stresses(
    joint: BoltedJoint, peak: float, amplitude: float, strength: float, path: str, log: Findings
) -> None:
    check = log.check("bolt_yield", _("Bolt, yield"), peak, strength, "MPa", at_least=False, symbol="sigma_max")
    if peak > strength:
        text = _("Under load the bolt reaches {stress} and yields. Keep the preload stress further below yield.")
        cure = Cure(_("Preload to 60 % of yield"), {f"{path}.preload_limit": 0.6})
        check.fault("bolt_yields", text.format(stress=show_with_unit(peak, "MPa")), lambda: [cure])

    def more_bolts() -> Iterator[Cure]:
        count = math.ceil(joint.count * amplitude / _THREAD_AMPLITUDE_MPA)
        yield Cure(_("Use {count} bolts").format(count=count), {f"{path}.count": count})

    label = _("Bolt, stress amplitude")
    check = log.check("bolt_fatigue", label, amplitude, _THREAD_AMPLITUDE_MPA, "MPa", at_least=False, symbol="sigma_a")
    if amplitude > _THREAD_AMPLITUDE_MPA:
        text = _(
            "The amplitude is above 40 MPa. The notch of a thread bears far less than half of Rm: check it by VDI 2230."
        )
        check.warn("thread_fatigue", text, more_bolts)
