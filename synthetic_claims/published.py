"""Read the published tables, and turn their overlapping strata into groups of people."""

import csv
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import product

import numpy as np

from synthetic_claims.arrays import Ints
from synthetic_claims.people import RACES, Race
from synthetic_claims.targets import Target

Row = dict[str, str]
STRATA = ("overall", "white", "black", "native_american", "asian_pacific", "hispanic")
SUPPRESSED = "<6"
SMALLEST_OVERLAP = 50  # a race with a smaller share of the Hispanic overlap gets none


@cache
def table(name: str) -> list[Row]:
    path = files("pipeline") / "programs" / "published" / f"{name}.csv"
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def baselines(program: str, contract: str) -> list[Row]:
    return [r for r in table("baselines") if (r["program"], r["contract"]) == (program, contract)]


def organizations(program: str, contract: str) -> tuple[str, ...]:
    return tuple(sorted({row["mco"] for row in baselines(program, contract)}))


@cache
def targets(
    program: str, contract: str, *measures: str, nested: bool = True, overlap: float = 0.0
) -> tuple[Target, ...]:
    """The printed counts of one measure, or of two that share a denominator.

    `nested`: whoever meets the second measure also meets the first. `overlap`: the share of
    Hispanic members who are also of a non-White race, beyond those that the totals force.
    """
    rows = [row for row in baselines(program, contract) if row["measure"] in measures]
    cells = {(row["mco"], row["measure"], row["stratum"]): row for row in rows}
    stratified = any(row["stratum"] != "overall" for row in rows)
    strata = STRATA if stratified else STRATA[:1]
    plans = []
    for plan in organizations(program, contract):
        choices = [_choices([cells[plan, m, s] for m in measures], nested) for s in strata]
        plans.append(_groups(choices, nested, overlap) if stratified else _one_group(choices[0][0]))
    counts = np.array(plans)
    return tuple(_target(counts[:, 0], counts[:, n + 1], stratified) for n in range(len(measures)))


def _target(denominator: Ints, numerator: Ints, stratified: bool) -> Target:
    """A group that is empty in the baseline year takes its plan's rate."""
    overall = numerator.sum(axis=1, keepdims=True) / denominator.sum(axis=1, keepdims=True)
    rate = np.where(denominator > 0, numerator / np.maximum(denominator, 1), overall)
    return Target(denominator.ravel(), rate.ravel(), stratified)


@cache
def _errata() -> set[tuple[str, ...]]:
    columns = ("program", "table", "mco", "stratum", "field", "kind")
    return {tuple(erratum[column] for column in columns) for erratum in table("errata")}


def _has_erratum(row: Row, field: str, kind: str) -> bool:
    return (row["program"], row["table"], row["mco"], row["stratum"], field, kind) in _errata()


def _counts(row: Row, field: str) -> list[int]:
    if row[field] != SUPPRESSED:
        return [int(row[field])]
    # Nought comes last: an empty group is the reading of last resort.
    return [6] if _has_erratum(row, field, "suppressed_not_below_6") else [1, 2, 3, 4, 5, 0]


def _numerators(row: Row, denominator: int) -> list[int]:
    counts = [count for count in _counts(row, "numerator") if count <= denominator]
    if row["numerator"] != SUPPRESSED or _has_erratum(row, "rate", "misprint"):
        return counts
    # The tolerance allows for rates that were rounded twice.
    return [n for n in counts if abs(100 * n / max(denominator, 1) - float(row["rate"])) < 0.06]


def _choices(rows: list[Row], nested: bool) -> list[tuple[int, ...]]:
    """Every (denominator, *numerators) that fits one stratum's printed cells."""
    return [
        (denominator, *numerators)
        for denominator in _counts(rows[0], "denominator")
        for numerators in product(*(_numerators(row, denominator) for row in rows))
        if not nested or numerators[0] >= numerators[-1]
    ]


def _one_group(counts: tuple[int, ...]) -> Ints:
    return np.pad(np.array(counts)[:, None], ((0, 0), (0, RACES - 1)))


def _groups(choices: list[list[tuple[int, ...]]], nested: bool, overlap: float) -> Ints:
    """The denominator and each numerator by `Race`, from the first choices that add up."""
    for choice in sorted(product(*choices), key=lambda c: sum(s[0] == 0 for s in c)):
        denominator, *numerators = np.array(choice).T
        first, second = numerators[0], numerators[-1]
        for both in [second] if nested else _ways_to_meet_both(denominator, first, second):
            kinds = (both, first - both, second - both, denominator - first - second + both)
            split = np.array([_split(kind, overlap) for kind in kinds])
            if split.min() >= 0:
                return np.array([split.sum(axis=0), split[0] + split[1], split[0] + split[2]])
    raise ValueError(f"No population has these published counts: {choices}")


def _ways_to_meet_both(denominator: Ints, first: Ints, second: Ints) -> Iterator[Ints]:
    """How many in each stratum might meet both measures. The tables do not say."""
    most, fewest = np.minimum(first, second), np.maximum(first + second - denominator, 0)
    for strata in ((most + fewest) // 2, most, fewest):
        likely = strata[1:].sum() * denominator[0] / denominator[1:].sum()
        for overall in sorted(range(fewest[0], most[0] + 1), key=lambda n: abs(n - likely)):
            yield np.array([overall, *strata[1:]])


def _split(strata: Ints, overlap: float) -> Ints:
    """One count for each `Race`. A negative one means that the strata cannot be."""
    overall, white, non_white, hispanic = strata[0], strata[1], strata[2:5], strata[5]
    forced = max(strata[1:].sum() - overall, 0)
    shared = min(forced + int(hispanic * overlap), hispanic, non_white.sum())
    both = shared * non_white // max(non_white.sum(), 1)
    both[both < SMALLEST_OVERLAP] = 0
    for race in np.argsort(-non_white, kind="stable"):
        both[race] += min(shared - both.sum(), non_white[race] - both[race])
    groups = np.array([white, *(non_white - both), hispanic - shared, 0, *both])
    groups[Race.UNKNOWN] = overall - groups.sum()
    return groups
