"""Much is kept from one analysis for the next. No result may show it."""

import gc
from functools import cache

from designs import design, force, support
from drives import two_stages
from lopsided import lopsided_design

from palier.core import analyse, judging
from palier.report.language import use_language


def _forget():
    kind = type(cache(int))
    for own in gc.get_objects():
        if type(own) is kind and own.__module__.startswith("palier.core") and own.cache_info().maxsize:
            own.cache_clear()
    judging._kept.clear()


def _told(project):
    return analyse(project, partial=True, advice=False).to_dict()


def test_results_are_the_same_after_others_and_after_another_language():
    projects = [lopsided_design(seed) for seed in (5, 13, 19)] + [two_stages()]
    _forget()
    use_language("fr")
    first = list(map(_told, projects))
    _forget()
    use_language("en")
    for project in projects:
        _told(project.replace(drive=project.drive.replace(power_W=5600)) if project.drive else project)
    use_language("fr")
    assert list(map(_told, reversed(projects)))[::-1] == first


def test_checks_that_were_read_before_are_worded_again_with_labels():
    supports = support("A", 0, "6308", locating=True, stops={"inner_left": "cover"}), support("B", 200, "6207")
    results = analyse(design("locating_floating", *supports, load=(force(70, Fy=-900),)), advice=False)
    assert any("“cover”" in check.text for check in results.checks)
    assert any("“Cover”" in check.text for check in results.with_labels().checks)


def test_a_verdict_that_was_read_before_is_worded_again_with_labels():
    supports = support("A", 0, "6308", locating=True, stops={"inner_left": "cover"}), support("B", 200, "6207")
    results = analyse(design("locating_floating", *supports, load=(force(70, Fy=-900),)), advice=False)
    assert "“cover”" in results.verdict.text
    assert "“Cover”" in results.with_labels().verdict.text
