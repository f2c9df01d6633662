"""What a section of the shaft calculator must meet, in its own steel and by its own criteria."""

import math
from collections.abc import Iterator

from palier.core.checks.findings import Findings
from palier.core.elements.base import Surroundings
from palier.core.elements.section_sizes import steps_at
from palier.core.elements.shaft_section import ShaftSectionResult
from palier.core.model.elements.shaft_section import ShaftSection
from palier.core.model.profile import typed_profile
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure, Proposer


def check(section: ShaftSection, result: ShaftSectionResult, around: Surroundings, log: Findings) -> None:
    cures, wanted = _thicker(section, result, around), section.safety

    def worded(text: str, safety: float) -> str:
        return text.format(found=show(safety, 3), wanted=show(wanted))

    if (safety := result.safety_static) is not None:
        label = _("Shaft section, static")
        view = log.check("section_static", label, safety, wanted, step=result.step_static, symbol="s_s")
        if safety < wanted:
            text = _("The static safety of {found} is below the required {wanted}. Make the shaft thicker or stronger.")
            view.fault("shaft_too_weak", worded(text, safety), cures)
    if (safety := result.safety_notch) is not None and section.has_notch:
        label = _("Shaft section, notch")
        view = log.check("section_notch", label, safety, wanted, step=result.step_notch, symbol="s_y")
        if safety < wanted:
            text = _(
                "The safety against yield in the notch is {found}, below the required {wanted}. "
                "Soften the notch, or make the shaft thicker or stronger."
            )
            (view.fault if safety < 1 else view.warn)("notch_yields", worded(text, safety), cures)
    if (safety := result.safety_fatigue) is not None:
        label = _("Shaft section, fatigue")
        view = log.check("section_fatigue", label, safety, wanted, step=result.step_fatigue, symbol="s_D")
        if safety < wanted:
            text = _(
                "The fatigue safety of {found} is below the required {wanted}. Make the shaft thicker or stronger."
            )
            view.fault("shaft_too_weak", worded(text, safety), cures)


def _thicker(section: ShaftSection, result: ShaftSectionResult, around: Surroundings) -> Proposer:
    """The cure changes the diameter where it came from: the section's own, or that of the shaft's segments."""

    def cures() -> Iterator[Cure]:
        shaft = typed_profile(around.project)
        needed = max(result.d_static_mm, result.d_notch_mm or 0.0, result.d_fatigue_mm or 0.0)
        # A thicker shaft is heavier and stiffer, which may raise its own moments.
        for d in dict.fromkeys(math.ceil(needed * more) for more in (1, 1.05, 1.15)):
            if section.d_mm or result.x_mm is None:
                edit = {f"{around.path}.d_mm": d}
            else:
                edit = {f"segment[{at + 1}].d_mm": d for at in steps_at(shaft, result.x_mm) if shaft[at].d < d}
            yield Cure(_("Make the diameter {size}").format(size=show_with_unit(d, "mm")), edit)

    return cures
