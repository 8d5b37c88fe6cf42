"""Find each table's files in a data folder."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from pipeline.errors import InputError, nearest
from pipeline.ingest.binding import Expression, Layout
from pipeline.ingest.mapping import read_mapping
from pipeline.ingest.schema import Table
from pipeline.ingest.sources import Source, find_sources
from pipeline.ingest.tables import TABLES

READABLE = re.compile(r"\.(csv|tsv|tab|psv|txt|dat|gz|parquet|pq|xlsx|xlsm|sas7bdat|xpt)$", re.I)
# To pass over one of these that is named after a table would lose its rows.
UNREADABLE = re.compile(
    r"\.(zip|7z|bz2|xz|zst|tar|tgz|tar\.gz|xls|xlsb|ods|jsonl?|avro|orc)$", re.I
)
TEMPORARY = re.compile(r"^[._]|^~\$|(~|\.part|\.partial|\.tmp|\.crdownload|\.filepart)$", re.I)
RESULT_MARK = "run.json"

FDA_FILE = "product.txt"
# Homeopathic products list real drugs among their ingredients, in dilutions.
FDA_LAYOUT = Layout(
    where=Expression(
        "(coalesce(marketingcategoryname, '') not like '%HOMEOPATHIC%')", ("marketingcategoryname",)
    )
)


@dataclass(frozen=True)
class Inputs:
    """`ignored` names the other files in the folder, and other folders with a slash."""

    folder: Path
    sources: dict[str, list[Source]]
    ignored: list[str]

    @property
    def paths(self) -> list[Path]:
        return sorted({source.path for each in self.sources.values() for source in each})

    def has(self, name: str) -> bool:
        return bool(self.sources.get(name))


def find_inputs(
    data: Path, mapping: str | None = None, tables: Iterable[str] | None = None
) -> Inputs:
    """Find the files and check their headers. With `tables`, only those, and none is required."""
    if not data.is_dir():
        raise InputError(f"{data} is not a folder. Give the folder that holds the input files.")
    data = data.resolve()
    layouts = read_mapping(mapping) if mapping else {}
    names = list(_visible_files(data, data, set()))
    mapped = {
        name
        for name in names
        for each in layouts.values()
        if any(_matches(name, layout.files) for layout in each)
    }
    sources = {}
    for table in TABLES.values() if tables is None else [TABLES[name] for name in tables]:
        files = _files_of(table, layouts.get(table.name, [Layout()]), data, names, mapped)
        if table.required and tables is None and not files:
            raise _missing_table(table, layouts.get(table.name, []), data, names)
        sources[table.name] = [
            source
            for name, layout in sorted(files.items())
            for source in find_sources(data / name, name, table, layout)
        ]
    read = {source.path for each in sources.values() for source in each}
    return Inputs(data, sources, _ignored(names, {n for n in names if data / n in read}))


def _visible_files(data: Path, folder: Path, above: set[Path]) -> Iterator[str]:
    """Names within the data folder, leaving out temporary files and folders of results."""
    try:
        paths = sorted(path for path in folder.iterdir() if not TEMPORARY.search(path.name))
    except OSError as error:
        if folder == data or _table_named_by(folder.relative_to(data).as_posix() + "/"):
            raise InputError(f"{folder} cannot be read: {error.strerror}.") from error
        return
    above = above | {folder.resolve()}
    for path in paths:
        if not path.is_dir():
            # A broken link is kept, so that reading it fails aloud.
            if path.is_file() or not path.exists():
                yield path.relative_to(data).as_posix()
        elif path.resolve() not in above and not _holds_results(path):
            yield from _visible_files(data, path, above)


def _holds_results(folder: Path) -> bool:
    try:
        return (folder / RESULT_MARK).exists()
    except OSError:
        return False


def _files_of(
    table: Table, layouts: list[Layout], data: Path, names: list[str], mapped: set[str]
) -> dict[str, Layout]:
    files: dict[str, Layout] = {}
    for layout in layouts:
        if layout.files:
            found = [name for name in names if _matches(name, layout.files)]
        else:
            found = [name for name in names if name not in mapped and _belongs(name, table)]
        if twice := files.keys() & found:
            raise InputError(
                f"{min(twice)} fits two entries for {table.name} in the mapping. Narrow one."
            )
        files |= dict.fromkeys(found, layout)
    if table.name == "fda_product":
        files |= {name: fda for name in names if (fda := _fda_layout(data, name))}
    return files


def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    """A pattern fits a file's name, or the folder that it is in."""
    return any(
        fnmatchcase(name.lower(), pattern)
        or name.lower() == pattern
        or name.lower().startswith(pattern.rstrip("/") + "/")
        for pattern in map(str.lower, patterns)
    )


def _belongs(name: str, table: Table) -> bool:
    if _table_named_by(name) != table.name:
        return False
    if UNREADABLE.search(name):
        raise InputError(
            f"{name} is named as a file of {table.name}, but its form cannot be read. Unpack it "
            "or save it as CSV, gzip, Parquet, xlsx or SAS, and move it out of the folder."
        )
    return bool(READABLE.search(name))


def _table_named_by(name: str) -> str | None:
    """The longest fit wins: provider_attribution.csv is no file of provider."""
    first, in_folder, _ = name.partition("/")
    words = re.sub(r"[\W_]+", "_", first.lower())
    rest = "s?" if in_folder else r"s?[_\d].*"
    fits = [table for table in TABLES if re.fullmatch(table.replace("_", "_?") + rest, words)]
    return max(fits, key=len, default=None)


def _fda_layout(data: Path, name: str) -> Layout | None:
    """None for any other file. A user may have cut the directory down to fewer columns."""
    if name.lower() != FDA_FILE:
        return None
    try:
        source, *_ = find_sources(data / name, name, TABLES["fda_product"], Layout())
    except InputError:
        return None
    header = {cell.strip().lower() for cell in source.header}
    return FDA_LAYOUT if header.issuperset(FDA_LAYOUT.expression_columns()) else Layout()


def _ignored(names: list[str], read: set[str]) -> list[str]:
    in_use = {name.split("/")[0] for name in read}
    return sorted(
        {
            name if "/" not in name or name.split("/")[0] in in_use else name.split("/")[0] + "/"
            for name in names
            if name not in read
        }
    )


def _missing_table(table: Table, layouts: list[Layout], data: Path, names: list[str]) -> InputError:
    if patterns := [pattern for layout in layouts for pattern in layout.files]:
        return InputError(
            f"{data} has no file for {table.name}: the mapping looks for {', '.join(patterns)}."
        )
    others = [name for name in names if "/" not in name and not _table_named_by(name)]
    hint = nearest(f"{table.name}.csv", others)
    return InputError(
        f"{data} has no {table.name} table. Add {table.name}.csv, or a folder of that name, or "
        f"name its files in a --mapping file. {hint if hint.startswith('Did') else ''}".strip()
    )
