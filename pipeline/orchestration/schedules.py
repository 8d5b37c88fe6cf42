"""When runs start by themselves. All are stopped until someone turns them on."""

import hashlib
import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Any

import dagster as dg

from pipeline import defaults
from pipeline.errors import InputError
from pipeline.ingest import find_inputs
from pipeline.orchestration.graph import JOB
from pipeline.orchestration.partitions import known_programs, partition_key
from pipeline.programs import Program, load_program

NO_DATA = "No data folder is set. Start with `withhold ui --data DIR`, or set WITHHOLD_DATA."
QUIET_SECONDS = 300


@dataclass(frozen=True)
class Deployment:
    """What is scheduled: one program over one data folder, with the config of its runs."""

    program: Program
    config: dict[str, Any]

    def open_years(self, today: date) -> list[int]:
        """This year, and the last until its cut-off has passed."""
        return [y for y in (today.year - 1, today.year) if today <= self.program.cut_off_date(y)]

    def request(self, year: int, as_of: date | None, run_key: str) -> dg.RunRequest:
        config = self.config | ({"as_of": as_of.isoformat()} if as_of else {})
        return dg.RunRequest(
            run_key=run_key,
            partition_key=partition_key(self.program.name, year),
            run_config={"resources": {"run": {"config": config}}},
        )


def deployment(config: dict[str, Any]) -> Deployment:
    name = os.environ.get("WITHHOLD_PROGRAM", defaults.PROGRAM)
    return Deployment(load_program(known_programs().get(name, name)), config)


def monthly_schedule(deployed: Deployment) -> dg.ScheduleDefinition:
    @dg.schedule(job_name=JOB, cron_schedule="0 6 5 * *")
    def monthly(context: dg.ScheduleEvaluationContext) -> Iterator[dg.RunRequest | dg.SkipReason]:
        """On the 5th, each year that is still open, as of that day."""
        if "data" not in deployed.config:
            yield dg.SkipReason(NO_DATA)
            return
        today = context.scheduled_execution_time.date()
        for year in deployed.open_years(today):
            yield deployed.request(year, today, f"monthly {today} {year}")

    return monthly


def final_schedule(deployed: Deployment) -> dg.ScheduleDefinition:
    # 2001 is no leap year, so the day after the cut-off comes round every year.
    day_after = date.fromordinal(deployed.program.cut_off_date(2000).toordinal() + 1)

    @dg.schedule(job_name=JOB, cron_schedule=f"0 6 {day_after.day} {day_after.month} *")
    def final(context: dg.ScheduleEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """On the day after the program's cut-off, the year that has just closed."""
        if "data" not in deployed.config:
            return dg.SkipReason(NO_DATA)
        year = deployed.open_years(context.scheduled_execution_time.date())[0] - 1
        return deployed.request(year, None, f"final {year}")

    return final


def new_files_sensor(deployed: Deployment) -> dg.SensorDefinition:
    @dg.sensor(job_name=JOB, minimum_interval_seconds=60)
    def new_files(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """One run of the oldest open year, once the input has changed and then lain still."""
        if "data" not in deployed.config:
            return dg.SkipReason(NO_DATA)
        try:
            seen = _fingerprint(deployed.config)
        except (InputError, FileNotFoundError) as error:
            return dg.SkipReason(f"The input is not complete: {error}")
        cursor, now = json.loads(context.cursor or "{}"), datetime.now(UTC)
        if seen != cursor.get("seen"):
            context.update_cursor(json.dumps(cursor | {"seen": seen, "since": now.timestamp()}))
            return dg.SkipReason("Files are arriving.")
        if seen == cursor.get("ran"):
            return dg.SkipReason("No new files.")
        if now.timestamp() - cursor["since"] < QUIET_SECONDS:
            return dg.SkipReason(f"Waiting until no file has changed for {QUIET_SECONDS} seconds.")
        context.update_cursor(json.dumps(cursor | {"ran": seen}))
        year = deployed.open_years(now.date())[0]
        return deployed.request(year, now.date(), f"files {seen} {cursor['since']}")

    return new_files


def _fingerprint(config: dict[str, Any]) -> str:
    """Sizes as well as times, since a copy may keep its source's time while it grows."""
    paths = sorted(find_inputs(Path(config["data"]), config.get("mapping")).paths)
    listing = [(str(path), path.stat().st_size, path.stat().st_mtime_ns) for path in paths]
    return hashlib.sha256(json.dumps(listing).encode()).hexdigest()[:16]
