"""`withhold diff`, between the hand-built members' results and altered copies of them."""

import shutil
import stat

import duckdb
import pytest

from pipeline.errors import InputError
from pipeline.inquiry.diff import MEASURE, PLAN, diff
from pipeline.inquiry.explain import explain
from pipeline.inquiry.layout import wrapped
from pipeline.programs import load_program
from pipeline.runs.from_rates import score_rates
from pipeline.runs.options import ScoreOptions
from tests.support import CASES, SHIPPED, read_csv, withhold, write_csv

MOVES = """
    create table results as from read_parquet($file);
    update results set numerator = 1, missing = null, evidence = '=LATE()'
    where person_id = 'claim-received-june-1' and measure = 'wcv' and year = 2025;
    update results set numerator = 0, denominator = 0, reason = 'not enrolled on 2025-03-04'
    where person_id = 'claim-denied' and measure = 'wcv' and year = 2025;
    update results set denominator = 9 where person_id = 'claim-replaced-twice'
    and measure = 'amb_ed' and year = 2025;
    delete from results where person_id = 'fmc-visits-on-days-0-5-10' and measure = 'fmc';
    update results set evidence = 'another claim' where person_id = 'wcv-gap-45-days'"""


@pytest.fixture
def moved(out, copied):
    folder = copied(out)
    with duckdb.connect() as database:
        database.execute(MOVES.replace("$file", f"'{out / 'member_results.parquet'}'"))
        database.table("results").write_parquet(str(folder / "member_results.parquet"))
    with duckdb.connect(str(folder / "warehouse.duckdb")) as database:
        database.execute("update members set is_hispanic = true where person_id = 'enroll-two-ids'")
    return folder


def said(*folders, **options):
    lines = list(wrapped(diff(*folders, **options), 80))
    assert all(len(line) <= 80 for line in lines if "/" not in line)
    return " ".join(" ".join(lines).split())


def test_a_run_is_the_same_as_itself(out):
    text = said(out, out)
    assert "The same: inputs, code lists, SQL, program, readings, options, versions" in text
    assert "Payouts: the same Points: the same Rates: the same No member's part" in text


def test_members_are_counted_by_reason_and_not_named(out, moved):
    text = said(out, moved)
    for words in (
        "1 member left the denominator: not enrolled on the date",
        "1 member left the numerator with the denominator",
        "1 member entered the numerator; no longer lacking a well-care visit",
        "1 member took from the denominator (-3)",
        "1 member left the denominator: no candidate (-2)",
        "1 member changed race or ethnicity group",
        "--members FILE lists them",
    ):
        assert words in text
    assert "claim-" not in text and "2025-03-04" not in text
    assert "entered the denominator; before: not enrolled on the date" in said(moved, out)


def test_the_members_file_is_private_and_runs_no_formula(out, moved, tmp_path):
    file = tmp_path / "who's moved.csv"
    file.touch(0o644)
    done = withhold("diff", out, moved, "--members", file)
    assert "claim-" not in done.stdout + done.stderr
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    rows = {row["person_id"]: row for row in read_csv(file)}
    assert rows.keys() == {
        *("claim-received-june-1", "claim-denied", "claim-replaced-twice"),
        *("fmc-visits-on-days-0-5-10", "enroll-two-ids"),
    }
    late = rows["claim-received-june-1"]
    assert (late["numerator_a"], late["numerator_b"], late["evidence_b"]) == ("0", "1", "'=LATE()")
    assert rows["claim-denied"]["reason_b"] == "not enrolled on 2025-03-04"


def test_the_members_file_replaces_no_result_and_no_folder(out, tmp_path):
    with pytest.raises(InputError, match="one of the results"):
        diff(out, out, members=out / "rates.csv")
    for path in (tmp_path, tmp_path / "nowhere" / "members.csv"):
        with pytest.raises(InputError, match="a folder that you can write to"):
            diff(out, out, members=path)


