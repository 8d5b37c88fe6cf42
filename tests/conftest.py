"""Runs that many tests read. Each is made once, by the real command, and shared between workers."""

import os
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

from synthetic_claims import PROGRAMS, generate
from tests.support import CASES, ROOT, withhold

# Tests keep their own Dagster history, but share dbt's parse from one session to the next.
os.environ["WITHHOLD_HOME"] = str(ROOT / ".pytest_cache" / "home")
os.environ.pop("DAGSTER_HOME", None)


@dataclass(frozen=True)
class Run:
    data: Path
    out: Path
    record: Path

    @property
    def printed(self):
        return (self.out.parent / "printed.txt").read_text()


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """`once(name, make)` calls `make(folder)` in one worker only, and gives all the folder."""
    base = tmp_path_factory.getbasetemp()
    shared = base if worker_id == "master" else base.parent

    def folder_of(name, make):
        folder = shared / name
        with FileLock(shared / f"{name}.lock"):
            if not (folder / "done").exists():
                folder.mkdir(exist_ok=True)
                make(folder)
                (folder / "done").touch()
        return folder

    return folder_of


def _run_into(folder, *arguments, cwd=None):
    done = withhold(*arguments, "--out", folder / "out", cwd=cwd)
    (folder / "printed.txt").write_text(done.stderr + done.stdout)


@pytest.fixture(scope="session")
def demo_run(once):
    """A program's demo data, the generator's record of it, and the results."""

    def of(program):
        def make(folder):
            scale = PROGRAMS[program].demo_scale
            generate(program, folder / "data", scale=scale, record=folder / "record.parquet")
            _run_into(folder, "run", folder / "data", "--program", program)

        folder = once(f"demo-{program}", make)
        return Run(folder / "data", folder / "out", folder / "record.parquet")

    return of


@pytest.fixture(scope="session")
def case_run(once):
    """The results of a program's member cases in tests/cases."""

    def of(program):
        case = CASES / f"{program}-members"
        arguments = shlex.split((case / "command").read_text())
        folder = once(case.name, lambda folder: _run_into(folder, *arguments, cwd=case))
        return Run(case / "data", folder / "out", case / "expected_members.csv")

    return of


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)
