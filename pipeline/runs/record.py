"""run.json: what went into a run and what came of it."""

import json
import platform
from collections.abc import Iterable
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pipeline.errors import InputError
from pipeline.findings import Finding
from pipeline.ingest import Inputs, describe_files, file_hash, mapping_path
from pipeline.runs.folder import RECORD, files_in
from pipeline.runs.options import ScoreOptions
from pipeline.scoring import FACT_TABLES

# The layout of a results folder. A release that changes it must still read every earlier one.
FORMAT = 1


def write_record(
    folder: Path,
    options: ScoreOptions,
    findings: Iterable[Finding],
    packages: Iterable[str] = (),
    **sections: Any,
) -> None:
    """Write it last: it lists the other files."""
    versions = {name: version(name) for name in ("quality-withhold", "duckdb", *packages)}
    if options.mapping:
        mapping = sha256_of(mapping_path(options.mapping))
        sections["hashes"] = sections.get("hashes", {}) | {"mapping": mapping}
    record = {
        "format": FORMAT,
        "versions": versions | {"python": platform.python_version()},
        "options": options.as_record(),
        "readings": options.program.default_readings() | options.readings,
        **sections,
        "warnings": [asdict(finding) for finding in findings],
        "program_settings": options.program.model_dump(mode="json", exclude_defaults=True),
        "files": sorted({*files_in(folder), RECORD}),
    }
    (folder / RECORD).write_text(json.dumps(record, indent=2, default=str) + "\n", "utf-8")


def read_record(folder: Path) -> dict[str, Any]:
    try:
        record: dict[str, Any] = json.loads((folder / RECORD).read_text("utf-8"))
        is_newer = record["format"] > FORMAT
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(
            f"{folder} holds no results: it has no readable {RECORD}. "
            "Name the --out folder of a finished run."
        ) from error
    if is_newer:
        raise InputError(f"{folder} was written by a newer release. Upgrade to read it.")
    return record


def sha256_of(path: Path) -> str:
    return file_hash(path)


def describe_facts(inputs: Inputs) -> list[dict[str, Any]]:
    return [
        {"table": table, "file": name, "sha256": digest, "rows": rows}
        for table in FACT_TABLES
        for name, digest, rows in describe_files(inputs, table)
    ]
