"""Each form of a file gives what the clean file gives."""

import gzip
from datetime import date, datetime, timedelta, timezone

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import pytest
import xlsxwriter

from pipeline.errors import InputError

CLEAN = (
    "person_id,occurrence_date,source_code,status\n007,2025-03-04,08,réfusé\nM2,2025-11-25,140,\n"
)
EXPECTED = [("007", date(2025, 3, 4), "08", "réfusé"), ("M2", date(2025, 11, 25), "140", None)]
COLUMNS = "person_id, occurrence_date, cvx_code, status"
HEADER = ["person_id", "occurrence_date", "source_code", "status"]

TEXT_FORMS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "semicolons": CLEAN.replace(",", ";"),
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip of utf-16": gzip.compress(CLEAN.encode("utf-16")),
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with a mark": CLEAN.encode("utf-16"),
    "utf-16 le": CLEAN.encode("utf-16-le"),
    "utf-16 be": CLEAN.encode("utf-16-be"),
    "cp1252": CLEAN.encode("cp1252"),
    "two encodings": CLEAN.encode().replace("sé".encode(), b"s\xe9"),
    "separate accents": CLEAN.replace("é", "e\u0301"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "mixed line ends": CLEAN.replace("\n", "\r\n", 1),
    "no last line end": CLEAN.rstrip(),
    "ctrl-z": CLEAN + "\x1a",
    "title": 'Doses, "final; 2025\n\n' + CLEAN,
    "excel's sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n  \n"),
    "rows of delimiters": CLEAN + ",,,\n,,,\n",
    "header's case": CLEAN.replace("person_id,occurrence_date", "Person ID, OCCURRENCE-DATE "),
    "wrapped header": CLEAN.replace("occurrence_date", '"Occurrence\nDate"'),
    "padded": CLEAN.replace(",", " \xa0, \t"),
    "quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "formula that keeps zeros": CLEAN.replace("007", '="007"'),
    "closing delimiter": CLEAN.replace("\n", ",\n"),
    "closing delimiter in the header": CLEAN.replace("\n", ",\n", 1),
}


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_text_form(folder, form):
    folder.write("immunization.csv", TEXT_FORMS[form])
    landed = folder.land("immunization")
    assert folder.select(landed, COLUMNS) == EXPECTED
    assert (landed.rows, landed.rejected) == (2, 0)


def test_words_for_no_value(folder):
    words = ["NULL", "null", "NA", "N/A", ".", " ", "\\N", '""']
    rows = "".join(f"M{n},2025-03-04,{word},{word}\n" for n, word in enumerate(words))
    folder.write("immunization.csv", ",".join(HEADER) + "\n" + rows)
    assert folder.rows("immunization", "cvx_code, status") == [(None, None)] * len(words)


def test_rows_are_numbered_by_their_line(folder):
    folder.write("provider.csv", 'A title\n\nnpi,taxonomy,note\n1,A,\n\n2,B,"two\nlines"\n3,C,\n')
    assert folder.rows("provider", "npi, source_row") == [("1", 4), ("2", 6), ("3", 8)]


def test_many_files_with_other_columns_in_other_orders(folder):
    folder.write("drug_1.csv", "ndc_code,ingredient,route\n1,a,oral\n")
    folder.write("Drug 2.TSV.gz", gzip.compress(b"ingredient\tndc_code\nb\t2\n"))
    folder.write("drug/route=x/3.txt", "name|ingredient|ndc_code\nJo|c|3\n")
    assert folder.rows("drug", "source_file, ingredient, route") == [
        ("Drug 2.TSV.gz", "b", None),
        ("drug/route=x/3.txt", "c", None),
        ("drug_1.csv", "a", "oral"),
    ]


@pytest.mark.parametrize(
    "days",
    [
        [date(2025, 3, 4), date(2025, 11, 25)],
        [datetime(2025, 3, 4, 23, 59), datetime(2025, 11, 25)],
        [datetime(2025, 3, 4, 12, tzinfo=timezone(timedelta(hours=-6))), datetime(2025, 11, 25, 6)],
        [20250304, 20251125],
    ],
    ids=["dates", "time stamps", "time zone", "integers"],
)
def test_parquet(folder, days):
    columns = [["007", "M2"], days, [8.0, 140.0], ["réfusé", None]]
    pq.write_table(pa.table(columns, HEADER), folder.data / "immunization.parquet")
    assert folder.rows("immunization", COLUMNS) == EXPECTED


