"""Read a user's code lists, spelling each code as the claims' codes are spelled."""

import csv
import re
from pathlib import Path

from pipeline.database import file_literal
from pipeline.errors import InputError, nearest
from pipeline.ingest.binding import header_key
from pipeline.ingest.codes import CODES
from pipeline.ingest.connections import small_database
from pipeline.ingest.small_tables import Row, read_file, without_repeats
from pipeline.ingest.store import scratch_folder
from pipeline.ingest.tables import VALUE_SETS

# Each system's kind of code (None if it is kept as written), and its other names.
SYSTEMS: dict[str, tuple[str | None, str]] = {
    "hcpcs": ("hcpcs", "cpt cpt4 cdt cptcatii cptii hcpcslevelii"),
    "revenue": ("revenue", "ubrev rev revenuecode"),
    "bill_type": ("bill_type", "ubtob tob typeofbill"),
    "place_of_service": ("two_digits", "pos"),
    "modifier": ("modifier", "cptmodifier hcpcsmodifier"),
    "icd-9-cm": ("diagnosis", "icd9 icd9dx"),
    "icd-10-cm": ("diagnosis", "icd10 icd10dx"),
    "icd-9-pcs": ("procedure", "icd9proc"),
    "icd-10-pcs": ("pcs_prefix", "icd10proc"),
    "ms-drg": ("drg", ""),
    "cms-drg": ("drg", ""),
    "apr-drg": ("drg", ""),
    "cvx": ("cvx", ""),
    "loinc": ("loinc", ""),
    "taxonomy": (None, "nucc providertaxonomy"),
    "ndc": ("ndc", ""),
    "ingredient": (None, ""),
    "snomed": (None, "snomedct snomedctusedition"),
}
SYSTEM_NAMES = {
    key: system
    for system, (_, others) in SYSTEMS.items()
    for key in (header_key(system), *others.split())
}
HYPHEN_IS_NO_RANGE = ("loinc", "ndc", "ingredient")
SHAPES = {
    "hcpcs": "[0-9A-Z]{5}",
    "revenue": r"\d{4}",
    "loinc": r"(L[AP])?\d+-\d",
    "ndc": r"\d{11}",
    "ingredient": ".+",
}


def read_value_sets(path: Path) -> list[Row]:
    """Rows of value_set, code_system, code and source_row. A range is kept as `low-high`."""
    rows = read_file(path, VALUE_SETS)
    for row in rows:
        row["code_system"] = _system(row)
    spelling = _spellings({(row["code_system"], end) for row in rows for end in _ends(row)})
    for row in rows:
        row["code"] = _code(row, [spelling[row["code_system"], end] for end in _ends(row)])
    return [{key: row[key] for key in row if key != "source_file"} for row in without_repeats(rows)]


def _system(row: Row) -> str:
    name = row["code_system"]
    if system := SYSTEM_NAMES.get(header_key(name)):
        return system
    hint = nearest(name, SYSTEMS)
    raise _mistake(row, f"code_system {name[:40]!r} is unknown. Correct or remove its rows. {hint}")


def _ends(row: Row) -> list[str]:
    """The code, or both ends of its range."""
    if row["code_system"] in HYPHEN_IS_NO_RANGE:
        return [row["code"]]
    return re.split(r"\s*[-\u2013]\s*", row["code"])


def _spellings(codes: set[tuple[str, str]]) -> dict[tuple[str, str], str]:
    cases = " ".join(
        f"when '{system}' then {CODES[kind].sql('code')}"
        for system, (kind, _) in SYSTEMS.items()
        if kind
    )
    with scratch_folder() as scratch, small_database() as connection:
        with (scratch / "codes.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(codes)
        spelled = connection.execute(f"""
            select system, code,
                case system {cases} when 'ingredient' then lower(code) else code end
            from read_csv({file_literal(scratch / "codes.csv")}, auto_detect = false,
                header = false, escape = '"',
                columns = {{system: 'varchar', code: 'varchar'}})""").fetchall()
    return {(system, code or ""): spelling or "" for system, code, spelling in spelled}


def _code(row: Row, ends: list[str]) -> str:
    system, written = row["code_system"], repr(row["code"][:40])
    shape = SHAPES.get(system, "[0-9A-Z]+")
    if len(ends) > 2 or not all(re.fullmatch(shape, end) for end in ends):
        raise _mistake(
            row, f"code {written} is no {system} code or range. Give one to a row, as text."
        )
    low, high = ends[0], ends[-1]
    if low[: len(high)] > high and not (system == "cvx" and len(low) < len(high)):
        raise _mistake(row, f"code {written} runs backwards. Write both ends in full, low first.")
    return "-".join(ends)


def _mistake(row: Row, problem: str) -> InputError:
    return InputError(f"{row['source_file']}, row {row['source_row']}: {problem}")
