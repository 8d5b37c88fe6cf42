"""What one group earns for narrowing its gap, on the relative or the discrete scale."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

from pipeline.arithmetic import divided
from pipeline.rates import GROUPS, Rate
from pipeline.scoring.case import quote
from pipeline.scoring.results import GroupResult

NOTHING, LOW, MIDDLE, HIGH, TOP = map(Decimal, ("0", "1.0", "1.25", "1.5", "1.75"))
REMEMBERED = 8192


# Compared by identity: `group_of` gives the same object for the same figures.
@dataclass(frozen=True, eq=False)
class Group:
    """A group's rate and gap in the baseline year (`before`) and in the scored year."""

    stratum: str
    before: Rate | None
    now: Rate | None
    baseline_gap: Decimal | None
    gap: Decimal | None
    direction: int

    @cached_property
    def has_gap(self) -> bool:
        return self.gap is not None and self.gap > 0

    @cached_property
    def is_perfect(self) -> bool:
        return bool(self.now and is_perfect(self.now, self.direction))

    @cached_property
    def has_counts(self) -> bool:
        return all(rate.has_counts for rate in (self.before, self.now) if rate)

    @cached_property
    def denominators(self) -> tuple[int, ...]:
        return tuple((rate.denominator or 0) if rate else 0 for rate in (self.before, self.now))

    @cached_property
    def standing(self) -> GroupResult:
        """The result of a group that is not scored by itself."""
        return self.result()

    def result(
        self, words: str = "", earned: Decimal | None = None, available: Decimal | None = None
    ) -> GroupResult:
        before = _in_words(self.before, self.baseline_gap) or "no baseline"
        now = _in_words(self.now, self.gap) or "no members"
        text = f"{GROUPS[self.stratum]}: {before}, then {now}{f'; {words}' if words else ''}."
        return GroupResult(self.stratum, self.baseline_gap, self.gap, text, earned, available)


# A search changes one group at a time, and meets the other four again and again.
@lru_cache(maxsize=REMEMBERED)
def group_of(
    stratum: str,
    rates: tuple[Rate | None, Rate | None],
    references: tuple[Decimal, ...],
    direction: int,
) -> Group:
    """`rates` and `references` are the baseline year's and the scored year's."""
    baseline_gap, gap = (
        references[year] * direction - rate.value * direction if rate and references else None
        for year, rate in enumerate(rates)
    )
    return Group(stratum, *rates, baseline_gap, gap, direction)


def is_perfect(rate: Rate, direction: int) -> bool:
    return direction > 0 and rate.per == 100 and rate.value == 100


@lru_cache(maxsize=REMEMBERED)
def score_group(group: Group, is_discrete: bool, rewards_closing: bool) -> GroupResult:
    if group.is_perfect:
        return group.result(f"at 100% it earns {TOP} of {TOP}", TOP, TOP)
    before, now, old_gap, gap = group.before, group.now, group.baseline_gap, group.gap
    if not (before and now) or old_gap is None or gap is None or old_gap <= 0:
        return group.result("it takes no part")
    available = _tier_of_count(before.denominator or 0) if is_discrete else TOP
    if gap <= 0 and not rewards_closing:
        return group.result("its gap has closed, so it takes no part")
    if gap <= 0:
        earned, words = available, "its gap has closed"
    elif gap >= old_gap:
        earned, words = NOTHING, "its gap did not narrow"
    elif is_discrete:
        change = (now.numerator or 0) - (before.numerator or 0)
        earned = min(_tier_of_count(change * group.direction), available)
        words = f"its gap narrowed and its numerator changed by {change:+}"
    else:
        percent = divided((old_gap - gap) * 100, old_gap, 1)
        earned = _tier_of_percent(percent)
        words = f"its gap narrowed by ({old_gap} - {gap}) / {old_gap} = {percent}%"
    scale = " on the discrete scale" if is_discrete else ""
    return group.result(f"{words}, which earns {earned} of {available}{scale}", earned, available)


def _in_words(rate: Rate | None, gap: Decimal | None) -> str | None:
    if not rate:
        return None
    if gap is None:
        return quote(rate)
    return f"{quote(rate)} with {f'a gap of {gap}' if gap > 0 else 'no gap'}"


def _tier_of_count(count: int) -> Decimal:
    if count < 1:
        return NOTHING
    if count < 10:
        return LOW
    return HIGH if count < 20 else TOP


def _tier_of_percent(percent: Decimal) -> Decimal:
    if percent < 10:
        return NOTHING
    if percent <= 20:
        return LOW
    if percent <= 30:
        return MIDDLE
    return HIGH if percent < 50 else TOP