def test_workbook_with_a_cover_a_title_and_typed_cells(folder):
    with xlsxwriter.Workbook(folder.data / "immunization.xlsx") as book:
        book.add_worksheet("Cover").write("A1", "Doses")
        sheet = book.add_worksheet("Data")
        sheet.write("B1", "Doses in 2025")
        sheet.write_row("B3", HEADER)
        sheet.write_row("B4", ["007", None, 8, "réfusé"])
        sheet.write("C4", date(2025, 3, 4), book.add_format({"num_format": "m/d/yy"}))
        sheet.write_row("B6", ["M2", 45986, 140])
    landed = folder.land("immunization")
    assert folder.select(landed, COLUMNS) == EXPECTED
    assert folder.select(landed, "source_row") == [(4,), (6,)]


def test_workbook_split_over_sheets_and_an_id_too_long_for_a_cell(folder):
    with xlsxwriter.Workbook(folder.data / "provider.xlsx") as book:
        for name, npi in (("A", 123456789012), ("B", 12345678901234567), ("C", 5)):
            sheet = book.add_worksheet(name)
            sheet.write_row("A1", ["npi", "taxonomy"])
            sheet.write_row("A2", [npi, "X"])
    landed = folder.land("provider")
    assert folder.select(landed, "npi, source_file") == [
        ("123456789012", "provider.xlsx [A]"),
        ("5", "provider.xlsx [C]"),
    ]
    assert folder.rejections(landed) == [("npi", 2)]


@pytest.mark.parametrize(
    "days",
    [[date(2025, 3, 4), date(2025, 11, 25)], [23804.0, 24070.0]],
    ids=["formatted", "days since 1960"],
)
def test_sas_transport_file(folder, monkeypatch, days):
    monkeypatch.setattr("pipeline.ingest.sas.CELLS_AT_A_TIME", 4)
    columns = [["007", "M2"], days, [8.0, 140.0], ["réfusé", ""]]
    frame = pd.DataFrame(dict(zip(HEADER, columns, strict=True)))
    pyreadstat.write_xport(frame, str(folder.data / "immunization.xpt"))
    assert folder.rows("immunization", COLUMNS) == EXPECTED


def test_fda_directory(folder):
    header = (
        "PRODUCTID\tPRODUCTNDC\tNONPROPRIETARYNAME\tDOSAGEFORMNAME\tROUTENAME\t"
        "MARKETINGCATEGORYNAME\tSUBSTANCENAME\tACTIVE_NUMERATOR_STRENGTH\r\n"
    )
    rows = (
        'a\t0002-0800\t"Café\tTABLET\tORAL\tNDA\tSERTRALINE\t50\r\n'
        'b\t12345-678\tA 5" Kit\tKIT\t\tNDA\t\t\r\n'
        "c\t12345-6789\tx\tPELLET\tORAL\tUNAPPROVED HOMEOPATHIC\tNALTREXONE\t30\r\n"
    )
    folder.write("product.txt", (header + rows).encode("cp1252"))
    assert folder.rows("fda_product", "product_code, substances, route, dosage_form, strength") == [
        ("000020800", "sertraline", "oral", "tablet", "50"),
        ("123450678", 'a 5" kit', None, "kit", None),
    ]


def test_another_product_file_is_left_alone(folder):
    folder.write("product.txt", "plan,name\n1,PMAP\n")
    assert folder.inputs("fda_product").ignored == ["product.txt"]


def test_a_form_that_cannot_be_read_is_not_passed_over(folder):
    folder.write("provider_2024.csv", "npi,taxonomy\n")
    folder.write("provider_2025.zip", b"PK")
    with pytest.raises(InputError, match=r"provider_2025\.zip.*Unpack"):
        folder.inputs("provider")
