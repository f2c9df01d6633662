"""The files that ship with the product: translations, examples and icons."""

from functools import cache
from gettext import NullTranslations
from pathlib import Path

FOLDER = Path(__file__).parent
LANGUAGES = {"en": "English", "fr": "Français"}


class _Catalogue(NullTranslations):
    """Read straight from the .po file, so that no compiled copy can fall behind it."""

    def __init__(self, path: Path) -> None:
        import polib

        super().__init__()
        self._messages = {
            entry.msgid: entry.msgstr for entry in polib.pofile(str(path), encoding="utf-8") if entry.msgstr
        }

    def gettext(self, message: str) -> str:
        return self._messages.get(message, message)


@cache
def translations(language: str) -> NullTranslations:
    path = FOLDER / "translations" / f"{language}.po"
    return _Catalogue(path) if path.exists() else NullTranslations()


def examples() -> list[Path]:
    return sorted((FOLDER / "examples").glob("*.palier"))


def example(name: str) -> Path:
    return FOLDER / "examples" / f"{name}.palier"


def icon_file(name: str) -> Path:
    return FOLDER / "icons" / f"{name}.svg"
