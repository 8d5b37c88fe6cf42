"""Results folders that releases wrote for tests/cases/mn-2025-members, one for each format.

To add one, run the release on that case with relative paths, and pack its `results` folder.
"""

import shutil
from pathlib import Path

import pytest

from pipeline.inquiry.diff import diff
from pipeline.inquiry.explain import explain
from pipeline.inquiry.layout import wrapped
from tests.support import CASES, arguments_of, member_results, query, run_record, withhold

CASE = CASES / "mn-2025-members"
COLUMNS = "select table_schema, table_name, column_name, data_type from information_schema.columns"


@pytest.fixture(params=sorted(Path(__file__).parent.glob("*.tar.xz")), ids=lambda path: path.name)
def stored(request, tmp_path):
    shutil.unpack_archive(request.param, tmp_path, filter="tar")
    return tmp_path / "results"


@pytest.fixture
def today(case_run):
    return case_run("mn-2025").out


def text_of(lines):
    return " ".join(" ".join(wrapped(lines)).split())


def test_explain_still_gives_causes(stored):
    text = text_of(explain(stored, "fuh-visit-on-day-8", measure="fuh_7"))
    assert "outside the window: after 2025-03-17" in text


def test_no_result_has_moved(stored, today):
    """A correction may move one. Then take the release out of SAME_RULES, and expect the move."""
    assert "Payouts: the same Points: the same Rates: the same" in text_of(diff(stored, today))
    assert member_results(stored) == member_results(today)


def test_a_query_of_the_old_warehouse_runs_on_a_new_one(stored, today):
    assert set(query(stored, COLUMNS)) <= set(query(today, COLUMNS))


def test_every_file_and_heading_is_still_written(stored, today):
    assert set(run_record(stored)) <= set(run_record(today))
    assert set(run_record(stored)["files"]) <= set(run_record(today)["files"])
    for old in stored.glob("*.csv"):
        headings = (file.read_text("utf-8").partition("\n")[0] for file in (old, today / old.name))
        assert next(headings) in next(headings)


@pytest.mark.slow
def test_a_run_replaces_them(stored, today):
    withhold(*arguments_of(CASE), "--out", stored, cwd=CASE)
    assert member_results(stored) == member_results(today)
    assert run_record(stored)["hashes"] == run_record(today)["hashes"]
