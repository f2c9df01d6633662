"""What a load is called. Its working and its results are filed under that name, so no two may be alike."""

import re
from functools import lru_cache
from typing import NamedTuple

from palier.core.model.project import Project
from palier.core.plumbing.i18n import _, language

# As the names that are made here end: "Gear 2", and "Impeller (Mass 1)".
_NUMBERED = re.compile(r"(.*?) \d+\)?")


class LoadName(NamedTuple):
    """Worded when it is shown. The `given` name is `shared` if a support or another load has it too."""

    given: str
    label: str
    number: int
    shared: bool
    labels: tuple[str, ...]
    """The kinds of the project's loads."""

    def __str__(self) -> str:
        return _worded(self, language())

    def _words(self) -> str:
        numbered = f"{_(self.label)} {self.number}"
        if self.given in ("", numbered):
            return numbered
        return f"{self.given} ({numbered})" if self.shared or self._is_reserved() else self.given

    def _is_reserved(self) -> bool:
        if found := _NUMBERED.fullmatch(self.given):
            return found[1].rpartition("(")[2] in map(_, self.labels)
        return self.given in (_("Coupling"), _("Shaft"))


@lru_cache(maxsize=256)
def _worded(name: LoadName, _language: str) -> str:
    return name._words()


def name_of(project: Project, index: int) -> LoadName:
    load = project.load[index]
    given = load.name.strip()
    shared = bool(given) and [part.name.strip() for part in (*project.load, *project.support)].count(given) > 1
    labels = tuple(sorted({own.label for own in project.load})) if given else ()
    return LoadName(given, load.label, index + 1, shared, labels)


def load_name(project: Project, index: int) -> str:
    """The user's name for it, or else its kind and number; both where the name alone could mean another part."""
    return str(name_of(project, index))
