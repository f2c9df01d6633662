"""Subscripts in the reader's language. A symbol keeps its English name in the results; only its display changes."""

import re

from palier.core.plumbing.i18n import N_, _

# The underscore tells a translator that the word is a subscript, and keeps it apart from the same word in a sentence.
WORDS = (
    N_("_class"),
    N_("_in"),
    N_("_lip"),
    N_("_mean"),
    N_("_off"),
    N_("_oil"),
    N_("_op"),
    N_("_open"),
    N_("_out"),
    N_("_pair"),
    N_("_ref"),
    N_("_req"),
    N_("_rev"),
    N_("_rigid"),
    N_("_run"),
    N_("_ser"),
    N_("_solid"),
    N_("_sys"),
    N_("_sysr"),
    N_("_typed"),
)
# A word may follow an initial and come before min or max, as in k_aclass and G_opmax.
WORD = re.compile(rf"(?<![a-z])((?!min)[a-z]??)({'|'.join(word[1:] for word in WORDS)})(?=(?:min|max)?(?![a-z]))")


def translated(subscript: str) -> str:
    """Such as “2serv” for “2run” in French."""
    return WORD.sub(lambda found: found[1] + _(f"_{found[2]}")[1:], subscript)
