"""Rates, value sets and the tables that money turns on."""

import hashlib
from datetime import date
from decimal import Decimal

import pytest
import xlsxwriter

from pipeline.errors import InputError
from pipeline.ingest import describe_files, read_rates, read_table, read_value_sets

RATES = "contract,organization,measure,year,numerator,denominator,rate\n"
VALUE_SETS = "value_set,code_system,code\n"


def read(folder, table, text):
    folder.write(f"{table}.csv", text)
    return read_table(folder.inputs(table), table)


def test_a_table_is_typed_and_its_repeats_are_dropped(folder):
    text = 'Organization,Year,Amount\nUCare,2025,"$1,234.50"\nUCare,2025,1234.5\n'
    assert read(folder, "capitation", text) == [
        {
            "organization": "UCare",
            "year": 2025,
            "amount": Decimal("1234.50"),
            "contract": None,
            "excluded_amount": None,
            "source_file": "capitation.csv",
            "source_row": 2,
        }
    ]
    described = describe_files(folder.inputs("capitation"), "capitation")
    assert described == [("capitation.csv", hashlib.sha256(text.encode()).hexdigest(), 2)]


def test_an_absent_table_has_no_rows(folder):
    assert read_table(folder.inputs("benchmark"), "benchmark") == []


def test_amounts_as_people_write_them(folder):
    amounts = {
        "$ 1,234,567.50": "1234567.5",
        "1.234.567,50": "1234567.5",
        "1\xa0234\xa0567,50": "1234567.5",
        "($5.25)": "-5.25",
        "1.2e+08": "120000000",
        "0": "0",
    }
    rows = "".join(f"Plan {n};2025;{text}\n" for n, text in enumerate(amounts))
    found = read(folder, "capitation", "organization;year;amount\n" + rows)
    assert [row["amount"] for row in found] == [Decimal(each) for each in amounts.values()]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("A;2025;lots", "amount 'lots' is not an amount"),
        ("A;2025;1.23E+08", "is not an amount"),
        ("A;2025;1.234", "may be dollars or thousands"),
        ("A;2025;1,234", "may hold a decimal comma"),
        ("A;2025;12,34,5", "is not an amount"),
        ("A;25;1", "year '25' is not a year"),
        (";2025;1", "organization is blank"),
    ],
)
def test_one_bad_row_stops_a_small_table(folder, row, message):
    with pytest.raises(InputError, match=rf"capitation\.csv, row 3: .*{message}"):
        read(folder, "capitation", f"organization;year;amount\nA;2024;1\n{row}\n")


def test_a_request_is_valid_unless_flagged_and_no_member_value_is_shown(folder):
    text = "organization,person_id,request_date,valid_flag\nA,M1,3/4/2025,\nA,M2,3/4/2025,no\n"
    rows = read(folder, "ffs_request", text)
    assert [(row["request_date"], row["valid_flag"]) for row in rows] == [
        (date(2025, 3, 4), True),
        (date(2025, 3, 4), False),
    ]
    with pytest.raises(InputError, match="row 4: person_id has lost digits"):
        read(folder, "ffs_request", text + "A,1.23E+11,3/4/2025,\n")


def test_rates(folder):
    rows = 'SNBC,A,ADV,2025,"1,234",1e+05,\nsnbc,B,adv,2025,<6,20,45.6%\nsnbc,C,adv,2025,0,0,\n'
    found = read_rates(folder.write("rates.csv", RATES + rows))
    assert found[0] == {
        "program": None,
        "contract": "snbc",
        "organization": "A",
        "measure": "adv",
        "year": 2025,
        "stratum": "overall",
        "numerator": 1234,
        "denominator": 100_000,
        "rate": None,
        "source_row": 2,
    }
    assert [(row["numerator"], row["denominator"], row["rate"]) for row in found[1:]] == [
        (None, 20, Decimal("45.6")),
        (0, 0, None),
    ]


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        ("<6,20,", "numerator '<6' is blank or hidden, and the row has no rate"),
        ("5,,", "denominator is blank or hidden"),
        ("5,1.000,", "denominator '1.000' is not a whole number"),
        ("five,20,25", "numerator 'five' is not a whole number"),
    ],
)
def test_rates_that_cannot_be_read(folder, counts, message):
    with pytest.raises(InputError, match=message):
        read_rates(folder.write("rates.csv", f"{RATES}snbc,A,adv,2025,{counts}\n"))