def test_what_went_in_differently(out, copied):
    def change(record):
        files = {file["file"]: file for file in record["inputs"]}
        files["provider.csv"].update(sha256="other", rows=1234)
        files["drug.csv"]["file"] = "drug_1.csv"
        record["inputs"].remove(files["screening.csv"])
        record["hashes"].update(code_lists="other", mapping="mine")
        record["readings"]["reference"] = "other"
        record["options"]["as_of"] = "2026-07-01"
        record["versions"]["duckdb"] = "99"
        record["program_settings"]["withhold_percent"] = "8"

    text = said(out, copied(out, change))
    for words in (
        "-> 1,234 rows",
        "drug.csv: renamed drug_1.csv",
        "screening.csv: only in A",
        "the shipped lists: changed",
        "the --mapping file: only in B",
        "reference: baseline -> other",
        "as_of: not set -> 2026-07-01",
        "-> 99",
        "withhold_percent: 5 -> 8",
        "The same: SQL Payouts",
    ):
        assert words in text


def test_scored_rates(tmp_path, out):
    """Reaching the target earns COL's 2 points, and no gain earns none."""
    program = load_program("mn-2025")
    place = {"contract": "families_children", "organization": "Mine", "measure": "col_46_50"}
    for name, rate in (("a", 30), ("b", 35)):
        rows = [place | {"year": 2023, "rate": 30}, place | {"year": 2025, "rate": rate}]
        write_csv(tmp_path / "rates.csv", rows)
        options = ScoreOptions(program=program, year=2025, out=tmp_path / name)
        score_rates(tmp_path / "rates.csv", options, lambda step: None)
    text = said(tmp_path / "a", tmp_path / "b")
    assert "rates.csv: changed, 2 -> 2 rows" in text
    assert "rate 30.00 -> 35.00 (+5.00) points_earned 0.00 -> 2.00 (+2.00)" in text
    assert "Mine, 2025 (only in A)" in said(tmp_path / "a", out, in_full=True)
    with pytest.raises(InputError, match="scored from rates"):
        diff(out, tmp_path / "b", members=tmp_path / "members.csv")
    with pytest.raises(InputError, match="scored from rates"):
        explain(tmp_path / "b", "anyone")


@pytest.mark.slow
def test_a_later_cut_off_lets_in_a_late_claim_and_a_late_void(out, tmp_path):
    data = CASES / "mn-2025-members" / "data"
    later, file = tmp_path / "later", tmp_path / "members.csv"
    withhold("run", data, "--program", "mn-2025", "--as-of", "2026-12-31", "--out", later)
    assert "as_of: not set -> 2026-12-31" in said(out, later, members=file)
    assert {(row["person_id"], row["numerator_b"]) for row in read_csv(file)} == {
        ("claim-received-june-1", "1"),
        ("claim-void-received-after-cut-off", "0"),
    }


@pytest.mark.parametrize("program", SHIPPED)
def test_no_two_rows_share_the_key_that_they_are_matched_by(case_run, program):
    for file, key in (("payouts.csv", PLAN), ("points.csv", MEASURE)):
        keys = [tuple(map(row.get, key)) for row in read_csv(case_run(program).out / file)]
        assert len(set(keys)) == len(keys)


def test_dollars_and_rates_are_shown_with_their_change(out, copied):
    folder = copied(out)
    payout = {"contract": "snbc", "organization": "UCare", "year": 2025}
    rate = payout | {"measure": "adv", "stratum": "overall", "denominator": 2000}
    other = shutil.copytree(folder, folder.with_name("other"))
    for each, amount, met in ((folder, "1500.00", 500), (other, "1249.50", 490)):
        write_csv(each / "payouts.csv", [payout | {"amount": amount}])
        write_csv(each / "rates.csv", [rate | {"numerator": met, "rate": f"{met / 20:.2f}"}])
    text = said(folder, other)
    assert "amount $1,500.00 -> $1,249.50 (-250.50) In all, the amounts changed by -250.50" in text
    assert "overall 25.00 (500/2,000) -> 24.50 (490/2,000)" in text
