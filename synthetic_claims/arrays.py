"""Array types, and the few grouped operations that the generator is built on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]
Random = np.random.Generator


def total_by(group: Ints, size: int, weight: Ints | None = None) -> Ints:
    return np.bincount(group, weight, size).astype(np.int64)


def total_before(group: Ints, priority: Floats, weight: Ints | None = None) -> Ints:
    """For each row, the weight of the rows ahead of it in its group. Unweighted, its rank."""
    order = np.lexsort((priority, group))
    ordered = np.ones(len(group), np.int64) if weight is None else weight[order]
    ahead = np.cumsum(ordered) - ordered
    result = np.empty(len(group), np.int64)
    result[order] = ahead - ahead[np.searchsorted(group[order], group[order])]
    return result


def expand(counts: Ints) -> tuple[Ints, Ints]:
    """Repeat each row `counts` times: the source row of each copy, and the copy's number."""
    source = np.repeat(np.arange(len(counts)), counts)
    return source, np.arange(len(source)) - (np.cumsum(counts) - counts)[source]


def round_together(values: Floats) -> Ints:
    """Round so that neighbours' errors cancel, and a plan's total stays true."""
    return np.diff(np.floor(np.cumsum(values) + 0.5), prepend=0).astype(np.int64)


def draw(rng: Random, weights: list[float], size: int) -> Ints:
    return rng.choice(len(weights), size, p=np.array(weights) / sum(weights))
