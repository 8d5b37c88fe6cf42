"""The printed reference rates and final targets, against those that scoring would derive."""

from decimal import Decimal

from pipeline.arithmetic import rounded
from pipeline.programs import Program
from pipeline.programs.documents import Cell, published_cells, published_references
from pipeline.programs.rules import Reduction
from pipeline.rates import OVERALL, Rates
from pipeline.reproduction.comparisons import Figure, Kind, Status, errata_note, printed_places
from pipeline.scoring.methods.equity_reference import pooled
from pipeline.scoring.methods.reduction import final_target


def compare_targets(program: Program, rates: Rates) -> list[Figure]:
    cells = published_cells(program.published)
    tables = {(cell.key.contract, cell.key.measure, cell.key.year): cell.table for cell in cells}
    references = [
        _reference(tables[place], *place, printed, rates)
        for place, printed in published_references(program.published).items()
    ]
    return references + [
        _final_target(program, cell, cell.final_target, rates)
        for cell in cells
        if cell.final_target
    ]


def _reference(
    table: str, contract: str, measure: str, year: int, printed: Decimal, rates: Rates
) -> Figure:
    """Statewide, so over every plan in the data, whether or not the table lists it."""
    place = contract, measure, year, OVERALL
    plans = [
        rate
        for key, rate in rates.items()
        if (key.contract, key.measure, key.year, key.stratum) == place and rate.has_members
    ]
    computed = reference.value if (reference := pooled(plans, year)) else None
    return Figure(
        table=table,
        contract=contract,
        measure=measure,
        year=year,
        figure=Kind.REFERENCE_RATE,
        published=printed,
        computed=computed,
        status=_status(printed, computed),
    )


def _final_target(program: Program, cell: Cell, printed: Decimal, rates: Rates) -> Figure:
    key, computed = cell.key, None
    if (baseline := rates.get(key)) and baseline.has_members:
        rule = program.measure(key.contract, key.measure).scoring
        computed = final_target(baseline, rule) if isinstance(rule, Reduction) else None
    return Figure(
        table=cell.table,
        contract=key.contract,
        organization=key.organization,
        measure=key.measure,
        year=key.year,
        figure=Kind.FINAL_TARGET,
        published=printed,
        computed=computed,
        status=_status(printed, computed),
        note=errata_note(each for field, each in cell.errata.items() if field == "final_target"),
    )


def _status(printed: Decimal, computed: Decimal | None) -> Status:
    if computed is not None and rounded(computed, printed_places(printed)) == printed:
        return Status.MATCHED
    return Status.DIFFERENT
