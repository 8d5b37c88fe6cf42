"""Does the input hold the tables, the members and the stretch of time that the measures need?"""

from collections import Counter
from collections.abc import Iterator
from datetime import date

from pipeline.ingest import TABLES
from pipeline.programs.names import spellings
from pipeline.quality.check import Check, Observation
from pipeline.quality.profile import Profile

RUN_OUT_DAYS = 90


def _tables(profile: Profile) -> Iterator[Observation]:
    for table in TABLES:
        if measures := profile.reach.needing(table):
            rows = sum(file.rows for file in profile.files if file.table == table)
            yield Observation(table, rows, measures)


def _without_member(profile: Profile) -> Iterator[Observation]:
    """Only in the measured years: older records may be of people who have long since left."""
    for table in TABLES:
        months, measures = profile.measured(table), profile.reach.of_table(table)
        if months and measures and table != "eligibility":
            records = sum(month.records for month in months)
            strays = records - sum(month.with_member for month in months)
            yield Observation(table, profile.share(strays, records), measures)


def _unknown_payers(profile: Profile) -> Iterator[Observation]:
    months = profile.measured("medical_claim")
    named = {month.payer for month in months if month.payer}
    plans = spellings([*profile.payers, *sorted(named)], published_plans=True)
    known, total = {plans[payer] for payer in profile.payers}, sum(m.records for m in months)
    strays: Counter[str] = Counter()
    for month in months:
        if month.payer:
            strays[plans[month.payer]] += 0 if plans[month.payer] in known else month.records
    measures = profile.reach.everything()
    for payer, lines in strays.most_common():
        yield Observation(payer, profile.share(lines, total), measures)


def _history(profile: Profile) -> Iterator[Observation]:
    """Months are counted, not lines: old claims are often sent only for the codes looked for."""
    year, look_backs = profile.options.year, profile.reach.by_years_of_history()
    wanted = [("medical_claim", years, measures) for years, measures in sorted(look_backs.items())]
    if look_backs:
        wanted.append(("eligibility", 1, set().union(*look_backs.values())))
    for table, years, measures in wanted:
        needed = range(12 * (year - years) + 1, 12 * year + 1)
        found = {m.number for m in profile.months if m.table == table and m.number in needed}
        period = f"{year - years}-{year - 1}" if years > 1 else year - 1
        yield Observation(f"{table} in {period}", round(100 * len(found) / len(needed)), measures)


def _run_out(profile: Profile) -> Iterator[Observation]:
    options = profile.options
    dates = [m.latest_date for m in profile.months if m.table == "medical_claim" and m.latest_date]
    if options.year_to_date or not dates:
        return
    latest = min(max(dates), options.cut_off(options.year))
    # A program may itself allow less run-out than this check expects.
    days = (latest - date(options.year, 12, 31)).days
    if latest < options.program.cut_off_date(options.year) or days >= RUN_OUT_DAYS:
        yield Observation(latest.strftime("%Y-%m"), days, profile.reach.everything())


MISSING_TABLES = Check(
    name="missing_tables",
    observe=_tables,
    least=1,
    expects="Each table that a measure needs has rows.",
    each="{subject}",
    message="Measures need tables that are absent or empty: {}. What only those would show is "
    "missed. Add them to the data folder.",
)
WITHOUT_MEMBER = Check(
    name="records_without_member",
    observe=_without_member,
    most=2,
    expects="At most {most}% of a table's records are of people who are not in eligibility.",
    message="Records of people who are not in eligibility count for nobody: {}. Check that the "
    "tables write ids alike, and list other ids in person_alias.",
)
UNKNOWN_PAYERS = Check(
    name="unknown_payers",
    observe=_unknown_payers,
    most=1,
    expects="A payer that eligibility never names has at most {most}% of the claim lines.",
    each="'{subject}' ({value:g}% of lines)",
    message="Claims name a payer that eligibility does not: {}. They still count, for the plan "
    "that the member is enrolled in. Check that the extract is the right one, or translate the "
    "name with --mapping.",
)
SHORT_HISTORY = Check(
    name="short_history",
    observe=_history,
    least=90,
    expects="At least {least}% of the months of each look-back have records.",
    each="{subject} ({value:g}% of months)",
    message="Too little history for a look-back: {}. Earlier care and enrollment are missed. "
    "Add those years to the extract.",
)
SHORT_RUN_OUT = Check(
    name="short_run_out",
    observe=_run_out,
    least=RUN_OUT_DAYS,
    expects="Claims run on for at least {least} days after the scored year.",
    each="{subject}",
    message=f"Claims stop in {{}}, short of {RUN_OUT_DAYS} days after the scored year, so late "
    "ones may be missing. Use a later extract or --as-of, or add received_date to show how late "
    "this one is.",
)
