"""The records behind a member's results, and why each of the others did not count.

Whether a record counted is never decided here: the result's evidence says so. A cause comes from
the record's own lifetime, or from a condition that the measure declares and the record fails.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from pipeline.database import literal
from pipeline.inquiry.published import Row, rows_of
from pipeline.programs.catalog import NumeratorRecords

# The received date of a record that has none.
ON_TIME = date(1900, 1, 1)
VERSION = "origin, record_id, known_from, known_until, ended_because"
OUTSIDE = "outside the window"


@dataclass(frozen=True)
class Miss:
    """A record that might have met a numerator. `causes` is empty if none is certain."""

    line: Row
    causes: list[str]


def load_people(database: DuckDBPyConnection, people: Sequence[str]) -> None:
    """Make `results` and `events`, which hold every name that a measure's declarations may use."""
    wanted = f"person_id in ({', '.join(map(literal, people))})"
    database.execute(f"""
        create table results as
        select
            row_number() over () as result_id, own.*,
            parameters.* exclude (program, contract, measure, year),
            members.birth_date, own.year - year(members.birth_date) as age, spans.span_start
        from (from member_results where {wanted}) as own
        join warehouse.settings.measure_parameters as parameters using (contract, measure, year)
        join (from warehouse.members where {wanted}) as members using (person_id)
        left join (from warehouse.enrollment_spans where {wanted}) as spans
            on own.person_id = spans.person_id
            and own.organization = spans.organization
            and own.contract = spans.contract
            and own.event_date between spans.span_start and spans.span_end;

        create table events as
        select
            * exclude (event_date), event_date as service_date,
            coalesce(string_split(modifiers, ' '), []) as modifier_list,
            list(distinct value_set) over (partition by person_id, {VERSION}) as claim_value_sets
        from warehouse.coded_events
        where {wanted}""")


def evidence_of(result: Row) -> list[str]:
    return list(dict.fromkeys(result["evidence"].split("; "))) if result["evidence"] else []


def lapses(line: Row, cut_off: date, counts_denied: bool) -> list[str]:
    """Why a line does not stand at a cut-off; nothing if it does."""
    if line["known_from"] > cut_off:
        return [f"late: received {line['known_from']}, after the cut-off of {cut_off}"]
    if line["known_until"] <= cut_off:
        return [ending(line)]
    if line["service_date"] > cut_off:
        return [f"dated after the cut-off of {cut_off}"]
    return ["denied"] if line["claim_status"] == "denied" and not counts_denied else []


def ending(line: Row) -> str:
    has_day = line["known_until"] > max(line["known_from"], ON_TIME)
    return line["ended_because"] + (f" on {line['known_until']}" if has_day else "")


def find_misses(
    database: DuckDBPyConnection, rules: Sequence[NumeratorRecords], results: Sequence[Row]
) -> dict[int, list[Miss]]:
    """For each result of one model, its unused records: those nearest to counting first."""
    by_id = {result["result_id"]: result for result in results}
    evidence = {result["result_id"]: set(evidence_of(result)) for result in results}
    found: dict[int, list[Miss]] = {result_id: [] for result_id in by_id}
    for line in best_lines(database, rules, list(by_id)):
        result = by_id[line["result_id"]]
        causes = list(causes_of(line, result))
        is_evidence = line["stands"] and line["record_id"] in evidence[line["result_id"]]
        # The event's own claim is evidence, yet people ask why it is not also the visit.
        is_own_claim = line["service_date"] == result["event_date"]
        if not is_evidence or (is_own_claim and causes and not result["numerator"]):
            found[line["result_id"]].append(Miss(line, causes))
    return found


def best_lines(
    database: DuckDBPyConnection, rules: Sequence[NumeratorRecords], result_ids: list[int]
) -> list[Row]:
    """For each result and version of a record, the line that came closest to counting."""
    if not (rules and result_ids):
        return []
    return rows_of(
        database,
        f"""with chosen as (from results where result_id in ({", ".join(map(str, result_ids))})),
        judged as (
            select *,
                greatest(0, opens_on - service_date, service_date - closes_on) as days_outside
            from ({" union all ".join(map(_judged_sql, rules))})
        )
        from judged
        where not (days_outside > 0 and service_date > cut_off)
        qualify row_number() over (
            partition by result_id, {VERSION}
            order by days_outside, not stands, is_wrong_provider, len(failed),
                service_date, code_system <> 'hcpcs', value_set, code
        ) = 1
        order by result_id, days_outside, service_date, record_id, known_from, ended_because""",
    )


def _judged_sql(rule: NumeratorRecords) -> str:
    """A condition that is null is not known to fail, and so gives no cause."""
    in_sets = f"value_set in ({', '.join(map(literal, rule.value_sets))})"
    failed = ", ".join(f"if({sql}, {literal(cause)}, null)" for cause, sql in rule.unless.items())
    return f"""
        select
            result_id, cut_off, events.*,
            ({rule.window[0]})::date as opens_on, ({rule.window[1]})::date as closes_on,
            ({rule.provider}) is false as is_wrong_provider,
            [cause for cause in [{failed}]::varchar[] if cause is not null] as failed,
            {literal(rule.otherwise)} as otherwise,
            known_from <= cut_off and known_until > cut_off
                and (count_denied_claims or claim_status <> 'denied') as stands
        from chosen join events using (person_id)
        where {in_sets if rule.value_sets else "true"} and ({rule.when})"""


def causes_of(line: Row, result: Row) -> Iterator[str]:
    if line["days_outside"]:
        is_early = line["opens_on"] and line["service_date"] < line["opens_on"]
        edge = f"before {line['opens_on']}" if is_early else f"after {line['closes_on']}"
        yield f"{OUTSIDE}: {edge}"
        return
    if lapsed := lapses(line, result["cut_off"], result["count_denied_claims"]):
        yield from lapsed
        return
    if line["is_wrong_provider"]:
        yield f"wrong provider: {_provider(line)}"
    yield from line["failed"]


def _provider(line: Row) -> str:
    if not line["has_specialty"]:
        return "specialty unknown"
    specialties = {
        "is_primary_care": "primary care",
        "is_obstetric": "OB/GYN",
        "is_mental_health": "mental health",
        "is_preventive_medicine": "preventive medicine",
        "is_eye_care": "eye care",
    }
    return ", ".join(name for flag, name in specialties.items() if line[flag]) or "other specialty"
