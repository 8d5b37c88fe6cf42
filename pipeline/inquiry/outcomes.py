"""A member's result in each measure, in words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from duckdb import DuckDBPyConnection

from pipeline.inquiry.layout import Line, counted, more
from pipeline.inquiry.published import Row, rows_of
from pipeline.inquiry.records import Miss, ending, evidence_of, find_misses, lapses
from pipeline.programs.catalog import NumeratorRecords, catalog

MOST_RESULTS = 6
MOST_RECORDS = 6
MOST_SET_ASIDE = 10
MOST_CODES = 3


class Outcomes:
    """With no `events`, as after a Spark run, records are known only by their ids."""

    def __init__(
        self, database: DuckDBPyConnection, *, has_events: bool, rules_hold: bool, in_full: bool
    ) -> None:
        self.database = database
        self.has_events, self.rules_hold, self.in_full = has_events, rules_hold, in_full
        self.lines: dict[str, list[Row]] = defaultdict(list)
        self.explained: set[tuple[str, date]] = set()
        order = "service_date, code_system <> 'hcpcs', value_set, code, known_from"
        for line in rows_of(database, f"from events order by {order}") if has_events else []:
            self.lines[line["record_id"]].append(line)

    def of_measure(self, name: str, model: str, results: list[Row]) -> Iterator[Line]:
        """`results` are those of one year, with the ones in the denominator first."""
        limit = self._limit(MOST_RESULTS)
        shown = results[:limit]
        misses = self._misses(model, [result for result in shown if result["denominator"]])
        # Another row may own a record: a second discharge, a second plan, a dropped visit.
        used = {record for result in results for record in evidence_of(result)}
        for result in shown:
            day = f", {result['event_date']}" if result["event_date"] else ""
            place = ", ".join(filter(None, (result["organization"], result["contract"])))
            yield Line(1, f"{name}{day} ({place}): {_verdict(result, model)}")
            if result["missing"]:
                due = f", due by {result['due_date']}" if result["due_date"] else ""
                yield Line(2, f"Lacks {result['missing']}{due}")
            yield from self._evidence(result, model)
            own = misses.get(result["result_id"], [])
            yield from self._unused([m for m in own if m.causes or m.line["record_id"] not in used])
        rest = (row["reason"] or _verdict(row, model) for row in results[len(shown) :])
        yield from more(1, results, limit, _tally(rest))

    def set_aside(self, cut_offs: dict[int, date], without_denied: list[str]) -> Iterator[Line]:
        """Latest first. A voided stay or diagnosis shows here, since it makes no candidate."""
        found = []
        for lines in self.lines.values():
            versions = defaultdict(list)
            for line in lines:
                cause = _why_set_aside(line, cut_offs, without_denied)
                if cause and _version(line) not in self.explained:
                    versions[line["known_from"], cause].append(line)
            found += [(version, cause) for (_, cause), version in versions.items()]
        found.sort(key=lambda each: each[0][0]["service_date"], reverse=True)
        limit = self._limit(MOST_SET_ASIDE)
        yield from (_record(1, version, cause) for version, cause in found[:limit])
        yield from more(1, found, limit)

    def _limit(self, usual: int) -> int | None:
        return None if self.in_full else usual

    def _misses(self, model: str, results: list[Row]) -> dict[int, list[Miss]]:
        if not (self.has_events and model in catalog()):
            return {}
        rules = catalog()[model].numerator_records
        return find_misses(self.database, rules if self.rules_hold else _bare(rules), results)

    def _evidence(self, result: Row, model: str) -> Iterator[Line]:
        records = {record: self._standing(record, result, model) for record in evidence_of(result)}
        if not records:
            return
        yield Line(2, "Counted:" if result["numerator"] else "Records used:")
        in_order = sorted(records, key=lambda r: str(records[r] and records[r][0]["service_date"]))
        limit = self._limit(MOST_RECORDS)
        for record in in_order[:limit]:
            yield _record(3, records[record]) if records[record] else Line(3, record)
        yield from more(3, in_order, limit)

    def _standing(self, record: str, result: Row, model: str) -> list[Row]:
        """The lines of the version that stood, and if it can be told, those that mattered."""
        lines = [
            line
            for line in self.lines.get(record, [])
            if not lapses(line, result["cut_off"], result["count_denied_claims"])
        ]
        wanted = catalog()[model].value_sets if model in catalog() else []
        return [line for line in lines if line["value_set"] in wanted] or lines

    def _unused(self, misses: list[Miss]) -> Iterator[Line]:
        if misses:
            yield Line(2, "Did not count toward the numerator:")
        limit = self._limit(MOST_RECORDS)
        causes = ["; ".join(miss.causes) or miss.line["otherwise"] for miss in misses]
        for miss, cause in zip(misses[:limit], causes, strict=False):
            yield _record(3, [miss.line], cause)
            if not (miss.line["stands"] or miss.line["days_outside"]):
                self.explained.add(_version(miss.line))
        rest = (cause.partition(":")[0].partition(" by ")[0] for cause in causes[limit:])
        yield from more(3, misses, limit, _tally(rest))


def _bare(rules: list[NumeratorRecords]) -> list[NumeratorRecords]:
    """The kinds of record without their conditions, which may not be those of the run's SQL."""
    return [
        NumeratorRecords(value_sets=rule.value_sets, window=("null", "null"), otherwise="not used")
        for rule in rules
        if rule.value_sets
    ]


