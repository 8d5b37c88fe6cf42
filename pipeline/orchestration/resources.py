"""The typed config of a run that Dagster starts, and the run that it opens."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import date
from pathlib import Path
from typing import Any, Literal

import dagster as dg
from pydantic import Field

from pipeline import defaults
from pipeline.errors import InputError, RunFailure
from pipeline.orchestration.partitions import known_programs
from pipeline.programs import load_program
from pipeline.runs.demo import write_demo_data
from pipeline.runs.from_claims import ClaimsRun, open_run
from pipeline.runs.options import RunOptions
from pipeline.scoring import choose_readings

PROGRAM_TAG, YEAR_TAG = "dagster/partition/program", "dagster/partition/year"


class RunConfig(dg.ConfigurableResource[ClaimsRun]):
    """The options of `withhold run`. The partition gives the program and the year."""

    data: str | None = Field(None, description="The folder of input tables. Blank: synthetic data.")
    out: str = Field("results", description="Each partition's results go to OUT/PROGRAM/YEAR.")
    as_of: str | None = Field(None, description="The cut-off for received records, as YYYY-MM-DD.")
    readings: dict[str, str] = Field({}, description="Such as closed_gap: reward.")
    baseline: Literal["default", "published", "computed"] = "default"
    contract: str | None = Field(None, description="Put every member in this contract.")
    mapping: str | None = Field(None, description="A mapping file, or a shipped mapping's name.")
    value_sets: str | None = Field(None, description="A file of code lists that replace ours.")
    max_rejected: float = Field(
        defaults.MAX_REJECTED_PERCENT, description="The percentage of a table that may be rejected."
    )
    hide_below: int = Field(defaults.HIDE_BELOW, description="Reports hide counts under this.")
    memory_limit: str | None = Field(None, description="Such as 4GB.")
    engine: Literal["duckdb", "spark"] = "duckdb"
    spark_master: str | None = None
    dbt_profile: str | None = None

    @contextmanager
    def yield_for_execution(self, context: dg.InitResourceContext) -> Iterator[ClaimsRun]:
        tags = context.run.tags if context.run else {}
        if PROGRAM_TAG not in tags:
            raise dg.Failure("Choose a partition: it gives the program and the year.")
        with _plain_errors(context), ExitStack() as stack:
            data = Path(self.data or stack.enter_context(tempfile.TemporaryDirectory()))
            options = self.options(tags[PROGRAM_TAG], int(tags[YEAR_TAG]), data)
            if options.synthetic:
                write_demo_data(options.program, data)
            yield stack.enter_context(open_run(options, context.log.info if context.log else print))

    def options(self, program_name: str, year: int, data: Path) -> RunOptions:
        program = load_program(known_programs()[program_name])
        chosen = [f"{name}={value}" for name, value in self.readings.items()]
        return RunOptions(
            program=program,
            year=year,
            data=data,
            out=Path(self.out) / program_name / str(year),
            as_of=self._as_of_date(),
            readings=choose_readings(program, chosen),
            baseline=None if self.baseline == "default" else self.baseline,
            contract=self.contract,
            mapping=self.mapping,
            value_sets=Path(self.value_sets) if self.value_sets else None,
            max_rejected=self.max_rejected,
            hide_below=self.hide_below,
            memory_limit=self.memory_limit,
            engine=self.engine,
            spark_master=self.spark_master,
            dbt_profile=self.dbt_profile,
            synthetic=not self.data,
        )

    def _as_of_date(self) -> date | None:
        try:
            return date.fromisoformat(self.as_of) if self.as_of else None
        except ValueError:
            raise InputError(f"as_of: write {self.as_of!r} as YYYY-MM-DD.") from None


@contextmanager
def _plain_errors(context: dg.InitResourceContext) -> Iterator[None]:
    """End a failed run's log on our own message, which Dagster buries between two tracebacks."""
    assert context.instance and context.run and context.log
    try:
        yield
    except InputError as error:
        context.log.error(str(error))
        raise
    failures = context.instance.all_logs(context.run.run_id, dg.DagsterEventType.STEP_FAILURE)
    for failure in failures:
        wrapped = failure.get_dagster_event().step_failure_data.error
        cause = wrapped.cause if wrapped else None
        if cause and cause.cls_name in (InputError.__name__, RunFailure.__name__):
            context.log.error(cause.message.partition(": ")[2].strip())


def config_from_environment() -> dict[str, Any]:
    """A deployment's defaults: WITHHOLD_DATA sets `data`, and so on for each field."""
    named = {name: os.environ.get(f"WITHHOLD_{name.upper()}") for name in RunConfig.model_fields}
    config: dict[str, Any] = {name: value for name, value in named.items() if value}
    for name, kind in (("max_rejected", float), ("hide_below", int)):
        if name in config:
            config[name] = kind(config[name])
    if "readings" in config:
        config["readings"] = dict(
            pair.partition("=")[::2] for pair in config["readings"].split(",")
        )
    return config
