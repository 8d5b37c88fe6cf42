"""A rate, and the key that it is filed under."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from pipeline.arithmetic import divided, rounded

OVERALL = "overall"
GROUPS = {
    "white": "Non-Hispanic White",
    "black": "Black",
    "native_american": "Native American",
    "asian_pacific": "Asian/Pacific Islander",
    "hispanic": "Hispanic",
}
STRATA = {OVERALL: "Overall", **GROUPS, "multiracial": "Multiracial"}


class RateKey(NamedTuple):
    contract: str
    organization: str
    measure: str
    year: int
    stratum: str = OVERALL


@dataclass(frozen=True)
class Rate:
    """Counts, a stated rate, or both. A stated rate is kept only where it outranks the counts."""

    numerator: int | None = None
    denominator: int | None = None
    per: int = 100
    stated: Decimal | None = None

    @property
    def has_members(self) -> bool:
        return self.stated is not None or bool(self.denominator)

    @property
    def has_counts(self) -> bool:
        return self.numerator is not None and bool(self.denominator)

    @property
    def exact(self) -> Fraction:
        if self.stated is not None:
            return Fraction(self.stated)
        return Fraction((self.numerator or 0) * self.per, self.denominator or 0)

    @cached_property
    def value(self) -> Decimal:
        """The rate as it is compared: to two decimals."""
        if self.stated is not None:
            return rounded(self.stated)
        return divided((self.numerator or 0) * self.per, self.denominator or 0)


Rates = dict[RateKey, Rate]
