"""The `withhold` command: arguments and printing. Imports wait, so that --help is quick."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

from typer import Argument, Option, Typer

from pipeline import cli_options as opt
from pipeline import defaults
from pipeline.errors import InputError, RunFailure, shortage

if TYPE_CHECKING:
    from pipeline.runs.options import RunOptions

app = Typer(
    help="From Medicaid claims and eligibility to quality rates, withhold points and dollars.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    # A traceback with local variables could name a member.
    pretty_exceptions_enable=False,
)


@app.command()
def demo(program: opt.Program = defaults.PROGRAM, out: opt.Out = Path("results")) -> None:
    """Write synthetic claims into DIR/data and score them."""
    from pipeline.runs.demo import write_demo_data
    from pipeline.runs.options import RunOptions

    options = RunOptions(**_scoring(program, out), data=out / "data", synthetic=True)
    _run(options, generate=lambda: write_demo_data(options.program, options.data))


@app.command()
def run(
    data: Annotated[Path, Argument(help="The folder of input tables.")],
    program: opt.Program,
    out: opt.Out,
    year: opt.Year = None,
    baseline: opt.Baseline = None,
    as_of: opt.AsOf = None,
    contract: opt.Contract = None,
    mapping: opt.Mapping = None,
    value_sets: opt.ValueSets = None,
    reading: opt.Readings = None,
    max_rejected: opt.MaxRejected = defaults.MAX_REJECTED_PERCENT,
    hide_below: opt.HideBelow = defaults.HIDE_BELOW,
    memory_limit: opt.MemoryLimit = None,
    engine: opt.Engine = "duckdb",
    spark_master: opt.SparkMaster = None,
    dbt_profile: opt.DbtProfile = None,
) -> None:
    """Compute rates, points and dollars from claims."""
    from pipeline.runs.options import RunOptions

    options = RunOptions(
        **_scoring(program, out, year, reading),
        data=data,
        baseline=baseline,
        as_of=as_of.date() if as_of else None,
        contract=contract,
        mapping=mapping,
        value_sets=value_sets,
        max_rejected=max_rejected,
        hide_below=hide_below,
        memory_limit=memory_limit,
        engine=engine,
        spark_master=spark_master,
        dbt_profile=dbt_profile,
    )
    _run(options)


@app.command()
def score(
    rates: Annotated[Path, Argument(help="A file shaped like rates.csv.")],
    program: opt.Program,
    out: opt.Out,
    data: Annotated[
        Path | None, Option(metavar="DIR", help="Holds attestation, capitation and benchmark.")
    ] = None,
    year: opt.Year = None,
    baseline: opt.Baseline = None,
    reading: opt.Readings = None,
    mapping: opt.Mapping = None,
    hide_below: opt.HideBelow = defaults.HIDE_BELOW,
) -> None:
    """Compute points and dollars from reported rates."""
    from pipeline import console
    from pipeline.runs.from_rates import score_rates
    from pipeline.runs.options import ScoreOptions

    options = ScoreOptions(
        **_scoring(program, out, year, reading),
        data=data,
        baseline=baseline,
        mapping=mapping,
        hide_below=hide_below,
    )
    with console.progress() as say:
        basis, scores = score_rates(rates, options, say)
    console.print_outcome(basis, scores, scores.warnings, out)


@app.command()
def synth(
    program: opt.Program,
    out: Annotated[Path, Option("--out", metavar="DIR", help="The folder for the tables.")],
    scale: Annotated[float, Option(help="At 1, the counts are the published ones.")] = 1.0,
    seed: Annotated[int, Option(help="The same seed gives the same files.")] = 0,
    lines_per_member: Annotated[int, Option(help="Unrelated care to add, for benchmarks.")] = 0,
    file_format: Annotated[Literal["csv", "parquet"], Option("--format")] = "csv",
    record: Annotated[
        Path | None, Option(metavar="FILE", help="Also write who is meant to be in each rate.")
    ] = None,
) -> None:
    """Write synthetic input tables."""
    from pipeline import console
    from pipeline.programs import load_program
    from pipeline.runs.demo import generator_of
    from synthetic_claims import generate

    rows = generate(
        generator_of(load_program(program)),
        out,
        scale=scale,
        seed=seed,
        lines_per_member=lines_per_member,
        file_format=file_format,
        record=record,
    )
    console.print_tables(rows, out)


@app.command()
def reproduce(
    program: opt.Program,
    out: opt.Out,
    data: Annotated[
        Path | None, Option(metavar="DIR", help="Your own input tables. Default: synthetic ones.")
    ] = None,
    seed: Annotated[int | None, Option(help="For the synthetic claims. Default: 0.")] = None,
    contract: opt.Contract = None,
    mapping: opt.Mapping = None,
    value_sets: opt.ValueSets = None,
    max_rejected: Annotated[
        float | None, Option(metavar="PERCENT", help="As for run, and with its default.")
    ] = None,
    memory_limit: opt.MemoryLimit = None,
) -> None:
    """Compare the document's printed counts with computed ones. Exits 1 if any differs."""
    from pipeline import console, reproduction
    from pipeline.orchestration.launch import materialize
    from pipeline.programs import load_program

    chosen = load_program(program)
    request = reproduction.Request(
        data, seed, contract, mapping, value_sets, max_rejected, memory_limit
    )
    with console.progress() as say:
        compared = reproduction.reproduce(chosen, out, request, say, materialize)
    console.print_reconciliation(reproduction.summary(compared), compared.warnings, out)
    sys.exit(1 if compared.differs else 0)


