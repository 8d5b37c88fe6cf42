"""Publishing a results folder, whatever interrupts it."""

import itertools
import json
import subprocess
import sys
import threading

import pytest

from pipeline.errors import InputError
from pipeline.runs.folder import STATE, ResultsFolder, open_results

OLD = {"rates.csv": "old", "gone.csv": "old", "pages/index.html": "old"}
NEW = {"rates.csv": "new", "added.csv": "new", "pages/index.html": "new"}

# Dies, with no clean-up, just before its Nth change to the file system.
DYING_RUN = """
import json, os, sys
from pathlib import Path
from pipeline.runs.folder import open_results

def die(event, _):
    global steps
    if event in ("os.rename", "os.remove", "os.link", "os.symlink", "os.mkdir", "os.rmdir"):
        steps -= 1
        if steps == 0:
            os._exit(9)

with open_results(Path(sys.argv[1]), print) as folder:
    for name, text in json.loads(sys.argv[3]).items():
        (folder.staging / name).parent.mkdir(exist_ok=True)
        (folder.staging / name).write_text(text)
    steps = int(sys.argv[2])
    sys.addaudithook(die)
    folder.publish()
"""


def with_record(files):
    return files | {"run.json": json.dumps({"files": [*files, "run.json"]})}


def publish(out, files, on_wait=print):
    with open_results(out, on_wait) as folder:
        for name, text in with_record(files).items():
            (folder.staging / name).parent.mkdir(exist_ok=True)
            (folder.staging / name).write_text(text)
        folder.publish()


def visible(out):
    files = (path for path in out.rglob("*") if path.is_file() and STATE not in path.parts)
    return {path.relative_to(out).as_posix(): path.read_text() for path in files}


def test_a_kill_at_any_step_leaves_one_whole_result_and_the_next_run_clears_up(tmp_path):
    seen = []
    for steps in itertools.count(1):
        out = tmp_path / str(steps)
        publish(out, OLD)
        script = [sys.executable, "-c", DYING_RUN, out, str(steps), json.dumps(with_record(NEW))]
        if (status := subprocess.run(script).returncode) == 0:
            break
        assert status == 9
        seen.append([with_record(OLD), with_record(NEW)].index(visible(out)))
        publish(out, {"rates.csv": "third"})
        assert visible(out) == with_record({"rates.csv": "third"})
        assert not any(path.is_symlink() for path in out.rglob("*"))
        assert sorted(path.name for path in (out / STATE).iterdir()) == ["lock", "run.json"]
    assert seen == sorted(seen) and set(seen) == {0, 1}


def test_a_failed_run_changes_nothing(tmp_path):
    publish(tmp_path, OLD)
    with pytest.raises(ZeroDivisionError), open_results(tmp_path, print) as folder:
        (folder.staging / "rates.csv").write_text("half")
        raise ZeroDivisionError
    assert visible(tmp_path) == with_record(OLD)


@pytest.mark.parametrize("has_links", [True, False])
def test_only_our_own_files_are_replaced(tmp_path, monkeypatch, has_links):
    monkeypatch.setattr(ResultsFolder, "_can_link", lambda _: has_links)
    publish(tmp_path, OLD)
    mine = {"notes.txt": "mine", "pages/mine.html": "mine"}
    for name, text in mine.items():
        (tmp_path / name).write_text(text)
    publish(tmp_path, NEW)
    assert visible(tmp_path) == with_record(NEW) | mine


def test_a_users_file_of_the_same_name_is_not_overwritten(tmp_path):
    (tmp_path / "rates.csv").write_text("mine")
    with pytest.raises(InputError, match=r"rates\.csv is in the way"):
        publish(tmp_path, NEW)
    assert visible(tmp_path) == {"rates.csv": "mine"}


def test_a_second_run_waits_for_the_first(tmp_path):
    waiting = threading.Event()
    second = threading.Thread(target=publish, args=(tmp_path, NEW, lambda _: waiting.set()))
    with open_results(tmp_path, print):
        second.start()
        assert waiting.wait(60)
        assert visible(tmp_path) == {}
    second.join()
    assert visible(tmp_path) == with_record(NEW)


def test_a_file_is_no_results_folder(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="not a folder that can be written"):
        publish(tmp_path / "file", NEW)
