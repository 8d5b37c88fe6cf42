"""Are the rates and points possible, and is each rate believable beside its baseline?"""

from collections.abc import Iterator
from decimal import Decimal
from math import sqrt

from pipeline.programs.rules import Tiers
from pipeline.quality.check import Check, Observation
from pipeline.quality.profile import Profile
from pipeline.rates import Rate, RateKey

# In members for a percentage, and in member months for a rate per 1,000.
LEAST_DENOMINATOR = {100: 30, 1000: 1000}
STANDARD_ERRORS = 3
STEP = 5
WHOLE = Decimal(1)


def _against_baselines(profile: Profile) -> Iterator[Observation]:
    """Part of a year cannot be compared with a whole one."""
    for score in () if profile.options.year_to_date else profile.points:
        key = RateKey(score.contract, score.organization, score.measure, score.year)
        rate = profile.rates.get(key)
        if not rate or score.baseline_rate is None:
            continue
        earlier = [profile.rates.get(key._replace(year=year)) for year in score.earlier_years[:1]]
        size = min(each.denominator or 0 for each in (rate, *earlier) if each)
        if size >= LEAST_DENOMINATOR[rate.per] and score.baseline_rate > 0:
            baseline = float(score.baseline_rate) / rate.per
            ratio = _beyond_chance(rate, baseline, size, profile.options.hide_below) / baseline
            yield Observation(_place(key), STEP * round(100 * ratio / STEP), [score.measure])


def _beyond_chance(rate: Rate, baseline: float, size: int, hide_below: int) -> float:
    """The rate, moved toward its baseline as far as chance could explain."""
    # A count that reports hide is taken as the nearest that they show.
    numerator, denominator = max(rate.numerator or 0, hide_below), rate.denominator or 1
    if rate.per == 100:
        numerator = max(0, min(numerator, denominator - hide_below))
    value = numerator / denominator
    variance = sum(each * (1 - each if rate.per == 100 else 1) for each in (value, baseline))
    margin = STANDARD_ERRORS * sqrt(max(variance, 0) / size)
    return min(max(baseline, value - margin), value + margin)


def _numerators(profile: Profile) -> Iterator[Observation]:
    for key, rate in profile.rates.items():
        if rate.per == 100:
            subject = f"{_place(key)}, {key.year}, {key.stratum}"
            excess = max(0, (rate.numerator or 0) - (rate.denominator or 0))
            yield Observation(subject, excess, [key.measure])


def _points(profile: Profile) -> Iterator[Observation]:
    for score in profile.points:
        if score.points_earned is not None and score.points_available:
            key = RateKey(score.contract, score.organization, score.measure, score.year)
            rule = profile.options.program.measure(score.contract, score.measure).scoring
            share = max(rule.top_share, WHOLE) if isinstance(rule, Tiers) else WHOLE
            most = score.points_available * share
            yield Observation(_place(key), float(100 * score.points_earned / most), [score.measure])


def _place(key: RateKey) -> str:
    return f"{key.measure} of {key.organization} in {key.contract}"


OUR_FAULT = "This is a fault of the software. Do not use these results, and report it."
FAR_FROM_BASELINE = Check(
    name="far_from_baseline",
    observe=_against_baselines,
    least=60,
    most=150,
    expects="Allowing for chance, each rate is {least}% to {most}% of its baseline.",
    each="{subject}",
    message="Rates are further from their baselines than care usually moves: {}. Look for "
    "missing data in either year, or for a baseline that was measured by other rules.",
)
NUMERATORS = Check(
    name="numerator_within_denominator",
    observe=_numerators,
    most=0,
    expects="No percentage has a numerator above its denominator.",
    each="{subject}",
    message="A numerator is above its denominator: {}. " + OUR_FAULT,
)
POINTS = Check(
    name="points_within_available",
    observe=_points,
    least=0,
    most=100,
    expects="Each measure earns from {least}% to {most}% of the most that it can pay.",
    each="{subject}",
    message="Points are below 0 or above those available: {}. " + OUR_FAULT,
)
