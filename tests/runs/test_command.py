"""Calls that are at fault exit 2, with the remedy and no traceback."""

import pytest

from tests.support import CASES, withhold

DATA = CASES / "mn-2009-members" / "data"
ELIGIBILITY = "person_id,birth_date,enrollment_start_date,enrollment_end_date,payer,plan\n"
CLAIMS = "claim_id,person_id,claim_start_date\nc,p,2025-02-03\n"


def refusal(tmp_path, *arguments):
    printed = withhold("run", *arguments, "--out", tmp_path / "out", status=2).stderr
    assert "Traceback" not in printed
    assert not (tmp_path / "out" / "run.json").exists()
    return printed


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--program", "mn-2052"], "mn-2025"),
        (["--program", "mn-2009", "--contract", "senior"], "Did you mean 'seniors'?"),
        (["--program", "mn-2009", "--memory-limit", "lots"], "such as 4GB"),
        (["--program", "mn-2009", "--as-of", "2008-06-01"], "before 2009 began"),
    ],
)
def test_a_bad_option(tmp_path, options, said):
    assert said in refusal(tmp_path, DATA, *options)


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"eligibility.csv": ELIGIBILITY}, "medical_claim"),
        (
            {
                "eligibility.csv": ELIGIBILITY.replace("birth_date", "birth_dt"),
                "medical_claim.csv": CLAIMS,
            },
            "birth_dt",
        ),
        (
            {
                "eligibility.csv": ELIGIBILITY + "p,2000-01-01,2025-01-01,,A,Gold\n",
                "medical_claim.csv": CLAIMS,
            },
            "--contract",
        ),
        (
            {
                "eligibility.csv": ELIGIBILITY + "p,soon,2025-01-01,,A,PMAP\n" * 30,
                "medical_claim.csv": CLAIMS,
            },
            "--max-rejected",
        ),
    ],
    ids=["missing table", "missing column", "no product fits", "too many rejected"],
)
def test_bad_input(tmp_path, files, said):
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert said in refusal(tmp_path, tmp_path, "--program", "mn-2025")


def test_help_loads_no_heavy_library():
    loaded = withhold("--help", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr.split()
    assert "typer" in loaded
    assert not {"dagster", "dbt", "duckdb", "pandas", "pydantic"} & set(loaded)
