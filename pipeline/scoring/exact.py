"""Rounded quotients in whole numbers: as exact as a `Fraction`, and fast enough for a search."""

from decimal import Decimal


def divided(dividend: Decimal | int, divisor: Decimal | int, places: int = 2) -> Decimal:
    """The quotient of two numbers that are not negative, rounded half up."""
    (a, b), (c, d) = dividend.as_integer_ratio(), divisor.as_integer_ratio()
    return Decimal((2 * a * d * 10**places + b * c) // (2 * b * c)).scaleb(-places)
