"""report.xlsx: the page's figures as numbers that can be sorted and summed."""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

import xlsxwriter

from pipeline.rates import STRATA
from pipeline.reporting import notes
from pipeline.reporting.rate_tables import cell_values, write_rate_tables
from pipeline.reporting.report import Report
from pipeline.reporting.sheets import HIDDEN, Book, Column, Sheet, Value
from pipeline.reporting.shown import Span

Rows = Iterator[tuple[Value, ...]]

UNITS = {100: "%", 1000: "per 1,000"}
PLACE = (Column("Contract", width=24), Column("Organization", width=30))
MEASURE = (*PLACE, Column("Measure", width=22))
SUMMARY = (
    *PLACE,
    *(Column(title, "rate") for title in ("Points earned", "Points available")),
    *(Column(title, "money", 17) for title in ("Withheld", "Returned", "Payments", "Amount")),
    Column("Status"),
)
RANGES = (
    *(Column(title, "rate") for title in ("Points at least", "Points at most")),
    *(Column(title, "money", 17) for title in ("Amount at least", "Amount at most")),
)
POINTS = (
    *MEASURE,
    Column("Title", width=46),
    Column("Unit", width=9),
    Column("Baseline year", "year", 10),
    *(Column(title, "rate", 10) for title in ("Baseline", "Target")),
    *(Column(title, "count", 13) for title in ("Numerator", "Denominator")),
    *(Column(title, "rate", 10) for title in ("Rate", "95% low", "95% high", "Rate as scored")),
    *(Column(title, "rate", 10) for title in ("Points earned", "Points available")),
    Column("Amount", "money", 16),
    Column("Arithmetic", width=120),
)
GAPS = (
    *MEASURE,
    Column("Group", width=22),
    *(Column(title, "rate") for title in ("Baseline reference", "Baseline rate", "Baseline gap")),
    *(Column(title, "rate") for title in ("Reference", "Rate", "95% low", "95% high", "Gap")),
    *(Column(title, "rate") for title in ("Earned", "Available")),
)
NEXT_POINTS = (
    *MEASURE,
    Column("Group", width=22),
    Column("Members needed", "count"),
    Column("Points gained", "rate"),
    Column("Dollars gained", "money", 16),
)
READINGS = (
    *MEASURE,
    Column("Reading", width=18),
    Column("Value", width=20),
    Column("Change in points", "rate"),
    Column("Change in dollars", "money", 16),
)
NOTES = (Column("Kind", width=14), Column("Note", "prose", 130))


def write_workbook(path: Path, report: Report) -> None:
    with xlsxwriter.Workbook(path, {"in_memory": True}) as workbook:
        # A fixed date, so that equal input gives equal bytes.
        workbook.set_properties(
            {"title": report.title, "created": datetime(report.basis.year, 1, 1)}
        )
        book = Book(workbook)
        _write_summary(book.sheet("Summary"), report)
        book.sheet("Points").table(POINTS, _points(report))
        for contract in report.contracts:
            if any(measure.now for payout in contract.payouts for measure in payout.measures):
                sheet = book.sheet(f"Rates, {contract.title}")
                write_rate_tables(sheet, contract, report.basis.year, report.who)
        for name, columns, rows in (
            ("Gaps", GAPS, list(_gaps(report))),
            ("Next points", NEXT_POINTS, list(_next_points(report))),
            ("Readings", READINGS, list(_readings(report))),
            ("Notes", NOTES, list(_notes(report))),
        ):
            if rows:
                book.sheet(name).table(columns, rows)


def _write_summary(sheet: Sheet, report: Report) -> None:
    sheet.put(0, 0, f"{report.title}: results for {report.basis.year}", "title")
    as_of = [f"Records received by {report.as_of}"] if report.as_of else []
    sheet.put(1, 0, ". ".join([*as_of, *report.marks]) or None)
    columns = SUMMARY + RANGES if report.has_hidden_earnings else SUMMARY
    rows = (
        (
            *(contract.title, payout.organization),
            *(_exact(payout.points_earned), payout.points_available, payout.withheld),
            *(_exact(payout.returned), _exact(payout.payments), _exact(payout.amount)),
            payout.status,
            *_bounds(payout.points_earned),
            *_bounds(payout.amount),
        )[: len(columns)]
        for contract in report.contracts
        for payout in contract.payouts
    )
    sheet.table(columns, rows, top=3)


def _exact(span: Span | None) -> Value:
    if not span:
        return None
    return span.least if span.is_exact else HIDDEN


def _bounds(span: Span | None) -> tuple[Value, Value]:
    return (span.least, span.most) if span else (None, None)


def _points(report: Report) -> Rows:
    for contract, payout, measure in report.measures():
        offers_points = measure.points_available is not None
        note = ["Some arithmetic is hidden; see points.csv."] if measure.rests_on_hidden else []
        yield (
            *(contract.title, payout.organization, measure.measure, measure.title),
            UNITS[measure.per] if measure.now or measure.before else None,
            measure.baseline_year if measure.before else None,
            *(cell_values(measure.before)[2], measure.target),
            *cell_values(measure.now),
            *((measure.now.low, measure.now.high) if measure.now else (None, None)),
            measure.scored_rate,
            HIDDEN if measure.is_hidden and offers_points else measure.points_earned,
            measure.points_available,
            HIDDEN if measure.is_hidden and payout.amount else measure.amount,
            " ".join([*measure.steps, *note]),
        )


def _gaps(report: Report) -> Rows:
    for contract, payout, measure in report.measures():
        for group in measure.groups if measure.references else ():
            yield (
                *(contract.title, payout.organization, measure.measure, group.title),
                *(measure.references[0], cell_values(group.before)[2], group.baseline_gap),
                *(measure.references[1], cell_values(group.now)[2]),
                *((group.now.low, group.now.high) if group.now else (None, None)),
                *(group.gap, group.earned, group.available),
            )


def _next_points(report: Report) -> Rows:
    for contract, _, measure in report.measures():
        if row := measure.next_points:
            place = contract.title, row.organization, row.measure, STRATA[row.stratum]
            yield *place, row.members_needed, row.points_gained, row.dollars_gained


def _readings(report: Report) -> Rows:
    for contract, _, measure in report.measures():
        for row in measure.other_readings:
            place = contract.title, row.organization, row.measure
            yield *place, row.reading, row.value, row.points_change, row.dollars_change


def _notes(report: Report) -> Rows:
    yield from (("Finding", str(finding)) for finding in report.shown_findings)
    for name, value in report.basis.readings_in_force.items():
        yield "Reading", f"{name}={value}: {notes.READING_EFFECTS[name, value]}"
    yield from (("Method", f"{title}: {words}") for title, words, _ in notes.methods(report))
    yield from (("Assumption", text) for text in notes.assumptions(report.basis))
    yield from (("Limit", text) for text in notes.limits(report.basis, report.hide_below))
