"""Who a member is: ids, race and enrollment, as the warehouse's models settled them."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import groupby

from duckdb import DuckDBPyConnection

from pipeline.inquiry.layout import Line, counted, more, section
from pipeline.inquiry.published import Row, rows_of
from pipeline.rates import GROUPS, STRATA

OPEN_END = date(9999, 12, 31)
RACES = {name: title for name, title in GROUPS.items() if name != "hispanic"} | {"white": "White"}
MOST_SPANS = 12
DAY = timedelta(days=1)


def merged_id(database: DuckDBPyConnection, given: str) -> str:
    found = rows_of(database, "from warehouse.person_ids where alias_id = ?", given)
    return found[0]["person_id"] if found else given


def is_known(database: DuckDBPyConnection, person: str) -> bool:
    return any(
        rows_of(database, f"from warehouse.{table} where person_id = ? limit 1", person)
        for table in ("members", "coded_events")
    )


def describe_person(database: DuckDBPyConnection, person: str, in_full: bool) -> list[Line]:
    def own(table: str, order: str = "all") -> list[Row]:
        return rows_of(
            database, f"from warehouse.{table} where person_id = ? order by {order}", person
        )

    lines = list(_ids(own("person_ids"), person))
    if not (members := own("members")):
        return [*lines, Line(0, "No eligibility row was loaded for this id: it is in no measure.")]
    rows, limit = own("eligibility_rows", "span_start, span_end"), None if in_full else MOST_SPANS
    spans = own("enrollment_spans", "organization, contract, span_start")
    enrollment = [
        *_enrollment(spans, own("member_years", "year"), limit),
        *_unmeasured(rows, limit),
    ]
    return [
        *lines,
        *_vitals(members[0], rows),
        *section("Race and ethnicity", _race(members[0], _race_texts(database, person))),
        *section("Enrollment", enrollment),
    ]


def _ids(aliases: list[Row], person: str) -> Iterator[Line]:
    if others := [row["alias_id"] for row in aliases if row["alias_id"] != person]:
        yield Line(0, f"Merged by person_alias with: {', '.join(others)}")


def _vitals(member: Row, rows: list[Row]) -> Iterator[Line]:
    died = f", died {member['death_date']}" if member["death_date"] else ""
    yield Line(0, f"Born {member['birth_date']}, {member['sex'] or 'sex unknown'}{died}")
    for column in ("birth_date", "sex"):
        if len(values := {str(row[column]) for row in rows if row[column]}) > 1:
            yield Line(0, f"Eligibility rows disagree on {column}: {', '.join(sorted(values))}")


def _race_texts(database: DuckDBPyConnection, person: str) -> list[Row]:
    return rows_of(
        database,
        """select distinct given.field, texts.*
        from (
            unpivot (select race, ethnicity from warehouse.eligibility_rows where person_id = ?)
            on race, ethnicity into name field value race_text
        ) as given
        join warehouse.race_texts as texts using (race_text)
        order by field desc, race_text""",
        person,
    )


def _race(member: Row, texts: list[Row]) -> Iterator[Line]:
    strata = [
        member["race_stratum"],
        member["is_hispanic"] and "hispanic",
        member["is_multiracial"] and "multiracial",
    ]
    groups = ", ".join(STRATA[name] for name in strata if name)
    yield Line(1, f"Groups: {groups}" if groups else "In no group, so in overall rates only")
    said = ", ".join(
        f"{text['field']} '{text['race_text']}'"
        + (" (has a term that is not known)" if text["has_unknown_term"] else "")
        for text in texts
    )
    yield Line(1, f"Eligibility gives {said or 'neither race nor ethnicity'}.")
    races = [RACES[name] for name in (member["races"] or "").split("; ") if name]
    if races and not any(t[f"is_{race}"] for t in texts if t["field"] == "race" for race in RACES):
        yield Line(1, f"That names no race, so person_race gives it: {', '.join(races)}.")
    if member["is_hispanic"] and not any(text["is_hispanic"] for text in texts):
        yield Line(1, "Hispanic ethnicity comes from person_race.")
    if len(races) > 1:
        first = RACES[member["race_stratum"]]
        yield Line(1, f"Of the races {' and '.join(races)}, {first} comes first in the hierarchy.")
    if races and not member["race_stratum"]:
        yield Line(1, f"A member who is White and Hispanic is not in {GROUPS['white']}.")


def _enrollment(spans: list[Row], years: list[Row], limit: int | None) -> Iterator[Line]:
    def place(row: Row) -> str:
        return f"{row['organization']}, {row['contract']}"

    for name, own_spans in groupby(spans, place):
        yield Line(1, name)
        lines = list(_spans_and_gaps(list(own_spans)))
        yield from lines[-limit:] if limit else lines
        yield from more(2, lines, limit, "earlier spans and gaps")
        yield from (_year(year) for year in years if place(year) == name)


def _spans_and_gaps(spans: list[Row]) -> Iterator[Line]:
    for before, span in zip([None, *spans], spans, strict=False):
        if before:
            first, last = before["span_end"] + DAY, span["span_start"] - DAY
            yield Line(2, f"gap of {counted((last - first).days + 1, 'day')}", _period(first, last))
        yield Line(2, "enrolled", _period(span["span_start"], span["span_end"]))


def _year(year: Row) -> Line:
    parts = [counted(year["months_enrolled"], "month"), "no gap"]
    if year["gaps"]:
        parts[1] = f"{counted(year['uncovered_days'], 'day')} in {counted(year['gaps'], 'gap')}"
    if not year["covers_year_end"]:
        parts.append("not enrolled on December 31")
    return Line(2, f"{year['year']}, age {year['age']}: {', '.join(parts)}")


def _unmeasured(rows: list[Row], limit: int | None) -> Iterator[Line]:
    outside = [row for row in rows if not row["contract"]]
    if outside:
        yield Line(1, "In no measured contract")
    for row in outside[:limit]:
        name = ", ".join(filter(None, (row["organization"], row["product"])))
        yield Line(2, name, _period(row["span_start"], row["span_end"]))
    yield from more(2, outside, limit)


def _period(first: date, last: date) -> str:
    return f"{first} to {'open' if last == OPEN_END else last!s:10}"
