"""Runs that many tests read. Each is made once, by the real command, and shared between workers."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

from synthetic_claims import PROGRAMS, generate
from tests.support import CASES, ROOT, arguments_of, withhold

# Tests keep their own Dagster history, but share dbt's parse from one session to the next.
os.environ["WITHHOLD_HOME"] = str(ROOT / ".pytest_cache" / "home")
os.environ.pop("DAGSTER_HOME", None)


@dataclass(frozen=True)
class Run:
    data: Path
    out: Path
    record: Path | None = None  # the generator's, for a demo


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """`once(name, make)` calls `make(folder)` in one worker only, and gives all the folder."""
    base = tmp_path_factory.getbasetemp()
    shared = base if worker_id == "master" else base.parent

    def folder_of(name, make):
        folder = shared / name
        with FileLock(shared / f"{name}.lock"):
            if not (folder / "done").exists():
                # What a failed attempt left would hide its error behind another.
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                make(folder)
                (folder / "done").touch()
        return folder

    return folder_of


@pytest.fixture(scope="session")
def demo_run(once):
    """A program's demo data, the generator's record of it, and the results."""

    def of(program):
        def make(folder):
            scale = PROGRAMS[program].demo_scale
            generate(program, folder / "data", scale=scale, record=folder / "record.parquet")
            withhold("run", folder / "data", "--program", program, "--out", folder / "out")

        folder = once(f"demo-{program}", make)
        return Run(folder / "data", folder / "out", folder / "record.parquet")

    return of


@pytest.fixture(scope="session")
def case_run(once):
    """The results of a program's member cases in tests/cases."""

    def of(program):
        case = CASES / f"{program}-members"

        def make(folder):
            withhold(*arguments_of(case), "--out", folder / "out", cwd=case)

        return Run(case / "data", once(case.name, make) / "out")

    return of


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)
