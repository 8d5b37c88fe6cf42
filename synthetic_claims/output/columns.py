"""Arrow columns from arrays of numbers."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from synthetic_claims.arrays import Ints, Mask


def dates(days: Ints, known: Mask | None = None) -> pa.Array:
    return pa.array(days.astype(np.int32), pa.date32(), mask=None if known is None else ~known)


def labels(names: Sequence[str | None], choice: Ints, known: Mask | None = None) -> pa.Array:
    indices = pa.array(choice, mask=None if known is None else ~known)
    return pa.array(names, pa.string()).take(indices)


def ids(numbers: Ints, known: Mask | None = None) -> pa.Array:
    return pa.array(numbers, mask=None if known is None else ~known).cast(pa.string())


def flags(values: Mask) -> pa.Array:
    return pa.array(values.astype(np.int8))
