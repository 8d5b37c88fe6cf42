"""The folder of landed files. An entry is a Parquet file and a JSON summary, named by a key.

The summary is put in place last and records the Parquet file's size, so an entry that a kill
or a full disk interrupted is never trusted.
"""

import hashlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import duckdb

from pipeline.ingest.landed import LandedTable

SCRATCH_PREFIX = "landing-"
OURS = re.compile(rf"[a-z_]+-[0-9a-f]{{32}}\.(parquet|json)|{SCRATCH_PREFIX}\w{{8}}")


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def entry_path(store: Path, table: str, *inputs: object) -> Path:
    """The Parquet file for a result that depends on `inputs` and on this code."""
    key = hashlib.sha256(repr((_code_version(), inputs)).encode()).hexdigest()
    return store / f"{table}-{key[:32]}.parquet"


@cache
def _code_version() -> list[str]:
    return [duckdb.__version__, *map(file_hash, sorted(Path(__file__).parent.glob("*.py")))]


def read_entry(parquet: Path) -> Any:
    """The entry's summary, or None unless the entry is whole."""
    try:
        entry = json.loads(parquet.with_suffix(".json").read_bytes())
        return entry["summary"] if entry["bytes"] == parquet.stat().st_size else None
    except (OSError, ValueError):
        return None


def write_entry(parquet: Path, draft: Path, summary: object) -> None:
    """Move a Parquet file from a scratch folder into the store."""
    note = draft.with_suffix(".json")
    note.write_text(json.dumps({"bytes": draft.stat().st_size, "summary": summary}))
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    for path in (draft, note):
        path.chmod(0o600)
        path.replace(parquet.with_suffix(path.suffix))


@contextmanager
def scratch_folder(parent: Path | None = None) -> Iterator[Path]:
    """A folder that only its owner can read."""
    with tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX, dir=parent) as folder:
        yield Path(folder)


def clear_unused(store: Path, keep: Iterable[LandedTable]) -> None:
    """Remove other entries and the debris of killed runs. Nothing may be landing meanwhile."""
    kept = {
        path.stem
        for table in keep
        for path in (table.repeats_parquet, *(file.parquet for file in table.files))
        if path
    }
    for path in store.iterdir() if store.is_dir() else ():
        if OURS.fullmatch(path.name) and path.stem not in kept:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
