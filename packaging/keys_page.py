"""Write docs/keys.md and docs/fr/keys.md from the descriptions of the fields: python packaging/keys_page.py."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, get_type_hints

from palier import resources
from palier.core import Project
from palier.core.account import stage_results
from palier.core.account.bulk import CasingResult, DriveMass
from palier.core.account.drive import DriveResult, ShaftDuty
from palier.core.elastic.results import ElasticResult, PreloadResult, Stiffness
from palier.core.elements import ELEMENTS
from palier.core.elements.calculate import CALCULATIONS
from palier.core.fits.results import FitResult
from palier.core.heat.results import HeatResult
from palier.core.life.results import SupportResult, SystemResult
from palier.core.lubrication.advice import LubricationResult
from palier.core.plumbing.schema import LARGEST, Spec, specs, tag_of
from palier.core.shaft.results import ShaftResult
from palier.core.vibration.results import FrequencyResult, VibrationResult

Say = Callable[[str], str]

DOCS = Path(__file__).resolve().parent.parent / "docs"
PAGES = {"en": DOCS / "keys.md", "fr": DOCS / "fr" / "keys.md"}
_OPENING = """# Keys of files and results

This page is generated from the descriptions of the fields. The unit ends the key. See also an
[example file](file-format.md) and the rest of the [JSON](json.md).
"""
_TOP = "At the top, after `format = 1`, or `format = 2` for a drive"
_SHAFTS = "The keys of a project of one shaft, but for those that the [drive](drives.md) sets, and:"
_SHAFT_RESULTS = "The results of a project of one shaft, and:"
_SHAFTS_KEY = specs(Project)["shafts"]
_OF_A_DRIVES_SHAFT = ("takeoff_W", "through")
# The page's own words. Those of the fields are in the product's translations.
_FRENCH = {
    _OPENING: """# Clés des fichiers et des résultats

