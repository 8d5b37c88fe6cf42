"""Score a file of reported rates. This needs neither Dagster nor dbt."""

from collections.abc import Callable
from pathlib import Path

from pipeline.errors import InputError
from pipeline.ingest import find_inputs
from pipeline.runs.folder import open_results
from pipeline.runs.options import ScoreOptions
from pipeline.runs.outputs import SCORE_FILES, write_scores
from pipeline.runs.record import describe_facts, sha256_of, write_record
from pipeline.scoring import FACT_TABLES, Basis, Facts, Scores, load_facts, load_rates, score


def score_rates(
    file: Path, options: ScoreOptions, say: Callable[[str], None]
) -> tuple[Basis, Scores]:
    rates = load_rates(file, options.program)
    inputs = find_inputs(options.data, options.mapping, FACT_TABLES) if options.data else None
    facts = load_facts(inputs, options.program) if inputs else Facts()
    basis = Basis(options.program, options.year, rates, facts, options.readings, options.baseline)
    scores = score(basis)
    described = [
        {"table": "rates", "file": file.name, "sha256": sha256_of(file), "rows": len(rates)}
    ]
    with open_results(options.out, say) as folder:
        if any(file.resolve() == folder.path / name for name in folder.published_names()):
            raise InputError(
                f"{file} belongs to the run in {options.out}, which scoring into that folder "
                "would replace. Choose another --out."
            )
        folder.check_free(SCORE_FILES)
        write_scores(folder.staging, options, basis, scores, scores.warnings)
        write_record(
            folder.staging,
            options,
            scores.warnings,
            command="score",
            inputs=described + (describe_facts(inputs) if inputs else []),
        )
        folder.publish()
    return basis, scores
