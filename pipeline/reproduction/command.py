"""What `withhold reproduce` does: an ordinary run of the baseline years, or a sum of lines."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path

from pipeline.errors import InputError
from pipeline.programs import Program
from pipeline.programs.documents import published_cells, published_programs
from pipeline.reproduction.cells import compare_cells
from pipeline.reproduction.comparisons import Reconciliation
from pipeline.reproduction.files import (
    RECONCILIATION,
    file_names,
    write_figures,
    write_reconciliation,
)
from pipeline.reproduction.targets import compare_targets
from pipeline.reproduction.totals import compare_totals, tables_with_totals
from pipeline.runs.demo import generator_of
from pipeline.runs.folder import RECORD, open_results
from pipeline.runs.from_claims import RUN_FILES, ClaimsRun, open_run
from pipeline.runs.options import RunOptions, ScoreOptions
from pipeline.runs.record import write_record
from pipeline.warehouse.code_lists import read_own_codes

Say = Callable[[str], None]


@dataclass(frozen=True)
class Request:
    """The command's options. Those that were not given are None."""

    data: Path | None = None
    seed: int | None = None
    contract: str | None = None
    mapping: str | None = None
    value_sets: Path | None = None
    max_rejected: float | None = None
    memory_limit: str | None = None

    def refuse(self, reason: str, *names: str) -> None:
        for name in names:
            if getattr(self, name) is not None:
                raise InputError(f"--{name.replace('_', '-')} {reason}. Leave it out.")


def reproduce(
    program: Program,
    out: Path,
    request: Request,
    say: Say,
    materialize: Callable[[ClaimsRun], None],
) -> Reconciliation:
    if published_cells(program.published):
        return _from_claims(baseline_options(program, out, request), request, say, materialize)
    if tables_with_totals(program):
        unused = f"has no use here: the totals of {program.name} are rebuilt without claims"
        request.refuse(unused, *(field.name for field in fields(request)))
        return _from_lines(program, out, say)
    raise InputError(
        f"{program.name} has no published counts or totals, so there is nothing to reproduce. "
        f"Choose from: {', '.join(published_programs())}."
    )


def baseline_options(program: Program, out: Path, request: Request) -> RunOptions:
    """A run of the years that the document prints, and of no other."""
    if request.data:
        request.refuse("is for generated claims, and --data gives your own", "seed")
    else:
        request.refuse("needs --data", "contract", "mapping", "max_rejected")
    years = sorted({cell.key.year for cell in published_cells(program.published)})
    chosen = {name: value for name, value in vars(request).items() if name != "seed"}
    given = {name: value for name, value in chosen.items() if value is not None}
    return RunOptions(
        program=program,
        out=out,
        year=years[-1],
        only_years=tuple(years),
        synthetic=request.data is None,
        **{"data": out / "data", **given},
    )


def _from_claims(
    options: RunOptions, request: Request, say: Say, materialize: Callable[[ClaimsRun], None]
) -> Reconciliation:
    # Minutes of work follow, so a file that is in the way or cannot be read is named first.
    if options.value_sets:
        read_own_codes(options.value_sets)
    with open_results(options.out, say) as folder:
        folder.check_free((*RUN_FILES, *file_names(options.program)))
    if options.synthetic:
        from synthetic_claims import generate

        say("Writing synthetic claims")
        name = generator_of(options.program)
        generate(name, options.data, seed=request.seed or 0, file_format="parquet")
    with open_run(options, say) as run:
        run.also_write = lambda run: write_reconciliation(
            run.folder.staging, options.program, _compared(run)
        )
        materialize(run)
        return _compared(run)


def _compared(run: ClaimsRun) -> Reconciliation:
    """Warnings about scoring are left to run.json: they do not bear on the counts."""
    program, of_scoring = run.options.program, run.scores.warnings
    return Reconciliation(
        compare_cells(program, run.rates),
        compare_targets(program, run.rates),
        [finding for finding in run.findings if finding not in of_scoring],
    )


def _from_lines(program: Program, out: Path, say: Say) -> Reconciliation:
    totals = compare_totals(program)
    with open_results(out, say) as folder:
        folder.check_free((RECONCILIATION, RECORD))
        write_figures(folder.staging / RECONCILIATION, totals)
        options = ScoreOptions(program=program, year=program.year, out=out)
        write_record(folder.staging, options, [], command="reproduce")
        folder.publish()
    return Reconciliation(figures=totals)