Cette page est générée à partir de la description des champs. Chaque clé se termine par son unité. Voir aussi un
[exemple de fichier](file-format.md) et le reste du [JSON](../json.md), en anglais.
""",
    "The project file": "Le fichier de projet",
    _TOP: "En tête, après `format = 1`, ou `format = 2` pour une transmission",
    _SHAFTS: "Les clés d’un projet à un seul arbre, sauf celles que fixe la [transmission](drives.md), et\u00a0:",
    _SHAFT_RESULTS: "Les résultats d’un projet à un seul arbre, et\u00a0:",
    "The results": "Les résultats",
    "The results of a drive": "Les résultats d’une transmission",
    "Key | Meaning": "Clé | Signification",
    "Range | Default": "Domaine | Par défaut",
    "One of": "Au choix\u00a0:",
    "at most": "au plus",
    "needed": "obligatoire",
    "with": "avec",
}
_RESULTS: dict[str, Any] = {
    "supports.NAME": SupportResult,
    "supports.NAME.fit": FitResult,
    "supports.NAME.lubrication": LubricationResult,
    "supports.NAME.elastic": ElasticResult,
    "supports.NAME.heat": HeatResult,
    "supports.NAME.frequencies": FrequencyResult,
    "system": SystemResult,
    "shaft": ShaftResult,
    "preload": PreloadResult,
    "stiffness": Stiffness,
    "vibration": VibrationResult,
} | {f"{kind}s.NAME": get_type_hints(calculate)["return"] for kind, calculate in CALCULATIONS.items()}
_STAGE_RESULTS = {
    "gear": stage_results.GearStageResult,
    "bevel": stage_results.BevelStageResult,
    "worm": stage_results.WormStageResult,
    "belt": stage_results.BeltStageResult,
    "chain": stage_results.ChainStageResult,
}


def _said(text: str, language: str) -> str:
    return (language == "fr" and _FRENCH.get(text)) or resources.translations(language).gettext(text)


def _meaning(spec: Spec, say: Say) -> str:
    field = spec.field
    parts = f" [{', '.join(map(say, field.parts))}]" if field.parts else ""
    choices = f"{say('One of')} {', '.join(f'`{key}`' for key in field.choices)}." if field.choices else ""
    return " ".join(filter(None, (f"{say(field.label)}{parts}.", say(field.help), choices)))


def _range(spec: Spec, say: Say) -> str:
    field = spec.field
    if spec is _SHAFTS_KEY or (spec.kind == "tables" and not field.parts):
        return f"{say('at most')} {field.most}"
    low = f"≥ {field.low:g}" if field.low > -LARGEST else "> 0" * field.positive
    return ", ".join(filter(None, (low, f"≤ {field.high:g}" * (field.high < LARGEST))))


def _default(spec: Spec, say: Say) -> str:
    if spec.required:
        return f"*{say('needed')}*"
    if spec.models or spec.default is None or spec.default in ("", (), {}):
        return ""
    return _written(spec.default)


def _written(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_written, value))}]"
    return f"{value:g}" if isinstance(value, float) else str(value).replace("False", "false")


def _table(described: dict[str, Spec], say: Say) -> Iterator[str]:
    yield f"| {say('Key | Meaning')} | {say('Range | Default')} |\n|---|---|---|---|"
    for key, spec in described.items():
        yield f"| `{key}` | {_meaning(spec, say)} | {_range(spec, say)} | {_default(spec, say)} |"


def _of_kind(kind: str, say: Say) -> str:
    return f' {say("with")} `kind = "{kind}"`'


def _inputs(title: str, path: str, model: Any, say: Say) -> Iterator[str]:
    yield f"\n### {title}\n"
    in_order = sorted(specs(model).items(), key=lambda item: not path and item[0] in ELEMENTS)
    described = {key: spec for key, spec in in_order if key not in _OF_A_DRIVES_SHAFT}
    yield from _table(described, say)
    for key, spec in described.items():
        if spec is _SHAFTS_KEY:
            yield f"\n### `[{key}.NAME]`\n\n{say(_SHAFTS)}\n"
            yield from _table({own: specs(Project)[own] for own in _OF_A_DRIVES_SHAFT}, say)
        elif path + key == "drive.lubrication":
            continue  # It has the keys of [lubrication].
        else:
            is_list = spec.kind == "tables" and not spec.field.parts
            name = f"`[[{path}{key}]]`" if is_list else f"`{path}{key}`" if path else f"`[{key}]`"
            for inner in spec.models:
                kind = _of_kind(tag_of(inner), say) if len(spec.models) > 1 else ""
                yield from _inputs(name + kind, f"{path}{key}.", inner, say)


def _outputs(title: str, result: Any, say: Say, opening: str = "") -> Iterator[str]:
    yield f"\n### {title}\n"
    if opening:
        yield f"{say(opening)}\n"
    yield f"| {say('Key | Meaning')} |\n|---|---|"
    yield from (f"| `{key}` | {_meaning(spec, say)} |" for key, spec in specs(result).items())


def page(language: str = "en") -> str:
    say = partial(_said, language=language)
    lines = [say(_OPENING), f"## {say('The project file')}"]
    lines += _inputs(say(_TOP), "", Project, say)
    lines.append(f"\n## {say('The results')}")
    for path, result in _RESULTS.items():
        lines += _outputs(f"`{path}`", result, say)
    lines.append(f"\n## {say('The results of a drive')}")
    for path, result in (("drive", DriveResult), ("casings[]", CasingResult), ("mass", DriveMass)):
        lines += _outputs(f"`{path}`", result, say)
    lines += _outputs("`shafts.NAME`", ShaftDuty, say, _SHAFT_RESULTS)
    for kind, result in _STAGE_RESULTS.items():
        lines += _outputs("`stages.NAME`" + _of_kind(kind, say), result, say)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for language, file in PAGES.items():
        file.write_text(page(language), encoding="utf-8")
