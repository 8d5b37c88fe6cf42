import json
import shutil

import pytest

from tests.support import run_record


@pytest.fixture
def out(case_run):
    return case_run("mn-2025").out


@pytest.fixture
def copied(tmp_path):
    """`copied(out, change)` copies a results folder, and lets `change` alter its run.json."""

    def copy(out, change=lambda record: None):
        target = tmp_path / "it's a [copy] *"
        shutil.copytree(out, target, ignore=shutil.ignore_patterns(".*", "report.*", "data_docs"))
        record = run_record(target)
        change(record)
        (target / "run.json").write_text(json.dumps(record))
        return target

    return copy
