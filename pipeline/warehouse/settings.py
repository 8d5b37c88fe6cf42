"""The tables that tell the dbt models what this run is about."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from datetime import date
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from pipeline.errors import InputError
from pipeline.findings import Finding
from pipeline.ingest import LandedTable
from pipeline.programs.names import fold, spellings
from pipeline.runs.options import RunOptions
from pipeline.scoring import Facts
from pipeline.warehouse.code_lists import read_own_codes, wanted_lists
from pipeline.warehouse.enrollment import Product, survey
from pipeline.warehouse.parameters import measure_parameters, parameter_examples

ARROW_TYPES = {bool: pa.bool_(), int: pa.int32(), str: pa.string(), date: pa.date32()}


@dataclass(frozen=True)
class Settings:
    years: list[int]
    models: set[str]
    row_counts: dict[str, int]
    findings: list[Finding]


def write_settings(
    database: DuckDBPyConnection, options: RunOptions, facts: Facts, claims: LandedTable
) -> Settings:
    enrollment = survey(database, options)
    parameters = measure_parameters(options, enrollment.years)
    if not parameters:
        raise InputError(
            f"{options.program.name} has no measure to compute from claims for {options.year}. "
            "Check --year and --contract, or use `withhold score`."
        )
    own_codes, cautions = read_own_codes(options.value_sets) if options.value_sets else ([], [])
    run = {
        "scored_year": options.year,
        "assumed_open_from": enrollment.assumed_open_from,
        "diagnosis_columns": _last_filled(claims.filled_columns, "diagnosis_code_"),
        "procedure_columns": _last_filled(claims.filled_columns, "procedure_code_"),
    }
    examples = parameters[0] | parameter_examples()
    tables = {
        "run": _table([run], **dict.fromkeys(run, int) | {"assumed_open_from": date}),
        "measure_parameters": _table(parameters, **{k: type(v) for k, v in examples.items()}),
        "products": _table(map(asdict, enrollment.products), **_texts(Product.__annotations__)),
        "care_system_names": _table(_care_systems(database), given_name=str, care_system=str),
        "code_lists": _table(
            wanted_lists(options.program, {row["value_set"] for row in own_codes}),
            value_set=str,
            code_list=str,
            is_everyday=bool,
            gives_context=bool,
        ),
        "own_codes": _table(own_codes, value_set=str, code_system=str, code=str),
        "transition_days": _table(
            _transition_days(facts, enrollment.products),
            organization=str,
            contract=str,
            year=int,
            days=int,
        ),
    }
    database.execute("create schema settings")
    for name, table in tables.items():
        database.from_arrow(table).create(f"settings.{name}")
    database.execute(f"create table settings.repeated_lines as {claims.repeats_sql()}")
    row_counts = {name: table.num_rows for name, table in tables.items()}
    return Settings(
        years=enrollment.years,
        models={row["model"] for row in parameters},
        row_counts=row_counts | {"repeated_lines": claims.repeats},
        findings=enrollment.findings + cautions,
    )


def _table(rows: Iterable[dict[str, Any]], /, **types: type) -> pa.Table:
    schema = pa.schema([(name, ARROW_TYPES[kind]) for name, kind in types.items()])
    return pa.Table.from_pylist(list(rows), schema)


def _texts(names: Iterable[str]) -> dict[str, type]:
    return dict.fromkeys(names, str)


def _last_filled(columns: set[str], prefix: str) -> int:
    numbers = (name.removeprefix(prefix) for name in columns if name.startswith(prefix))
    return max((int(number) for number in numbers if number.isdigit()), default=1)


def _care_systems(database: DuckDBPyConnection) -> list[dict[str, str]]:
    rows = database.execute(
        "select distinct payer_attributed_provider_organization from landed.provider_attribution"
    ).fetchall()
    names = spellings((name for (name,) in rows), published_plans=False)
    return [{"given_name": given, "care_system": name} for given, name in sorted(names.items())]


def _transition_days(facts: Facts, products: list[Product]) -> list[dict[str, Any]]:
    """An attestation that names a contract outranks one for all."""
    plans = sorted({(p.organization, p.contract) for p in products if p.contract})
    attested = sorted(facts.transition_days(), key=lambda row: row[1] is not None)
    days_of = {
        (organization, contract, year): days
        for folded, named_contract, year, days in attested
        for organization, contract in plans
        if fold(organization) == folded and named_contract in (None, contract)
    }
    return [
        {"organization": organization, "contract": contract, "year": year, "days": days}
        for (organization, contract, year), days in days_of.items()
    ]
