"""Read a user's YAML file, refusing quickly what no real one holds."""

from pathlib import Path
from typing import Any

import yaml

from pipeline.errors import InputError

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_VALUES = 200_000
FAST_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: Path) -> dict[str, Any]:
    """The file's top-level mapping."""
    text = _read_text(path)
    try:
        _check_depth(path, text)
        if root := yaml.compose(text, FAST_LOADER):
            _check_values(path, root)
        content = yaml.load(text, FAST_LOADER)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(
            f"{path} is not valid YAML at line {line}: {error.problem}. Indent with plain "
            "spaces, not tabs, and put text with special characters in quotes."
        ) from error
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{path} is not valid YAML: {error}") from error
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold keys and values, such as 'name: my-state'.")
    return content


def _read_text(path: Path) -> str:
    if not path.is_file():
        raise InputError(f"{path} is not a file. Check the path.")
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path} is over the limit of {MAX_BYTES:,} bytes for a YAML file.")
    raw = path.read_bytes()
    try:
        return raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw[: error.start].count(b"\n") + 1
        raise InputError(f"{path}, line {line}: not UTF-8 text. Save it as UTF-8.") from error


def _check_depth(path: Path, text: str) -> None:
    depth = 0
    for event in yaml.parse(text, FAST_LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            raise InputError(f"{path} is nested over the limit of {MAX_DEPTH} levels. Flatten it.")


def _check_values(path: Path, root: yaml.Node) -> None:
    """Walk the file as its aliases expand it; a repeated key would silently lose a setting."""
    pending, seen = [root], 0
    while pending:
        node = pending.pop()
        if isinstance(node, yaml.MappingNode):
            _check_keys(path, node)
            children = [value for _, value in node.value]
        else:
            children = node.value if isinstance(node, yaml.SequenceNode) else []
        pending += children
        seen += len(children)
        if seen > MAX_VALUES:
            raise InputError(f"{path} expands past the limit of {MAX_VALUES:,} values.")


def _check_keys(path: Path, mapping: yaml.MappingNode) -> None:
    keys = set()
    for key, _ in mapping.value:
        if isinstance(key, yaml.ScalarNode):
            if key.value in keys:
                line = key.start_mark.line + 1
                raise InputError(f"{path}, line {line}: '{key.value}' is given twice. Keep one.")
            keys.add(key.value)
