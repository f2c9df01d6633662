"""Like pieces of work, done a stage at a time. A stage that has just run for one is a fifth quicker for the next,
since the processor still has its code at hand."""

from collections import deque
from collections.abc import Generator, Sequence
from typing import TypeVar

_Found = TypeVar("_Found")
Work = Generator[None, None, _Found]
"""It yields between its stages, and returns what it has found."""
# With more, a stage would push out of the caches what the next one needs.
_AT_ONCE = 3


def done(work: Work[_Found]) -> _Found:
    return in_turns([work])[0]


def in_turns(works: Sequence[Work[_Found]]) -> list[_Found]:
    """What each has found, in their order.

    >>> def spelt(word):
    ...     for letter in word:
    ...         yield print(letter, end="")
    ...     return len(word)
    >>> in_turns([spelt("abc"), spelt("1"), spelt("XY"), spelt("+-")])
    a1XbYc+-[3, 1, 2, 2]
    """
    found: dict[int, _Found] = {}
    for first in range(0, len(works), _AT_ONCE):
        waiting = deque(list(enumerate(works))[first : first + _AT_ONCE])
        while waiting:
            number, work = waiting.popleft()
            try:
                next(work)
                waiting.append((number, work))
            except StopIteration as end:
                found[number] = end.value
    return [found[number] for number in range(len(works))]
