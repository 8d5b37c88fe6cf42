"""Edges of the rules that the acceptance cases leave out."""

import pytest

from tests.support import member_counts, withhold, write_csv

ALCOHOL = {"diagnosis_code_1": "F10.20"}
OFFICE = ALCOHOL | {"hcpcs_code": "99213", "place_of_service_code": "11"}
ED = ALCOHOL | {"claim_id": "ed", "revenue_center_code": "0450"}
ROOM = {"revenue_center_code": "0120", "bill_type_code": "111"}
OB = {"rendering_taxonomy": "207V00000X"}

# Each member's records by day, then a measure with its numerator and denominator.
MINNESOTA = {
    # The ED claim's second day does not block the visit that follows from being an episode.
    "ed-overnight": (
        [
            ("2025-03-01", ED),
            ("2025-03-02", ED | {"revenue_center_code": "0300"}),
            ("2025-03-08", OFFICE),
        ],
        ("iet_initiation", 1, 2),
    ),
    # The stay initiates the ED episode. It has no diagnosis itself, so it blocks nothing.
    "ed-then-fracture": (
        [
            ("2025-03-01", ED),
            ("2025-03-01", ROOM | {"diagnosis_code_1": "S72.001A"}),
            ("2025-06-01", OFFICE),
        ],
        ("iet_initiation", 1, 2),
    ),
    "bundle-after-stillbirth": (
        [
            ("2025-03-01", {"hcpcs_code": "59409", "diagnosis_code_1": "Z37.1"}),
            ("2025-04-05", OB | {"hcpcs_code": "59410"}),
        ],
        ("ppc_postpartum", 0, 0),
    ),
    # The delivery is on the 15th, so the visit is on day 3, not day 8.
    "bundle-days-before": (
        [
            ("2025-07-10", OB | {"hcpcs_code": "59400"}),
            ("2025-07-15", {"hcpcs_code": "59409"}),
            ("2025-07-18", OB | {"hcpcs_code": "59430"}),
        ],
        ("ppc_postpartum", 0, 1),
    ),
}

INSULIN = {"table": "pharmacy_claim", "ndc_code": "99999000101", "days_supply": 30}
TABLETS = INSULIN | {"ndc_code": "99999000201", "days_supply": 15}
ASTHMA = {"hcpcs_code": "99283", "diagnosis_code_1": "J45.40"}
HBA1C = {"table": "lab_result", "normalized_order_code": "4548-4"}
DRUGS = [
    {"ndc_code": "99999000101", "ingredient": "insulin glargine", "route": "subcutaneous"},
    {"ndc_code": "99999000201", "ingredient": "theophylline", "route": "oral"},
]
MISSOURI = {
    # Only UCare's edition knows this exclusion.
    "polycystic-ovaries": (
        [("2019-03-01", INSULIN), ("2014-03-01", {"diagnosis_code_1": "256.4"})],
        ("cdc_hba1c_8", 0, 1),
    ),
    "gestational-but-diagnosed": (
        [
            ("2019-03-01", INSULIN),
            ("2019-04-01", {"diagnosis_code_1": "O24.410"}),
            ("2019-05-01", {"hcpcs_code": "80053", "diagnosis_code_1": "E11.9"}),
        ],
        ("cdc_hba1c_8", 0, 1),
    ),
    "latest-result-is-blank": (
        [("2019-03-01", INSULIN), ("2019-04-01", HBA1C | {"result": "7.0"}), ("2019-04-06", HBA1C)],
        ("cdc_hba1c_8", 0, 1),
    ),
    "a-result-is-no-claim": (
        [("2019-03-01", HBA1C | {"normalized_order_code": "21613-5"})],
        ("chl", 0, 0),
    ),
    # Two fills on each of two days are the four dispensing events that the year needs.
    "two-fills-a-day": (
        [("2018-03-01", ASTHMA), *[("2019-03-01", TABLETS), ("2019-06-01", TABLETS)] * 2],
        ("mma_12_18", 0, 1),
    ),
}
SPAN = {
    "birth_date": "2001-06-15",
    "sex": "female",
    "enrollment_start_date": "2018-01-01",
    "enrollment_end_date": "",
    "payer": "UCare",
    "plan": "PMAP",
}
DATES = ("claim_start_date", "dispensing_date", "collection_datetime")


def run(folder, program, members):
    tables = {"eligibility": [SPAN | {"person_id": name} for name in members], "drug": DRUGS}
    for name, (records, _) in members.items():
        for number, (day, record) in enumerate(records):
            ids = {"person_id": name, "claim_id": f"{name} {record.get('claim_id', number)}"}
            row = record | ids | dict.fromkeys(DATES, day)
            tables.setdefault(row.pop("table", "medical_claim"), []).append(row)
    for table, rows in tables.items():
        write_csv(folder / f"{table}.csv", rows)
    withhold("run", folder, "--program", program, "--out", folder / "out")


@pytest.mark.parametrize(
    ("program", "year", "members", "person"),
    [
        *(("mn-2025", 2025, MINNESOTA, person) for person in MINNESOTA),
        *(("mo-2020", 2019, MISSOURI, person) for person in MISSOURI),
    ],
)
def test_member(once, program, year, members, person):
    out = once(f"edges-{program}", lambda folder: run(folder, program, members)) / "out"
    measure, *counts = members[person][1]
    assert member_counts(out, person, measure, year) == tuple(counts)
