"""One whole run on a feed with every kind of fault, and the clean demos."""

import re
from dataclasses import replace
from itertools import product

import pytest

from pipeline import ingest
from pipeline.database import connect
from pipeline.paths import home
from pipeline.programs import load_program
from pipeline.quality.accounting import account_for
from pipeline.quality.reach import Reach
from pipeline.runs.options import RunOptions
from tests.support import FIRST_THEN_SLOW, query, run_record, withhold, write_csv

PLANS = {"UCare": range(150), "Medica": range(150, 300)}
FOUND = {
    "missing_tables": ": immunization; screening.",
    "month_volume": ": medical_claim in 2025-03 (0% of the usual).",
    "plan_volume": ": medical_claim of Medica in 2024-06 (0% of the usual).",
    "blank_column_in_file": ": diagnosis_code_1 in medical_claim_2025.csv.",
    "blank_column_in_month_or_plan": "place_of_service_code in 2024-09",
    "records_without_member": ": pharmacy_claim (10%).",
    # November's 600 of 13,500 lines.
    "unknown_payers": "'<b>Acme</b>' (4% of lines)",
    "short_history": "medical_claim in 2023-2024 (50% of months)",
    "short_run_out": "stop in 2025-12",
    "missing_originals": ": pharmacy_claim (60%).",
    "malformed_codes": ": hcpcs (75% of distinct codes).",
    "unknown_specialties": "50% of the professional services",
    "unknown_drugs": "30% of fills",
    "unknown_race_terms": ": eligibility (50% of rows).",
    "missing_race": "50% of members",
    "ambiguous_aliases": "more than one person",
    # Every child has a visit, and about half did in the published year.
    "far_from_baseline": "wcv of UCare",
}


def spans():
    for plan, members in PLANS.items():
        for n in members:
            yield {
                "person_id": f"member-{n}",
                "birth_date": "2015-06-15",
                "enrollment_start_date": "2024-01-01",
                "enrollment_end_date": "",
                "payer": plan,
                "plan": "PMAP",
                "race": "white" if n % 2 else "code 9",
            }


def claim_lines(year):
    """Two lines a month for each member. One member's are under another id."""
    for month, plan, line in product(range(1, 13), PLANS, (1, 2)):
        if (year, month) == (2025, 3) or (year, month, plan) == (2024, 6, "Medica"):
            continue
        for n in PLANS[plan]:
            yield {
                "claim_id": f"claim-{year}-{month}-{n}",
                "claim_line_number": line,
                "person_id": f"member-{n}" if n else "member-alias",
                "payer": "<b>Acme</b>" if (year, month) == (2024, 11) else plan.upper(),
                "claim_start_date": f"{year}-{month:02}-10",
                "hcpcs_code": "99393" if line == 1 else "36415" if n > 5 else f"LOCAL-{n}",
                "diagnosis_code_1": "J069" if year == 2024 else "",
                "place_of_service_code": "" if (year, month) == (2024, 9) else "11",
                "rendering_taxonomy": "208000000X" if line == 2 or n % 2 == month % 2 else "",
            }


def fills():
    """Of 100: 10 with no member, 30 of an unknown drug, and 10 voids, of which 6 name nothing."""
    for n in range(100):
        void = {
            "claim_frequency_code": 8,
            "original_claim_id": f"fill-{n + (50 if n < 4 else 500)}",
        }
        yield {
            "claim_id": f"fill-{n}",
            "person_id": f"member-{n if n < 90 else n + 1000}",
            "dispensing_date": "2025-05-05",
            "ndc_code": "99999000101" if n < 70 else "99999000201",
        } | (void if n < 10 else {})


@pytest.fixture(scope="module")
def folder(once):
    def make(folder):
        (data := folder / "data").mkdir()
        aliases = [("alias", 0), ("shared", 1), ("shared", 2)]
        tables = {
            "eligibility": spans(),
            "medical_claim_2024": claim_lines(2024),
            "medical_claim_2025": claim_lines(2025),
            "pharmacy_claim": [*fills(), next(fills()), {"claim_id": "no-date"}],
            "drug": [{"ndc_code": "99999000101", "ingredient": "amoxicillin"}],
            "person_alias": [
                {"alias_id": f"member-{alias}", "person_id": f"member-{n}"} for alias, n in aliases
            ],
        }
        for name, rows in tables.items():
            write_csv(data / f"{name}.csv", list(rows))
        done = withhold("run", data, "--program=mn-2025", "--out", folder / "out")
        (folder / "printed.txt").write_text(done.stdout)

    return once("damaged-feed", make)


