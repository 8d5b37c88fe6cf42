"""Every row is accounted for, and a rerun loads only what changed."""

import csv
import os
import pickle
import subprocess
import sys
from datetime import date

import duckdb
import pytest

from pipeline.errors import InputError
from pipeline.ingest import TABLES, TooManyRejected, clear_unused, land_table, write_rejected_rows

HEADER = "person_id,screening_date,outcome\n"


def screenings(good, bad=0):
    rows = [f"member-{n},2025-03-04,completed\n" for n in range(good)]
    return HEADER + "".join(rows + [f"member-{n},never,completed\n" for n in range(bad)])


def test_rows_are_loaded_repeated_or_rejected(folder):
    folder.write("drug_1.csv", "ndc_code,ingredient\n1,a\n2,b\n1,a\n3,\n1,z\n")
    folder.write("drug_2.csv", "route,ingredient,ndc_code,unknown\n,B,0002,x\noral,b,2,x\n")
    landed = folder.land("drug")
    assert (landed.rows, landed.loaded, landed.repeats, landed.rejected) == (7, 4, 2, 1)
    assert folder.select(pickle.loads(pickle.dumps(landed)), "source_file, source_row") == [
        ("drug_1.csv", 2),
        ("drug_1.csv", 3),
        ("drug_1.csv", 6),
        ("drug_2.csv", 3),
    ]


def test_claim_lines_that_differ_in_any_column_are_no_repeats(folder):
    header = "claim_id,person_id,claim_start_date,diagnosis_code_9,claim_status\n"
    rows = "C,M,20250304,A01,\nC,M,20250304,A02,\nC,M,20250304,a0.1,paid\nC,M,20250304,A01,denied\n"
    folder.write("medical_claim.csv", header + rows)
    assert folder.rows("medical_claim", "source_row") == [(2,), (3,), (5,)]


def test_a_resent_file_counts_once(folder):
    folder.write("screening_march.csv", screenings(3))
    folder.write("screening_march_again.csv", screenings(3))
    landed = folder.land("screening")
    assert (landed.loaded, landed.repeats) == (3, 3)
    assert [finding.check for finding in landed.warnings] == ["resent_file"]


def test_one_missing_birth_date_rejects_only_its_row(folder):
    header = "person_id,birth_date,enrollment_start_date,enrollment_end_date,payer\n"
    folder.write(
        "eligibility.csv", header + "A,,2025-01-01,,UCare\nB,1990-01-01,2025-01-01,,UCare\n"
    )
    landed = folder.land("eligibility")
    assert folder.select(landed, "person_id, enrollment_end_date") == [("B", None)]
    assert "eligibility.csv, row 2: birth_date is blank" in landed.warnings[0].message


def test_five_percent_may_be_rejected_and_no_more(folder):
    folder.write("screening.csv", screenings(38, 2))
    assert folder.land("screening").loaded == 38
    folder.write("screening.csv", screenings(37, 2))
    with pytest.raises(TooManyRejected) as stop:
        folder.land("screening")
    message = str(pickle.loads(pickle.dumps(stop.value)))
    assert "screening.csv, row 39: screening_date is not a date" in message
    assert "--max-rejected" in message
    assert "member-" not in message and "never" not in message
    assert stop.value.landed.rejected == 2
    assert folder.land("screening", max_rejected_share=0.06).loaded == 37


def test_a_limit_of_nothing_stops_at_one_row(folder):
    folder.write("screening.csv", screenings(3, 1))
    with pytest.raises(TooManyRejected):
        folder.land("screening", max_rejected_share=0)


def test_a_bad_file_is_named_though_its_table_passes(folder):
    folder.write("screening_1.csv", screenings(100))
    folder.write("screening_2.csv", screenings(0, 3))
    warning = folder.land("screening").warnings[1]
    assert warning.message.startswith("screening_2.csv: 3 of 3 rows are rejected")


