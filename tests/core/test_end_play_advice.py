"""Advice to leave end play changes the setting, and keeps the nut that the user typed."""

import numpy as np
from designs import design, force, support

from palier.core import Preload, analyse
from palier.core.checks.cures import apply_cure
from palier.core.life.preload_sweep import LifeSweep
from palier.core.search import preload
from palier.core.search.loop import Budget
from palier.core.search.moves import adjustments


def test_a_typed_nut_pitch_survives_the_recommendation_and_the_menders_moves():
    supports, nut = (support("A", 0, "30206"), support("B", 300, "30206")), Preload(force_N=900, nut_pitch_mm=1.25)
    hot = design("X", *supports, load=(force(90, Fy=-2500),), preload=nut, temperature_difference_K=25)
    cures = [analyse(hot).recommended_preload.cure, *adjustments(Budget(1).start(hot))]
    settings = [apply_cure(hot, cure).arrangement.preload for cure in cures if "end play" in cure.text]
    assert len(settings) > 2 and "end play" in cures[0].text
    assert all(own.offset_um < 0 and own.nut_pitch_mm == 1.25 for own in settings)


def test_where_the_life_is_level_but_for_rounding_the_least_play_or_preload_is_advised(monkeypatch):
    supports = support("A", 0, "7205 BECBP"), support("B", 120, "7205 BECBP")
    pushed = design("O", *supports, load=(force(40, Fx=900),), preload=Preload(force_N=900))
    calculation = analyse(pushed, advice=False).inner
    x, forces = np.array([-4.0, 1, 6, 11, 16]), np.array([0.0, 200, 300, 400, 500])
    sweep = LifeSweep("offset", x, 30.0, forces, {}, np.array([1000, 1000, 1000 + 1e-9, 1000, 900]), (-4, 16))
    monkeypatch.setattr(preload, "sweep_life", lambda *_given: sweep)
    assert preload._longest_life(calculation, calculation.preloading, lambda: True) == (200, None)
