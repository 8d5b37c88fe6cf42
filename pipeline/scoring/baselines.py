"""Baselines that do not come from the data: the document's, and the program file's."""

from decimal import Decimal

from pipeline.arithmetic import rounded
from pipeline.programs import Program
from pipeline.programs.documents import published_cells, published_references
from pipeline.programs.model import Baseline
from pipeline.rates import Rate, RateKey, Rates
from pipeline.scoring.organizations import identity


def given_baselines(program: Program) -> Rates:
    """Keyed by the organization's identity. The program file outranks the document."""
    measures = {(contract, name): measure for contract, name, measure in program.measures()}
    given: Rates = {}
    for cell in published_cells(program.published):
        measure = measures.get((cell.key.contract, cell.key.measure))
        if measure and (rate := cell.baseline(measure.per)):
            given[cell.key._replace(organization=identity(program, cell.key.organization))] = rate
    for row in program.baselines:
        organization = identity(program, row.organization)
        key = RateKey(row.contract, organization, row.measure, row.year, row.stratum)
        given[key] = _own_baseline(row, measures[row.contract, row.measure].per)
    return given


def own_references(program: Program) -> dict[tuple[str, str, int], Decimal]:
    return {(row.contract, row.measure, row.year): rounded(row.rate) for row in program.references}


def printed_references(program: Program) -> dict[tuple[str, str, int], Decimal]:
    return {key: rounded(rate) for key, rate in published_references(program.published).items()}


def _own_baseline(row: Baseline, per: int) -> Rate:
    has_counts = row.numerator is not None and row.denominator is not None
    return Rate(row.numerator, row.denominator, per, None if has_counts else row.rate)