@app.command()
def explain(
    person_id: Annotated[str, Argument(help="The member's id, or an alias of it.")],
    out: opt.Out,
    measure: Annotated[str | None, Option(metavar="M", help="Only this measure.")] = None,
    year: Annotated[int | None, Option(help="Only this year. Default: all measured.")] = None,
    in_full: opt.InFull = False,
) -> None:
    """Say why a member is in or out of each measure, down to the claim."""
    from pipeline.inquiry import explain, layout

    lines = explain.explain(out, person_id, measure=measure, year=year, in_full=in_full)
    print(*layout.wrapped(lines), sep="\n")


@app.command()
def diff(
    dir_a: Annotated[Path, Argument(help="The earlier results folder.")],
    dir_b: Annotated[Path, Argument(help="The later one.")],
    members: Annotated[
        Path | None, Option(metavar="FILE", help="Write the members who moved to this CSV file.")
    ] = None,
    in_full: opt.InFull = False,
) -> None:
    """Show what moved between two runs, through which members, and what went in differently."""
    from pipeline.inquiry import diff, layout

    print(*layout.wrapped(diff.diff(dir_a, dir_b, members=members, in_full=in_full)), sep="\n")


@app.command()
def programs(
    name: Annotated[str | None, Argument(help="Print this program's file.")] = None,
) -> None:
    """List the shipped programs, or print one to start your own from."""
    from pipeline import console
    from pipeline.errors import nearest
    from pipeline.programs import load_program, shipped_programs

    shipped = shipped_programs()
    if name is None:
        console.print_programs(map(load_program, shipped))
    elif name in shipped:
        sys.stdout.write(shipped[name].read_text("utf-8"))
    else:
        raise InputError(f"No program named '{name}' is shipped. {nearest(name, shipped)}")


@app.command()
def ui(
    data: Annotated[
        Path | None, Option(metavar="DIR", help="The input tables. Default: synthetic data.")
    ] = None,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="Holds each partition's results. Default: results.")
    ] = None,
    program: Annotated[
        str | None, Option(metavar="P", help="The program that schedules run. Default: mn-2025.")
    ] = None,
    port: Annotated[int, Option(min=1, max=65535)] = 3000,
) -> None:
    """Serve the Dagster UI on 127.0.0.1, with the schedules and the sensor."""
    from pipeline.orchestration.serve import serve

    serve(data, out, program, port)


def _scoring(
    name: str, out: Path, year: int | None = None, readings: list[str] | None = None
) -> dict[str, Any]:
    from pipeline.programs import load_program
    from pipeline.scoring import choose_readings

    program = load_program(name)
    return {
        "program": program,
        "out": out,
        "year": program.year if year is None else year,
        "readings": choose_readings(program, readings or []),
    }


def _run(options: "RunOptions", generate: Callable[[], object] | None = None) -> None:
    from pipeline import console
    from pipeline.runs.from_claims import open_run

    with console.progress() as say:
        if generate:
            say("Writing synthetic claims")
            generate()
        with open_run(options, say) as claims_run:
            from pipeline.orchestration.launch import materialize

            materialize(claims_run)
    console.print_outcome(claims_run.basis, claims_run.scores, claims_run.findings, options.out)


def main() -> None:
    try:
        app()
    except InputError as error:
        _fail(str(error), 2)
    except RunFailure as error:
        _fail(shortage(error) or str(error), 1)
    except Exception as error:
        if not (message := shortage(error)):
            raise
        _fail(message, 1)


def _fail(message: str, status: int) -> None:
    from pipeline.reporting.text import printable

    for line in f"Error: {message}".splitlines():
        print(printable(line), file=sys.stderr)
    sys.exit(status)
