"""Edges of the rules that the acceptance cases leave out. One run of mn-2025 holds them all."""

import pytest

from tests.support import query, withhold, write_csv

ALCOHOL = {"diagnosis_code_1": "F10.20"}
OFFICE = ALCOHOL | {"hcpcs_code": "99213", "place_of_service_code": "11"}
ED = ALCOHOL | {"claim_id": "ed", "revenue_center_code": "0450"}
ROOM = {"revenue_center_code": "0120", "bill_type_code": "111"}
OB = {"rendering_taxonomy": "207V00000X"}

# Each member's claim lines by day, then a measure with its numerator and denominator.
MEMBERS = {
    # The ED claim's second day does not block the visit that follows from being an episode.
    "ed-overnight": (
        [("03-01", ED), ("03-02", ED | {"revenue_center_code": "0300"}), ("03-08", OFFICE)],
        ("iet_initiation", 1, 2),
    ),
    # The stay initiates the ED episode. It has no diagnosis itself, so it blocks nothing.
    "ed-then-fracture": (
        [("03-01", ED), ("03-01", ROOM | {"diagnosis_code_1": "S72.001A"}), ("06-01", OFFICE)],
        ("iet_initiation", 1, 2),
    ),
    "bundle-after-stillbirth": (
        [
            ("03-01", {"hcpcs_code": "59409", "diagnosis_code_1": "Z37.1"}),
            ("04-05", OB | {"hcpcs_code": "59410"}),
        ],
        ("ppc_postpartum", 0, 0),
    ),
    # The delivery is on the 15th, so the visit is on day 3, not day 8.
    "bundle-days-before": (
        [
            ("07-10", OB | {"hcpcs_code": "59400"}),
            ("07-15", {"hcpcs_code": "59409"}),
            ("07-18", OB | {"hcpcs_code": "59430"}),
        ],
        ("ppc_postpartum", 0, 1),
    ),
}
SPAN = {
    "birth_date": "1995-06-15",
    "enrollment_start_date": "2023-01-01",
    "enrollment_end_date": "",
}


@pytest.fixture(scope="module")
def out(once):
    def make(folder):
        spans = [SPAN | {"person_id": name, "payer": "UCare", "plan": "PMAP"} for name in MEMBERS]
        lines = [
            line
            | {"person_id": name, "claim_start_date": f"2025-{day}"}
            | {"claim_id": f"{name} {line.get('claim_id', number)}"}
            for name, (claims, _) in MEMBERS.items()
            for number, (day, line) in enumerate(claims)
        ]
        write_csv(folder / "eligibility.csv", spans)
        write_csv(folder / "medical_claim.csv", lines)
        withhold("run", folder, "--program=mn-2025", "--out", folder / "out")

    return once("edges", make) / "out"


@pytest.mark.parametrize("person", MEMBERS)
def test_member(out, person):
    measure, *counts = MEMBERS[person][1]
    totals = """select sum(numerator), sum(denominator) from member_results
        where person_id = ? and measure = ? and year = 2025"""
    assert query(out, totals, person, measure) == [tuple(counts)]
