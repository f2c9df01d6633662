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

from imprints import TOLERANCE
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF
from recording import Net
from report_designs import results_of
from report_outputs import OUTPUTS
from report_samples import SAMPLES

from palier.report.language import use_language
from palier.report.painting.qt import application

# For each output, few designs that between them take both ways of nearly every choice in its source.
CHOSEN = {
    "bearings": "life-unloaded random-4",
    "contents": "bare elements-helical-pair empty fault-lost-clearance+ random-16 rest shaftless",
    "developed": "cased-trimmed loop random-drive-0 refused rest shaftless",
    "diagrams": """
        afloat course-fan course-tapered-X course-unbalanced-rotor everything lopsided-8 machine-connecting-rod
        machine-rope-sheave nuts random-6 random-7
    """,
    "dxf": "everything nuts",
    "elements": "elements-spring",
    "fits": "lopsided-1 machine-connecting-rod random-18 random-2 sleeve worn",
    "formulas": "elements-shaft-tresca everything machine-wheel-hub",
    "hand-in": """
        course-duty-cycle cycle drive-fan elements-shaft-fatigue elements-shaft-tresca everything lopsided-4 plant
        random-6 refused rest with-worm worn
    """,
    "kinematic": "cased-tapered drive-fan loop shaftless",
    "lessons": """
        afloat circlips hanging loose-clips machine-connecting-rod random-12 random-19 random-26 random-8 sleeve
        thrust worn
    """,
    "lone-solids": "course-duty-cycle drive-reducer drive-worm",
    "plot-bending": "machine-vertical-rotor thrust",
    "plot-campbell": "course-tapered-X cycle nuts preload-lift-off",
    "plot-damage": "course-duty-cycle",
    "plot-deflection": "life-unloaded machine-wheel-hub",
    "plot-elements": "course-duty-cycle life-unloaded",
    "plot-life": "lopsided-5 machine-motor machine-wheel-hub thrust",
    "plot-modes": "course-tapered-X fault-critical-speed",
    "plot-preload": "lopsided-1",
    "plot-preload_life": "end-play+ life-unloaded machine-lathe-spindle+ thrust unpreloaded+",
    "plot-stiffness": "course-tapered-X machine-grinding-spindle",
    "plot-survival": "course-duty-cycle life-unloaded",
    "plot-temperature": "fault-critical-speed machine-wheel-hub",
    "plot-torque": "thrust",
    "printed": "machine-wheel-hub",
    "section": """
        afloat course-unbalanced-rotor elements-helical-pair lopsided-5 machine-connecting-rod machine-fan
        machine-motor machine-wheel-hub pulleys random-10 random-11 random-17 standing typed-upright unheld+
    """,
    "sheet-assembly": """
        cased-coaxial cased-tapered drive-fan drive-reducer machine-connecting-rod machine-grinding-spindle
        preload-ball-thrust random-25 random-8 ring-stage sleeve turning undercut with-worm_wheel worn
    """,
    "sheet-casing": """
        cased-coaxial cased-stops cased-tapered cased-three-supports cased-trimmed loop plant random-drive-0
        random-drive-2 random-drive-5 random-drive-6 random-drive-7 ring-stage undercut
    """,
    "sheet-flange": "cased-idler cased-trimmed random-7 undercut",
    "sheet-housing": """
        pillows
        circlips course-unbalanced-rotor fault-critical-speed lopsided-9 machine-connecting-rod machine-rope-sheave
        nuts one-clip random-19 random-20 random-25 random-8 reducer worn
    """,
    "sheet-ring": """
        collars elements-shaft-fatigue fits-miniature machine-connecting-rod machine-conveyor-drum paired with-bevel
        with-ring
    """,
    "sheet-shaft": """
        cased-stops course-unbalanced-rotor fine-teeth machine-grinding-spindle machine-reducer random-1 random-11
        random-19 random-20 random-21 random-25 random-6 random-7 random-drive-5 reducer refused sleeve torqued
        with-worm with-worm_wheel worn
    """,
    "sheet-wheel": """
        circlips collars drive-fan machine-grinding-spindle pulleys random-drive-4 torqued turning with-bevel
    """,
    "sketched": "everything lopsided-5 nuts",
    "solids": """
        cased-idler cased-tapered cased-three-supports cased-trimmed course-unbalanced-rotor drive-bevel drive-reducer
        fault-critical-speed life-grinder-typed machine-connecting-rod machine-conveyor-drum machine-fan random-1
        random-2 random-25 random-5 random-drive-4 random-drive-5 random-drive-7 reducer sleeve turning worn
    """,
    "stages": """
        drive-fan fine-teeth fine-worm plant random-drive-0 random-drive-2 random-drive-5 refused ring-stage undercut
    """,
    "step": "course-duty-cycle nuts",
    "summary": """
        elements-bolted-cover loop machine-wheel-hub random-drive-0 random-drive-5 random-drive-6 refused rest
        ring-stage
    """,
    "tables": """
        afloat elements-shaft-fatigue fits-modified-life machine-connecting-rod preload-linear-preload random-20
        random-27
    """,
    "terminal": "drive-worm lopsided-5 preload-lift-off+",
    "verdict": "cased-tapered end-play+ preload-lift-off+ random-19 random-20 random-drive-0 rest shaftless",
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
        return make()
    finally:
        use_language("en")


_MADE = {f"{key} {name}": partial(_of_design, key, name) for key, names in CHOSEN.items() for name in names.split()}
CASES = {name: partial(_in, "en", make) for name, make in (_MADE | SAMPLES).items()}
CASES |= {f"{name} in French": partial(_in, "fr", SAMPLES[name]) for name in IN_FRENCH}
NET = Net("reports", {"machine": machine} | CASES, relative=0, absolute=lambda _path: TOLERANCE)

if __name__ == "__main__":
    application(on_screen=False)
    NET.main()
