import json
import shutil

import pytest


@pytest.fixture
def copied(tmp_path):
    """`copied(out, change)` copies a results folder, and lets `change` alter its run.json."""

    def copy(out, change=lambda record: None):
        target = tmp_path / "it's a [copy] *"
        shutil.copytree(out, target, ignore=shutil.ignore_patterns(".*", "report.*", "data_docs"))
        record = json.loads((target / "run.json").read_text())
        change(record)
        (target / "run.json").write_text(json.dumps(record))
        return target

    return copy
