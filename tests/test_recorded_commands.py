"""The commands against their recorded output. This notices a change, and proves nothing right: see command_net.py."""

import os
import sys

import pytest
from command_net import NET


@pytest.mark.skipif(os.name == "nt", reason="Windows words its errors in its own way.")
@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize("case", NET.cases)
def test_the_commands_are_as_recorded(case):
    if case == "help" and sys.version_info >= (3, 13):
        pytest.skip("argparse lays out its help in another way from Python 3.13.")
    NET.check(case)
