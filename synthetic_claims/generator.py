"""Check the arguments, build a program's data and write it."""

from pathlib import Path

import numpy as np

from pipeline.errors import InputError, nearest, shortage
from synthetic_claims.output import tables
from synthetic_claims.output.folder import FORMATS, check_folder, staged
from synthetic_claims.output.record import is_record, write_record
from synthetic_claims.output.roster import Roster
from synthetic_claims.programs import mn_2009, mn_2015, mn_2025, mo_2020, ucare_2011
from synthetic_claims.programs.program import Program

PROGRAMS: dict[str, Program] = {
    "mn-2025": mn_2025.PROGRAM,
    "mn-2015": mn_2015.PROGRAM,
    "mo-2020": mo_2020.PROGRAM,
    "ucare-2011": ucare_2011.PROGRAM,
    "mn-2009": mn_2009.PROGRAM,
}
LARGEST_SCALE = 20
MOST_LINES_PER_MEMBER = 1000


def generate(
    program: str,
    out: Path,
    *,
    scale: float = 1.0,
    seed: int = 0,
    lines_per_member: int = 0,
    file_format: str = "csv",
    record: Path | None = None,
) -> dict[str, int]:
    """Write a program's input tables into `out`, and return the rows written to each.

    `record` names a Parquet file for what each person was meant to add to each measure.
    """
    _check_arguments(program, scale, seed, lines_per_member, file_format)
    if record:
        _check_record(record, out)
    try:
        check_folder(out)
        # Separate streams, so that the unrelated lines disturb nothing else.
        planning, naming, billing = np.random.default_rng(seed).spawn(3)
        dataset = PROGRAMS[program].build(planning, scale)
        roster = Roster(dataset.worlds, naming)
        with staged(out, file_format) as folder:
            tables.write_all(folder, dataset, roster, billing, lines_per_member)
            if record:
                write_record(record, roster)
    except OSError as error:
        if shortage(error):
            raise
        raise InputError(f"Cannot write {error.filename or out}: {error}.") from error
    return folder.rows


def _check_arguments(program: str, scale: float, seed: int, lines: int, file_format: str) -> None:
    if program not in PROGRAMS:
        raise InputError(f"There is no generator for '{program}'. {nearest(program, PROGRAMS)}")
    if file_format not in FORMATS:
        raise InputError(f"Unknown format '{file_format}'. {nearest(file_format, FORMATS)}")
    if not 0 < scale <= LARGEST_SCALE:
        raise InputError(f"The scale must be above 0 and at most {LARGEST_SCALE}, not {scale}.")
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")
    if not 0 <= lines <= MOST_LINES_PER_MEMBER:
        raise InputError(f"Lines per member must be 0 to {MOST_LINES_PER_MEMBER}, not {lines}.")


def _check_record(record: Path, out: Path) -> None:
    if record.resolve().is_relative_to(out.resolve()):
        raise InputError(f"The record {record} holds the answers. Put it outside {out}.")
    if record.is_dir():
        raise InputError(f"The record {record} is a folder. Name a Parquet file.")
    if record.exists() and not (record.is_file() and is_record(record)):
        raise InputError(f"{record} was not written by the generator. Name a new file.")
