"""Places on a leaderboard."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Ranked(NamedTuple):
    place: int
    callsign: str
    score: int


class Ranking:
    """Tells any score's place without holding every participant. Equal scores share a place."""

    def __init__(self, counts: Iterable[Sequence[int]]) -> None:
        """`counts` has (score, repeats, the number of participants with both)."""
        self._keys: list[tuple[int, int]] = []
        self._ahead = [0]
        for score, repeats, count in sorted(counts, key=lambda row: (-row[0], row[1])):
            self._keys.append((-score, repeats))
            self._ahead.append(self._ahead[-1] + count)

    @property
    def size(self) -> int:
        return self._ahead[-1]

    def place(self, score: int, repeats: int) -> int:
        return self._ahead[bisect_left(self._keys, (-score, repeats))] + 1
