"""The dbt project, parsed once and then copied into each run's scratch folder."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from filelock import FileLock

from pipeline.paths import DBT_PROJECT, MEASURES_SQL, SQL_ROOT, home
from pipeline.warehouse.dbt_process import command, dbt_process

PARTS = ("dbt_project.yml", "profiles.yml", "macros", "models", "seeds")
PARSE = Path("target") / "partial_parse.msgpack"
KEPT_PARSES = 5
# Hashes of released SQL that judges claims as today's does. Empty it when a rule changes.
SAME_RULES = {"43ece8606f5040a22051fe37ca0006679b8e57ef0878293e63958ffe807c3981"}


@cache
def sql_digest() -> str:
    """A hash of every model, macro and code list."""
    return _digest(_source_files())


@cache
def source_hashes() -> dict[str, str]:
    """For run.json, so that a change of SQL can be told from a change of codes."""
    files = _source_files()
    return {
        "models": _digest(path for path in files if path.suffix != ".csv"),
        "code_lists": _digest(path for path in files if path.suffix == ".csv"),
    }


def has_todays_rules(models_hash: str | None) -> bool:
    return models_hash in {*SAME_RULES, source_hashes()["models"]}


def _digest(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in files:
        digest.update(path.relative_to(SQL_ROOT).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()


@cache
def parsed() -> Path:
    """The folder of dbt's parse of today's SQL, made on first use."""
    folder = _parse_folder()
    folder.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(folder.parent / "lock"):
        if not folder.is_dir():
            _parse(folder)
    return folder


@cache
def manifest() -> dict[str, Any]:
    content: dict[str, Any] = json.loads((parsed() / "manifest.json").read_bytes())
    return content


def copy_project(scratch: Path) -> Path:
    """A project of the run's own, in which dbt finds its parse and writes its database."""
    project = _copy_sources(scratch)
    (project / PARSE).parent.mkdir()
    shutil.copyfile(parsed() / PARSE.name, project / PARSE)
    return project


def buildable() -> dict[str, dict[str, Any]]:
    """The models and seeds, by name."""
    nodes = manifest()["nodes"].values()
    return {node["name"]: node for node in nodes if node["resource_type"] in ("model", "seed")}


def is_measure(node: dict[str, Any]) -> bool:
    return MEASURES_SQL.name in Path(node["original_file_path"]).parts


def needed_models(measure_models: Iterable[str]) -> set[str]:
    """These measures, the models that no measure reads, and all that those are built from."""
    nodes = buildable()
    measures = {name for name, node in nodes.items() if is_measure(node)}
    unused = measures - set(measure_models)
    outside = nodes.keys() - with_ancestors(measures)
    return with_ancestors((measures - unused) | outside, skip=unused)


def with_ancestors(names: Iterable[str], skip: Iterable[str] = ()) -> set[str]:
    nodes, found, pending, skipped = buildable(), set(), list(names), set(skip)
    while pending:
        if (name := pending.pop()) not in found and name not in skipped:
            found.add(name)
            pending += [reference["name"] for reference in nodes[name].get("refs", [])]
    return found


def aggregate_models() -> list[str]:
    """The models that name no member: the only ones that come back from a cluster."""
    return sorted(name for name, node in buildable().items() if "aggregate" in node["tags"])


def _source_files() -> list[Path]:
    roots = [*(DBT_PROJECT / part for part in PARTS), MEASURES_SQL]
    found = (path for root in roots for path in (root, *root.rglob("*")))
    return sorted(path for path in found if path.suffix in (".sql", ".yml", ".csv"))


def _copy_sources(folder: Path) -> Path:
    for source in _source_files():
        target = folder / source.relative_to(SQL_ROOT)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    return folder / DBT_PROJECT.name


def _parse_folder() -> Path:
    versions = f"{version('dbt-core')}-{version('dbt-duckdb')}"
    return home() / "dbt" / f"{versions}-{sql_digest()[:16]}"


def _parse(folder: Path) -> None:
    work = folder.with_name("parsing")
    shutil.rmtree(work, ignore_errors=True)
    project = _copy_sources(work)
    with dbt_process() as process:
        command(process, project, ["parse", "--profiles-dir=.", "--log-level-file=none"], {})
        printed = process.stdout.read().decode() if process.stdout else ""
        if process.wait():
            raise RuntimeError(f"dbt could not parse the project:\n{printed}")
    (project / PARSE.parent).rename(folder)
    shutil.rmtree(work)
    by_age = sorted((p for p in folder.parent.iterdir() if p.is_dir()), key=os.path.getmtime)
    for old in by_age[:-KEPT_PARSES]:
        shutil.rmtree(old, ignore_errors=True)
