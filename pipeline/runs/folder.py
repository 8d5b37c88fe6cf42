"""A results folder: one writer at a time, and never a mixture of two runs' files."""

import json
import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from pipeline.errors import InputError

STATE = ".withhold"
RECORD = "run.json"
WORKSHOP = "withhold-workshop"
# DuckDB would replay a log that an earlier warehouse left into the new one.
COMPANIONS = {"warehouse.duckdb": "warehouse.duckdb.wal"}


class ResultsFolder:
    """Files are built in `staging` and then published together.

    A folder of plain files cannot be swapped in one step. So for a moment every name is a link
    through `current`, one rename turns `current` from the old files to the new, and the links
    are made plain files again. Wherever that is cut off, the names show one complete run.
    """

    def __init__(self, path: Path, scratch: Path) -> None:
        self.path = path
        self.state = path / STATE
        self.scratch = scratch
        self.staging = scratch / "new"
        self.staging.mkdir()

    def make_workshop(self) -> Path:
        """Where to build the warehouse. DuckDB cannot write one under a path that has a `?`."""
        if "?" not in str(self.scratch):
            return self.scratch
        (self.scratch / WORKSHOP).symlink_to(elsewhere := tempfile.mkdtemp(prefix=WORKSHOP))
        return Path(elsewhere)

    def check_free(self, names: Iterable[str]) -> None:
        """Refuse to overwrite a file that no run wrote."""
        ours = self.published_names()
        for name in names:
            if name not in ours and os.path.lexists(self.path / name):
                raise InputError(
                    f"{self.path / name} is in the way, and no run wrote it. "
                    "Move it, or choose another --out."
                )

    def published_names(self) -> set[str]:
        names: set[str] = set()
        for record in (self.path / RECORD, self.state / RECORD):
            with suppress(OSError, ValueError, KeyError, TypeError):
                names.update(json.loads(record.read_text("utf-8"))["files"])
        return {name for name in names if _stays_inside(name)}

    def publish(self) -> None:
        new = files_in(self.staging)
        self.check_free(new)
        old = {name for name in self.published_names() if (self.path / name).is_file()}
        for name in new:
            _flush(self.staging / name)
        # With this second list, our files are still known after a user deletes run.json.
        (self.scratch / RECORD).write_text(json.dumps({"files": sorted(old | set(new))}), "utf-8")
        (self.scratch / RECORD).replace(self.state / RECORD)
        if self._can_link():
            self._switch(old, new)
        else:
            self._rename_each(old, new)
        shutil.copyfile(self.path / RECORD, self.scratch / RECORD)
        (self.scratch / RECORD).replace(self.state / RECORD)

    def _switch(self, old: set[str], new: list[str]) -> None:
        previous = self.scratch / "old"
        previous.mkdir()
        for name in old:
            (previous / name).parent.mkdir(parents=True, exist_ok=True)
            (previous / name).hardlink_to(self.path / name)
        current = self.state / "current"
        self._link(current, previous)
        for name in sorted(old | set(new)):
            self._link(self.path / name, current / name)
        self._link(current, self.staging)
        self.settle()

    def settle(self) -> None:
        """Turn the links of a switch, finished or cut off, back into plain files."""
        current = self.state / "current"
        if not current.is_symlink():
            return
        for name in self.published_names():
            place = self.path / name
            if not place.is_symlink():
                continue
            if (current / name).exists():
                spare = self.scratch / "spare"
                spare.hardlink_to(current / name)
                spare.replace(place)
            else:
                _remove(place, self.path)
        if current.resolve().name == self.staging.name:
            self._remove_companions()
        current.unlink()

    def _rename_each(self, old: set[str], new: list[str]) -> None:
        """For a file system without links. run.json is there only while the rest is whole."""
        (self.path / RECORD).unlink(missing_ok=True)
        self._remove_companions()
        for name in old - {RECORD}:
            _remove(self.path / name, self.path)
        for name in sorted(new, key=lambda name: name == RECORD):
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            (self.staging / name).replace(self.path / name)

    def _remove_companions(self) -> None:
        for name in self.published_names() & COMPANIONS.keys():
            (self.path / COMPANIONS[name]).unlink(missing_ok=True)

    def _link(self, place: Path, target: Path) -> None:
        place.parent.mkdir(parents=True, exist_ok=True)
        spare = self.scratch / "spare"
        spare.symlink_to(os.path.relpath(target, place.parent))
        spare.replace(place)

    def _can_link(self) -> bool:
        try:
            (self.scratch / "soft").symlink_to("new")
            (self.scratch / "hard").hardlink_to(self.staging / RECORD)
        except (OSError, NotImplementedError):
            return False
        return True


@contextmanager
def open_results(path: Path, on_wait: Callable[[str], None]) -> Iterator[ResultsFolder]:
    """Hold the folder for one run, clearing what killed runs left in it."""
    path = path.resolve()
    try:
        path.mkdir(parents=True, exist_ok=True)
        (path / STATE).mkdir(mode=0o700, exist_ok=True)
        lock = _acquire(path, on_wait)
    except (FileExistsError, NotADirectoryError, PermissionError) as error:
        raise InputError(
            f"--out {path} is not a folder that can be written ({error.strerror}). Choose another."
        ) from error
    try:
        folder = ResultsFolder(path, Path(tempfile.mkdtemp(prefix="run-", dir=path / STATE)))
        _tidy(folder, keep=folder.scratch)
        try:
            yield folder
        finally:
            _tidy(folder)
    finally:
        lock.release()


def files_in(folder: Path) -> list[str]:
    return sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())


def _acquire(path: Path, on_wait: Callable[[str], None]) -> FileLock:
    lock = FileLock(path / STATE / "lock", thread_local=False)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        on_wait(f"Waiting for another run that is writing to {path}")
        lock.acquire()
    return lock


def _tidy(folder: ResultsFolder, keep: Path | None = None) -> None:
    (folder.scratch / "spare").unlink(missing_ok=True)
    folder.settle()
    for scratch in folder.state.glob("run-*"):
        if scratch != keep:
            if (workshop := (scratch / WORKSHOP).resolve()).name.startswith(WORKSHOP):
                shutil.rmtree(workshop, ignore_errors=True)
            shutil.rmtree(scratch, ignore_errors=True)


def _stays_inside(name: object) -> bool:
    return isinstance(name, str) and not Path(name).is_absolute() and ".." not in Path(name).parts


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def _remove(file: Path, root: Path) -> None:
    """Remove a file, and the folders that it leaves empty."""
    file.unlink(missing_ok=True)
    for parent in file.relative_to(root).parents[:-1]:
        with suppress(OSError):
            (root / parent).rmdir()
