"""`withhold diff`: what moved between two runs, through which members, and what went in."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from pipeline.errors import InputError
from pipeline.inquiry import movement
from pipeline.inquiry.layout import Line, counted, more, section
from pipeline.inquiry.published import Published, Row, scratch_database
from pipeline.inquiry.setups import compare_records
from pipeline.rates import OVERALL
from pipeline.reporting.text import safe_text

Key = tuple[str, ...]
Pair = tuple[Row, Row]
"""A row in each run; empty where a run has none."""

PLAN = ("contract", "organization", "year")
MEASURE = ("contract", "organization", "measure", "year")
PAYOUT_FIGURES = ("points_earned", "points_available", "withheld", "amount", "status")
POINT_FIGURES = (
    *("baseline_rate", "rate", "target"),
    *("points_earned", "points_available", "amount", "method"),
)
RATE_FIGURES = ("numerator", "denominator", "rate")
DOLLARS, WORDS = ("withheld", "amount"), ("status", "method")
MOST_ROWS = 8
MOST_REASONS = 8


def diff(a: Path, b: Path, *, members: Path | None = None, in_full: bool = False) -> list[Line]:
    before, after = runs = [Published(a), Published(b)]
    without = [str(run.path) for run in runs if not run.has_members]
    if members and without:
        raise InputError(
            f"--members: {without[0]} was scored from rates, so it knows no member. "
            "Leave the option out, or compare two folders of `withhold run`."
        )
    limit = None if in_full else MOST_ROWS
    payouts = _moved(before, after, "payouts.csv", PLAN, PAYOUT_FIGURES)
    points = _moved(before, after, "points.csv", MEASURE, POINT_FIGURES)
    lines = [
        *(Line(0, _title(run), label) for label, run in zip("AB", runs, strict=True)),
        *section("What went in", compare_records(before.record, after.record, in_full)),
        *_section("Payouts", _figures(payouts, PAYOUT_FIGURES, limit), len(payouts)),
        *_total(payouts),
        *_section("Points", _figures(points, POINT_FIGURES, limit), len(points)),
    ]
    if without:
        note = f"{without[0]} was scored from rates: only the rates in points.csv are compared."
        return [*lines, Line(), Line(0, note)]
    return lines + _rates_and_members(before, after, members, limit)


def _title(run: Published) -> str:
    options = run.record["options"]
    return f"{run.path}: {run.record['command']} of {options['program']} for {options['year']}"


def _section(title: str, lines: Iterator[Line], count: int) -> list[Line]:
    return [Line(), Line(0, f"{title}: {f'{count:,} moved' if count else 'the same'}"), *lines]


def _total(payouts: dict[Key, Pair]) -> list[Line]:
    changes = [change for pair in payouts.values() if (change := _change(pair, "amount"))]
    return [Line(1, f"In all, the amounts changed by {sum(changes):+,}")] if changes else []


def _moved(
    before: Published, after: Published, file: str, key: Key, figures: Key
) -> dict[Key, Pair]:
    old, new = (
        {tuple(row[name] for name in key): row for row in run.table(file)}
        for run in (before, after)
    )
    pairs = {each: (old.get(each, {}), new.get(each, {})) for each in old | new}
    return {
        each: (a, b)
        for each, (a, b) in pairs.items()
        if any(a.get(name) != b.get(name) for name in figures)
    }


def _change(pair: Pair, name: str) -> Decimal:
    old, new = (Decimal(row.get(name) or 0) for row in pair)
    return new - old


def _figures(moved: dict[Key, Pair], figures: Key, limit: int | None) -> Iterator[Line]:
    """The most dollars first, then the most points."""

    def size(key: Key) -> list[Decimal]:
        return [abs(_change(moved[key], name)) for name in ("amount", "points_earned")]

    in_order = sorted(moved, key=size, reverse=True)
    for key in in_order[:limit]:
        old, new = pair = moved[key]
        yield Line(1, ", ".join(key) + _only_in(pair))
        for name in figures:
            if old.get(name, "") != new.get(name, ""):
                yield Line(2, _step(pair, name), f"{name:16}")
        if "rate" in figures and all(pair) and all(old[n] == new[n] for n in POINT_FIGURES[:3]):
            yield Line(2, "The overall rate is the same: see the explanation in points.csv")
    yield from more(1, in_order, limit)


def _only_in(pair: Pair) -> str:
    return "" if all(pair) else " (only in A)" if pair[0] else " (only in B)"


def _step(pair: Pair, name: str) -> str:
    values = [row.get(name) for row in pair]
    if name in WORDS:
        return " -> ".join(value or "none" for value in values)
    sign = "$" if name in DOLLARS else ""
    text = " -> ".join(f"{sign}{Decimal(value):,}" if value else "none" for value in values)
    return f"{text} ({_change(pair, name):+,})" if all(values) else text


def _rates_and_members(
    before: Published, after: Published, members: Path | None, limit: int | None
) -> list[Line]:
    if members:
        movement.check_target(members, [before, after])
    rates: dict[Key, dict[str, Pair]] = defaultdict(dict)
    by_stratum = _moved(before, after, "rates.csv", (*MEASURE, "stratum"), RATE_FIGURES)
    for (*key, stratum), pair in by_stratum.items():
        rates[tuple(key)][stratum] = pair
    changes: dict[Key, list[Row]] = defaultdict(list)
    with scratch_database() as database:
        movement.find_movement(database, before, after)
        for row in movement.count_movement(database):
            changes[tuple(safe_text(str(row[name])) for name in MEASURE)].append(row)
        if members:
            written = counted(movement.write_members(database, members), "row")
            note = f"The members who moved are in {members} ({written}). Only you can read it."
        elif changes:
            note = "No member is named here. --members FILE lists them, with their evidence."
        else:
            note = "No member's part in any rate moved."

    # Members can trade places and leave a rate as it was.
    def weight(key: Key) -> tuple[str, int]:
        return key[-1], sum(row["members"] for row in changes.get(key, []))

    keys = sorted({**rates, **changes}, key=weight, reverse=True)
    lines = (line for key in keys[:limit] for line in _rate(key, rates[key], changes[key], limit))
    body = _section("Rates", lines, len(keys))
    return [*body, *more(1, keys, limit), Line(), Line(0, note)]


def _rate(
    key: Key, strata: dict[str, Pair], changes: list[Row], limit: int | None
) -> Iterator[Line]:
    yield Line(1, ", ".join(key) + (_only_in(strata[OVERALL]) if OVERALL in strata else ""))
    if OVERALL not in strata:
        yield Line(2, "the same", f"{OVERALL:16}")
    for stratum, pair in strata.items():
        yield Line(2, " -> ".join(map(_fraction, pair)), f"{stratum:16}")
    limit = limit and MOST_REASONS
    for row in changes[:limit]:
        # One member can bring several events or months.
        amount = f" ({row['amount']:+,})" if abs(row["amount"]) not in (0, row["members"]) else ""
        yield Line(2, f"{counted(row['members'], 'member')} {row['change']}{amount}")
    yield from more(2, changes, limit, "kinds of change")


def _fraction(row: Row) -> str:
    if not row:
        return "none"
    return f"{row['rate'] or '-'} ({int(row['numerator']):,}/{int(row['denominator']):,})"
