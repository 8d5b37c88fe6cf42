"""Has a column gone blank in one file, in one month or for one plan?"""

import calendar
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from pipeline.quality.check import Check, Observation
from pipeline.quality.profile import Profile, month_name
from pipeline.quality.volumes import usual

DIAGNOSES, PROCEDURES = ("icd-9-cm", "icd-10-cm"), ("icd-9-pcs", "icd-10-pcs")
# The optional columns that results turn on, with the code systems that they lead to. A required
# column needs no watching, since a row without it is rejected.
WATCHED: dict[str, dict[str, tuple[str, ...]]] = {
    "medical_claim": {
        "hcpcs_code": ("hcpcs",),
        "diagnosis_code_1": DIAGNOSES,
        "diagnosis_code_2": DIAGNOSES,
        "procedure_code_1": PROCEDURES,
        "revenue_center_code": ("revenue",),
        "bill_type_code": ("bill_type",),
        "drg_code": ("ms-drg", "apr-drg", "cms-drg"),
        **dict.fromkeys(("rendering_taxonomy", "rendering_npi", "billing_npi"), ("taxonomy",)),
        **dict.fromkeys(("place_of_service_code", "admission_date", "discharge_date"), ()),
        **dict.fromkeys(("claim_end_date", "received_date", "original_claim_id"), ()),
    },
    "eligibility": dict.fromkeys(("plan", "sex", "race", "ethnicity"), ()),
    "pharmacy_claim": dict.fromkeys(("days_supply", "received_date"), ()),
    "immunization": {"cvx_code": ()},
    "lab_result": dict.fromkeys(("loinc_code", "result"), ()),
    "observation": dict.fromkeys(("loinc_code", "result"), ()),
}
# Values come in clumps, and a few long hospital bills can make up most of a small month.
LEAST_DUE_IN_FILE, LEAST_DUE_IN_MONTH = 50, 300
PERIOD = re.compile("|".join([*calendar.month_name[1:], *calendar.month_abbr[1:], r"\d+"]), re.I)


class Part(NamedTuple):
    """A file, a month or a plan."""

    name: str
    rows: int
    filled: Mapping[str, int]


def _in_files(profile: Profile) -> Iterator[Observation]:
    """Claims are often split by setting, whose columns differ. So a file of claims is compared
    only with those whose names differ from its own by a number or a month."""
    alike = defaultdict(list)
    for file in profile.files:
        if file.rows and file.table in WATCHED:
            stem = file.name.lower().removesuffix(".gz").rpartition(".")[0]
            kind = PERIOD.sub("", stem) if file.table == "medical_claim" else ""
            alike[file.table, kind].append(Part(file.name, file.rows, file.filled))
    for (table, _), files in alike.items():
        yield from _compare(profile, table, files, WATCHED[table], LEAST_DUE_IN_FILE)


def _in_months_and_plans(profile: Profile) -> Iterator[Observation]:
    months = sorted(profile.measured("medical_claim"), key=lambda month: -month.number)
    for names in (
        [month_name(month.number) for month in months],
        [month.organization and f"the claims of {month.organization}" for month in months],
    ):
        rows: Counter[str] = Counter()
        filled: dict[str, Counter[str]] = defaultdict(Counter)
        for name, month in zip(names, months, strict=True):
            if name:
                rows[name] += month.records
                filled[name].update(month.filled)
        parts = [Part(name, count, filled[name]) for name, count in rows.items()]
        columns = months[0].filled if months else ()
        yield from _compare(profile, "medical_claim", parts, columns, LEAST_DUE_IN_MONTH)


def _compare(
    profile: Profile, table: str, parts: list[Part], columns: Iterable[str], least_due: int
) -> Iterator[Observation]:
    for column in columns if len(parts) > 1 else ():
        filled = [part.filled.get(column, 0) for part in parts]
        share = usual((n / part.rows, n) for n, part in zip(filled, parts, strict=True))
        measures = _touched(profile, table, column)
        for count, part in zip(filled, parts, strict=True):
            if measures and (due := share * part.rows) >= least_due:
                yield Observation(f"{column} in {part.name}", round(100 * count / due), measures)


def _touched(profile: Profile, table: str, column: str) -> set[str]:
    if column in ("race", "ethnicity"):
        return profile.reach.stratified()
    systems = WATCHED[table][column]
    return profile.reach.of_systems(*systems) if systems else profile.reach.of_table(table)


BLANK_IN_FILE = Check(
    name="blank_column_in_file",
    observe=_in_files,
    least=10,
    expects="In each file, a column is filled at least {least}% as often as in files like it.",
    each="{subject}",
    message="A column that other files fill is blank, or nearly: {}. The extract's layout may "
    "have changed. Ask for the file again, or name the column with --mapping.",
)
BLANK_IN_MONTH_OR_PLAN = Check(
    name="blank_column_in_month_or_plan",
    observe=_in_months_and_plans,
    least=10,
    expects="In each month and plan, a claim column is filled at least {least}% as often as usual.",
    each="{subject}",
    message="A column of medical_claim that is usually filled is blank, or nearly: {}. "
    "Care that it would show is missed. Ask for those claims again.",
)
