"""Jobs for the tests of the worker, which must be able to import them."""

import os
import sys
import time

from palier.core import sweeps
from palier.core.plumbing.errors import Cancelled

SWEPT_SPEEDS = []


def who_and_what(_wanted):
    return os.getpid(), set(sys.modules)


def until_there_is(go, begun, wanted):
    begun.touch()
    while not go.exists():
        if not wanted():
            raise Cancelled
        time.sleep(0.005)
    return "done"


def die(_wanted):
    os._exit(1)


def noted_sweep(results, wanted):
    SWEPT_SPEEDS.append(results.project.operation.speed_rpm)
    return sweeps.lives_by_load_and_speed(results, wanted)


def numbers(count, _wanted):
    return list(range(count))
