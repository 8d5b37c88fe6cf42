"""Read a program file, with whatever it extends."""

import re
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from pipeline.errors import InputError, nearest
from pipeline.programs.catalog import catalog
from pipeline.programs.mistakes import describe, find_mistakes
from pipeline.programs.model import Program
from pipeline.safe_yaml import read_yaml

SHIPPED = Path(__file__).parent / "shipped"
Settings = dict[str, Any]


def shipped_programs() -> dict[str, Path]:
    return {path.stem: path for path in sorted(SHIPPED.glob("*.yaml"))}


def load_program(name_or_path: str) -> Program:
    """A shipped program by its name, or a user's own by its path."""
    path = _locate(name_or_path, Path())
    settings = _with_defaults(_read(path, seen=()))
    try:
        program = Program.model_validate(settings)
    except ValidationError as error:
        mistakes = [describe(problem) for problem in error.errors()]
    else:
        mistakes = list(find_mistakes(program))
    if mistakes:
        raise InputError("\n".join(f"{path}: {text}" for text in [*dict.fromkeys(mistakes)][:10]))
    return program


def _locate(name_or_path: str, folder: Path) -> Path:
    shipped = shipped_programs()
    if name_or_path.lower() in shipped:
        return shipped[name_or_path.lower()]
    if (path := folder / name_or_path).is_file():
        return path
    raise InputError(
        f"'{name_or_path}' is neither a shipped program nor a file. "
        + nearest(name_or_path, shipped)
    )


def _read(path: Path, seen: tuple[Path, ...]) -> Settings:
    if path.resolve() in seen:
        raise InputError(f"{path}: extends: the file extends itself. Remove the loop.")
    own = {"name": re.sub(r"[^\w .-]|^\W", "_", path.stem), **read_yaml(path)}
    if (parent := own.pop("extends", None)) is None:
        return own
    try:
        parent_path = _locate(str(parent), path.parent)
    except InputError as error:
        raise InputError(f"{path}: extends: {error}") from error
    inherited = _read(parent_path, (*seen, path.resolve()))
    inherited.pop("title", None)
    merged = _merge(inherited, own, f"{path}: ")
    if isinstance(left_out := merged.get("left_out", []), list):
        kept = _names(merged)
        merged["left_out"] = [name for name in (*left_out, *_names(inherited)) if name not in kept]
    return merged


def _names(settings: Settings) -> list[str]:
    """Every contract, and every measure as `contract.measure`."""
    contracts = _mappings(settings.get("contracts"))
    measures = (
        f"{name}.{measure}"
        for name, contract in contracts.items()
        for measure in _mappings(contract.get("measures"))
    )
    return [*contracts, *measures]


def _merge(base: Settings, changes: Settings, where: str) -> Settings:
    """Mappings merge key by key, `null` removes a key, and a new method starts afresh."""
    if changes.get("method", base.get("method")) != base.get("method"):
        return changes
    merged = dict(base)
    for key, value in changes.items():
        if value is None and key not in base and where.endswith(("measures.", "contracts.")):
            raise InputError(f"{where}{key}: nothing to remove. {nearest(str(key), base)}")
        if value is None:
            merged.pop(key, None)
        elif isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = _merge(base[key], value, f"{where}{key}.")
        else:
            merged[key] = value
    return merged


def _with_defaults(settings: Settings) -> Settings:
    """Give each measure the program's population, and the model of its own name."""
    settings = {key: value for key, value in settings.items() if not str(key).startswith("x-")}
    for contract in _mappings(settings.get("contracts")).values():
        measures = _mappings(contract.get("measures"))
        for name, measure in measures.items():
            shared, own = settings.get("population", {}), measure.get("population", {})
            defaults: Settings = {"title": str(name), "model": name if name in catalog() else None}
            both = isinstance(shared, dict) and isinstance(own, dict)
            population = shared | own if both else own
            measures[name] = defaults | measure | {"population": population}
        if measures:
            contract["measures"] = contract["measures"] | measures
    return settings


def _mappings(section: object) -> dict[str, Settings]:
    """The well-formed entries of a section; validation reports the others."""
    entries = section.items() if isinstance(section, dict) else ()
    return {key: value for key, value in entries if isinstance(value, dict)}
