"""Exact arithmetic: money turns on the second decimal, so no figure is ever a float."""

from decimal import Decimal
from fractions import Fraction

Number = Decimal | Fraction | int


def divided(dividend: Number, divisor: Number, places: int = 2) -> Decimal:
    """A quotient, rounded half away from zero. Whole numbers keep it exact, and quick."""
    (a, b), (c, d) = dividend.as_integer_ratio(), divisor.as_integer_ratio()
    top, bottom = a * d * 10**places, b * c
    whole = (2 * abs(top) + abs(bottom)) // (2 * abs(bottom))
    return Decimal(whole if (top < 0) == (bottom < 0) else -whole).scaleb(-places)


def rounded(value: Number, places: int = 2) -> Decimal:
    return divided(value, 1, places)


def plain(value: Decimal | int) -> str:
    """A number without an exponent or trailing zeros."""
    return f"{Decimal(value).normalize():f}"


def dollars(amount: Decimal) -> str:
    return f"${rounded(amount):,}"
