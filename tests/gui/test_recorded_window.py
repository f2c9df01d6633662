"""The window against its recorded looks. This notices a change, and proves nothing right: see tests/window_net.py."""

import pytest
from window_net import CASES, NET


@pytest.mark.parametrize("scene", CASES)
def test_the_window_is_as_recorded(scene):
    if NET.recorded("system") != NET.present("system"):
        pytest.skip("The net was recorded with another font, Qt, screen or decimal mark.")
    NET.check(scene)
