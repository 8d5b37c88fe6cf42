"""One run from claims. Each stage is done once, when it is first asked for.

The Dagster assets ask for the stages in order. Since a stage asks for those before it, any
selection of assets can be materialized alone.
"""

import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cached_property
from pathlib import Path
from subprocess import Popen
from typing import Any

from duckdb import DuckDBPyConnection

from pipeline import ingest, reporting
from pipeline.database import connect
from pipeline.errors import InputError
from pipeline.findings import Finding
from pipeline.quality.accounting import account_for
from pipeline.quality.check import Verdict
from pipeline.quality.data_docs import DATA_DOCS, write_data_docs
from pipeline.quality.profile import read_profile
from pipeline.quality.reach import Reach
from pipeline.quality.suites import Judgement, gx_process, judge, wake
from pipeline.rates import Rates
from pipeline.runs.folder import ResultsFolder, open_results
from pipeline.runs.options import RunOptions
from pipeline.runs.outputs import SCORE_FILES, write_scores
from pipeline.runs.record import describe_facts, sha256_of, write_record
from pipeline.scoring import FACT_TABLES, Basis, Facts, Score, Scores, load_facts, pay, score_points
from pipeline.warehouse import database as warehouse
from pipeline.warehouse.dbt_process import dbt_process
from pipeline.warehouse.engines import (
    CARE_GAPS,
    ENGINES,
    MEMBER_RESULTS,
    DuckDB,
    Spark,
    check_engine,
    engine_memory,
)
from pipeline.warehouse.project import copy_project, needed_models, source_hashes
from pipeline.warehouse.settings import Settings, write_settings

CLAIM_TABLES = tuple(name for name in ingest.TABLES if name not in FACT_TABLES)
REJECTED_ROWS = "rejected_rows.csv"
MEMBER_FILES = (MEMBER_RESULTS, CARE_GAPS, REJECTED_ROWS, warehouse.WAREHOUSE)
RUN_FILES = (*SCORE_FILES, *MEMBER_FILES, DATA_DOCS, "rates.csv")


