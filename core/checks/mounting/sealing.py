"""Whether each end of the housing is closed."""

from palier.core.checks.findings import Findings
from palier.core.model.mounting import SEALS
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import rim_speed, show, show_with_unit
from palier.core.plumbing.working import Cure
from palier.core.shape import standard
from palier.core.shape.ends import End
from palier.core.shape.names import end_id
from palier.core.shape.plan import Plan


def check_sealing(plan: Plan, log: Findings) -> None:
    for end in plan.all_ends:
        station = plan.brief.stations[end.at]
        if station.bearing and plan.brief.is_open and plan.brief.uses_oil:
            text = _("The eye has no covers: it must work in its oil, as in a crankcase. Else choose its seals.")
            log.at(station.name, "mounting").info("open_eye", text)
            return
        if station.bearing:
            _check_end(plan, end, station.bearing.is_sealed, log.at(station.name, "mounting", _("rough guide")))


def _check_end(plan: Plan, end: End, bearing_is_sealed: bool, log: Findings) -> None:
    brief, typed, key = plan.brief, plan.brief.seals[end.side > 0], end_id(end.side)
    name = _("Right end") if end.side > 0 else _("Left end")
    if end.inboard:
        typed, key = brief.seal_between, "between"
        name = _("Right side of the block") if end.side > 0 else _("Left side of the block")

    def cures() -> list[Cure]:
        return [Cure(_("{end}: as proposed").format(end=name), {f"housing.seal_{key}": None})]

    if end.seal:
        speed = log.step(
            _("{end}: speed at the lip").format(end=name), "v_lip", "pi * d * n / 60000",
            rim_speed(end.track, brief.speed), "m/s", d=end.track, n=brief.speed,
        )  # fmt: skip
        limit = standard.LIP_SPEED_M_S
        check = log.check("sealing", _("Sealing"), speed, limit, "m/s", at_least=False, symbol="v_lip")
        if speed > limit:
            text = _("{end}: the lip rubs at {speed}, and stands about {limit}. Use a labyrinth.")
            figures = {"speed": show_with_unit(speed, "m/s", 3), "limit": show_with_unit(limit, "m/s")}
            check.warn("seal_too_fast", text.format(end=name, **figures), cures)
    else:
        check = log.check("sealing", _("Sealing"))
    if typed and typed != end.kind:
        text = _("{end}: “{kind}” cannot be here. {reason}").format(
            end=name, kind=_(SEALS[typed]).lower(), reason=_why_impossible(end, typed)
        )
        check.warn("seal_impossible", text, cures)
    elif end.kind == "none" and not (bearing_is_sealed and not brief.uses_oil):
        text = _("{end}: nothing keeps the lubricant in and the dirt out. Add a seal, or use a sealed bearing.")
        check.warn("not_sealed", text.format(end=name), cures)
    elif end.kind == "labyrinth" and brief.oil_bath:
        text = _("{end}: a labyrinth does not hold an oil bath. Keep the oil well below it, and drain it back inside.")
        # Where no lip seal can serve, this is advice on the housing and no flaw of the user's design.
        (check.warn if typed else check.info)("labyrinth_in_oil", text.format(end=name), cures)


def _why_impossible(end: End, typed: str) -> str:
    if typed == "blind":
        return _("The shaft comes out here to carry a load.")
    if end.track and standard.lip_seal(end.track) is None:
        nearest = standard.seal_track_below(end.track) or 6
        return _("No lip seal is made for Ø{size}; Ø{other} has one.").format(size=show(end.track), other=show(nearest))
    return _("The shaft has no length of one diameter for it to run on.")
