"""What went into two runs differently, by their run.json."""

from collections.abc import Iterator
from typing import Any

from pipeline.inquiry.layout import Line, counted, more

Record = dict[str, Any]

MOST_CHANGES = 10
HASHES = {
    "Code lists": {"code_lists": "the shipped lists", "value_sets": "the --value-sets file"},
    "SQL": {"models": "the models"},
    "Mapping": {"mapping": "the --mapping file"},
}
SETTINGS = {
    "Program": "program_settings",
    "Readings": "readings",
    "Options": "options",
    "Versions": "versions",
}
LONGEST_VALUE = 60


def compare_records(before: Record, after: Record, in_full: bool) -> Iterator[Line]:
    changes = {"Inputs": list(_inputs(before, after))}
    for title, names in HASHES.items():
        old, new = before.get("hashes", {}), after.get("hashes", {})
        if names.keys() & (old.keys() | new.keys()):
            changes[title] = [
                f"{what}: {_presence(old.get(key), new.get(key))}"
                for key, what in names.items()
                if old.get(key) != new.get(key)
            ]
    for title, key in SETTINGS.items():
        changes[title] = list(_settings(before[key], after[key]))
    limit = None if in_full else MOST_CHANGES
    for title, found in changes.items():
        if found:
            yield Line(1, title)
            yield from (Line(2, text) for text in found[:limit])
            yield from more(2, found, limit)
    if same := [
        title if title == "SQL" else title.lower() for title in changes if not changes[title]
    ]:
        yield Line(1, f"The same: {', '.join(same)}")


def _presence(old: object, new: object) -> str:
    return "changed" if old and new else "only in A" if old else "only in B"


def _inputs(before: Record, after: Record) -> Iterator[str]:
    old, new = ({(f["table"], f["file"]): f for f in r["inputs"]} for r in (before, after))
    added = {key: new[key] for key in new if key not in old}
    for key, file in old.items():
        name, rows = file["file"], counted(file["rows"], "row")
        if key in new:
            if file["sha256"] != new[key]["sha256"]:
                yield f"{name}: changed, {file['rows']:,} -> {counted(new[key]['rows'], 'row')}"
        elif twins := [k for k in added if (k[0], added[k]["sha256"]) == (key[0], file["sha256"])]:
            yield f"{name}: renamed {added.pop(twins[0])['file']}, with the same content"
        else:
            yield f"{name}: only in A, {rows}"
    for file in added.values():
        yield f"{file['file']}: only in B, {counted(file['rows'], 'row')}"


def _settings(old: Any, new: Any, path: tuple[str, ...] = ()) -> Iterator[str]:
    """The leaves that differ. run.json leaves out a program's settings that have their default."""
    if old == new:
        return
    is_branch = [isinstance(side, dict) for side in (old, new)]
    if all(is_branch) or (any(is_branch) and path[-1] in ("population", "parameters")):
        old, new = old or {}, new or {}
        for key in old | new:
            yield from _settings(old.get(key), new.get(key), (*path, key))
    elif any(is_branch) or max(len(str(old)), len(str(new))) > LONGEST_VALUE:
        yield f"{'.'.join(path)}: {_presence(old, new)}"
    else:
        shown = ("not set" if side is None else side for side in (old, new))
        yield f"{'.'.join(path)}: {' -> '.join(map(str, shown))}"
