"""A reconciliation in a few lines of text."""

from collections import Counter
from collections.abc import Iterator, Sequence

from pipeline.reproduction.comparisons import ComparedCell, Figure, Kind, Reconciliation, Status

MOST_LISTED = 20
INFERRED = (
    "The lines are taken as printed. The document gives no prices or formula: those that "
    "`withhold run` and `withhold score` use are inferred, and this does not test them."
)


def summary(compared: Reconciliation) -> Iterator[str]:
    yield from _tally("published cells", compared.cells)
    for kind in Kind:
        yield from _tally(f"{kind}s", [each for each in compared.figures if each.figure == kind])
    if any(figure.figure == Kind.TOTAL for figure in compared.figures):
        yield INFERRED


def _tally(what: str, compared: Sequence[ComparedCell | Figure]) -> Iterator[str]:
    if not compared:
        return
    counts = Counter(each.status for each in compared)
    wrong = [each for each in compared if each.status in (Status.DIFFERENT, Status.MISPRINT)]
    parts = ", ".join(f"{status} {counts[status]}" for status in Status if counts[status])
    yield f"{len(compared) - len(wrong)} of {len(compared)} {what} match ({parts})."
    for each in sorted(wrong, key=lambda each: each.computed is None)[:MOST_LISTED]:
        yield f"  {_cell(each) if isinstance(each, ComparedCell) else _figure(each)}"
    if len(wrong) > MOST_LISTED:
        yield f"  and {len(wrong) - MOST_LISTED} more"


def _cell(compared: ComparedCell) -> str:
    """A terminal may be logged, so the computed counts, which can be small, stay in the files."""
    cell = compared.published
    place = _place(cell.table, cell.key.organization, cell.key.measure, cell.key.stratum)
    return f"{place}: {'different' if compared.computed else 'not computed'}"


def _figure(figure: Figure) -> str:
    place = _place(figure.table, figure.organization, figure.contract, figure.measure, figure.year)
    computed = "not computed" if figure.computed is None else f"computed {figure.computed:,}"
    return f"{place}: printed {figure.published:,}, {computed} ({figure.status})"


def _place(table: str, *parts: object) -> str:
    return ", ".join([f"Table {table}", *(str(part) for part in parts if part)])