def test_filled_columns_show_a_feed_with_blank_columns(folder):
    folder.write("drug_1.csv", "ndc_code,ingredient,route\n1,a, \n")
    assert "route" not in folder.land("drug").filled_columns
    folder.write("drug_2.csv", "ndc_code,ingredient,route\n2,a,oral\n")
    assert {"ndc_code", "route"} <= folder.land("drug").filled_columns


def test_a_wide_layout_keeps_its_one_late_value(folder):
    names = [column.name for column in TABLES["medical_claim"].columns]
    base = {"person_id": "M", "claim_start_date": "2025-03-04"}
    with (folder.data / "medical_claim.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, [*names, "social_security_number"])
        writer.writeheader()
        writer.writerows({**base, "claim_id": n, "social_security_number": 1} for n in range(3000))
        writer.writerow({**base, "claim_id": "last", "procedure_date_25": "3/5/2025"})
    landed = folder.land("medical_claim")
    assert folder.select(landed, "procedure_date_25, source_row")[-1] == (date(2025, 3, 5), 3002)
    assert "social_security_number" not in duckdb.read_parquet(str(landed.files[0].parquet)).columns


def test_a_file_read_by_several_threads_keeps_its_row_numbers(folder):
    rows = 300_000
    lines = (f"{n},{'x' * 100},A\n" for n in range(2, rows + 2))
    folder.write("provider.csv", "npi,note,taxonomy\n" + "".join(lines))
    query = folder.land("provider", memory_limit="500MB").select_sql()
    counts = duckdb.sql(f"select count(*) from ({query}) where npi = source_row::varchar")
    assert counts.fetchall() == [(rows,)]


@pytest.mark.parametrize("name", TABLES)
def test_an_absent_table_has_its_typed_columns_and_no_rows(folder, name):
    relation = duckdb.sql(folder.land(name).select_sql())
    described = list(zip(relation.columns, map(str, relation.types), strict=True))
    assert described == [(column.name, column.sql_type) for column in TABLES[name].landed_columns]
    assert relation.fetchall() == []


def test_a_landed_table_has_the_same_types_and_a_plain_scan(folder):
    folder.write("medical_claim.csv", "claim_id,person_id,claim_start_date\nC,M,2025-03-04\n")
    query = folder.land("medical_claim").select_sql()
    types = [column.sql_type for column in TABLES["medical_claim"].landed_columns]
    assert list(map(str, duckdb.sql(query).types)) == types
    assert " where " not in query


def test_a_rerun_loads_only_the_changed_file(folder):
    first = folder.write("provider_1.csv", "npi,taxonomy\n1,A\n")
    second = folder.write("provider_2.csv", "npi,taxonomy\n2,B\n")
    folder.land("provider")
    first.touch()
    before = second.stat()
    second.write_text("npi,taxonomy\n2,C\n")
    os.utime(second, ns=(before.st_atime_ns, before.st_mtime_ns))
    landed = folder.land("provider")
    assert [file.reused for file in landed.files] == [True, False]
    assert folder.select(landed, "taxonomy") == [("A",), ("C",)]


def test_a_rerun_repeats_the_counts_and_warnings(folder):
    folder.write("screening.csv", screenings(2, 1) + "member-0,2025-03-04,completed\n")
    first, again = folder.land("screening"), folder.land("screening")
    assert again.files[0].reused
    assert (again.loaded, again.repeats, again.warnings) == (2, 1, first.warnings)
    assert again.select_sql() == first.select_sql()


def test_a_half_written_entry_is_not_trusted(folder):
    folder.write("provider.csv", "npi,taxonomy\n1,A\n")
    parquet = folder.land("provider").files[0].parquet
    parquet.write_bytes(parquet.read_bytes()[:50])
    assert folder.rows("provider", "npi") == [("1",)]
    parquet.with_suffix(".json").write_text("")
    assert not folder.land("provider").files[0].reused


def test_a_run_killed_in_mid_write_leaves_only_debris(folder):
    folder.write("provider.csv", "npi,taxonomy\n1,A\n")
    script = f"""
import os, sys
from pathlib import Path
from pipeline.ingest import find_inputs, land_table
assert not {{"pandas", "pyarrow", "openpyxl", "pyreadstat", "python_calamine"}} & set(sys.modules)
os.fsync = lambda _: os._exit(9)
inputs = find_inputs(Path({str(folder.data)!r}), tables=["provider"])
land_table(inputs, "provider", Path({str(folder.store)!r}))"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9
    (folder.store / "notes.txt").touch()
    landed = folder.land("provider")
    assert not landed.files[0].reused
    clear_unused(folder.store, [landed])
    assert sorted(path.suffix for path in folder.store.iterdir()) == [".json", ".parquet", ".txt"]
    assert folder.select(landed, "npi") == [("1",)]
    clear_unused(folder.store, [])
    assert [path.name for path in folder.store.iterdir()] == ["notes.txt"]


def test_a_file_that_changes_while_it_is_read_is_refused(folder):
    folder.write("provider.csv", "npi,taxonomy\n1,A\n")
    inputs = folder.inputs("provider")
    folder.write("provider.csv", "taxonomy,npi\nA,1\nB,2\n")
    with pytest.raises(InputError, match="changed while"):
        land_table(inputs, "provider", folder.store)


def test_rejected_rows_are_listed_in_order_and_run_no_formula(folder, tmp_path):
    folder.write(
        "screening.csv", HEADER + 'A,=1+1,refused\nB,20250304,"a|b,c"\nC,1\nD,20250304,exempt\n'
    )
    folder.write("drug.csv", "ndc_code,ingredient\n1,\n")
    tables = [folder.land(name, max_rejected_share=1) for name in ("screening", "drug", "provider")]
    path = tmp_path / "rejected_rows.csv"
    write_rejected_rows(tables, path)
    assert [row[:5] for row in csv.reader(path.read_text().splitlines())] == [
        ["table", "file", "row", "column", "value"],
        ["drug", "drug.csv", "2", "ingredient", ""],
        ["screening", "screening.csv", "2", "screening_date", "'=1+1"],
        ["screening", "screening.csv", "3", "outcome", "a|b,c"],
        ["screening", "screening.csv", "4", "", ""],
    ]
    assert {p.stat().st_mode & 0o077 for p in (path, folder.store, *folder.store.iterdir())} == {0}


@pytest.mark.parametrize("start", "=+-@\uff1d\uff0b\uff0d\uff20")
def test_no_start_of_a_formula_is_left_bare(folder, tmp_path, start):
    folder.write("screening.csv", f"{HEADER}A,{start}X(1),refused\n")
    write_rejected_rows([folder.land("screening")], tmp_path / "rejected_rows.csv")
    assert f",'{start}X(1)," in (tmp_path / "rejected_rows.csv").read_text("utf-8")


def test_no_rejected_rows_is_a_header(tmp_path):
    write_rejected_rows([], tmp_path / "rejected_rows.csv")
    assert (tmp_path / "rejected_rows.csv").read_text() == "table,file,row,column,value,reason\n"


@pytest.mark.slow
def test_spark_reads_the_same_rows(new_folder):
    spark_sql = pytest.importorskip("pyspark.sql")
    folder = new_folder("it's [a] {b}")
    header = "claim_id,person_id,claim_start_date"
    folder.write("medical_claim_1.csv", f"{header}\nA,M,20250304\nB,M,never\n")
    folder.write("medical_claim_2.csv", f"{header}\nA,M,20250304\nC,M,20250305\n")
    folder.write("medical_claim_3.csv", f"Title\n{header},hcpcs_code\nD,M,20250304,100\n")
    builder = spark_sql.SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
    for setting in ("spark.driver.host", "spark.driver.bindAddress"):
        builder = builder.config(setting, "127.0.0.1")
    with builder.config(
        "spark.sql.warehouse.dir", str(folder.data / ".spark")
    ).getOrCreate() as spark:
        for name, count in (("medical_claim", 3), ("ffs_request", 0)):
            landed = folder.land(name)
            spark.sql(f"create view {name} as {landed.select_sql('spark')}")
            rows = [tuple(row) for row in spark.table(name).sort("source_file").collect()]
            assert rows == folder.select(landed, "*")
            assert len(rows) == count
