"""A price for each in the numerator, and for each attested extra."""

from pipeline.arithmetic import dollars, rounded
from pipeline.programs.rules import FlatPrice
from pipeline.scoring.case import ZERO, Case, no_counts, no_members, value_or_none
from pipeline.scoring.results import Outcome


def score(case: Case, rule: FlatPrice) -> Outcome:
    rate = case.at(case.year)
    extras = {item: int(count) for item in rule.extras if (count := case.attested_number(item))}
    if not rate and not extras:
        return no_members(case, offers_points=False)
    if rate and rate.numerator is None:
        return no_counts(rate)
    lines = [("in the numerator", (rate.numerator or 0) if rate else 0, rule.price)]
    lines += [(f"attested as {item}", count, rule.extras[item]) for item, count in extras.items()]
    payment = rounded(sum((count * price for _, count, price in lines), ZERO))
    terms = " + ".join(f"{count:,} {what} x {dollars(price)}" for what, count, price in lines)
    return Outcome(
        steps=(f"A flat price, whatever the rate: {terms} = {dollars(payment)}.",),
        payment=payment,
        rate=value_or_none(rate),
        other_counts=tuple(extras.values()),
    )
