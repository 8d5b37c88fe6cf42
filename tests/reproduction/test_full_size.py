"""Every published cell, from raw claims at the documents' own size."""

from collections import Counter

import pytest

from pipeline.programs.documents import published_table
from tests.support import read_csv, withhold

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("full-size")]


@pytest.mark.parametrize(("program", "cells"), [("mn-2025", 749), ("mn-2015", 41)])
def test_every_published_cell_is_found_again(program, cells, full_size):
    """Reads rates.csv, so that it does not rest on the comparison that it checks."""
    reproduced = full_size(program)
    assert f"{cells} of {cells} published cells match" in reproduced.printed

    place = ("contract", "measure", "year", "stratum")
    rates = {
        (row["organization"], *(row[name] for name in place)): row
        for row in read_csv(reproduced.out / "rates.csv")
    }
    printed = [row for row in published_table("baselines") if row["program"] == program]
    for cell in printed:
        found = rates.get((cell["mco"], *(cell[name] for name in place)), {})
        for count in ("numerator", "denominator"):
            # Ten cells printed as below 6 can only be 6.
            possible = range(7) if cell[count] == "<6" else [int(cell[count])]
            assert int(found.get(count, 0)) in possible, cell

    statuses = Counter(row["status"] for row in read_csv(reproduced.out / "reconciliation.csv"))
    assert statuses == Counter(
        "within suppression" if "<6" in cell.values() else "matched" for cell in printed
    )


@pytest.mark.parametrize(
    ("program", "figure", "count"),
    [("mn-2025", "reference rate", 16), ("mn-2015", "final target", 24)],
)
def test_so_is_every_figure_that_follows_from_them(program, figure, count, full_size):
    rows = read_csv(full_size(program).out / "reconciliation_targets.csv")
    assert [(row["figure"], row["status"]) for row in rows] == [(figure, "matched")] * count


def test_a_users_claims_match_for_their_plans_and_differ_for_the_rest(full_size, tmp_path):
    reproduced = full_size("mn-2015")
    data = reproduced.small_plans_data
    withhold("reproduce", "--program", "mn-2015", "--data", data, "--out", tmp_path, status=1)
    rows = read_csv(tmp_path / "reconciliation.csv")
    assert len(rows) == 41
    for row in rows:
        is_whole = row["organization"] in reproduced.small_plans
        assert row["status"] == ("matched" if is_whole else "different")
