"""Is there a month, or a plan's month, with far fewer claims than its enrollment leads to?"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from pipeline.quality.check import Check, Observation
from pipeline.quality.profile import Month, Profile, month_name

CLAIM_TABLES = ("medical_claim", "pharmacy_claim")
# With fewer lines due, one member's hospital stay can double a month.
LEAST_DUE = 200
# Claims are still arriving for this many months up to the cut-off.
UNSETTLED_MONTHS = 3
# Plans serve very different people, so each is held to its own usual month, unless that is under
# this much of the others' lines per member.
NEXT_TO_NONE = 0.1


def usual(values: Iterable[tuple[float, float]]) -> float:
    """The median of (value, weight) pairs. Weighted by lines, empty months cannot pull it down."""
    ordered = sorted(values)
    remaining = sum(weight for _, weight in ordered) / 2
    for value, weight in ordered:
        if (remaining := remaining - weight) <= 0:
            return value
    return 0


def _month_volumes(table: str, profile: Profile) -> Iterator[Observation]:
    lines, measures = _totals(profile.measured(table)), profile.reach.of_table(table)
    for month, due in _due(lines, _enrolled(profile)).items():
        if measures and due >= LEAST_DUE:
            subject = f"{table} in {month_name(month)}"
            yield Observation(subject, round(100 * lines[month] / due), measures)


def _plan_volumes(profile: Profile) -> Iterator[Observation]:
    plans = {month.organization or "" for month in profile.measured("eligibility")}
    for table in CLAIM_TABLES:
        if len(plans) > 1 and profile.reach.of_table(table):
            for plan in sorted(plans):
                yield from _volumes_of(profile, table, plan)


def _volumes_of(profile: Profile, table: str, plan: str) -> Iterator[Observation]:
    months, measures = profile.measured(table), profile.reach.of_table(table)
    lines, enrolled = _totals(months, plan), _enrolled(profile, plan)
    other_lines, other_enrolled = _totals(months) - lines, _enrolled(profile) - enrolled
    others_due = _due(other_lines, other_enrolled)
    for month, due in _due(lines, enrolled).items():
        if others := others_due.get(month):
            like_others = others * enrolled[month] / other_enrolled[month]
            if due < NEXT_TO_NONE * like_others:
                due = like_others
            # A month that is thin for everyone is not this plan's fault.
            due *= min(1, other_lines[month] / others)
        if due >= LEAST_DUE:
            subject = f"{table} of {plan} in {month_name(month)}"
            yield Observation(subject, round(100 * lines[month] / due), measures)


def _due(lines: Counter[int], enrolled: Counter[int]) -> dict[int, float]:
    """The lines of a usual month, or fewer where fewer members are enrolled. The latest first."""
    in_a_month = usual((lines[month], lines[month]) for month in enrolled)
    per_member = usual((lines[month] / enrolled[month], lines[month]) for month in enrolled)
    return {
        month: min(in_a_month, per_member * enrolled[month])
        for month in sorted(enrolled, reverse=True)
    }


def _enrolled(profile: Profile, plan: str | None = None) -> Counter[int]:
    cut_off = profile.options.cut_off(profile.options.year)
    last_settled = 12 * cut_off.year + cut_off.month - UNSETTLED_MONTHS
    members = _totals(profile.measured("eligibility"), plan)
    return Counter({month: count for month, count in members.items() if month <= last_settled})


def _totals(months: list[Month], plan: str | None = None) -> Counter[int]:
    totals: Counter[int] = Counter()
    for month in months:
        if month.organization and plan in (None, month.organization):
            totals[month.number] += month.records
    return totals


MONTH_VOLUME = Check(
    name="month_volume",
    observe=partial(_month_volumes, "medical_claim"),
    least=50,
    expects="Each month has at least {least}% of the usual claim lines for its enrollment.",
    each="{subject} ({value:g}% of the usual)",
    message="Far fewer claim lines than usual: {}. A file may be missing or cut short. "
    "Ask for those months again.",
)
# An extract of fills is often cut down to the measured drugs, which come in waves.
PHARMACY_VOLUME = replace(
    MONTH_VOLUME,
    name="pharmacy_volume",
    observe=partial(_month_volumes, "pharmacy_claim"),
    least=20,
)
PLAN_VOLUME = Check(
    name="plan_volume",
    observe=_plan_volumes,
    least=40,
    expects="Each plan has, in each month, at least {least}% of its usual claim lines.",
    each=MONTH_VOLUME.each,
    message="A plan has far fewer claim lines than usual: {}. Its submissions may be missing or "
    "refused. Ask the plan for those months.",
)
