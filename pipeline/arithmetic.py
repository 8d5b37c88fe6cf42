"""Exact arithmetic: money turns on the second decimal, so no figure is ever a float."""

from decimal import Decimal
from fractions import Fraction
from math import floor


def rounded(value: Decimal | Fraction | int, places: int = 2) -> Decimal:
    """Round half away from zero."""
    scaled = Fraction(value) * 10**places
    whole = floor(abs(scaled) + Fraction(1, 2))
    return Decimal(whole if scaled >= 0 else -whole).scaleb(-places)


def plain(value: Decimal | int) -> str:
    """A number without an exponent or trailing zeros."""
    return f"{Decimal(value).normalize():f}"


def dollars(amount: Decimal) -> str:
    return f"${rounded(amount):,}"
