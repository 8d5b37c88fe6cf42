"""The package, installed outside the checkout as a user would."""

import os
import subprocess
import sys

import pytest

from tests.support import ROOT, read_csv

pytestmark = pytest.mark.slow

UV = [sys.executable, "-m", "uv", "--quiet"]


def wheel(folder):
    subprocess.run([*UV, "build", "--out-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(_):
    if not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout")
    return f"git+{ROOT.as_uri()}"


def stamps(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_demo_runs_anywhere_and_leaves_the_installation_alone(source, tmp_path):
    venv, elsewhere = tmp_path / "venv", tmp_path / "some where"
    install = ["pip", "install", "--compile-bytecode", "-c", ROOT / "constraints.txt"]
    subprocess.run([*UV, "venv", "--python", sys.executable, venv], check=True)
    subprocess.run([*UV, *install, "--python", venv, source(tmp_path / "dist")], check=True)
    elsewhere.mkdir()
    before = stamps(venv)

    def withhold(*arguments):
        fresh = os.environ | {"WITHHOLD_HOME": str(tmp_path / "home")}
        command = [venv / "bin" / "withhold", *arguments]
        return subprocess.run(command, cwd=elsewhere, env=fresh, capture_output=True, text=True)

    done = withhold("demo")
    assert done.returncode == 0, done.stderr
    assert "Families and Children" in done.stdout
    assert len(read_csv(elsewhere / "results" / "payouts.csv")) == 8 + 6 + 7
    assert stamps(venv) == before

    done = withhold("run", "results/data", "--program=mn-2025", "--out=spark", "--engine=spark")
    assert (done.returncode, "pip install '.[spark]'" in done.stderr) == (2, True)
