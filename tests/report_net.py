"""A net against unintended change: the strokes and words of pictures, sheets, solids, pages and files, as recorded.

It proves nothing right. `python tests/report_net.py [CASE…]` lists what has moved, and `python tests/report_net.py
renew` records anew: say in that commit why each kind of output moved. Under a kind of stroke, 0 is how many there are,
1 their make, and 2 and 3 their places and sizes.
"""

import os
import sys
from functools import partial
from importlib.metadata import version
from pathlib import Path

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parent.parent / "benchmarks"))
    os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest
from imprints import TOLERANCE
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF
from recording import Net, stop_the_calendar
from report_designs import results_of
from report_outputs import OUTPUTS
from report_samples import SAMPLES

from palier.report.language import use_language
from palier.report.painting.qt import application

# For each output, few designs that between them take both ways of nearly every choice in its source.
CHOSEN = {
    "bearings": "machine-connecting-rod random-4",
    "contents": "bare elements-shaft-tresca empty fault-lost-clearance+ preload-lift-off+ random-19 shaftless",
    "developed": "drive-fan loop refused rest shaftless",
    "diagrams": """
        course-fan course-tapered-X everything machine-connecting-rod machine-conveyor-drum nuts odd-2 random-13
        random-4 with-worm
    """,
    "dxf": "everything miniature",
    "elements": "elements-bolted-cover elements-helical-pair elements-shaft-fatigue elements-shaft-tresca everything",
    "fits": "lopsided-1 machine-connecting-rod random-2 random-25 sleeve thrust worn",
    "formulas": "drive-worm elements-shaft-tresca",
    "hand-in": """
        cased-tapered
        course-duty-cycle course-fits cycle drive-fan elements-shaft-fatigue elements-shaft-tresca everything
        machine-pump plant random-5 random-6 random-7 refused with-worm worn
    """,
    "kinematic": """
        drive-bevel drive-fan loop plant random-drive-0 random-drive-2 random-drive-6 refused rest ring-stage
        shaftless
    """,
    "lessons": "afloat bare circlips loose-clips machine-connecting-rod random-19 random-20 random-8 standing thrust",
    "lone-solids": "course-duty-cycle drive-worm",
    "pages": "lopsided-5",
    "plot-bending": "machine-grinding-spindle machine-vertical-rotor",
    "plot-campbell": "course-overhung-pair course-tapered-X cycle nuts",
    "plot-damage": "course-duty-cycle machine-wheel-hub",
    "plot-deflection": "fault-critical-speed machine-wheel-hub",
    "plot-elements": "course-duty-cycle life-unloaded thrust",
    "plot-life": "paired bare machine-motor machine-wheel-hub thrust",
    "plot-modes": "course-tapered-X nuts",
    "plot-preload": "course-overhung-pair machine-wheel-hub",
    "plot-preload_life": "bare end-play+ life-unloaded machine-lathe-spindle+ thrust unpreloaded+",
    "plot-stiffness": "course-tapered-X",
    "plot-survival": "bare course-duty-cycle nuts",
    "plot-temperature": "fault-critical-speed machine-wheel-hub",
    "plot-torque": "machine-grinding-spindle",
    "printed": "machine-wheel-hub",
    "section": """
        afloat course-duty-cycle course-fan elements-helical-pair elements-shaft-fatigue elements-spring
        machine-connecting-rod machine-fan odd-18 odd-20 odd-59 preload-lift-off+ pulleys random-1 random-11 thrust
        typed-upright unheld+
    """,
    "sheet-assembly": """
        drive-fan drive-reducer empty machine-connecting-rod odd-0 odd-41 odd-57 preload-ball-thrust random-13
        random-2 random-25 ring-stage sleeve undercut
    """,
    "sheet-casing": "cased-coaxial cased-stops loop random-drive-7 undercut",
    "sheet-flange": "drive-reducer odd-0 random-19 random-25 random-7 reducer undercut",
    "sheet-housing": """
        course-fan everything machine-connecting-rod machine-motor machine-rope-sheave odd-0 odd-14 odd-16 odd-20
        odd-25 odd-39 odd-67 paired pillows random-19 random-8 with-worm_wheel worn
    """,
    "sheet-ring": """
        bare collars fits-miniature machine-connecting-rod machine-grinding-spindle nuts odd-25 odd-27 odd-4 odd-46
        random-19
    """,
    "sheet-shaft": """
        cased-stops machine-grinding-spindle machine-reducer odd-0 odd-12 odd-22 odd-24 odd-25 odd-61 random-19
        random-20 random-25 random-7 reducer refused sleeve twin-steps with-worm with-worm_wheel worn
    """,
    "sheet-wheel": """
        circlips drive-fan drive-reducer drive-worm machine-conveyor-drum machine-pump odd-12 odd-2 odd-34 odd-4
        odd-43 odd-50 odd-58 paired pulleys random-drive-0 random-drive-2 random-drive-4 random-drive-6 reducer
        ring-stage shaftless torqued turning with-ring
    """,
    "sketched": "everything lopsided-5 nuts",
    "solids": """
        cased-idler cased-stops cased-three-supports collars drive-bevel machine-connecting-rod machine-pump odd-14
        random-1 random-2 random-5 random-drive-4 reducer sleeve
    """,
    "stages": """
        belts drive-bevel drive-fan fine-teeth fine-worm random-drive-0 random-drive-5 random-drive-6 random-drive-8
        refused ring-stage undercut
    """,
    "step": "course-duty-cycle machine-wheel-hub nuts",
    "summary": "elements-spring everything machine-wheel-hub rest ring-stage",
    "symbols": "afloat bare",
    "tables": """
        afloat elements-shaft-fatigue everything fits-modified-life lopsided-1 machine-connecting-rod
        machine-grinding-spindle preload-lift-off+ preload-linear-preload random-19 random-20
    """,
    "terminal": "drive-worm life-overloaded+",
    "verdict": "end-play+ everything preload-lift-off+ random-19 random-20 random-drive-0 refused shaftless",
}
IN_FRENCH = ["formulas", "pasted", "chart large", "exercise idler"]
# These measure no text, and are the same on every machine.
WITHOUT_FONT = {"contents", "solids", "lone-solids", "step", "tables", "terminal", "verdict", "differences"}


