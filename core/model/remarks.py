"""What the user must be told of the way a bearing's name was read.

A bearing keeps this in `reading` as codes, such as "maker=FAG one_side", which a saved project tells in any language.
"""

from collections.abc import Collection
from typing import NamedTuple

from palier.core.model.bearing import Bearing
from palier.core.plumbing.i18n import N_, _


class Remark(NamedTuple):
    """`code` is that of the notice. With `doubt`, the figures may not be those of the bearing that was meant."""

    code: str
    doubt: bool
    text: str


_REMARKS = {
    "read": Remark("name_read", False, N_("“{typed}” was read as {found}.")),
    "several": Remark(
        "name_completed", False, N_("Several bearings fit “{typed}”. The common one was taken: {found}.")
    ),
    "guess": Remark(
        "name_completed", True, N_("Bearings of several kinds or sizes fit “{typed}”. {found} was taken: check it.")
    ),
    "maker": Remark(
        "other_maker",
        True,
        N_(
            "The catalogue has no such bearing by {value}. These are the figures of {found}; those of {value} may "
            "differ."
        ),
    ),
    "angle": Remark(
        "angle_assumed",
        True,
        N_(
            "“{typed}” does not tell the contact angle. {found} was taken, with {value}°: check that it is the one "
            "meant."
        ),
    ),
    "other_angle": Remark(
        "other_angle", True, N_("“{typed}” has another contact angle than {found}, which was taken, with {value}°.")
    ),
    "seals": Remark(
        "other_variant",
        True,
        N_("The catalogue has “{typed}” only with other seals. These are the figures of {found}."),
    ),
    "steel": Remark(
        "other_variant",
        True,
        N_("The catalogue has “{typed}” only in another steel. These are the figures of {found}."),
    ),
    "seals_estimated": Remark(
        "speed_estimated",
        True,
        N_(
            "The catalogue does not list {found} with these seals. Its limiting speed is an estimate, from a sealed "
            "bearing of like size. Ask the maker for the speed and the width."
        ),
    ),
    "one_side": Remark(
        "sealed_one_side",
        False,
        N_("“{typed}” is closed on one side only, so it is not greased for life. For both sides, write 2RS or ZZ."),
    ),
    "unit": Remark(
        "name_read", False, N_("“{typed}” is calculated by its insert, {found}. The housing is not checked.")
    ),
    "outside": Remark(
        "name_read", False, N_("“{typed}” is calculated as {found}, without its flange or its closed end.")
    ),
    "inch": Remark("name_read", False, N_("“{typed}” has the figures of {found}, with a bore of {value} inch.")),
    "wider": Remark("name_read", False, N_("With its seals, {found} is {value} mm wide: more than the open bearing.")),
    "finer": Remark("name_read", False, N_("The precision {value} is calculated with the tolerances of P4.")),
    "ignored": Remark(
        "suffix_ignored", False, N_("The catalogue has no figures for the suffix {value}. These are those of {found}.")
    ),
    "unknown": Remark(
        "suffix_ignored",
        True,
        N_("The suffix {value} was not understood. These are the figures of {found}: check that they hold."),
    ),
    "overruled": Remark(
        "suffix_overruled",
        True,
        N_("“{typed}” says {value}, but the support says otherwise, and the support counts. Make the two agree."),
    ),
}


def remarks(bearing: Bearing, in_force: Collection[str] = ()) -> list[Remark]:
    """`in_force` are the suffixes that the support stands for: one of those is overruled no longer."""
    if bearing.typed_as and not bearing.reading:
        # So the first release marked a name of which it read only the number.
        text = _("The suffix of “{typed}” was ignored: these are the figures of the open, plain {found}.")
        return [Remark("suffix_ignored", False, text.format(typed=bearing.typed_as, found=bearing.designation))]
    found = []
    for word in bearing.reading.split():
        code, _sign, value = word.partition("=")
        if code in _REMARKS and not (code == "overruled" and value in in_force):
            remark = _REMARKS[code]
            text = _(remark.text).format(typed=bearing.typed_as or bearing.name, found=bearing.full_name, value=value)
            found.append(remark._replace(text=text))
    return found
