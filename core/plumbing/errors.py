"""The errors that callers handle."""

from palier.core.plumbing.i18n import _

KeyPath = tuple[str | int, ...]


class InputError(ValueError):
    """Input that cannot be used. `path` leads to the field; `reason` says what is wrong and how to mend it."""

    def __init__(self, reason: str, *path: str | int) -> None:
        super().__init__(reason)
        self.reason = reason
        self.path: KeyPath = path

    def under(self, *parents: str | int) -> "InputError":
        return InputError(self.reason, *parents, *self.path)

    @property
    def key(self) -> str:
        """The path as a user counts it: ``support[2].x_mm`` is in the second support."""
        return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.path).lstrip(".")

    def __str__(self) -> str:
        return _("{key}: {reason}").format(key=self.key, reason=self.reason) if self.path else self.reason


class Barred(InputError):
    """An entry that its own field would take, but that is refused for what it would do elsewhere."""


class Cancelled(Exception):
    """A long job was stopped because nobody waits for it any more."""