class ClaimsRun:
    def __init__(
        self,
        options: RunOptions,
        inputs: ingest.Inputs,
        folder: ResultsFolder,
        say: Callable[[str], None],
        waiting_dbt: Popen[bytes],
        waiting_gx: Popen[bytes],
    ) -> None:
        self.options = options
        self.inputs = inputs
        self.folder = folder
        self.say = say
        self._waiting_dbt = [waiting_dbt]
        self._waiting_gx = waiting_gx
        self.built: set[str] = set()
        self.seconds: dict[str, float] = {}
        # Writes further files into the staging folder, just before it is published.
        self.also_write: Callable[[ClaimsRun], None] | None = None

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        self.say(name)
        started = time.perf_counter()
        yield
        self.seconds[name] = round(self.seconds.get(name, 0) + time.perf_counter() - started, 2)

    def take_dbt(self) -> AbstractContextManager[Popen[bytes]]:
        """The process that has been loading dbt; for a second build, a new one."""
        # Any sooner, it would take a core from the loading of Dagster and dbt.
        wake(self._waiting_gx)
        return nullcontext(self._waiting_dbt.pop()) if self._waiting_dbt else dbt_process()

    def connect(self) -> DuckDBPyConnection:
        return connect(self.project / warehouse.WAREHOUSE, memory_limit=engine_memory(self.options))

    @cached_property
    def project(self) -> Path:
        return copy_project(self.folder.make_workshop())

    @cached_property
    def engine(self) -> DuckDB | Spark:
        return ENGINES[self.options.engine](self.options, self.project)

    @cached_property
    def facts(self) -> Facts:
        return load_facts(self.inputs, self.options.program)

    @cached_property
    def landed(self) -> dict[str, ingest.LandedTable]:
        (self.folder.state / REJECTED_ROWS).unlink(missing_ok=True)
        with self.stage("Loading the input"):
            return {name: self._land(name) for name in CLAIM_TABLES}

    @cached_property
    def settings(self) -> Settings:
        facts, tables = self.facts, list(self.landed.values())
        with self.stage("Reading the enrollment"), self.connect() as database:
            warehouse.attach_input(database, tables)
            settings = write_settings(database, self.options, facts, self.landed["medical_claim"])
            self.engine.prepare(database, tables)
        return settings

    @cached_property
    def models(self) -> set[str]:
        """The dbt models that this run needs. The stages below need them built."""
        return needed_models(self.settings.models)

    @cached_property
    def basis(self) -> Basis:
        options = self.options
        with self.connect() as database:
            self.engine.collect(database)
            rates = warehouse.read_rates(database, options.program)
            by_product = warehouse.read_product_numerators(database)
        return Basis(
            options.program,
            options.year,
            rates,
            self.facts,
            options.readings,
            options.baseline,
            by_product,
            options.year_to_date,
        )

    @property
    def rates(self) -> Rates:
        return self.basis.rates

    @cached_property
    def points(self) -> list[Score]:
        with self.stage("Scoring"):
            return score_points(self.basis)

    @cached_property
    def scores(self) -> Scores:
        return pay(self.basis, self.points)

    @cached_property
    def accounting(self) -> list[Verdict]:
        reach, limit = Reach(self.options), engine_memory(self.options)
        with connect(memory_limit=limit, spill_folder=self.folder.scratch / "spill") as database:
            return [account_for(database, table, reach) for table in self.landed.values()]

    @cached_property
    def judgement(self) -> Judgement:
        years, rates, points = self.settings.years, self.rates, self.points
        with self.stage("Checking the data"), self.connect() as database:
            profile = read_profile(database, self.options, years, self.landed, rates, points)
            return judge(self._waiting_gx, profile)

    @property
    def verdicts(self) -> list[Verdict]:
        return self.accounting + self.judgement.verdicts

    @property
    def findings(self) -> list[Finding]:
        loading = [finding for table in self.landed.values() for finding in table.warnings]
        quality = [verdict.finding for verdict in self.verdicts if verdict.finding]
        return loading + self.settings.findings + quality + self.scores.warnings

    def publish(self) -> None:
        options, staging = self.options, self.folder.staging
        title = f"{options.program.name}, {options.year}"
        write_data_docs(staging, title, self.verdicts, self.judgement.pages)
        with self.stage("Writing the reports"):
            reporting.write_rates(staging / "rates.csv", options.program, self.rates)
            write_scores(
                staging,
                options,
                self.basis,
                self.scores,
                self.findings,
                options.as_of,
                options.synthetic,
            )
            if self.also_write:
                self.also_write(self)
        with self.stage("Writing the member results"):
            self._write_member_files(staging)
        packages = ("dagster", "dbt-core", *self.engine.packages, "great-expectations")
        write_record(staging, options, self.findings, packages, **self._record())
        self.folder.publish()
        ingest.clear_unused(self._store, self.landed.values())

    @property
    def _store(self) -> Path:
        return self.folder.state / "landed"

    def _land(self, name: str) -> ingest.LandedTable:
        try:
            return ingest.land_table(
                self.inputs,
                name,
                self._store,
                max_rejected_share=self.options.max_rejected / 100,
                memory_limit=engine_memory(self.options),
            )
        except ingest.TooManyRejected as error:
            # Beside the results, not among them: those are still the last complete run's.
            listed = self.folder.state / REJECTED_ROWS
            ingest.write_rejected_rows([error.landed], listed)
            raise InputError(f"{error} Every rejected row is in {listed}.") from error

    def _write_member_files(self, staging: Path) -> None:
        ingest.write_rejected_rows(self.landed.values(), staging / REJECTED_ROWS)
        with self.connect() as database:
            self.engine.export(database, staging)
            warehouse.detach_input(database)
        shutil.move(self.project / warehouse.WAREHOUSE, staging)
        for name in MEMBER_FILES:
            (staging / name).chmod(0o600)

    def _record(self) -> dict[str, Any]:
        tables = [table for table in self.landed.values() if table.files]
        own_lists = self.options.value_sets
        return {
            "command": "run",
            "years": self.settings.years,
            "year_to_date": self.options.year_to_date,
            "inputs": [
                {"table": table.name, "file": file.name, "sha256": file.sha256, "rows": file.rows}
                for table in tables
                for file in table.files
            ]
            + describe_facts(self.inputs),
            "tables": {
                table.name: {
                    "rows": table.rows,
                    "loaded": table.loaded,
                    "repeats": table.repeats,
                    "rejected": table.rejected,
                    "files_reused": sum(file.reused for file in table.files),
                }
                for table in tables
            },
            "checks": [verdict.as_record() for verdict in self.verdicts],
            "ignored_files": sorted(map(str, self.inputs.ignored)),
            "hashes": {
                **source_hashes(),
                "value_sets": sha256_of(own_lists) if own_lists else None,
            },
            "seconds": self.seconds,
        }


@contextmanager
def open_run(options: RunOptions, say: Callable[[str], None]) -> Iterator[ClaimsRun]:
    check_engine(options)
    inputs = ingest.find_inputs(options.data, options.mapping)
    with open_results(options.out, say) as folder, dbt_process() as dbt, gx_process() as gx:
        folder.check_free(RUN_FILES)
        yield ClaimsRun(options, inputs, folder, say, dbt, gx)
