"""What the command prints: progress on stderr while it works, and the outcome on stdout."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.table import Table

from pipeline.findings import Finding
from pipeline.programs import Program
from pipeline.reporting import print_scorecard, printable
from pipeline.runs.record import read_record
from pipeline.scoring import Basis, Scores

# Nothing that is printed is markup: names and paths come from users.
out = Console(markup=False, emoji=False, highlight=False)
err = Console(file=sys.stderr, markup=False, emoji=False, highlight=False)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A spinner at a terminal. In a log, one line for each stage and none for its steps."""
    if err.is_terminal:
        from rich.text import Text

        with err.status("Starting") as status:
            yield lambda step: status.update(Text(printable(step)))
        return
    said: set[str] = set()

    def say(step: str) -> None:
        if (stage := step.partition(": ")[0]) not in said:
            said.add(stage)
            err.print(printable(stage), soft_wrap=True)

    yield say


def print_outcome(basis: Basis, scores: Scores, findings: Iterable[Finding], folder: Path) -> None:
    _print_warnings(findings, folder)
    print_scorecard(out, basis, scores)
    _print_files(folder, first="report.html")


def print_reconciliation(lines: Iterable[str], findings: Iterable[Finding], folder: Path) -> None:
    _print_warnings(findings, folder)
    for line in lines:
        out.print(printable(line), soft_wrap=True)
    _print_files(folder, first="reconciliation.csv")


def _print_warnings(findings: Iterable[Finding], folder: Path) -> None:
    if ignored := read_record(folder).get("ignored_files"):
        out.print(printable(f"Files left alone: {', '.join(ignored)}"), soft_wrap=True)
    for finding in findings:
        out.print(printable(f"Warning: {finding}"), style="yellow", soft_wrap=True)


def _print_files(folder: Path, first: str) -> None:
    names = dict.fromkeys(name.partition("/")[0] for name in read_record(folder)["files"])
    out.print()
    out.print(printable(f"Results are in {folder}: {', '.join(names)}"), soft_wrap=True)
    out.print(printable(f"Start with {folder / first}"), soft_wrap=True)


def print_programs(programs: Iterable[Program]) -> None:
    table = Table("Program", "Year", "Title", "Contracts", box=None)
    for program in programs:
        table.add_row(program.name, str(program.year), program.title, ", ".join(program.contracts))
    out.print(table)
    out.print("\nPrint one to start your own from: withhold programs mn-2025 > my-state.yaml")


def print_tables(rows: dict[str, int], folder: Path) -> None:
    for name, count in sorted(rows.items()):
        out.print(f"{count:>12,}  {name}")
    out.print(printable(f"Synthetic input is in {folder}"), soft_wrap=True)
