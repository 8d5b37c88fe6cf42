"""Each check, judged by Great Expectations, on a sound profile and on one with a known fault."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from pipeline.errors import RunFailure
from pipeline.programs import load_program
from pipeline.quality import columns, contents, coverage, results, suites, volumes
from pipeline.quality.profile import Fault, File, Month, Profile
from pipeline.quality.suites import SUITES, gx_process, judge
from pipeline.rates import Rate, RateKey
from pipeline.runs.options import RunOptions
from pipeline.scoring import Score

OPTIONS = RunOptions(program=load_program("mn-2025"), year=2025, data=Path(), out=Path())
MARCH, DECEMBER = 12 * 2025 + 3, 12 * 2025 + 12
WCV = RateKey("families_children", "UCare", "wcv", 2025)
BY_SPECIALTY = {"adv", "fuh_7", "fuh_30", "ppc_prenatal", "ppc_postpartum", "w30_15", "w30_30"}


def score(earned=5, baseline=50):
    return Score(
        **dict(zip(("contract", "organization", "measure", "year"), WCV, strict=False)),
        method="gap_to_goal",
        steps=(),
        baseline_rate=Decimal(baseline),
        points_earned=Decimal(earned),
        points_available=Decimal(10),
    )


def claims_file(name, filled=900):
    return File("medical_claim", name, 1000, {"diagnosis_code_1": filled})


def month_rows(number, plan):
    yield Month(
        "medical_claim", number, plan, plan, 1000, 1000, date(2026, 5, 1), {"hcpcs_code": 900}
    )
    if number > 12 * 2024:
        yield Month("eligibility", number, plan, None, 500, 500)


# Four plans of 500 members in 2024 and 2025, each with 1,000 lines a month since 2016.
PLANS = ("UCare", "Medica", "Blue Plus", "Itasca Medical Care")
OTHER_TABLES = ("eligibility", "pharmacy_claim", "immunization", "lab_result", "screening", "drug")
SOUND = Profile(
    OPTIONS,
    years=[2024, 2025],
    months=[
        row
        for number in range(12 * 2016 + 1, DECEMBER + 1)
        for plan in PLANS
        for row in month_rows(number, plan)
    ],
    faults=[
        Fault("missing_originals", "medical_claim", 10, 100),
        Fault("malformed_codes", "icd-10-cm", 50, 1000),
        Fault("unknown_specialties", "medical_claim", 100, 1000),
        Fault("unknown_drugs", "pharmacy_claim", 200, 1000),
        Fault("unknown_race_terms", "eligibility", 10, 1000),
        Fault("missing_race", "eligibility", 400, 1000),
        Fault("ambiguous_aliases", "person_alias", 0, 1000),
    ],
    files=[claims_file("2024.csv"), claims_file("2025.csv")]
    + [File(table, f"{table}.csv", 10, {}) for table in OTHER_TABLES],
    payers=PLANS,
    rates={WCV: Rate(550, 1000)},
    points=[score()],
)


def changed(where, profile=SOUND, table="medical_claim", **changes):
    months = [
        replace(month, **changes) if month.table == table and where(month) else month
        for month in profile.months
    ]
    return replace(profile, months=months)


def dropped(where, profile=SOUND, table="medical_claim"):
    months = [month for month in profile.months if month.table != table or not where(month)]
    return replace(profile, months=months)


def every_month(_):
    return True


def fills_until_november():
    for month in SOUND.measured("eligibility"):
        if month.number < DECEMBER:
            yield replace(month, table="pharmacy_claim")


def with_fault(*row):
    return replace(SOUND, faults=[Fault(*row)])


def without_table(table, profile=SOUND):
    return replace(profile, files=[file for file in profile.files if file.table != table])


def as_of(day, profile=SOUND):
    return replace(profile, options=replace(OPTIONS, as_of=day))


def values(check, profile):
    return {each.subject: each.value for each in check.observe(profile)}


@pytest.fixture(scope="module")
def findings():
    with gx_process() as process:
        yield lambda profile: [v.finding for v in judge(process, profile).verdicts if v.finding]


# Each check's faulty profile, words of its finding, and its measures (None for any).
FAULTS = {
    "missing_tables": (without_table("screening"), "empty: screening.", {"shra"}),
    "month_volume": (
        changed(lambda m: m.number == MARCH, records=300, with_member=300),
        "medical_claim in 2025-03 (30% of the usual).",
        None,
    ),
    "pharmacy_volume": (
        replace(SOUND, months=[*SOUND.months, *fills_until_november()]),
        ": pharmacy_claim in 2025-12 (0% of the usual).",
        {"col", "col_46_50", "col_51_64", "col_51_75", "iet_initiation", "iet_engagement"},
    ),
    "plan_volume": (
        changed(lambda m: (m.number, m.payer) == (MARCH, "Medica"), records=390, with_member=390),
        "medical_claim of Medica in 2025-03 (39% of the usual).",
        None,
    ),
    "blank_column_in_file": (
        replace(SOUND, files=[*SOUND.files, claims_file("2023.csv", filled=70)]),
        ": diagnosis_code_1 in 2023.csv.",
        None,
    ),
    "blank_column_in_month_or_plan": (
        changed(lambda m: m.number == MARCH, filled={"hcpcs_code": 0}),
        ": hcpcs_code in 2025-03.",
        None,
    ),
    "records_without_member": (changed(every_month, with_member=970), "medical_claim (3%)", None),
    "unknown_payers": (
        changed(lambda m: m.payer == "Medica", payer="Acme <&>"),
        "'Acme <&>' (25% of lines)",
        None,
    ),
    "short_history": (
        dropped(lambda m: m.number <= 12 * 2019),
        ": medical_claim in 2016-2024 (67% of months).",
        {"col", "col_46_50", "col_51_64", "col_51_75"},
    ),
    "short_run_out": (changed(every_month, latest_date=date(2026, 3, 30)), "stop in 2026-03", None),
    "missing_originals": (
        with_fault("missing_originals", "medical_claim", 11, 100),
        "medical_claim (11%)",
        None,
    ),
    "malformed_codes": (with_fault("malformed_codes", "cvx", 6, 100), "cvx (6%", {"cis_combo10"}),
    "unknown_specialties": (
        with_fault("unknown_specialties", "medical_claim", 11, 100),
        "11% of the",
        BY_SPECIALTY | {"wcv"},
    ),
    "unknown_drugs": (with_fault("unknown_drugs", "pharmacy_claim", 21, 100), "21% of fills", None),
    "few_listed_drugs": (
        without_table("drug", with_fault("unknown_drugs", "pharmacy_claim", 980, 1000)),
        "Almost no fill",
        None,
    ),
    "unknown_race_terms": (
        with_fault("unknown_race_terms", "person_race", 20, 1000),
        "person_race (2% of rows)",
        None,
    ),
    "missing_race": (with_fault("missing_race", "eligibility", 41, 100), "41% of members", None),
    "ambiguous_aliases": (
        with_fault("ambiguous_aliases", "person_alias", 1, 1000),
        "more than one person",
        None,
    ),
    "numerator_within_denominator": (
        replace(SOUND, rates={WCV._replace(year=2024): Rate(1001, 1000)}),
        "wcv of UCare in families_children, 2024, overall",
        {"wcv"},
    ),
    "far_from_baseline": (replace(SOUND, rates={WCV: Rate(200, 1000)}), "wcv of UCare", {"wcv"}),
    "points_within_available": (replace(SOUND, points=[score("10.01")]), "wcv of UCare", {"wcv"}),
}


def test_a_profile_at_the_limits_has_no_finding(findings):
    assert findings(SOUND) == []


@pytest.mark.parametrize("name", [check.name for checks in SUITES.values() for check in checks])
def test_each_check_alone_finds_its_fault(findings, name):
    profile, words, measures = FAULTS[name]
    [finding] = findings(profile)
    assert finding.check == name
    assert words in finding.message
    assert finding.measures
    assert measures is None or set(finding.measures) == measures


def test_a_year_in_progress_has_no_finding(findings):
    """On June 30, the claims of April to June are still arriving, and the rate is half way."""
    profile = dropped(lambda m: m.number > MARCH)
    profile = changed(every_month, profile, latest_date=date(2025, 6, 30))
    assert findings(as_of(date(2025, 6, 30), replace(profile, rates={WCV: Rate(200, 1000)}))) == []


def test_a_long_list_is_cut_short(findings):
    [finding] = findings(dropped(lambda m: m.organization == "Medica"))
    assert "Medica in 2025-12 (0% of the usual)" in finding.message
    assert "2025-09 (0% of the usual) and 20 more." in finding.message


def test_a_plan_that_starts_late_or_grows_has_not_collapsed():
    def early(month):
        return month.organization == "Medica" and month.number < MARCH

    small = changed(early, changed(early, records=200), "eligibility", records=100)
    absent = dropped(early, dropped(early), "eligibility")
    for profile in (small, absent):
        assert min(values(volumes.PLAN_VOLUME, profile).values()) >= 100


def test_empty_months_are_found_though_they_are_most():
    found = values(volumes.MONTH_VOLUME, dropped(lambda m: m.number < DECEMBER - 1))
    assert sorted(found.values()) == [0] * 22 + [100] * 2


@pytest.mark.parametrize(
    ("names", "is_compared"),
    [
        (("professional.csv", "dental.csv"), False),
        (("claims_Jan.csv", "claims_february.csv.gz"), True),
        (("ucare/2025-01.csv", "ucare/2025-02.parquet"), True),
    ],
)
def test_claim_files_are_compared_with_their_like(names, is_compared):
    profile = replace(SOUND, files=[claims_file(names[0]), claims_file(names[1], filled=0)])
    assert (0 in values(columns.BLANK_IN_FILE, profile).values()) == is_compared


def test_a_plans_short_name_is_no_unknown_payer():
    profile = changed(lambda m: m.payer == "Itasca Medical Care", payer="IMCARE")
    assert set(values(coverage.UNKNOWN_PAYERS, profile).values()) == {0}


def test_run_out_ends_at_the_cut_off():
    assert values(coverage.SHORT_RUN_OUT, as_of(date(2026, 1, 31))) == {"2026-01": 31}


def test_the_shipped_drug_list_may_lack_most_fills(findings):
    fills = with_fault("unknown_drugs", "pharmacy_claim", 900, 1000)
    assert findings(without_table("drug", fills)) == []


@pytest.mark.parametrize(("faulty", "total", "share"), [(5, 20, 0), (6, 20, 30), (3, 3, 100)])
def test_a_share_gives_no_small_count_away(faulty, total, share):
    profile = with_fault("missing_race", "eligibility", faulty, total)
    assert values(contents.MISSING_RACE, profile) == {"eligibility": share}


@pytest.mark.parametrize(
    ("rate", "expected"),
    [
        # Three standard errors of 25% against 50% are 6.3 points of 1,000 members, and 31 of 40.
        (Rate(250, 1000), [65]),
        (Rate(10, 40), [100]),
        (Rate(0, 29), []),
        # Any hidden numerator is taken as 6: 6% and 16.6 points for chance, over 50%.
        (Rate(0, 100), [45]),
        (Rate(5, 100), [45]),
    ],
)
def test_a_rate_is_far_only_beyond_chance(rate, expected):
    found = values(results.FAR_FROM_BASELINE, replace(SOUND, rates={WCV: rate}))
    assert list(found.values()) == expected


@pytest.mark.parametrize(("program", "needing"), [("mn-2025", None), ("mo-2020", {"cdc_hba1c_8"})])
def test_labs_are_missed_only_where_their_values_are_read(program, needing):
    profile = Profile(replace(OPTIONS, program=load_program(program)), [2025])
    tables = {each.subject: each.measures for each in coverage.MISSING_TABLES.observe(profile)}
    assert tables.get("lab_result") == needing


def test_a_top_tier_may_pay_half_as_much_again():
    options = replace(OPTIONS, program=load_program("mo-2020"), year=2019)
    top = replace(score(earned=15), contract="managed_care", measure="w34")
    assert list(values(results.POINTS, Profile(options, [2019], points=[top])).values()) == [100]


def test_a_broken_worker_fails_the_run(tmp_path, monkeypatch):
    (tmp_path / "worker.py").write_text("raise ImportError('no such library')")
    monkeypatch.setattr(suites, "WORKER", tmp_path / "worker.py")
    with gx_process() as process, pytest.raises(RunFailure, match="no such library"):
        judge(process, SOUND)


def test_the_worker_ends_when_its_parent_lets_go():
    with gx_process() as process:
        process.stdin.close()
        assert process.wait() == 0
