"""The net against unintended change; tests/net.py says how to renew it."""

import net
import pytest


@pytest.mark.parametrize("name", net.NAMES)
def test_no_figure_has_moved_since_it_was_recorded(name):
    assert net.moved(net.recorded()[name], net.figures(net.design(name))) == {}
