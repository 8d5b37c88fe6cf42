"""Mapping files, and third parties' samples where they are at hand."""

import csv
import json
from datetime import date

import pytest

from pipeline.errors import InputError
from pipeline.ingest import TABLES, find_inputs, land_table
from tests.support import SAMPLES, read_csv, withhold


def provider_mapping(taxonomy):
    return json.dumps({"tables": {"provider": {"columns": {"taxonomy": taxonomy}}}})


def test_files_columns_codes_constants_and_expressions(folder):
    folder.write(
        "CLM_2025.txt",
        "TCN|Recipient ID|DOS|STAT|DX01|DX02|FAC|TEST|hcpcs_code\n"
        "1|M1|4/3/2025|d|e11.9|i10| 13 |N|100\n"
        "2|M2|5/3/2025|paid|||NULL|N|\n"
        "3|M3|never|P||||Y|\n",
    )
    mapping = """
tables:
  medical_claim:
    files: clm_*.txt
    dates: day-first
    where: TEST = 'N'
    columns:
      claim_id: {sql: "concat(tcn, '-', \\"Recipient ID\\") -- a comment"}
      person_id: recipient_id
      claim_start_date: DOS
      claim_type: {constant: dental}
      claim_status: {column: STAT, values: {P: paid, D: denied}}
      bill_type_code: {sql: FAC || '1'}
      diagnosis_code_#: DX##
"""
    landed = folder.land("medical_claim", mapping)
    assert folder.select(landed, "claim_id, claim_start_date, claim_type, claim_status") == [
        ("1-M1", date(2025, 3, 4), "dental", "denied"),
        ("2-M2", date(2025, 3, 5), "dental", "paid"),
    ]
    assert folder.select(landed, "bill_type_code, diagnosis_code_2, hcpcs_code") == [
        ("131", "I10", "00100"),
        (None, None, None),
    ]
    assert (landed.rows, landed.left_out) == (2, 1)
    assert [finding.check for finding in landed.warnings] == ["left_out_rows"]


def test_for_each_makes_several_rows_of_one(folder):
    folder.write("provider.csv", "npi,t1,t2,t3\n1,A,,A\n2,B,C,\n")
    mapping = """
tables:
  provider:
    for_each: {n: [1, 2, 3]}
    where: "[t1, t2, t3][n] is not null"
    columns: {taxonomy: {sql: "[t1, t2, t3][n]"}}
"""
    rows = folder.rows("provider", "npi, taxonomy, source_row", mapping)
    assert sorted(rows) == [("1", "A", 2), ("2", "B", 3), ("2", "C", 3)]


def test_a_changed_mapping_loads_the_file_again(folder):
    folder.write("provider.csv", "npi\n1\n")
    for code in "AB":
        assert folder.rows("provider", "taxonomy", provider_mapping({"constant": code})) == [
            (code,)
        ]


@pytest.mark.parametrize(
    "sql",
    [
        "(select content from read_text('{path}'))",
        "(from '{path}')",
        "npi in (from read_csv('{path}'))",
        "content) from read_text('{path}') where (true",
        "1); copy (select 1) to '{path}'; select (1",
        "1) union all (select 1",
        "read_text('{path}')",
        "getenv('HOME')",
        "current_setting('home_directory')",
        "random()",
        "unnest([1, 2])",
        "lag(npi) over ()",
        "max(npi)",
        "columns('.*')",
    ],
)
def test_an_expression_sees_only_its_own_row(folder, sql):
    folder.write("provider.csv", "npi\n1\n")
    other = folder.write("other.csv", "private\n")
    with pytest.raises(InputError, match="mapping"):
        folder.land("provider", provider_mapping({"sql": sql.format(path=other)}))
    assert other.read_text() == "private\n"


