"""What a gear pair must meet."""

import math
from collections.abc import Iterator

from palier.core.checks.findings import Findings
from palier.core.elements.base import Surroundings
from palier.core.elements.gear_pair import GearPairResult, fewest_teeth
from palier.core.model.elements.gear_pair import GearPair
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure

_RATIO_ERROR_PERCENT = 2


def check(pair: GearPair, result: GearPairResult, around: Surroundings, log: Findings) -> None:
    _check_teeth(result, fewest_teeth(pair, result.helix_deg), pair.centre_mm, around.path, log)
    _check_running(pair, result, pair.speed_rpm[0] / pair.speed_rpm[1], around.path, log)


def _check_teeth(result: GearPairResult, fewest: int, centre: float, path: str, log: Findings) -> None:
    own_module = Cure(_("Let Palier choose the module"), {f"{path}.module_mm": None})
    # Lewis's stress falls with the square of the module.
    safety = (result.module_mm / result.module_min_mm) ** 2
    check = log.check("gear_root", _("Gear teeth, root stress"), safety, 1, symbol="m_min")
    if safety < 1:
        text = _("The module is below the least one: the teeth are overstressed.")
        check.fault("module_too_small", text, lambda: [own_module])

    def more_teeth() -> Iterator[Cure]:
        yield own_module
        for more in (1, 1.1, 1.2):
            wider = 5 * math.ceil(more * centre * fewest / min(result.teeth) / 5)
            text = _("Make the centre distance {size}").format(size=show_with_unit(wider, "mm"))
            yield Cure(text, {f"{path}.centre_mm": wider})

    check = log.check("gear_undercut", _("Gear teeth, undercut"), min(result.teeth), fewest, symbol="z")
    if min(result.teeth) < fewest:
        text = _("Below {count} teeth the flanks are undercut. Shift the profile, or enlarge the centre distance.")
        check.warn("undercut", text.format(count=fewest), more_teeth)


def _check_running(pair: GearPair, result: GearPairResult, wanted: float, path: str, log: Findings) -> None:
    def wider_teeth() -> Iterator[Cure]:
        for more in (1, 1.2):
            k = math.ceil(more * pair.width_factor / result.overlap_ratio)
            yield Cure(_("Make the teeth {count} modules wide").format(count=k), {f"{path}.width_factor": k})

    if result.helix_deg:
        check = log.check("gear_overlap", _("Overlap ratio"), result.overlap_ratio, 1, symbol="epsilon_beta")
        if result.overlap_ratio < 1:
            text = _(
                "The overlap ratio is below 1, so the helix runs less smoothly. Widen the teeth or raise the angle."
            )
            check.warn("low_overlap", text, wider_teeth)
    error = 100 * (result.ratio / wanted - 1)
    label = _("Gear pair, error of the ratio")
    check = log.check("gear_ratio", label, abs(error), _RATIO_ERROR_PERCENT, "%", at_least=False, symbol="u")
    text = _("The ratio misses the wanted one by {error} %.").format(error=show(error, 2))
    if abs(error) > _RATIO_ERROR_PERCENT:
        check.warn("ratio_error", text)
    elif abs(error) > 0.01:
        log.info("ratio_error", text)