def write_rates_workbook(path, cells):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["contract", "organization", "measure", "year", "rate"])
        for row, (value, style) in enumerate(cells, start=1):
            sheet.write_row(row, 0, ["snbc", f"Plan {row}", "adv", 2025])
            cell_format = book.add_format({"num_format": style})
            if isinstance(value, str):
                sheet.write_formula(row, 4, "=1/0", cell_format, value)
            else:
                sheet.write(row, 4, value, cell_format)
    return path


def test_a_workbooks_percent_cell_is_read_as_it_is_shown(tmp_path):
    cells = [(0.456, "0.0%"), (0.57, 9), (45.6, '0.0"%"'), (0.456, "General")]
    rows = read_rates(write_rates_workbook(tmp_path / "rates.xlsx", cells))
    assert [str(row["rate"]) for row in rows] == ["45.6", "57", "45.6", "0.456"]


def test_a_workbooks_error_cell_is_not_blank(tmp_path):
    with pytest.raises(InputError, match="rate '#DIV/0!' is not a number"):
        read_rates(write_rates_workbook(tmp_path / "rates.xlsx", [("#DIV/0!", "General")]))


def test_value_sets_are_spelled_as_claims_are(folder):
    codes = {
        "CPT,100 - 1999": ("hcpcs", "00100-01999"),
        "CPT-CAT-II,3044f": ("hcpcs", "3044F"),
        "UBREV,450": ("revenue", "0450"),
        "UBTOB,0111": ("bill_type", "111"),
        "POS,2": ("place_of_service", "02"),
        "ICD9CM,54.1": ("icd-9-cm", "0541"),
        "ICD10CM,o00-o9a": ("icd-10-cm", "O00-O9A"),
        "ICD-10-CM,E11.9": ("icd-10-cm", "E119"),
        "ICD10PCS,02100": ("icd-10-pcs", "02100"),
        "MSDRG,5": ("ms-drg", "005"),
        "CVX,8-110": ("cvx", "08-110"),
        "LOINC,4548-4": ("loinc", "4548-4"),
        "NDC,0002-0800-01": ("ndc", "00002080001"),
        "ingredient,Co-Trimoxazole": ("ingredient", "co-trimoxazole"),
        "SNOMED CT US Edition,44054006": ("snomed", "44054006"),
    }
    path = folder.write("codes.csv", VALUE_SETS + "".join(f"A,{code}\n" for code in codes))
    assert [(row["code_system"], row["code"]) for row in read_value_sets(path)] == [*codes.values()]


def test_value_sets_on_a_workbooks_later_sheet(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "directory.xlsx") as book:
        book.add_worksheet().write_row("A1", ["Measure ID", "Value Set Name"])
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["Value Set Name", "Value Set OID", "Code", "Code System"])
        sheet.write_row("A2", ["ED", "2.16", 450, "UBREV"])
    assert read_value_sets(tmp_path / "directory.xlsx") == [
        {"value_set": "ED", "code_system": "revenue", "code": "0450", "source_row": 2}
    ]


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("icd-10-c,E11", "Did you mean 'icd-10-cm'"),
        ("CPT,99385-99381", "runs backwards"),
        ("CPT,99381-85", "runs backwards"),
        ("CPT,99381-", "is no hcpcs code"),
        ("CPT,99381 99382", "is no hcpcs code"),
        ("UBREV,045x", "is no revenue code"),
        ("LOINC,Apr-48", "is no loinc code"),
    ],
)
def test_codes_that_cannot_be_read(folder, code, message):
    with pytest.raises(InputError, match=rf"codes\.csv, row 2: .*{message}"):
        read_value_sets(folder.write("codes.csv", f"{VALUE_SETS}A,{code}\n"))
