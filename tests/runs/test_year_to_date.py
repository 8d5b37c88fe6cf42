"""A year in progress: mn-2025 as of June 30."""

import pytest

from tests.support import query, read_csv, run_record, withhold, write_csv

SPAN = {"birth_date": "2015-06-15", "enrollment_start_date": "2024-01-01", "payer": "UCare"}
VISIT = {
    "claim_start_date": "2025-03-02",
    "hcpcs_code": "99393",
    "rendering_taxonomy": "208000000X",
}


@pytest.fixture(scope="module")
def out(once):
    def make(folder):
        ends = {"seen": "", "reported-late": "", "unseen": "9999-12-31", "left": "2025-04-30"}
        spans = [
            SPAN | {"person_id": person, "enrollment_end_date": end, "plan": "PMAP"}
            for person, end in ends.items()
        ]
        spans.append(spans[0] | {"person_id": "adult", "birth_date": "1980-01-01", "plan": "SNBC"})
        claims = [
            VISIT | {"claim_id": person, "person_id": person, "received_date": received}
            for person, received in (("seen", "2025-06-30"), ("reported-late", "2025-07-01"))
        ]
        write_csv(folder / "eligibility.csv", spans)
        write_csv(folder / "medical_claim.csv", claims)
        withhold("run", folder, "--program=mn-2025", "--as-of=2025-06-30", "--out", folder / "out")

    return once("year-to-date", make) / "out"


def test_open_enrollment_goes_on_and_later_records_do_not_exist_yet(out):
    rows = """select person_id, numerator, denominator from member_results
        where measure = 'wcv' and year = 2025 order by all"""
    assert query(out, rows) == [
        ("left", 0, 0),
        ("reported-late", 0, 1),
        ("seen", 1, 1),
        ("unseen", 0, 1),
    ]


def test_member_months_stop_where_the_claims_do(out):
    months = "select denominator from member_results where measure = 'amb_ed' and year = 2025"
    assert query(out, months) == [(6,)]


def test_gaps_can_be_closed_until_the_year_ends(out):
    gaps = [(row["person_id"], row["due_date"]) for row in read_csv(out / "care_gaps.csv")]
    assert {("reported-late", "2025-12-31"), ("unseen", "2025-12-31")} <= set(gaps)


def test_results_are_marked(out):
    assert run_record(out)["year_to_date"]
    assert {row["status"] for row in read_csv(out / "payouts.csv")} == {"year to date"}
    assert "year to date" in (out / "report.html").read_text().lower()
