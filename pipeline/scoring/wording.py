"""Figures as an explanation writes them."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from pipeline.arithmetic import plain, rounded
from pipeline.rates import Rate

MOST_NAMES = 8


def figure(value: Decimal) -> str:
    """Two decimals, and more only where an unrounded figure has them."""
    text = f"{value:.2f}"
    return text if Decimal(text) == value else plain(value)


def about(value: Fraction, places: int = 4) -> str:
    """An exact quotient, marked if it has more decimals than are shown."""
    shown = rounded(value, places)
    return plain(shown) if shown == value else f"about {shown}"


def with_counts(rate: Rate, value: Decimal) -> str:
    unit = "%" if rate.per == 100 else " per 1,000"
    if rate.numerator is None or rate.denominator is None or rate.stated is not None:
        return f"{value}{unit}"
    return f"{value}{unit} ({rate.numerator:,}/{rate.denominator:,})"


def ordinal(percentile: Decimal) -> str:
    text = plain(percentile)
    if text[-2:] in ("11", "12", "13"):
        return f"{text}th"
    return text + {"1": "st", "2": "nd", "3": "rd"}.get(text[-1], "th")


def some_of(names: Sequence[str]) -> str:
    more = f" and {len(names) - MOST_NAMES} more" if len(names) > MOST_NAMES else ""
    return ", ".join(names[:MOST_NAMES]) + more
