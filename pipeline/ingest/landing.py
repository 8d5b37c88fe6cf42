"""Land a table: convert the files that the store lacks, then find repeats and judge the whole."""

import os
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, replace
from pathlib import Path

from duckdb import DuckDBPyConnection

from pipeline import defaults
from pipeline.errors import InputError
from pipeline.findings import Finding
from pipeline.ingest.connections import SMALL_BYTES, open_database, small_database
from pipeline.ingest.conversion import Converted, convert
from pipeline.ingest.folder import Inputs
from pipeline.ingest.landed import LandedFile, LandedTable
from pipeline.ingest.rejects import TooManyRejected, rejection_findings, too_many
from pipeline.ingest.repeats import write_repeats
from pipeline.ingest.sources import Source, file_stamp
from pipeline.ingest.store import entry_path, file_hash, read_entry, scratch_folder, write_entry
from pipeline.ingest.tables import TABLES
from pipeline.ingest.trust import Trust

# DuckDB spreads a large file over the cores by itself, but not a small one.
FILES_AT_ONCE = min(os.cpu_count() or 1, 4)


def land_table(
    inputs: Inputs,
    name: str,
    store: Path,
    *,
    max_rejected_share: float = defaults.MAX_REJECTED_PERCENT / 100,
    memory_limit: str | None = None,
) -> LandedTable:
    """Raises TooManyRejected if over `max_rejected_share` of the rows are rejected."""
    landed = LandedTable(TABLES[name].name, [])
    if not inputs.has(name):
        return landed
    store = store.resolve()
    store.mkdir(mode=0o700, parents=True, exist_ok=True)
    sources, trust = inputs.sources[name], Trust(TABLES[name])
    with scratch_folder(store) as scratch, _database(sources, scratch, memory_limit) as connection:
        with ThreadPoolExecutor(FILES_AT_ONCE) as pool:
            files = list(pool.map(lambda each: _land_file(connection, each, store, trust), sources))
        landed = _with_repeats(connection, replace(landed, files=files), store, scratch)
    warnings = [*rejection_findings(landed, max_rejected_share), *_file_findings(landed)]
    if landed.left_out and name != "fda_product":
        message = f"{name}: the mapping's 'where' leaves out {landed.left_out:,} rows."
        warnings.append(Finding("left_out_rows", message))
    landed = replace(landed, warnings=warnings)
    if too_many(landed.rejected, landed.rows, max_rejected_share):
        raise TooManyRejected(landed, max_rejected_share)
    return landed


def _database(sources: list[Source], scratch: Path, memory_limit: str | None) -> DuckDBPyConnection:
    if sum(source.stamp.size for source in sources) < SMALL_BYTES:
        return small_database()
    return open_database(scratch / "spill", memory_limit)


def _land_file(
    connection: DuckDBPyConnection, source: Source, store: Path, trust: Trust
) -> LandedFile:
    sha256 = file_hash(source.path)
    parquet = entry_path(store, source.table.name, sha256, source.name, source.sheet, source.layout)
    if summary := read_entry(parquet):
        return LandedFile(source.name, source.sheet, sha256, parquet, True, Converted(**summary))
    with scratch_folder(store) as scratch, connection.cursor() as cursor:
        draft = scratch / "rows.parquet"
        content = convert(cursor, source, draft, scratch, trust)
        if file_stamp(source.path) != source.stamp:
            raise InputError(f"{source.name} changed while it was being read. Run again.")
        write_entry(parquet, draft, asdict(content))
    return LandedFile(source.name, source.sheet, sha256, parquet, False, content)


def _with_repeats(
    connection: DuckDBPyConnection, landed: LandedTable, store: Path, scratch: Path
) -> LandedTable:
    if landed.loaded < 2:
        return landed
    parquet = entry_path(store, "repeats", [file.parquet.name for file in landed.files])
    count = read_entry(parquet)
    if count is None:
        draft = scratch / "repeats.parquet"
        count = write_repeats(connection, TABLES[landed.name], landed.files, draft)
        write_entry(parquet, draft, count)
    return replace(landed, repeats=count, repeats_parquet=parquet)


def _file_findings(landed: LandedTable) -> list[Finding]:
    """One finding for each thing noted, however many files it is true of."""
    noted = defaultdict(list)
    by_content: dict[tuple[str, str], LandedFile] = {}
    for file in landed.files:
        for check, message in file.content.notes:
            noted[check, message].append(file.name)
        first = by_content.setdefault((file.sha256, file.sheet), file)
        if first is not file and file.rows:
            message = f"the same content as {first.name}. Its rows are counted once."
            noted["resent_file", message].append(file.name)
    return [
        Finding(check, f"{_some(names)}: {message}") for (check, message), names in noted.items()
    ]


def _some(names: list[str]) -> str:
    return ", ".join(names) if len(names) < 4 else f"{names[0]} and {len(names) - 1} other files"
