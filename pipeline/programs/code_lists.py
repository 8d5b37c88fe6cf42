"""The names of the shipped code lists, which programs and users may refer to."""

import csv
from collections import defaultdict
from functools import cache

from pipeline.paths import DBT_PROJECT


@cache
def shipped_systems() -> dict[str, set[str]]:
    """The code systems of each list. A drug list is one of ingredients."""
    systems = defaultdict(set)
    for seed in ("value_sets.csv", "drug_rules.csv"):
        with (DBT_PROJECT / "seeds" / seed).open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                systems[row["value_set"]].add(row.get("code_system", "ingredient"))
    return dict(systems)


def code_list_names() -> frozenset[str]:
    return frozenset(shipped_systems())
