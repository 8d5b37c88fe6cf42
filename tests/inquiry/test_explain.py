"""`withhold explain`, on the hand-built members. Dates are worked out from their input rows."""

import subprocess
import sys

import duckdb
import pytest

from pipeline.errors import InputError
from pipeline.inquiry.explain import explain
from pipeline.inquiry.layout import wrapped


def said(out, person, **options):
    return " ".join(" ".join(wrapped(explain(out, person, **options), 80)).split())


def alter(folder, sql):
    with duckdb.connect(str(folder / "warehouse.duckdb")) as database:
        database.execute(sql)


CAUSES = [
    ("claim-voided-by-later-record", "wcv", "C10001-A (well_care 99393): voided by C10001-01"),
    ("claim-rejected", "wcv", "99393): rejected"),
    ("claim-received-june-1", "wcv", "late: received 2026-06-01, after the cut-off of 2026-05-31"),
    ("claim-void-received-after-cut-off", "wcv", "but it still stood at the cut-off for 2025"),
    ("claim-replaced-twice", "amb_ed", "C10007-B (ed 99284): replaced by C10007-C"),
    ("claim-resubmitted-without-its-well-line", "wcv", "superseded by a later version"),
    ("provider-specialty-unknown", "wcv", "wrong provider: specialty unknown"),
    ("wcv-visit-last-year", "wcv", "outside the window: before 2025-01-01"),
    ("wcv-well-diagnosis-on-lab-claim", "wcv", "Z00129): a laboratory line"),
    ("wcv-gap-46-days", "wcv", "gap of 46 days"),
    ("wcv-gap-46-days", "wcv", "OUT, not continuously enrolled"),
    ("enroll-ffs-until-april", "wcv", "In no measured contract"),
    ("adv-denied", "adv", "D0120): denied"),
    ("fuh-visit-with-family-doctor", "fuh_7", "wrong provider: primary care"),
    ("fuh-visit-on-day-8", "fuh_7", "outside the window: after 2025-03-17"),
    ("fmc-clinic-line-on-ed-claim", "fmc", "an ED claim is no follow-up"),
    ("amb-two-dates-three-claims", "amb_ed", "IN, 2 counted in 12 member months"),
    ("wcv-hospice", "fuh_7", "Measures in 2025 No candidate for: fuh_7"),
    ("race-from-second-source", "wcv", "person_race gives it: Asian/Pacific Islander"),
]


@pytest.mark.parametrize(("person", "measure", "words"), CAUSES)
def test_cause(out, person, measure, words):
    assert words in said(out, person, measure=measure, year=2025)


def test_a_denied_claim_that_counts_is_given_no_cause(out):
    text = said(out, "claim-denied", measure="wcv", year=2025)
    assert "IN, in the numerator Counted: 2025-04-08" in text
    assert "denied" not in text.replace("claim-denied", "")


def test_a_provider_who_may_give_the_visit_is_not_called_wrong(case_run):
    text = said(case_run("mn-2015").out, "fuh-primary-care-for-a-cold", measure="fuh_30")
    assert "no mental illness diagnosis on the claim" in text
    assert "wrong provider" not in text


def test_the_command_takes_an_alias_and_loads_neither_dagster_nor_dbt(out):
    script = (
        "import atexit, sys; from pipeline.cli import main; atexit.register(lambda: print("
        "{'dagster', 'dbt', 'great_expectations'} & sys.modules.keys())); main()"
    )
    command = [sys.executable, "-c", script, "explain", "enroll-two-ids-old", "--out", out]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert lines[0] == "Member enroll-two-ids in mn-2025"
    assert lines[1] == "Merged by person_alias with: enroll-two-ids-old"
    assert lines[-1] == "set()"


def test_thousands_of_claims_stay_short_and_narrow(out, copied):
    folder = copied(out)
    alter(
        folder,
        """insert into claim_events
        select events.* replace ('many\x1b[2J' || n as record_id)
        from claim_events as events, range(3000) as numbers (n)
        where person_id = 'claim-rejected' and value_set = 'well_care'""",
    )
    lines = list(wrapped(explain(folder, "claim-rejected", year=2025), 80))
    assert len(lines) < 50 and max(map(len, lines)) <= 80
    assert "... and 2,995 more (2,995: rejected); --all lists them" in map(str.strip, lines)
    assert "\x1b" not in "".join(lines)
    assert said(folder, "claim-rejected", year=2025, in_full=True).count("): rejected") == 3001


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ("'native_american', false, true, 'native_american; white'", "Native American comes first"),
        ("null, true, false, 'white'", "White and Hispanic is not in Non-Hispanic White"),
    ],
)
def test_why_a_member_is_in_a_group(out, copied, values, words):
    folder = copied(out)
    alter(
        folder,
        f"update members set (race_stratum, is_hispanic, is_multiracial, races) = ({values})",
    )
    assert words in said(folder, "claim-denied", measure="wcv", year=2025)


def test_results_of_other_sql_get_only_the_causes_that_the_data_shows(out, copied):
    folder = copied(out, lambda record: record["hashes"].update(models="earlier"))
    text = said(folder, "provider-specialty-unknown", measure="wcv", year=2025)
    assert "came from other SQL" in text and "99393): not used" in text
    assert "wrong provider" not in text
    assert "99393): rejected" in said(folder, "claim-rejected", measure="wcv", year=2025)


def test_a_warehouse_of_aggregates_gives_the_results_and_says_what_is_not_there(out, copied):
    folder = copied(out)
    (folder / "warehouse.duckdb").unlink()
    alter(folder, "create table rate_counts (numerator int)")
    text = said(folder, "fuh-visit-with-family-doctor", year=2025)
    assert "no member-level warehouse" in text
    assert "IN, not in the numerator Lacks a mental health follow-up visit" in text
    assert "Records used: C10067-01" in text
    with pytest.raises(InputError, match="only candidates are known"):
        explain(folder, "enroll-two-ids-old")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "No member .* has that id. Check its case"),
        ({"measure": "wvc"}, "Did you mean 'wcv'"),
        ({"measure": "care_plan_audit"}, "no such measure from claims"),
        ({"year": 2001}, "Choose from: 2025, 2024"),
    ],
)
def test_a_mistaken_call_names_no_member(out, options, message):
    with pytest.raises(InputError, match=message) as stop:
        explain(out, "secret'; drop table members; --", **options)
    assert "secret" not in str(stop.value)


def test_folders_that_cannot_explain(out, copied, tmp_path):
    with pytest.raises(InputError, match="holds no results"):
        explain(tmp_path / "nowhere", "claim-denied")
    folder = copied(out)
    (folder / "warehouse.duckdb").write_bytes(b"damaged" * 9999)
    with pytest.raises(InputError, match=r"warehouse\.duckdb is damaged"):
        explain(folder, "claim-denied")
    (folder / "member_results.parquet").unlink()
    with pytest.raises(InputError, match=r"member_results\.parquet cannot be read"):
        explain(folder, "claim-denied")
