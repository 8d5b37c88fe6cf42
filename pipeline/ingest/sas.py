"""SAS data sets (sas7bdat) and transport files (xpt)."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from pipeline.errors import InputError
from pipeline.ingest.cells import cell_text

TRANSPORT = b"HEADER RECORD*******LIB"
DATA_SET = bytes(12) + b"\xc2\xea\x81\x60"
TRANSPORT_RECORD = 80
CELLS_AT_A_TIME = 10_000_000


def header(path: Path, name: str) -> list[str]:
    return _read(path, name, metadataonly=True)[1].column_names


def rows(path: Path, name: str, columns: list[str]) -> Iterator[list[str]]:
    """Only the given columns, in that order."""
    size = CELLS_AT_A_TIME // len(columns)
    for offset in count(0, size):
        data, _ = _read(path, name, usecols=columns, row_offset=offset, row_limit=size)
        yield from map(list, zip(*(map(cell_text, data[c]) for c in columns), strict=True))
        if len(data[columns[0]]) < size:
            return


def _read(path: Path, name: str, **options: Any) -> tuple[Any, Any]:
    import pyreadstat

    with path.open("rb") as file:
        transport = file.read(len(TRANSPORT)) == TRANSPORT
    damaged = InputError(f"{name} is a cut-off or damaged SAS file. Get it again, or export CSV.")
    # A transport file states no row count, but is padded to whole records.
    if transport and path.stat().st_size % TRANSPORT_RECORD:
        raise damaged
    read: Any = pyreadstat.read_xport if transport else pyreadstat.read_sas7bdat
    try:
        try:
            return read(str(path), output_format="dict", **options)
        except UnicodeDecodeError:
            return read(str(path), output_format="dict", encoding="WINDOWS-1252", **options)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, OverflowError, ValueError):
        raise damaged from None