def machine():
    """What the other cases depend on. It runs nothing of Palier, or a fault could pass for another machine."""
    fonts = [QFont(), QFont(QFont().family(), weight=700), QFont(QFont().family(), italic=True)]
    for font in fonts:
        font.setPixelSize(40)
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    widths = [QFontMetricsF(font).horizontalAdvance("Ø25 k6 σ ✔⚠✖ℹ ↻ ⌊⁷ ⊥ …") for font in fonts]
    libraries = [version(name).split(".") for name in ("PySide6_Essentials", "pyqtgraph", "ezdxf")]
    return [sys.platform, application(on_screen=False).platformName(), QFontInfo(QFont()).family(), widths, libraries]


def _of_design(output, name):
    return OUTPUTS[output](results_of(name))


def _in(language, make):
    use_language(language)
    try:
        with pytest.MonkeyPatch.context() as patch:
            stop_the_calendar(patch)
            return make()
    finally:
        use_language("en")


# Design by design, so that each is calculated once and few are kept.
_PAIRS = sorted((name, key) for key, names in CHOSEN.items() for name in names.split())
_MADE = {f"{key} {name}": partial(_of_design, key, name) for name, key in _PAIRS}
CASES = {name: partial(_in, "en", make) for name, make in (_MADE | SAMPLES).items()}
CASES |= {f"{name} in French": partial(_in, "fr", SAMPLES[name]) for name in IN_FRENCH}
NET = Net("reports", {"machine": machine} | CASES, relative=0, absolute=lambda _path: TOLERANCE)

if __name__ == "__main__":
    application(on_screen=False)
    NET.main()
