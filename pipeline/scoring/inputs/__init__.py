"""Read rates and facts. Ingest gives typed rows; what they mean is checked here."""

from pathlib import Path

from pipeline.ingest import Inputs, read_rates, read_table
from pipeline.programs import Program
from pipeline.rates import Rates
from pipeline.scoring.facts import Facts
from pipeline.scoring.inputs.fact_rows import FACT_TABLES, facts_from_rows
from pipeline.scoring.inputs.rate_rows import rates_from_rows


def load_facts(inputs: Inputs, program: Program) -> Facts:
    return facts_from_rows({name: read_table(inputs, name) for name in FACT_TABLES}, program)


def load_rates(path: Path, program: Program) -> Rates:
    rows = ({"source_file": path.name, **row} for row in read_rates(path))
    return rates_from_rows(rows, program)
