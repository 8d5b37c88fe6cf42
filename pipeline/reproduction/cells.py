"""Each printed numerator and denominator against the computed ones."""

from pipeline.programs import Program
from pipeline.programs.documents import Cell, published_cells, published_table
from pipeline.rates import OVERALL, Rate, RateKey, Rates
from pipeline.reproduction.comparisons import ComparedCell, Status, errata_note

NOT_COMPUTED = "Nothing was computed for this plan, measure, year and stratum."


def compare_cells(program: Program, rates: Rates) -> list[ComparedCell]:
    compared = []
    for cell in published_cells(program.published):
        computed = _computed(program, rates, cell.key)
        notes = "" if computed else NOT_COMPUTED, errata_note(_errata(program, cell))
        compared.append(
            ComparedCell(cell, computed, _status(cell, computed), " ".join(notes).strip())
        )
    return compared


def _computed(program: Program, rates: Rates, key: RateKey) -> Rate | None:
    """An empty group has no rate of its own. It is 0 of 0 only where its plan was measured."""
    overall = rates.get(key._replace(stratum=OVERALL))
    if not overall or not overall.has_members:
        return None
    is_stratified = program.is_stratified(program.measure(key.contract, key.measure))
    return rates.get(key, Rate(0, 0, overall.per) if is_stratified else None)


def _status(cell: Cell, computed: Rate | None) -> Status:
    """Counts outrank a printed rate. Where one is hidden, the rate must narrow it down."""
    if computed is None:
        return Status.DIFFERENT
    numerator, denominator = computed.numerator or 0, computed.denominator or 0
    if numerator not in cell.possible("numerator") or denominator not in cell.possible(
        "denominator"
    ):
        return Status.DIFFERENT
    if not cell.is_suppressed:
        return Status.MATCHED
    if cell.rate_is_misprint or cell.fits_rate(numerator, denominator, computed.per):
        return Status.WITHIN_SUPPRESSION
    return Status.DIFFERENT


def _errata(program: Program, cell: Cell) -> list[dict[str, str]]:
    own = [erratum for field, erratum in cell.errata.items() if field != "final_target"]
    of_table = (program.published, cell.table, "row_labels")
    return own + [
        erratum
        for erratum in published_table("errata")
        if (erratum["program"], erratum["table"], erratum["field"]) == of_table
    ]
