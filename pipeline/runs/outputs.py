"""The files that follow from scores, whether the rates came from claims or from a file."""

from datetime import date
from pathlib import Path

from pipeline import reporting
from pipeline.findings import Finding
from pipeline.runs.options import ScoreOptions
from pipeline.scoring import Basis, Scores, next_points, other_readings

SCORE_FILES = (
    "points.csv",
    "payouts.csv",
    "next_points.csv",
    "readings.csv",
    "report.html",
    "report.xlsx",
    "run.json",
)


def write_scores(
    folder: Path,
    options: ScoreOptions,
    basis: Basis,
    scores: Scores,
    findings: list[Finding],
    as_of: date | None = None,
    synthetic: bool = False,
) -> None:
    steps, readings = next_points(basis), other_readings(basis)
    reporting.write_points(folder / "points.csv", basis, scores)
    reporting.write_payouts(folder / "payouts.csv", basis, scores)
    reporting.write_next_points(folder / "next_points.csv", steps)
    reporting.write_readings(folder / "readings.csv", readings)
    report = reporting.Report(
        basis, scores, findings, steps, readings, as_of, options.hide_below, synthetic
    )
    reporting.write_html(folder / "report.html", report)
    reporting.write_workbook(folder / "report.xlsx", report)
