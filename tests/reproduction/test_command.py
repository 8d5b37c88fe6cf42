"""What `withhold reproduce` does without claims, and what it refuses."""

from collections import Counter
from pathlib import Path

import pytest

from pipeline.errors import InputError
from pipeline.programs import load_program
from pipeline.programs.documents import published_table
from pipeline.reproduction import Reconciliation, Request, reproduce
from pipeline.reproduction.command import baseline_options
from pipeline.reproduction.totals import compare_totals
from tests.support import read_csv, withhold


def refusal(program, out, **options):
    with pytest.raises(InputError) as caught:
        reproduce(load_program(program), out, Request(**options), print, pytest.fail)
    return str(caught.value)


def test_the_2009_totals_are_rebuilt_and_the_wrong_ones_named(tmp_path):
    printed = withhold("reproduce", "--program", "mn-2009", "--out", tmp_path).stdout
    rows = read_csv(tmp_path / "reconciliation.csv")
    # Six years for each plan; five columns; ten rows of seven; each plan's contracts.
    sizes = [*[6] * 9, 5, 5, 70, 25, 18, *[9] * 5]
    assert Counter(int(row["table"]) for row in rows) == dict(
        zip(range(10, 29), sizes, strict=True)
    )
    assert [
        (row["table"], row["organization"], row["published"], row["computed"], row["status"])
        for row in rows
        if row["status"] != "matched"
    ] == [
        ("12", "HealthPartners", "87325", "87925", "misprint"),
        ("20", "", "181", "251", "misprint"),
        ("20", "", "0", "8", "misprint"),
        ("21", "Blue Plus", "259630", "259660", "misprint"),
        ("21", "HealthPartners", "87325", "87925", "misprint"),
        ("23", "UCare", "90", "100", "misprint"),
    ]
    assert "216 of 222 totals match" in printed
    assert "Table 12, HealthPartners, incentives, 2009: printed 87,325, computed 87,925" in printed
    assert "inferred" in printed


def test_a_wrong_total_that_the_errata_do_not_explain_is_a_difference(monkeypatch):
    monkeypatch.setitem(published_table("incentive_payments")[0], "amount", "1")
    totals = compare_totals(load_program("mn-2009"))
    assert [total.table for total in totals if total.status == "different"] == ["10", "21"]
    assert Reconciliation(figures=totals).differs


def test_a_program_without_published_counts_exits_2(tmp_path):
    done = withhold("reproduce", "--program", "mo-2020", "--out", tmp_path / "out", status=2)
    assert "mo-2020 has no published counts" in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("program", "options", "message"),
    [
        ("ucare-2011", {}, "Choose from: mn-2009, mn-2015, mn-2025"),
        ("mn-2009", {"data": Path()}, "--data has no use here"),
        ("mn-2009", {"seed": 0}, "--seed has no use here"),
        ("mn-2025", {"data": Path(), "seed": 0}, "--seed is for generated claims"),
        ("mn-2025", {"mapping": "cms-rif"}, "--mapping needs --data"),
        ("mn-2025", {"seed": -1}, "0 or more"),
        ("mn-2025", {"memory_limit": "lots"}, "--memory-limit lots"),
        ("mn-2025", {"value_sets": Path("absent.csv")}, "absent.csv"),
    ],
)
def test_a_bad_option_is_named_before_any_work(program, options, message, tmp_path):
    assert message in refusal(program, tmp_path, **options)
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("program", "name"),
    [
        ("mn-2009", "reconciliation.csv"),
        ("mn-2025", "reconciliation.csv"),
        ("mn-2025", "tables/table_6A.csv"),
        ("mn-2015", "rates.csv"),
        ("mn-2015", "data/eligibility.csv"),
    ],
)
def test_a_users_own_file_is_never_replaced(program, name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    assert str(tmp_path / name) in refusal(program, tmp_path)
    assert (tmp_path / name).read_text() == "mine"


def test_only_the_printed_years_are_measured(tmp_path):
    options = baseline_options(load_program("mn-2015"), tmp_path, Request())
    assert options.measured_years == [2009, 2011, 2012, 2013, 2014]
