"""A net against unintended change, which proves nothing right: see tests/net_reading.py."""

import pytest
from net_reading import NET


@pytest.mark.parametrize("case", NET.cases)
def test_nothing_has_moved(case):
    NET.check(case)