def test_an_expression_that_fails_shows_no_value(folder):
    folder.write("provider.csv", "npi\nsecret\n")
    with pytest.raises(InputError, match="Use try_cast") as stop:
        folder.land("provider", provider_mapping({"sql": "npi::integer"}))
    assert "secret" not in str(stop.value)


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ("tables: {providr: {}}", "Did you mean 'provider'"),
        ("tables: {provider: {columns: {taxonmy: x}}}", "Did you mean 'taxonomy'"),
        ("tables: {provider: {file: x}}", "Did you mean 'files'"),
        ("tables: {provider: {columns: {npi: {values: {010: x}}}}}", "Put it in quotes"),
        ("tables: {provider: {columns: {npi: {sql: a, constant: b}}}}", "only one of"),
        ("tables: {provider: {columns: {npi: {sql: 'a +'}}}}", "not a SQL expression"),
        ("tables: {provider: {columns: {taxonomy: specialty}}}", "Did you mean 'SPCLTY'"),
        ("tables: {provider: {for_each: {n: 3}}}", "must be one name"),
        ("tables: {provider: {dates: european}}", "month-first or day-first"),
        ("tables: {provider: [{files: p*}, {files: '*.csv'}]}", "fits two entries"),
        ("tables: " + "[" * 99 + "]" * 99, "nested over the limit"),
        pytest.param("#" * 1_000_001, "over the limit of 1,000,000 bytes", id="too long"),
        ("tables: &loop [*loop]", "expands past the limit"),
        ("tables:\n\tprovider: {}", "not valid YAML at line 2.*not tabs"),
        ("tables: {provider: {}, provider: {}}", "given twice"),
    ],
)
def test_mistakes_in_a_mapping(folder, mapping, message):
    folder.write("provider.csv", "npi,SPCLTY\n1,A\n")
    with pytest.raises(InputError, match=message):
        folder.inputs("provider", mapping)


def test_an_unknown_mapping_suggests_a_shipped_one(folder):
    with pytest.raises(InputError, match="Did you mean 'cms-rif'"):
        find_inputs(folder.data, "cms_rif")


def sample(name):
    if not (SAMPLES / name).is_dir():
        pytest.skip(f"the sample {name} is not at hand")
    return SAMPLES / name


def data_lines(path):
    return len(path.read_text().splitlines()) - 1


@pytest.mark.parametrize("name", ["tuva_demo_2022", "tuva_integration"])
def test_tuva_samples_load_untouched(folder, name):
    inputs = find_inputs(sample(name))
    tables = [land_table(inputs, table, folder.store) for table in TABLES if inputs.has(table)]
    expected = {path.stem: (data_lines(path), []) for path in sample(name).glob("*.csv")}
    assert {table.name: (table.loaded, table.warnings) for table in tables} == expected


def test_cms_rif_sample(folder):
    rif = sample("cms_synthetic_rif")
    for path in rif.glob("*.csv"):
        if path.match("*2015.csv") or not path.match("beneficiary*"):
            (folder.data / path.name).symlink_to(path)
    inputs = find_inputs(folder.data, "cms-rif")
    spans, claims, fills = (land_table(inputs, name, folder.store) for name in list(TABLES)[:3])
    assert spans.loaded + spans.left_out == 12 * data_lines(rif / "beneficiary_2015.csv")
    assert claims.loaded == sum(data_lines(rif / file.name) for file in claims.files)
    assert (len(claims.files), fills.loaded) == (7, data_lines(rif / "pde.csv"))
    february = ("-1000001", date(1942, 1, 17), "female", date(2015, 2, 28))
    assert february in folder.select(spans, "person_id, birth_date, sex, enrollment_end_date")
    columns = "claim_id, bill_type_code, discharge_disposition_code, drg_code, diagnosis_code_1"
    assert ("-100000001", "111", "01", "917", "T50904") in folder.select(claims, columns)


@pytest.mark.slow
def test_a_whole_run_on_the_cms_rif_sample_in_oddly_named_folders(new_folder):
    rif = sample("cms_synthetic_rif")
    folder = new_folder('it\'s a "b" [1] *? {{ x }} é')
    for path in rif.glob("*.csv"):
        (folder.data / path.name).symlink_to(path)
    options = ("--program", "mn-2009", "--contract", "seniors", "--year", 2020)
    withhold("run", folder.data, "--mapping", "cms-rif", *options, "--out", folder.store)
    assert read_csv(folder.store / "rejected_rows.csv") == []
    assert "IN, 0 counted" in withhold("explain", "--out", folder.store, "--", "-1000001").stdout

    # Everyone in the sample is over 65, so each month of entitlement is a member month.
    with (rif / "beneficiary_2020.csv").open() as file:
        months = sum(
            member[f"MDCR_ENTLMT_BUYIN_{month}_IND"].strip() not in ("", "0")
            for member in csv.DictReader(file, delimiter="|")
            for month in range(1, 13)
        )
    rates = {(row["measure"], row["year"]): row for row in read_csv(folder.store / "rates.csv")}
    assert int(rates["cehe", "2020"]["denominator"]) == months > 0
