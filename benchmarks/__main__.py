"""python -m benchmarks FOLDER [PART ...]: the figures of docs/performance.md."""

import json
import os
import platform
import shutil
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks import inputs
from benchmarks.timing import WITHHOLD, Timing, timed, typical_seconds
from pipeline.database import connect, file_literal, literal
from pipeline.orchestration.dbt import BUILD
from pipeline.paths import PACKAGE
from pipeline.programs import load_program
from pipeline.runs.from_claims import open_run
from pipeline.runs.options import RunOptions
from pipeline.warehouse.project import parsed

TINY = PACKAGE.parent / "tests" / "cases" / "mn-2025-members" / "data"
COMPARED = ("rates.csv", "points.csv", "payouts.csv", "care_gaps.csv", "rejected_rows.csv")


def state(folder: Path) -> None:
    """A whole state, a tenth of one, and a rerun after one more month."""
    data = inputs.synthetic(folder / "full", scale=1)
    floor = floor_seconds(data, folder)
    whole = first_run(data, folder / "results")
    print_stages(folder / "results")
    report("Whole run / floor", whole.seconds, floor, 3.0)
    print(f"{'Peak memory with --memory-limit 4GB':<54}{whole.peak_gigabytes:8.2f} GB (at most 5)")
    tenth = first_run(inputs.synthetic(folder / "tenth", scale=0.1), folder / "other")
    report("Full size / a tenth", whole.seconds, tenth.seconds, 10)
    again = rerun(data, folder)
    print_stages(folder / "other")
    report("Rerun after a new month / first run", again.seconds, whole.seconds, 0.6)


def start_up(folder: Path) -> None:
    """The fixed costs."""
    pairs = [(first_run(TINY, folder / "other").seconds, bare_dbt(folder)) for _ in range(3)]
    tiny, bare = map(median, zip(*pairs, strict=True))
    report("Tiny run / bare dbt build", tiny, bare, 1.5)
    importing = typical_seconds(sys.executable, "-c", "import dagster_dbt")
    report("--help / import dagster_dbt", typical_seconds(WITHHOLD, "--help"), importing, 0.2)
    rates = inputs.published_rates(folder / "rates.csv")
    score = ("score", rates, "--program", inputs.PROGRAM, "--out", folder / "other")
    report("score / import dagster_dbt", typical_seconds(WITHHOLD, *score), importing, 1.0)


def shapes(folder: Path) -> None:
    """Wide files, and members with very many claims."""
    tenth = inputs.synthetic(folder / "tenth", scale=0.1)
    wide = inputs.widened(tenth, folder / "wide")
    seconds = first_run(wide, folder / "other").seconds
    report("148 columns, at a tenth / its floor", seconds, floor_seconds(wide, folder))
    report("148 columns / 33 columns", seconds, first_run(tenth, folder / "other").seconds)
    small = inputs.synthetic(folder / "small", scale=0.05, lines_per_member=0)
    heavy, spread = (
        first_run(
            inputs.with_heavy_members(small, folder / f"heavy-{each}", 500_000 // each, each),
            folder / "other",
        ).seconds
        for each in (10_000, 500)
    )
    report("50 members with 10,000 claims / 1,000 with 500", heavy, spread)


def run(data: Path, out: Path) -> Timing:
    options = ("--program", inputs.PROGRAM, "--out", out, "--memory-limit", "4GB")
    return timed(WITHHOLD, "run", data, *options)


def first_run(data: Path, out: Path) -> Timing:
    shutil.rmtree(out, ignore_errors=True)
    return run(data, out)


def rerun(data: Path, folder: Path) -> Timing:
    out, earlier = folder / "other", inputs.linked_copy(data, folder / "earlier")
    (earlier / "medical_claim" / "2025-12.csv").unlink()
    first_run(earlier, out)
    timing = run(data, out)
    for name in COMPARED:
        if (out / name).read_bytes() != (folder / "results" / name).read_bytes():
            sys.exit(f"The rerun's {name} differs from a first run's.")
    if member_results_digest(out) != member_results_digest(folder / "results"):
        sys.exit("The rerun's member results differ from a first run's.")
    return timing


def member_results_digest(out: Path) -> object:
    """Of the rows, since Parquet's bytes vary with how the work fell to the threads."""
    file = file_literal(out / "member_results.parquet")
    with connect() as database:
        return database.sql(f"select count(*), sum(hash(r)) from read_parquet({file}) r").fetchall()


def floor_seconds(data: Path, folder: Path) -> float:
    """DuckDB copies each table's files to Parquet, with every column as text."""
    tables = [inputs.claim_files(data), *([file] for file in data.glob("*.csv"))]
    with tempfile.TemporaryDirectory(dir=folder) as scratch, connect() as database:
        started = time.perf_counter()
        for number, files in enumerate(tables):
            target = literal(Path(scratch) / f"{number}.parquet")
            database.execute(f"copy (from {inputs.text_of(files)}) to {target}")
        return time.perf_counter() - started


def bare_dbt(folder: Path) -> float:
    """dbt's own command, on a loaded warehouse and with its parse already cached."""
    program = load_program(inputs.PROGRAM)
    options = RunOptions(program=program, year=program.year, data=TINY, out=folder / "other")
    with open_run(options, lambda _: None) as prepared:
        build = (*BUILD, "--profiles-dir=.", "--select", *prepared.models)
        time.sleep(10)  # Let the run's own waiting processes finish loading.
        return timed(WITHHOLD.with_name("dbt"), *build, cwd=prepared.project).seconds


def print_stages(out: Path) -> None:
    record = json.loads((out / "run.json").read_text())
    print(f"{record['tables']['medical_claim']['rows']:,} claim lines")
    for stage, seconds in record["seconds"].items():
        print(f"  {stage:<52}{seconds:8.1f} s")


def report(name: str, seconds: float, against: float, most: float | None = None) -> None:
    target = f" (at most {most})" if most else ""
    print(f"{name:<54}{seconds:8.1f} s / {against:.1f} s = {seconds / against:.2f}{target}")


def main(folder: str, *chosen: str) -> None:
    parts = {part.__name__: part for part in (start_up, state, shapes)}
    Path(folder).mkdir(exist_ok=True)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    parsed()
    for name in chosen or parts:
        parts[name](Path(folder).resolve())


if __name__ == "__main__":
    main(*sys.argv[1:])
