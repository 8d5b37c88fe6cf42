"""95% confidence intervals. They are shown and never scored, so floats will do."""

from decimal import Decimal
from math import sqrt

from pipeline.arithmetic import rounded

Z = 1.959964


def interval(numerator: int, denominator: int, per: int) -> tuple[Decimal, Decimal]:
    """Wilson's interval for a percentage; Byar's for events in member months."""
    if per == 100:
        low, high = _wilson(numerator, denominator)
    else:
        low, high = (events / denominator for events in _byar(numerator))
    return rounded(Decimal(max(low, 0) * per)), rounded(Decimal(high * per))


def _wilson(numerator: int, denominator: int) -> tuple[float, float]:
    middle = (numerator + Z**2 / 2) / (denominator + Z**2)
    spread = numerator * max(denominator - numerator, 0) / denominator + Z**2 / 4
    half = Z * sqrt(spread) / (denominator + Z**2)
    return middle - half, min(middle + half, 1)


def _byar(events: int) -> tuple[float, float]:
    def limit(count: int, z: float) -> float:
        return count * (1 - 1 / (9 * count) + z / (3 * sqrt(count))) ** 3 if count else 0

    return limit(events, -Z), limit(events + 1, Z)
