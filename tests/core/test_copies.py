"""An edit checks only what it changes, and a pickle is not checked again. Neither may let a wrong value in."""

import pickle

import pytest

from palier import resources
from palier.catalog import find
from palier.core import InputError, load
from palier.core.model.arrangement import Segment, Support


def test_a_copy_checks_what_changes_and_leaves_the_original():
    first = Segment(length_mm=30, d_mm=20, bore_mm=8)
    known = hash(first)
    second = first.replace(d_mm=25)
    assert (first.d_mm, hash(first), type(second.d_mm)) == (20, known, float)
    assert hash(second) == hash(Segment(length_mm=30, d_mm=25, bore_mm=8))
    for changes, key in (({"length_mm": -1}, "length_mm"), ({"d_mm": 8}, "bore_mm"), ({"bore_mm": None}, "bore_mm")):
        with pytest.raises(InputError) as refusal:
            first.replace(**changes)
        assert refusal.value.path == (key,)
    with pytest.raises(TypeError):
        first.replace(width_mm=3)


def test_a_support_that_is_given_a_bearing_takes_over_its_suffixes():
    support = Support(name="A", x_mm=0).replace(bearing=find("6205/C3"))
    assert (support.fit.clearance, support.bearing.suffixes) == ("C3", "")


def test_a_drive_comes_back_whole_from_a_pickle():
    project = load(resources.example("drive-reducer"), find)
    copy = pickle.loads(pickle.dumps(project))
    assert (copy, hash(copy), repr(copy)) == (project, hash(project), repr(project))