def test_run_json_has_each_fault_and_no_other(folder):
    record = run_record(folder / "out")
    assert {row["check"] for row in record["checks"] if not row["passed"]} == FOUND.keys()
    warnings = {row["check"]: row for row in record["warnings"]}
    for check, words in FOUND.items():
        assert words in warnings[check]["message"]
        assert warnings[check]["measures"]


@pytest.mark.parametrize("name", ["printed.txt", "out/report.html", "out/data_docs/index.html"])
def test_people_see_each_fault_and_no_member(folder, name):
    text = (folder / name).read_text()
    for check in FOUND.keys() - {"unknown_payers"}:
        assert FOUND[check] in text
    assert "Acme" in text
    assert "member-" not in text


def test_data_docs_are_great_expectations_own_and_fetch_nothing(folder):
    page = (folder / "out/data_docs/index.html").read_text()
    assert page.count("Evaluated Expectations") == 4
    assert page.count("fa-times text-danger") == len(FOUND)
    assert not re.search(r"https?:|<script|<link|<img|url\(|<b>", page)


def test_the_profiles_name_no_member_and_merge_aliases(folder):
    out = folder / "out"
    assert "member-" not in str([query(out, f"from {t}_profile") for t in ("monthly", "fault")])
    lines = """select sum(records), sum(with_member) from monthly_profile
        where source_table = 'medical_claim'"""
    assert query(out, lines) == [(13_500, 13_500)]


def test_dagster_has_each_check_as_a_warning(folder):
    import dagster as dg

    with dg.DagsterInstance.from_config(str(home() / "dagster")) as instance:
        tags = {"results": str((folder / "out").resolve())}
        run = instance.get_runs(dg.RunsFilter(tags=tags))[0]
        events = instance.all_logs(run.run_id, dg.DagsterEventType.ASSET_CHECK_EVALUATION)
    results = [event.dagster_event.event_specific_data for event in events]
    seen = {(r.asset_key.to_user_string(), r.check_name, r.passed) for r in results}
    checks = run_record(folder / "out")["checks"]
    assert {(row["asset"], row["check"], row["passed"]) for row in checks} <= seen
    assert ("landed/pharmacy_claim", "rows_add_up", True) in seen
    for result in results:
        if not result.passed:
            assert result.severity == dg.AssetCheckSeverity.WARN
            assert FOUND[result.check_name] in result.metadata["finding"].text


def test_rows_that_do_not_add_up_are_found(folder, tmp_path):
    options = RunOptions(program=load_program("mn-2025"), year=2025, data=folder, out=tmp_path)
    table = ingest.land_table(ingest.find_inputs(folder / "data", None), "pharmacy_claim", tmp_path)
    with connect() as database:
        verdict = account_for(database, replace(table, repeats=2), Reach(options))
    assert "102 rows were read, but 100 are loaded, 2 repeated and 1 rej" in verdict.finding.message


@pytest.mark.parametrize("program", FIRST_THEN_SLOW)
def test_a_demo_passes_every_check(demo_run, program):
    checks = run_record(demo_run(program).out)["checks"]
    assert [row["check"] for row in checks if not row["passed"]] == []
    assert any(row["judged"] for row in checks if row["check"] == "month_volume")


@pytest.mark.slow
def test_reports_alone_still_have_the_findings(folder, tmp_path):
    import dagster as dg

    from pipeline.orchestration.graph import JOB, asset_graph
    from pipeline.orchestration.partitions import partition_key, program_years
    from pipeline.runs.from_claims import open_run

    program = load_program("mn-2025")
    options = RunOptions(program=program, year=2025, data=folder / "data", out=tmp_path)
    with open_run(options, print) as run:
        graph = asset_graph(
            program_years(["mn-2025"]), dg.ResourceDefinition.hardcoded_resource(run)
        )
        graph.resolve_job_def(JOB).execute_in_process(
            asset_selection=[dg.AssetKey("reports")], partition_key=partition_key("mn-2025", 2025)
        )
    assert {row["check"] for row in run_record(tmp_path)["warnings"]} >= FOUND.keys()
