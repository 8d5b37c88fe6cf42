"""What would change a score: a few more members, or another reading. Both ask the real scorer."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from pipeline.programs import rules
from pipeline.rates import GROUPS, OVERALL, Rate
from pipeline.scoring.basis import Basis
from pipeline.scoring.case import ZERO, Case
from pipeline.scoring.ledger import Ledger
from pipeline.scoring.methods.equity_reference import baseline_reference, scored_year_reference
from pipeline.scoring.results import Outcome, Payout
from pipeline.scoring.scorecard import Scorecard, score_case, scorecards


@dataclass(frozen=True)
class NextPoints:
    """The fewest further members that earn more. Where lower is better: the fewer events."""

    contract: str
    organization: str
    measure: str
    stratum: str
    members_needed: int
    points_gained: Decimal | None
    dollars_gained: Decimal | None


@dataclass(frozen=True)
class OtherReading:
    contract: str
    organization: str
    measure: str
    reading: str
    value: str
    points_change: Decimal | None
    dollars_change: Decimal | None


def next_points(basis: Basis) -> list[NextPoints]:
    rows = []
    for card in scorecards(Ledger(basis)):
        now = card.payout()
        for name, case in card.cases.items():
            if found := _fewest(card, case, now):
                stratum, members = found
                then = card.payout({name: score_case(with_more(case, stratum, members))})
                place = now.contract, now.organization, name
                rows.append(NextPoints(*place, stratum, members, *_change(now, then)))
    return rows


def other_readings(basis: Basis) -> list[OtherReading]:
    """Each reading is switched alone, for one measure at a time."""
    rows = []
    for card in scorecards(Ledger(basis)):
        now, outcomes = card.payout(), card.outcomes()
        for name, case in card.cases.items():
            for reading, value in _alternatives(case):
                other = score_case(case._replace(readings=case.readings | {reading: value}))
                if _earnings(other) != _earnings(outcomes[name]):
                    change = _change(now, card.payout({name: other}))
                    place = now.contract, now.organization, name
                    rows.append(OtherReading(*place, reading, value, *change))
    return rows


def with_more(case: Case, stratum: str, members: int) -> Case:
    """The case after some members of one group, and of no other, have closed their gaps."""
    changes = {}
    for key in {(case.year, OVERALL), (case.year, stratum)}:
        rate = case.cells[key]
        numerator = (rate.numerator or 0) + members * case.direction
        changes[key] = Rate(numerator, rate.denominator, rate.per)
    return case.with_cells(changes)


def _alternatives(case: Case) -> Iterator[tuple[str, str]]:
    for reading in rules.READINGS_BY_METHOD.get(case.measure.scoring.method, ()):
        for value in rules.READINGS[reading]:
            if value != case.readings[reading]:
                yield reading, value


def _earnings(outcome: Outcome) -> tuple[Decimal | None, ...]:
    return outcome.points_earned, outcome.points_available, outcome.payment


def _change(now: Payout, then: Payout) -> tuple[Decimal | None, Decimal | None]:
    points = _difference(now.points_earned, then.points_earned)
    if now.returned is None and now.payments == then.payments:
        return points, None
    return points, _difference(now.amount, then.amount)


def _difference(old: Decimal | None, new: Decimal | None) -> Decimal | None:
    return None if old is None and new is None else (new or ZERO) - (old or ZERO)


def _fewest(card: Scorecard, case: Case, now: Payout) -> tuple[str, int] | None:
    outcome = card.outcomes()[case.measure_id]
    gains = _test_of_gain(card, case, outcome, now)
    if not gains:
        return None
    best = None
    strata = GROUPS if isinstance(case.measure.scoring, rules.Equity) else ()
    for stratum in (OVERALL, *strata):
        most = min(_room(case, OVERALL), _room(case, stratum))
        if best:
            most = min(most, best[1] - 1)
        if most > 0 and (members := _search(case, stratum, most, gains)):
            best = stratum, members
    return best


def _test_of_gain(
    card: Scorecard, case: Case, outcome: Outcome, now: Payout
) -> Callable[[Case], bool] | None:
    """Tells whether another case earns more; None if no case can."""
    earned, payment = outcome.points_earned, outcome.payment
    if payment is not None:
        return lambda other: (score_case(other).payment or ZERO) > payment
    if earned is None or not case.measure.has_rates:
        return None
    if isinstance(case.measure.scoring, rules.Tiers):
        # Tiers pay beyond their weight and count towards a supplement, under one cap.
        total = now.points_earned or ZERO
        return lambda other: (
            (card.payout({case.measure_id: score_case(other)}).points_earned or ZERO) > total
        )
    if earned and earned == outcome.points_available:
        return None
    return lambda other: (score_case(other).points_earned or ZERO) > earned


def _room(case: Case, stratum: str) -> int:
    """How far the numerator can move for the better."""
    rate = case.at(case.year, stratum)
    if not rate or rate.numerator is None or not rate.denominator:
        return 0
    if case.direction < 0:
        return rate.numerator
    return rate.denominator - rate.numerator if rate.per == 100 else rate.denominator


def _search(case: Case, stratum: str, most: int, gains: Callable[[Case], bool]) -> int | None:
    """Points rise with members except at a few turns, so bisect each stretch between two."""

    def earns_more(members: int) -> bool:
        return gains(with_more(case, stratum, members))

    turns = sorted(
        {1, most + 1} | {turn for turn in _turns(case, stratum, most) if 1 < turn <= most}
    )
    for start, stop in pairwise(turns):
        if earns_more(stop - 1):
            return start + bisect_left(range(start, stop - 1), True, key=earns_more)
    return None


def _turns(case: Case, stratum: str, most: int) -> Iterator[int]:
    """The numbers of members at which points can fall: a measure is dropped, or a gap closes."""
    rule, rate = case.measure.scoring, case.cells[case.year, stratum]
    if isinstance(rule, rules.Reduction):
        yield (rate.numerator or 0) - rule.dropped_below + 1
    if stratum != OVERALL and (reference := baseline_reference(case)):

        def is_closed(members: int) -> bool:
            other = with_more(case, stratum, members)
            target = scored_year_reference(other, reference).value
            return (other.cells[case.year, stratum].value - target) * case.direction >= 0

        if not is_closed(0) and is_closed(most):
            yield bisect_left(range(most), True, key=is_closed)
