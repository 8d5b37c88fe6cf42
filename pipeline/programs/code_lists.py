"""The names of the shipped code lists, which programs and users may refer to."""

import csv
from functools import cache

from pipeline.paths import DBT_PROJECT


@cache
def code_list_names() -> frozenset[str]:
    names: set[str] = set()
    for seed in ("value_sets.csv", "drug_rules.csv"):
        with (DBT_PROJECT / "seeds" / seed).open(encoding="utf-8", newline="") as file:
            names.update(row["value_set"] for row in csv.DictReader(file))
    return frozenset(names)
