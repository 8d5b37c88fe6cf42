"""Write tables into a folder, replacing only what an earlier run of the generator left there."""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from pipeline.errors import InputError

FORMATS = ("csv", "parquet")
MANIFEST = ".synthetic.json"
# Matched as the start of a name, so `provider` also stands for `provider_attribution`.
INPUT_TABLES = (
    "attestation",
    "benchmark",
    "capitation",
    "drug",
    "eligibility",
    "ffs_request",
    "immunization",
    "lab_result",
    "medical_claim",
    "observation",
    "person_alias",
    "person_race",
    "pharmacy_claim",
    "provider",
    "screening",
)


class Folder:
    def __init__(self, path: Path, file_format: str) -> None:
        self.path, self.file_format = path, file_format
        self.rows: dict[str, int] = {}

    def write(self, name: str, table: pa.Table, part: str | None = None) -> None:
        if not table.num_rows:
            return
        stem = self.path / name / part if part else self.path / name
        path = stem.with_name(f"{stem.name}.{self.file_format}")
        path.parent.mkdir(exist_ok=True)
        if self.file_format == "parquet":
            pyarrow.parquet.write_table(table, path)
        else:
            with path.open("wb") as file:
                file.write(",".join(table.column_names).encode() + b"\n")
                options = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
                pyarrow.csv.write_csv(table, file, options)
        self.rows[name] = self.rows.get(name, 0) + table.num_rows


def check_folder(out: Path) -> list[Path]:
    """The generator's earlier files in `out`. Any other input table there is an error."""
    if not out.exists():
        return []
    if not out.is_dir():
        raise InputError(f"{out} is a file. Name a new or empty folder.")
    written = _manifest(out)
    entries = [entry for entry in out.iterdir() if entry.name.lower().startswith(INPUT_TABLES)]
    found = [path for entry in entries for path in (entry, *entry.rglob("*"))]
    files = sorted(path for path in found if path.is_symlink() or not path.is_dir())
    for path in files:
        expected = written.get(path.relative_to(out).as_posix())
        if expected is None or path.is_symlink() or expected != _checksum(path):
            raise InputError(
                f"{path} was not written by the generator, or has been changed since. "
                "Nothing was touched: name a new or empty folder."
            )
    return files


@contextmanager
def staged(out: Path, file_format: str) -> Iterator[Folder]:
    """Write aside and move into place at the end, so that a failure keeps the earlier output."""
    out.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".synthetic-", dir=out) as aside:
        folder = Folder(Path(aside), file_format)
        yield folder
        names = sorted(p.relative_to(aside) for p in folder.path.rglob("*") if p.is_file())
        checksums = {name.as_posix(): _checksum(folder.path / name) for name in names}
        _remove(check_folder(out), out)
        (out / MANIFEST).write_text(json.dumps(checksums, indent=1) + "\n", encoding="utf-8")
        for name in names:
            (out / name).parent.mkdir(exist_ok=True)
            (folder.path / name).rename(out / name)


def _remove(files: list[Path], out: Path) -> None:
    for path in files:
        path.unlink()
        if path.parent != out and not any(path.parent.iterdir()):
            path.parent.rmdir()


def _manifest(out: Path) -> dict[str, int]:
    try:
        written = json.loads((out / MANIFEST).read_text(encoding="utf-8"))
    except (FileNotFoundError, ValueError):
        return {}
    return written if isinstance(written, dict) else {}


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    return checksum
