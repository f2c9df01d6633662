"""The bearing catalogue. `bearings` and `find` are the public API; docs/api.md describes them."""

from palier.catalog.search import resolve as _resolve
from palier.catalog.shipped import shipped as _shipped
from palier.catalog.store import imported as _imported
from palier.core import Bearing, InputError

__all__ = ["bearings", "find"]


def bearings() -> tuple[Bearing, ...]:
    """The shipped bearings, then those that the user has imported, if their store can be read."""
    try:
        own = _imported()
    except InputError:
        own = ()
    return _shipped() + own if own else _shipped()


def find(designation: str) -> Bearing:
    """The bearing with this designation, a shipped one first. Raises InputError, with near matches."""
    return _resolve(bearings(), designation)
