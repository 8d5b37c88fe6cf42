"""One run of mn-2015 over the mistakes that other engines have shipped, in awkward surroundings."""

import os
import shutil
import stat

import duckdb
import pytest

from tests.support import member_counts, read_csv, run_record, withhold, write_csv

ODD = 'o\'brien "a b" [1]*? {{ 7 }} %s $HOME'
HOSTILE_PLAN = "x'); drop table members; -- {{ 1 / 0 }}"

# Python loads this in every process of the run.
WATCHER = """
import os, sys

def note(event, arguments):
    if event in ("socket.connect", "socket.sendto", "socket.getaddrinfo", "socket.gethostbyname"):
        with open(os.environ["NETWORK_LOG"], "a") as log:
            print(event, arguments, file=log)

open(os.environ["NETWORK_LOG"], "a").close()
sys.addaudithook(note)
"""


def span(person, start="2015-01-01", end="2015-12-31", **more):
    return {
        "person_id": person,
        "birth_date": "1980-06-15",
        "enrollment_start_date": start,
        "enrollment_end_date": end,
        "payer": "UCare",
        "plan": "PMAP",
    } | more


def line(person, day, **more):
    return {"claim_id": f"{person} {day}", "person_id": person, "claim_start_date": day} | more


def ed_visit(person, **more):
    return line(person, "2015-03-02", **{"hcpcs_code": "99283"} | more)


def stay(person, first, last, **more):
    room = {"claim_end_date": last, "bill_type_code": "111", "revenue_center_code": "0120"}
    return line(person, first, **room | more)


HENNEPIN = {"payer": "Hennepin Health", "plan": "Hennepin Health"}
ELIGIBILITY = [
    span("open-ended", end=""),
    span("overlapping", end="2015-08-31"),
    span("overlapping", start="2015-05-01"),
    # The uncovered days are June 1 to July 1, and to July 2.
    *(span(f"gap-of-{days}", end="2015-05-31", **HENNEPIN) for days in (31, 32)),
    span("gap-of-31", start="2015-07-02", **HENNEPIN),
    span("gap-of-32", start="2015-07-03", **HENNEPIN),
    span("64-for-a-day-more", birth_date="1951-01-01"),
    span("other-product", end="2015-04-30"),
    span("other-product", start="2015-05-01", plan="SNBC"),
    span("too-old", birth_date="1950-12-31"),
    span("no-birth-date", birth_date=""),
    span("hostile-plan", payer=HOSTILE_PLAN),
    *(span(name) for name in ("other-payer", "no-facility", "interim", "no-zeros", "dotted")),
    *(span(name) for name in ("many-lines", "new-drug")),
    span("new-drug", "2014-01-01", "2014-12-31"),
    *(span(name, **HENNEPIN) for name in ("own-dental-code", "starter-dental-code")),
]
CLAIMS = [
    ed_visit("too-old"),
    ed_visit("other-payer", payer="U-Care Minnesota"),
    stay("no-facility", "2015-03-01", "2015-03-04", billing_npi="1234567893"),
    stay("no-facility", "2015-03-05", "2015-03-08"),
    stay("interim", "2015-03-01", "2015-03-31", bill_type_code="112"),
    stay("interim", "2015-04-01", "2015-04-30", bill_type_code="113"),
    stay("interim", "2015-05-01", "2015-05-06", bill_type_code="114"),
    ed_visit("no-zeros", hcpcs_code="", revenue_center_code="450"),
    ed_visit("dotted", diagnosis_code_1="296.20"),
    *(ed_visit("many-lines", claim_line_number=n, revenue_center_code="0450") for n in (1, 2, 3)),
    line("new-drug", "2015-01-10", hcpcs_code="99213", diagnosis_code_1="311"),
    line("own-dental-code", "2015-02-02", claim_type="dental", hcpcs_code="X1234"),
    line("starter-dental-code", "2015-02-02", claim_type="dental", hcpcs_code="D0120"),
]
FILL = {"claim_id": "fill", "person_id": "new-drug", "dispensing_date": "2015-01-10"}


