"""The net against unintended change. It proves nothing right; tests/report_net.py says how to renew it."""

import pytest
from report_net import CASES, NET, WITHOUT_FONT


@pytest.fixture(scope="module")
def differences_of_this_machine(qapp):
    return NET.moved(NET.recorded("machine"), NET.present("machine"))


@pytest.mark.parametrize("case", CASES)
def test_nothing_has_moved_since_it_was_recorded(case, differences_of_this_machine):
    if differences_of_this_machine and case.split()[0] not in WITHOUT_FONT:
        pytest.skip(f"recorded with another font, system or library: {differences_of_this_machine[0]}")
    NET.check(case)
