"""The inner rings bear the shaft's temperature, whatever the lubricant's."""

import pytest
from designs import codes, force, idler

from palier.core import Lubrication, analyse
from palier.core.model.mounting import Housing


@pytest.mark.parametrize("oil", [None, Lubrication(lubricant="oil", grade_VG=220, temperature_C=112)])
@pytest.mark.parametrize(("warmer", "hottest"), [(15, 128), (4, 117), (-20, 113)])
def test_a_shaft_that_is_warmer_than_a_hot_housing_counts(oil, warmer, hottest):
    project = idler(force(60, Fy=-900), housing=Housing(temperature_C=113), lubrication=oil)
    operation = project.operation.replace(temperature_difference_K=warmer)
    results = analyse(project.replace(operation=operation), advice=False)
    assert {check.value for check in results.checks if check.code == "temperature"} == {hottest}
    assert ("too_hot" in codes(results)) == (hottest > 120)
