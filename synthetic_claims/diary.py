"""The stretches of each person's time that a story has taken.

Stories that share no stretch cannot change each other's results.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from synthetic_claims.arrays import Ints, Mask
from synthetic_claims.dates import Timeline

Bits = NDArray[np.uint64]
STRETCH_DAYS = 16
WORD = 64
_LOWEST_BITS = np.array([(1 << count) - 1 for count in range(WORD + 1)], np.uint64)


@dataclass(frozen=True)
class Diary:
    first_day: int
    taken: Bits  # a row of words for each person, and a bit for each stretch

    @classmethod
    def blank(cls, timeline: Timeline, size: int) -> Self:
        words = (timeline.last_day - timeline.first_day) // (STRETCH_DAYS * WORD) + 1
        return cls(timeline.first_day, np.zeros((size, words), np.uint64))

    @classmethod
    def join(cls, parts: list[Self]) -> Self:
        return cls(parts[0].first_day, np.concatenate([part.taken for part in parts]))

    def free(self, rows: Ints, first: Ints, last: Ints) -> Mask:
        return ~np.any(self.taken[rows] & self._bits(first, last), axis=1)

    def take(self, rows: Ints, first: Ints, last: Ints) -> None:
        self.taken[rows] |= self._bits(first, last)

    def _bits(self, first: Ints, last: Ints) -> Bits:
        return self._bits_before(last, 1) & ~self._bits_before(first, 0)

    def _bits_before(self, days: Ints, extra: int) -> Bits:
        stretches = np.maximum(days - self.first_day, 0) // STRETCH_DAYS + extra
        in_word = stretches[:, None] - WORD * np.arange(self.taken.shape[1])
        return _LOWEST_BITS.take(in_word, mode="clip")