def _verdict(result: Row, model: str) -> str:
    if not result["denominator"]:
        return f"OUT, {result['reason'] or 'no reason was recorded'}"
    if model in catalog() and catalog()[model].per != 100:
        months = counted(result["denominator"], "member month")
        return f"IN, {result['numerator']:,} counted in {months}"
    return "IN, in the numerator" if result["numerator"] else "IN, not in the numerator"


def _version(line: Row) -> tuple[str, date]:
    return line["record_id"], line["known_from"]


def _why_set_aside(line: Row, cut_offs: dict[int, date], without_denied: list[str]) -> str | None:
    year = line["service_date"].year
    cut_off = cut_offs.get(year, date.max)
    if line["ended_because"]:
        stood = line["known_from"] <= cut_off < line["known_until"]
        return ending(line) + (f", but it still stood at the cut-off for {year}" if stood else "")
    if line["known_from"] > cut_off:
        return f"late for {year}: received {line['known_from']}"
    if line["claim_status"] == "denied" and without_denied:
        return f"denied, so not used in {', '.join(without_denied)}"
    return None


def _record(depth: int, lines: list[Row], cause: str = "") -> Line:
    """A record's id, a few of its codes with the list that each is in, and the cause."""
    first = lines[0]
    name = first["record_id"]
    if first["origin"] == "clinical":
        name = name.partition(" ")[0]
    by_code: dict[str, list[Row]] = defaultdict(list)
    for line in lines:
        by_code[line["code"]].append(line)
    codes = [_code(same) for same in by_code.values()]
    shown = ", ".join(codes[:MOST_CODES] + ["..."] * (len(codes) > MOST_CODES))
    text = f"{name} ({shown})" + (f": {cause}" if cause else "")
    return Line(depth, text, str(first["service_date"]))


def _code(lines: list[Row]) -> str:
    """A code that is in several lists goes without their names."""
    line, lists = lines[0], {each["value_set"] for each in lines}
    name = f"{line['value_set']} " if len(lists) == 1 else ""
    value = f" = {line['result']}" if line["result"] else ""
    supply = f", {counted(line['days_supply'], 'day')}" if line["days_supply"] else ""
    return f"{name}{line['code']}{value}{supply}"


def _tally(causes: Iterable[str]) -> str:
    counts = Counter(causes).most_common()
    return "; ".join([f"{n:,}: {cause}" for cause, n in counts[:3]] + ["..."] * (len(counts) > 3))
