"""A price for each member served: in full above the network's percentile, half for improving."""

from decimal import Decimal
from math import ceil, floor

from pipeline.arithmetic import dollars, plain, rounded
from pipeline.findings import Finding
from pipeline.programs.names import fold_product
from pipeline.programs.rules import NetworkPercentile
from pipeline.rates import RateKey
from pipeline.scoring.case import (
    MISSING_ATTESTATION,
    ZERO,
    Case,
    no_counts,
    no_members,
    quote,
    value_or_none,
)
from pipeline.scoring.facts import YES
from pipeline.scoring.organizations import identity
from pipeline.scoring.results import Outcome, Yardstick
from pipeline.scoring.wording import figure, ordinal

FULL, HALF = Decimal(1), Decimal("0.5")
NO_PRODUCTS = Finding(
    "no_products",
    "The price depends on each member's product, which rates do not tell, so every member is "
    "paid at the ordinary price. Run from claims for the exact payment.",
)


def score(case: Case, rule: NetworkPercentile) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case, offers_points=False)
    if rate.numerator is None:
        return no_counts(rate)
    network = _percentile(case, rule, case.year)
    rank = f"the network's {ordinal(rule.percentile)} percentile, {network.value}"
    is_above = rate.value > network.value
    steps = [
        f"The {case.year} rate of {quote(rate)} is {'' if is_above else 'not '}above {rank} "
        f"({network.source})."
    ]
    share, yardsticks = FULL, [network]
    if not is_above:
        share, words, consulted = _for_improving(case, rule, rate.value)
        steps.append(words)
        yardsticks += consulted
    answer = _condition(case, rule)
    if rule.only_if and answer != YES:
        share = ZERO
        steps.append(
            f"Payment needs {rule.only_if.item} to be yes for {rule.only_if.organization}, and "
            f"it is {answer or 'not attested'}."
        )
    products = _products(case)
    members = _members_by_price(rule, products, rate.numerator)
    payment = rounded(sum((count * price * share for price, count in members.items()), ZERO))
    terms = " + ".join(f"{n:,} x {dollars(price * share)}" for price, n in members.items())
    lacks_products = bool(payment and rule.price_by_product and not products)
    paid = f"{'Full' if share == FULL else 'Half'} price: {terms} = {dollars(payment)}."
    return Outcome(
        steps=(*steps, paid if share else "Nothing is paid."),
        payment=payment,
        baseline_rate=value_or_none(case.baseline()),
        rate=rate.value,
        target=network.value,
        earlier_years=(case.baseline_year,),
        yardsticks=tuple(yardsticks),
        other_counts=tuple(members.values()) if share and len(members) > 1 else (),
        warnings=(MISSING_ATTESTATION,) * (answer is None) + (NO_PRODUCTS,) * lacks_products,
    )


def _percentile(case: Case, rule: NetworkPercentile, year: int) -> Yardstick:
    benchmarks = case.ledger.benchmarks(case.contract, case.measure_id, year)
    if benchmark := benchmarks.get(rule.percentile):
        return Yardstick(benchmark.rate, "the benchmark")
    # Ties are ordered by their counts, so that row order cannot choose the parts.
    rates = sorted(
        case.all_rates(year, with_given=True),
        key=lambda rate: (rate.value, rate.denominator or 0),
    )
    position = rule.percentile / 100 * (len(rates) - 1)
    below, above = rates[floor(position)], rates[ceil(position)]
    value = below.value + (position % 1) * (above.value - below.value)
    return Yardstick(rounded(value), "interpolated over the network's rates", (below, above))


def _for_improving(
    case: Case, rule: NetworkPercentile, value: Decimal
) -> tuple[Decimal, str, list[Yardstick]]:
    if not (baseline := case.baseline()):
        return ZERO, f"There is no {case.baseline_year} rate to improve on.", []
    start, network = baseline.value, _percentile(case, rule, case.baseline_year)
    goal = start + rule.step * max(network.value - start, ZERO)
    earlier = f"{case.earlier(case.baseline_year)} and that year's percentile of {network.value}"
    if start >= network.value:
        needed = "the rate must not fall"
    else:
        step = f"{plain(rule.step * 100)}% of ({network.value} - {start})"
        needed = f"the goal is {start} + {step} = {figure(goal)}"
    verdict = "met" if value >= goal else "missed"
    return HALF if value >= goal else ZERO, f"With {earlier}, {needed}: {verdict}.", [network]


def _condition(case: Case, rule: NetworkPercentile) -> str | Decimal | None:
    if not rule.only_if:
        return YES
    organization = identity(case.ledger.program, rule.only_if.organization)
    return case.attested(rule.only_if.item, organization)


def _products(case: Case) -> dict[str, int]:
    key = RateKey(case.contract, case.ledger.names[case.organization], case.measure_id, case.year)
    return case.ledger.basis.product_numerators.get(key, {})


def _members_by_price(
    rule: NetworkPercentile, products: dict[str, int], numerator: int
) -> dict[Decimal, int]:
    """Members of unknown product get the ordinary price."""
    prices = {fold_product(product): price for product, price in rule.price_by_product.items()}
    members: dict[Decimal, int] = {}
    for product, count in products.items():
        price = prices.get(fold_product(product), rule.price)
        if count and price != rule.price:
            members[price] = members.get(price, 0) + count
    if (rest := numerator - sum(members.values())) or not members:
        members[rule.price] = rest
    return dict(sorted(members.items(), reverse=True))
