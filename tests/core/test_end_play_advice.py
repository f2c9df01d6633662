"""Advice to leave end play changes the setting, and keeps the nut that the user typed."""

from designs import design, force, support

from palier.core import Preload, analyse
from palier.core.checks.cures import apply_cure
from palier.core.search.loop import Budget
from palier.core.search.moves import adjustments


def test_a_typed_nut_pitch_survives_the_recommendation_and_the_menders_moves():
    supports, preload = (support("A", 0, "30206"), support("B", 300, "30206")), Preload(force_N=900, nut_pitch_mm=1.25)
    hot = design("X", *supports, load=(force(90, Fy=-2500),), preload=preload, temperature_difference_K=25)
    cures = [analyse(hot).recommended_preload.cure, *adjustments(Budget(1).start(hot))]
    settings = [apply_cure(hot, cure).arrangement.preload for cure in cures if "end play" in cure.text]
    assert len(settings) > 2 and "end play" in cures[0].text
    assert all(own.offset_um < 0 and own.nut_pitch_mm == 1.25 for own in settings)
