"""The checks on each stage of a drive, and what is left unrated."""

import math

import numpy as np

from palier.core.checks.findings import Findings
from palier.core.checks.plausible_stages import check_plausible
from palier.core.checks.teeth import inspect_teeth
from palier.core.drive.calculation import DriveCalculation
from palier.core.drive.teeth import steps_of
from palier.core.drive.train import StageFlow, Train
from palier.core.gears import wrapped
from palier.core.model.stages import BeltStage, BevelStage, ChainStage, GearStage, WormStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import rim_speed, show, show_with_unit

# Usual practice, and no maker's rating. Speeds are in m/s.
LEAST_WRAP_DEG, FASTEST_BELT, FASTEST_CHAIN = 120.0, 40.0, 20.0
_SAME_DISTANCE_MM = 0.5


def inspect_stages(drive: DriveCalculation, log: Findings) -> None:
    for name, flow in drive.train.stages.items():
        view = log.at(name, "stages")
        check_plausible(flow, view)
        match stage := flow.link.stage:
            case GearStage():
                inspect_teeth(drive, name, view)
            case BevelStage():
                view.info("not_rated", _("The strength of bevel teeth is not rated: only their forces count."))
            case WormStage():
                view.info(
                    "not_rated", _("The strength, wear and heat of a worm stage are not rated: only its forces count.")
                )
            case BeltStage():
                _check_wrapped(drive.train, flow, FASTEST_BELT, view)
                view.info("not_rated", _("The belt is not rated: choose its section from its maker's tables."))
            case ChainStage():
                _check_wrapped(drive.train, flow, FASTEST_CHAIN, view)
                _note_links(stage, view)
                view.info("not_rated", _("The chain is not rated: choose its size from its maker's tables."))


def _check_wrapped(train: Train, flow: StageFlow, fastest: float, log: Findings) -> None:
    driver, driven = flow.link.wheels
    wrap = math.degrees(wrapped.wrap_angle((driver.d_mm, driven.d_mm), flow.link.a_mm))
    check = log.check("wrap", _("Wrap of the smaller wheel"), wrap, LEAST_WRAP_DEG, "°", symbol="beta")
    if wrap < LEAST_WRAP_DEG:
        text = _("The smaller wheel is wrapped by only {wrap}. Give a longer centre distance, or a smaller ratio.")
        check.warn("wrap_small", text.format(wrap=show_with_unit(wrap, "°", 3)))
    paces = np.abs(steps_of(train.running.pace))
    speed = rim_speed(driver.d_mm, train.shafts[flow.link.stage.shafts[0]].speed_rpm * paces.max())
    step = int(paces.argmax()) + 1 if len(train.running.pace) > 1 else None
    check = log.check(
        "strand_speed", _("Speed of the strand"), speed, fastest, "m/s", at_least=False, step=step, symbol="v"
    )
    if speed > fastest:
        text = _("The strand runs at {speed}, above the usual {limit}. Give smaller wheels, or ask the maker.")
        speeds = {"speed": show_with_unit(speed, "m/s", 3), "limit": show_with_unit(fastest, "m/s")}
        check.warn("strand_too_fast", text.format(**speeds))


def _note_links(stage: ChainStage, log: Findings) -> None:
    links = wrapped.even_links(wrapped.exact_links(stage.z, stage.pitch_mm, stage.a_mm))
    taut = wrapped.chain_distance(stage.z, stage.pitch_mm, links)
    if abs(taut - stage.a_mm) > _SAME_DISTANCE_MM:
        text = _("A chain of {links} links is taut at {distance}. Use that centre distance, or add a tensioner.")
        log.info("chain_slack", text.format(links=show(links, 6), distance=show_with_unit(taut, "mm", 5)))
