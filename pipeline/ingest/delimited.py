"""Delimited text, read with care: to find the header, and where DuckDB's strict reader fails."""

import csv
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import IO, Any

from pipeline.errors import InputError
from pipeline.ingest.encoding import check_text, open_text
from pipeline.ingest.limits import MAX_LINE_LENGTH, MAX_ROWS_ABOVE_HEADER

DELIMITERS = ",\t|;~^"
END = "\0"  # No file holds this, so a value that does has run past the end of the file.

csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_LENGTH))


def first_rows(path: Path, name: str) -> Iterator[tuple[int, str, list[str]]]:
    """The number of each row at the top of the file, and its cells by each delimiter in it."""
    with open_text(path, name) as text:
        lines = list(islice(_lines(text, name), MAX_ROWS_ABOVE_HEADER + 1))
    for at, line in enumerate(lines):
        for delimiter in DELIMITERS:
            if delimiter == "," or delimiter in line:
                yield at + 1, delimiter, _record_at(lines, at, delimiter)


def _record_at(lines: list[str], at: int, delimiter: str) -> list[str]:
    """A header's cell may wrap; a title's quote may never close."""
    with suppress(csv.Error):
        return next(csv.reader(lines[at:], delimiter=delimiter, strict=True, skipinitialspace=True))
    return next(csv.reader([lines[at]], delimiter=delimiter, skipinitialspace=True))


def rows_below(
    path: Path, name: str, *, header_row: int, delimiter: str, quoted: bool
) -> Iterator[list[str]]:
    """A row for each line below the header; a value's further lines give empty rows."""
    with open_text(path, name) as text:
        lines = _Lines(islice(_lines(text, name), header_row - 1, None))
        quoting: Any = csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE
        reader = csv.reader(lines, delimiter=delimiter, quoting=quoting, skipinitialspace=True)
        line, width = header_row, 0
        try:
            for row in reader:
                taken = lines.take()
                if taken == [END]:
                    return
                if len(taken) > 1 and _swallows_rows(taken, row, width or len(row), delimiter):
                    raise _unclosed_quote(name, line)
                if len(row) < width and not taken[-1].endswith("\n") and "".join(row).strip():
                    raise _cut_off(name, line, len(row), width)
                if width:
                    yield row
                width = width or len(row)
                yield from [[]] * (len(taken) - 1)
                line += len(taken)
        except csv.Error:
            raise _unclosed_quote(name, line) from None


class _Lines:
    """Lines for a CSV reader, which remembers those that made up the current row."""

    def __init__(self, lines: Iterator[str]) -> None:
        self.lines = lines
        self.taken: list[str] = []

    def __iter__(self) -> Iterator[str]:
        for line in self.lines:
            self.taken.append(line)
            yield line
        self.taken.append(END)
        yield END

    def take(self) -> list[str]:
        taken, self.taken = self.taken, []
        return taken


def _lines(text: IO[str], name: str) -> Iterator[str]:
    number = 0
    while line := text.readline(MAX_LINE_LENGTH):
        number += 1
        check_text(line, name, number)
        # DOS ends a file with Ctrl-Z.
        yield line.removesuffix("\x1a")


def _swallows_rows(lines: list[str], row: list[str], width: int, delimiter: str) -> bool:
    """Two stray quotes make one row of several, and its first and last lines are whole rows."""
    whole = all(line.count(delimiter) >= width - 1 for line in (lines[0], lines[-1]))
    return lines[-1] == END or len(row) != width or whole


def _unclosed_quote(name: str, line: int) -> InputError:
    return InputError(
        f"{name}, row {line} opens a quote that it does not close, which would swallow the rows "
        "after it. Close or remove the quote; if the file ends there, get it again."
    )


def _cut_off(name: str, line: int, values: int, width: int) -> InputError:
    return InputError(
        f"{name} looks cut off: it ends within row {line}, after {values} of {width} columns. "
        "Get the file again, or remove that row if it is a footer."
    )
