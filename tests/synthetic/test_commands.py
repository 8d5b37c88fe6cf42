"""`withhold synth` and `withhold demo` beside a user's own files."""

import pytest

from tests.support import run_record, withhold


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["synth", "--program", "mn-2025", "--scale", "-1"], "above 0"),
        (["synth", "--program", "mn-2025", "--format", "xml"], "'xml' is not one of"),
        (["demo", "--program", "mn-2052"], "mn-2025"),
    ],
)
def test_a_bad_option_exits_2_and_writes_nothing(arguments, message, tmp_path):
    assert message in withhold(*arguments, "--out", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()


def test_the_demo_leaves_a_users_own_data_alone(tmp_path):
    own = tmp_path / "data" / "eligibility.csv"
    own.parent.mkdir()
    own.write_text("mine")
    assert "not written by the generator" in withhold("demo", "--out", tmp_path, status=2).stderr
    assert own.read_text() == "mine"


@pytest.mark.slow
def test_one_folder_takes_the_demo_twice_and_then_another_program(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    withhold("demo", "--program", "ucare-2011", "--out", tmp_path)
    first = (tmp_path / "rates.csv").read_bytes()
    withhold("demo", "--program", "ucare-2011", "--out", tmp_path)
    assert (tmp_path / "rates.csv").read_bytes() == first

    withhold("demo", "--program", "mn-2009", "--out", tmp_path)
    assert run_record(tmp_path)["options"]["program"] == "mn-2009"
    assert not (tmp_path / "data" / "provider_attribution.csv").exists()
    assert (tmp_path / "notes.txt").read_text() == "mine"
