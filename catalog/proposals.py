"""Putting a bearing of the catalogue into a project."""

from palier.core.families import family_for
from palier.core.model.arrangement import Support
from palier.core.model.bearing import Bearing
from palier.core.model.naming import take_suffixes


def with_chosen(support: Support, bearing: Bearing | None) -> Support:
    """A choice is the last word: its suffixes overwrite the support's values, and a set that it cannot form goes."""
    if bearing is None:
        return support.replace(bearing=None)
    if not family_for(bearing).forms_sets:
        support = support.replace(set=None, set_count=2, set_preload=None, set_preload_N=None)
    return support.replace(**take_suffixes(support, chosen=bearing))