def write_input(data):
    data.mkdir(parents=True)
    write_csv(data / "eligibility.csv", ELIGIBILITY)
    write_csv(data / f"medical_claim_{ODD}.csv", CLAIMS)
    write_csv(data / "medical_claim_resent.csv", CLAIMS)
    write_csv(
        data / "pharmacy_claim.csv", [FILL | {"ndc_code": "99998-123-45", "days_supply": 180}]
    )
    (data / "product.txt").write_text(
        "PRODUCTNDC\tNONPROPRIETARYNAME\tROUTENAME\tSUBSTANCENAME\n"
        "99998-123\tSertraline\tORAL\tSERTRALINE HYDROCHLORIDE\n"
    )
    (data.parent / "lists.csv").write_text(
        "Value Set Name,Code System,Code\nDental Service,CDT,X1234\n"
    )


@pytest.fixture(scope="module")
def folder(once, case_run):
    """The run replaces an earlier one, whose warehouse someone is reading."""

    def make(folder):
        data, out = folder / ODD / "data", folder / ODD / "out"
        write_input(data)
        shutil.copytree(case_run("mn-2015").out, out)
        (folder / "sitecustomize.py").write_text(WATCHER)
        path = os.pathsep.join([str(folder), os.environ.get("PYTHONPATH", "")])
        watched = os.environ | {"PYTHONPATH": path, "NETWORK_LOG": str(folder / "network")}
        options = ["--program", "mn-2015", "--value-sets", data.parent / "lists.csv", "--out", out]
        with duckdb.connect(str(out / "warehouse.duckdb")) as reader:
            before = reader.sql("select count(*) from members").fetchall()
            done = withhold("run", data, *options, env=watched)
            assert reader.sql("select count(*) from members").fetchall() == before
        (folder / "printed.txt").write_text(done.stdout + done.stderr)

    return once("pitfalls", make)


@pytest.fixture
def out(folder):
    return folder / ODD / "out"


@pytest.mark.parametrize(
    ("person", "measure", "numerator", "denominator"),
    [
        ("open-ended", "ed_utilization", 0, 12),
        ("overlapping", "ed_utilization", 0, 12),
        ("gap-of-31", "adv", 0, 1),
        ("gap-of-32", "adv", 0, 0),
        ("64-for-a-day-more", "ed_utilization", 0, 12),
        ("other-product", "ed_utilization", 0, 4),
        ("other-payer", "ed_utilization", 1, 12),
        ("too-old", "ed_utilization", 0, 0),
        ("no-facility", "readmissions", 0, 1),
        ("interim", "readmissions", 0, 1),
        ("interim", "admissions", 1, 12),
        ("no-zeros", "ed_utilization", 1, 12),
        # The dotted code is read as a behavioral diagnosis, which drops the visit.
        ("dotted", "ed_utilization", 0, 12),
        ("many-lines", "ed_utilization", 1, 12),
        # Only product.txt knows the drug, and its 180 days are just enough.
        ("new-drug", "amm_continuation", 1, 1),
        ("own-dental-code", "adv", 1, 1),
        ("starter-dental-code", "adv", 0, 1),
    ],
)
def test_member(out, person, measure, numerator, denominator):
    assert member_counts(out, person, measure, 2015) == (numerator, denominator)


def test_a_missing_birth_date_costs_only_its_row(out):
    [row] = read_csv(out / "rejected_rows.csv")
    place = [span["person_id"] for span in ELIGIBILITY].index("no-birth-date") + 2
    assert (row["file"], row["row"], row["column"]) == ("eligibility.csv", str(place), "birth_date")


def test_a_resent_file_is_counted_once(out):
    claims = run_record(out)["tables"]["medical_claim"]
    assert claims["loaded"] == claims["repeats"] == len(CLAIMS)
    assert claims["rejected"] == 0


def test_data_is_never_run(out):
    assert HOSTILE_PLAN in {row["organization"] for row in read_csv(out / "rates.csv")}


def test_no_connection_is_opened(folder):
    assert (folder / "network").read_text() == ""


@pytest.mark.parametrize(
    "name",
    [
        "member_results.parquet",
        "care_gaps.csv",
        "rejected_rows.csv",
        "warehouse.duckdb",
        ".withhold",
    ],
)
def test_member_files_are_for_their_owner_only(out, name):
    assert stat.S_IMODE((out / name).stat().st_mode) & 0o077 == 0


def test_no_member_is_named_outside_the_member_files(folder, out):
    public = [folder / "printed.txt", out / "run.json", out / "report.html", out / "points.csv"]
    text = "".join(file.read_text() for file in public)
    assert [
        row for row in ELIGIBILITY if "-" in row["person_id"] and row["person_id"] in text
    ] == []
