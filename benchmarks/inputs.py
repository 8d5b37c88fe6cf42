"""The benchmark's input folders. Each is made once and kept."""

import shutil
from collections.abc import Callable
from pathlib import Path

from benchmarks.timing import WITHHOLD, timed
from pipeline.database import connect, file_literal, literal
from pipeline.ingest import TABLES
from pipeline.paths import PACKAGE

PROGRAM = "mn-2025"
WIDE_COLUMNS = 148


def synthetic(folder: Path, scale: float, lines_per_member: int = 25) -> Path:
    size = ("--scale", scale, "--lines-per-member", lines_per_member)
    return _once(
        folder, lambda new: timed(WITHHOLD, "synth", "--program", PROGRAM, "--out", new, *size)
    )


def linked_copy(data: Path, folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    return shutil.copytree(data, folder, copy_function=lambda old, new: Path(new).hardlink_to(old))


def widened(data: Path, folder: Path) -> Path:
    """As wide as Tuva's layout: every column that we read, then some that we do not."""

    def write(new: Path) -> None:
        for file in claim_files(linked_copy(data, new)):
            file.unlink()
            _widen(data / file.relative_to(new), file)

    return _once(folder, write)


def with_heavy_members(data: Path, folder: Path, members: int, claims_each: int) -> Path:
    """Some members get copies of other people's claims, so they touch every measure."""
    query = f"""
        with heavy as (
            select person_id, row_number() over (order by hash(person_id)) - 1 as turn
            from read_csv({file_literal(data / "eligibility.csv")}, all_varchar = true)
            where enrollment_start_date < '2023' and coalesce(enrollment_end_date, '9999') > '2026'
            qualify turn < {members}
        ),
        lines as (
            select *, dense_rank() over (order by hash(claim_id, copy)) - 1 as number
            from {text_of(claim_files(data))}, range(4) as copies(copy)
            where original_claim_id is null
            qualify number < {members * claims_each}
        )
        select lines.* exclude (copy, number)
            replace ('heavy' || number as claim_id, heavy.person_id as person_id)
        from lines join heavy on number % {members} = turn"""

    def write(new: Path) -> None:
        file = linked_copy(data, new) / "medical_claim" / "heavy.csv"
        connect().execute(f"copy ({query}) to {literal(file)}")

    return _once(folder, write)


def published_rates(file: Path) -> Path:
    """Every printed rate of 2023, as if 2025 had come out the same."""
    printed = text_of([PACKAGE / "programs" / "published" / "baselines.csv"])
    query = f"""
        select contract, mco as organization, measure, 2025 as year, stratum,
            numerator, denominator, rate
        from {printed} where program = '{PROGRAM}'"""
    connect().execute(f"copy ({query}) to {literal(file)}")
    return file


def claim_files(data: Path) -> list[Path]:
    return sorted((data / "medical_claim").glob("*.csv"))


def text_of(files: list[Path]) -> str:
    return f"read_csv([{', '.join(map(file_literal, files))}], all_varchar = true)"


def _widen(source: Path, target: Path) -> None:
    with connect() as database:
        given = database.sql(f"from {text_of([source])}").columns
        empty = [column.name for column in TABLES["medical_claim"].columns]
        empty += [f"unread_{number}" for number in range(WIDE_COLUMNS)]
        added = [name for name in empty if name not in given][: WIDE_COLUMNS - len(given)]
        nulls = ", ".join(f"null as {name}" for name in added)
        database.execute(f"copy (select *, {nulls} from {text_of([source])}) to {literal(target)}")


def _once(folder: Path, write: Callable[[Path], object]) -> Path:
    if not folder.is_dir():
        draft = folder.with_suffix(".draft")
        shutil.rmtree(draft, ignore_errors=True)
        write(draft)
        draft.rename(folder)
    return folder
