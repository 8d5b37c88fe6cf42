"""The generator's promises about its files."""

import ast
import shutil
from pathlib import Path

import pyarrow.parquet
import pytest

import synthetic_claims
from pipeline.errors import InputError
from pipeline.ingest import TABLES
from synthetic_claims import PROGRAMS, generate
from synthetic_claims.output.folder import check_folder
from tests.support import read_csv

QUICK = "ucare-2011"
TINY = 1e-6


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    """A folder with `data` and `record.parquet`, and the rows that `generate` reported."""
    folder = tmp_path_factory.mktemp("sample")
    return folder, generate(QUICK, folder / "data", scale=TINY, record=folder / "record.parquet")


def test_the_same_seed_gives_the_same_files_and_another_seed_replaces_them(sample, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    expected = contents(sample[0] / "data") | {Path("notes.txt"): b"mine"}
    generate(QUICK, tmp_path, scale=TINY, seed=1)
    assert contents(tmp_path) != expected
    generate(QUICK, tmp_path, scale=TINY)
    assert contents(tmp_path) == expected


def test_reported_rows_are_those_written(sample):
    folder, reported = sample
    months = sorted((folder / "data" / "medical_claim").iterdir())
    assert [path.stem for path in months[:2]] == ["2009-01", "2009-02"]
    assert sum(len(read_csv(path)) for path in months) == reported["medical_claim"]
    assert len(read_csv(folder / "data" / "eligibility.csv")) == reported["eligibility"]


def test_every_ndc_is_invented_and_described(sample):
    data = sample[0] / "data"
    described = {row["ndc_code"] for row in read_csv(data / "drug.csv")}
    assert {row["ndc_code"] for row in read_csv(data / "pharmacy_claim.csv")} <= described
    assert all(len(code) == 11 and code.startswith("99999") for code in described)


def test_claims_are_untidy(sample):
    data = sample[0] / "data"
    lines = [row for path in (data / "medical_claim").iterdir() for row in read_csv(path)]
    aliases = {row["alias_id"] for row in read_csv(data / "person_alias.csv")}
    assert {row["claim_status"] for row in lines} == {"paid", "denied", "rejected"}
    assert {row["claim_frequency_code"] for row in lines} == {"", "7", "8"}
    assert aliases & {row["person_id"] for row in lines}


def test_unrelated_lines_add_bulk_and_leave_the_record_alone(sample, tmp_path):
    folder, plain = sample
    record = tmp_path / "record.parquet"
    bulky = generate(
        QUICK,
        tmp_path / "data",
        scale=TINY,
        lines_per_member=10,
        file_format="parquet",
        record=record,
    )
    ids = pyarrow.parquet.read_table(tmp_path / "data" / "eligibility.parquet")["person_id"]
    assert bulky["medical_claim"] - plain["medical_claim"] >= 9.5 * len(ids.unique())
    assert record.read_bytes() == (folder / "record.parquet").read_bytes()


def test_missouri_benchmarks_say_that_they_are_invented(tmp_path):
    generate("mo-2020", tmp_path, scale=TINY)
    assert {row["source"] for row in read_csv(tmp_path / "benchmark.csv")} == {"invented"}


@pytest.mark.slow
@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.parametrize("seed", range(3))
def test_the_smallest_scale_still_has_members_and_claims(program, seed, tmp_path):
    rows = generate(program, tmp_path, scale=TINY, seed=seed)
    assert min(rows["eligibility"], rows["medical_claim"]) > 1000


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"program": "mn-2052"}, "Did you mean 'mn-2025'"),
        ({"file_format": "parqet"}, "Did you mean 'parquet'"),
        ({"scale": 0}, "above 0"),
        ({"scale": float("nan")}, "above 0"),
        ({"scale": 21}, "at most 20"),
        ({"seed": -1}, "0 or more"),
        ({"lines_per_member": -1}, "0 to 1000"),
    ],
)
def test_a_bad_argument_is_named(arguments, message, tmp_path):
    with pytest.raises(InputError, match=message):
        generate(**{"program": QUICK, "out": tmp_path, **arguments})
    assert not contents(tmp_path)


def test_the_record_is_kept_out_of_the_data(tmp_path):
    with pytest.raises(InputError, match="holds the answers"):
        generate(QUICK, tmp_path, record=tmp_path / "record.parquet")


def test_a_record_replaces_an_earlier_record(sample, tmp_path):
    earlier, record = sample[0] / "record.parquet", tmp_path / "record.parquet"
    shutil.copyfile(earlier, record)
    generate(QUICK, tmp_path / "data", scale=TINY, seed=1, record=record)
    assert record.read_bytes() != earlier.read_bytes()


def test_a_record_replaces_no_other_file(tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    pyarrow.parquet.write_table(pyarrow.table({"person_id": ["1"]}), tmp_path / "mine.parquet")
    before = contents(tmp_path)
    for name in before:
        with pytest.raises(InputError, match="was not written by the generator"):
            generate(QUICK, tmp_path / "data", scale=TINY, record=tmp_path / name)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["eligibility.csv", "medical_claim/2024.csv"])
def test_a_users_own_tables_are_never_touched(name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match="was not written by the generator"):
        generate(QUICK, tmp_path, scale=TINY)
    assert contents(tmp_path) == {Path(name): b"mine"}


@pytest.mark.parametrize("table", sorted(TABLES.keys() - {"fda_product"}))
def test_the_generators_own_list_of_tables_lacks_none(table, tmp_path):
    (tmp_path / f"{table}.csv").touch()
    with pytest.raises(InputError, match="was not written by the generator"):
        check_folder(tmp_path)


def test_a_file_is_no_output_folder(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(InputError, match="is a file"):
        generate(QUICK, tmp_path / "out", scale=TINY)


def test_the_generator_borrows_no_logic_from_the_pipeline():
    imported = set()
    for path in Path(synthetic_claims.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                imported.add(node.module)
            elif isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
    assert {name for name in imported if name.startswith("pipeline")} == {"pipeline.errors"}
