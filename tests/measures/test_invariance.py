"""Changes to the input that must not change a result."""

import random
from datetime import date, timedelta

import pytest

from tests.support import FIRST_THEN_SLOW, member_results, read_csv, withhold, write_csv


def split_span(row, draw):
    """One span as two that touch or overlap."""
    start = date.fromisoformat(row["enrollment_start_date"])
    end = date.fromisoformat(row["enrollment_end_date"] or "9999-12-31")
    if start == end:
        return [row]
    cut = start + timedelta(draw.randrange(min((end - start).days, 1500)))
    resumed = max(start, cut + timedelta(draw.choice([1, 1, 0, -40])))
    return [row | {"enrollment_end_date": str(cut)}, row | {"enrollment_start_date": str(resumed)}]


def voided_copies(lines, draw):
    """Other people's care under new claim ids, each marked voided or followed by its void."""
    people = sorted({line["person_id"] for line in lines})
    for number, line in enumerate(draw.sample(lines, len(lines) // 2)):
        copy = line | {
            "claim_id": f"extra-{number}",
            "person_id": draw.choice(people),
            "claim_status": "paid",
            "claim_frequency_code": "1",
            "original_claim_id": "",
            "received_date": "",
        }
        if draw.random() < 0.5:
            yield copy | {"claim_status": "voided"}
        else:
            void = {"claim_frequency_code": "8", "original_claim_id": copy["claim_id"]}
            yield from (copy, copy | void | {"claim_id": f"void-{number}"})


def disturb(data, folder, draw):
    folder.mkdir()
    for file in sorted(data.glob("*.csv")):
        rows = read_csv(file)
        if file.stem == "eligibility":
            rows = [part for row in rows for part in split_span(row, draw)]
        if file.stem.endswith("_claim"):
            rows += voided_copies(rows, draw)
        for name in (file.name, f"{file.stem}_again.csv"):
            write_csv(folder / name, draw.sample(rows, len(rows)))


@pytest.mark.parametrize("program", FIRST_THEN_SLOW)
def test_order_repeats_split_spans_and_voided_claims_change_nothing(program, case_run, tmp_path):
    clean, out = case_run(program), tmp_path / "out"
    disturb(clean.data, tmp_path / "data", random.Random(program))
    withhold("run", tmp_path / "data", "--program", program, "--out", out)
    for name in ("rates.csv", "points.csv", "payouts.csv", "care_gaps.csv"):
        assert (out / name).read_bytes() == (clean.out / name).read_bytes(), name
    assert member_results(out) == member_results(clean.out)
