"""Which rates a report hides: the small ones, and those that give them away by subtraction."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from pipeline.rates import OVERALL, Rate

RACES = ("white", "black", "native_american", "asian_pacific")
# Groups that share no member, so that the overall count less their counts is a count too.
DISJOINT_GROUPS = (RACES, ("white", "hispanic"), ("white", "multiracial"))


class Counts(NamedTuple):
    numerator: int
    denominator: int

    def less(self, other: "Counts") -> "Counts":
        return Counts(self.numerator - other.numerator, self.denominator - other.denominator)

    def is_possible(self, per: int) -> bool:
        return min(self.parts(per)) >= 0 and (self.denominator > 0 or self.numerator == 0)

    def parts(self, per: int) -> tuple[int, ...]:
        """The counts that a cell tells. A percentage also tells how many missed its numerator."""
        return (*self, self.denominator - self.numerator) if per == 100 else tuple(self)


def counts_of(rate: Rate) -> Counts | None:
    """A rate's counts, also where one of them has to be worked out from the other."""
    numerator, denominator = rate.numerator, rate.denominator
    if numerator is None and denominator and rate.stated is not None:
        numerator = round(rate.exact * denominator / rate.per)
    if denominator is None and numerator is not None and rate.stated is not None:
        denominator = round(numerator * rate.per / rate.exact) if rate.stated else 1
    return Counts(numerator, denominator) if numerator is not None and denominator else None


def is_small(rate: Rate, limit: int) -> bool:
    """Zero is small too: it says the same thing of every member. An empty group is not."""
    counts = counts_of(rate)
    return counts is not None and limit > 1 and min(counts.parts(rate.per)) < limit


def hidden_strata(row: Mapping[str, Rate], limit: int) -> set[str]:
    """The strata to hide among one organization's rates for one measure and year."""
    counts = {stratum: cell for stratum, rate in row.items() if (cell := counts_of(rate))}
    small = {stratum for stratum in counts if is_small(row[stratum], limit)}
    if OVERALL in small:
        return set(counts)
    if OVERALL not in counts or limit <= 1:
        return small
    # Denominators come first and alone, so that measures which share them hide the same groups.
    few = {stratum for stratum, cell in counts.items() if cell.denominator < limit}
    for_denominators = _with_cover(counts, few, few, limit, lambda cell: (cell.denominator,))
    per = row[OVERALL].per
    return _with_cover(counts, small, small | for_denominators, limit, lambda c: c.parts(per))


def remainder(counts: Mapping[str, Counts], groups: list[str]) -> Counts:
    """The members who are in none of some disjoint groups."""
    rest = counts[OVERALL]
    for group in groups:
        rest = rest.less(counts[group])
    return rest


def _with_cover(
    counts: Mapping[str, Counts],
    small: set[str],
    hidden: set[str],
    limit: int,
    parts: Callable[[Counts], tuple[int, ...]],
) -> set[str]:
    """Hide further groups, smallest first, until subtraction leaves a small cell room to vary."""
    hidden = set(hidden)
    for partition in DISJOINT_GROUPS:
        groups = [group for group in partition if group in counts]
        rest = remainder(counts, groups)
        if min(parts(rest)) < 0:
            continue
        while shown := [group for group in groups if group not in hidden]:
            pooled = remainder(counts, shown)
            covers = sum(group in hidden and group not in small for group in groups)
            has_room = min(parts(pooled)) >= limit * (1 + covers)
            if not pooled.denominator or (has_room and (covers or rest.denominator)):
                break
            hidden.add(min(shown, key=lambda group: counts[group].denominator))
    return hidden
