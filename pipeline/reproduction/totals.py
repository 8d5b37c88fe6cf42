"""Add up the printed lines of a document's tables, and compare with its printed totals."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from pipeline.programs import Program
from pipeline.programs.documents import published_table
from pipeline.reproduction.comparisons import Figure, Kind, Status, errata_note

Row = dict[str, str]
TOTAL = "total"


def tables_with_totals(program: Program) -> list[Row]:
    return _rows("tables_with_totals", program=str(program.published))


def compare_totals(program: Program) -> list[Figure]:
    return [
        total for table in tables_with_totals(program) for total in TOTALS[table["file"]](table)
    ]


def _plan_payments(table: Row) -> Iterator[Figure]:
    for row in _rows("incentive_payments", mco=table["mco"], measure=TOTAL):
        yield _total(table, row, "incentives", row["amount"], _payments(row))


def _elder_evaluations(table: Row) -> Iterator[Figure]:
    rows = _rows("cehe", year=table["year"])
    [total] = _rows("cehe", year=table["year"], mco=TOTAL)
    for column in (name for name in total if name not in ("year", "mco")):
        lines = (row[column] for row in rows if row is not total)
        yield _total(table, total, f"cehe_{column}", total[column], lines)


def _all_payments(table: Row) -> Iterator[Figure]:
    """The margins add this table's own printed lines, so that one misprint is named once."""
    rows = published_table("incentive_totals")
    by_plan = [row for row in rows if row["mco"] != TOTAL]
    for row in rows:
        if row["mco"] == TOTAL:
            lines = [each["amount"] for each in by_plan if each["year"] == row["year"]]
        elif row["year"].isdigit():
            lines = _payments(row)
        else:
            own = _rows("incentive_totals", mco=row["mco"])
            lines = [each["amount"] for each in own if each is not row]
        yield _total(table, row, "incentives", row["amount"], lines)


def _withhold_points(table: Row) -> Iterator[Figure]:
    for row in _rows("withhold_totals", year=table["year"]):
        elements = _rows("withhold_points", year=row["year"], mco=row["mco"])
        lines = (
            each["points_earned"]
            for each in elements
            if row["contract"] in each["contracts"].split(";")
        )
        yield _total(table, row, "withhold_points", row["total"], lines)


TOTALS = {
    "incentive_payments": _plan_payments,
    "cehe": _elder_evaluations,
    "incentive_totals": _all_payments,
    "withhold_totals": _withhold_points,
}


def _rows(file: str, **wanted: str) -> list[Row]:
    return [row for row in published_table(file) if wanted.items() <= row.items()]


def _payments(place: Row) -> list[str]:
    rows = _rows("incentive_payments", mco=place["mco"], year=place["year"])
    return [row["amount"] for row in rows if row["measure"] != TOTAL]


def _total(table: Row, place: Row, measure: str, printed: str, lines: Iterable[str]) -> Figure:
    """A wrong total is a misprint only if the errata give this very figure and correction."""
    computed = sum((Decimal(line) for line in lines if line), Decimal(0))
    plan = "" if place["mco"] == TOTAL else place["mco"]
    errata = _rows(
        "errata", program=table["program"], mco=plan, printed=printed, recomputed=str(computed)
    )
    if computed == Decimal(printed):
        status = Status.MATCHED
    else:
        status = Status.MISPRINT if errata else Status.DIFFERENT
    return Figure(
        table=table["table"],
        contract=place.get("contract", ""),
        organization=plan,
        measure=measure,
        year=int(place["year"]) if place["year"].isdigit() else None,
        figure=Kind.TOTAL,
        published=Decimal(printed),
        computed=computed,
        status=status,
        note=errata_note(errata),
    )
