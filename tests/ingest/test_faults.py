"""Damaged, oversized and oddly named files."""

import gzip
import io
import zipfile

import pandas as pd
import pyreadstat
import pytest
import xlsxwriter

from pipeline.errors import InputError
from pipeline.ingest import find_inputs, write_rejected_rows

HEADER = "npi,taxonomy,note\n"
WHOLE = HEADER + "".join(f"secret{n},A,x\n" for n in range(20_000))
PARQUET = pd.DataFrame({"npi": list(map(str, range(999))), "taxonomy": "A"}).to_parquet()

DAMAGED = {
    "cut-off gzip": (gzip.compress(WHOLE.encode())[:-5000], "cut-off or damaged gzip"),
    "gzip with no checksum": (gzip.compress(WHOLE.encode())[:-8], "cut-off or damaged gzip"),
    "cut-off last row": (HEADER + "1,A,x\nsecret,B", "cut off: it ends within row 3"),
    "cut-off utf-16": (WHOLE.encode("utf-16")[:-3], "cut-off or damaged UTF-16"),
    "quote open to the end": (HEADER + '1,A,x\nsecret,B,"x\n3,C,x\n', "row 3 opens a quote"),
    "quote in the last row": (HEADER + 'secret,B,"x', "row 2 opens a quote"),
    "quote closed by a later one": (HEADER + '1,A,"x\n2,B,x\n3,C,x"\n', "row 2 opens a quote"),
    "quote before a megabyte": (HEADER + '1,"A,x\n' + WHOLE * 4, "row 2 opens a quote"),
    "zeros from a crash": (WHOLE + "\0" * 512, "row 20002 holds zero bytes"),
    "cut-off parquet": (PARQUET[:-20], "damaged Parquet"),
    "damaged parquet": (PARQUET[:4] + b"\xff" * 200 + PARQUET[204:], "damaged Parquet"),
    "cut-off workbook": (b"PK\x03\x04" + bytes(99), "damaged workbook"),
    "cut-off data set": (bytes(12) + b"\xc2\xea\x81\x60" + bytes(99), "damaged SAS"),
    "old workbook": (b"\xd0\xcf\x11\xe0", "old or password-protected"),
    "empty": ("", "is empty"),
    "no header": ("secret,A,x\n", "has no column npi"),
    "column twice": ("npi,taxonomy,NPI\n", "npi twice, as columns 1 and 3"),
    "long line": (WHOLE + "secret" * 400_000, "row 20002 is over the limit of 1,000,000"),
    "gzip of one long line": (gzip.compress(b"x" * 5_000_000), "row 1 is over the limit"),
    "many columns": (HEADER.strip() + ",x" * 2000, "limit of 2,000 columns"),
}


@pytest.mark.parametrize("fault", DAMAGED)
def test_a_damaged_file_is_reported_and_names_no_member(folder, fault):
    content, message = DAMAGED[fault]
    folder.write("provider.csv", content)
    with pytest.raises(InputError, match=rf"^provider\.csv.*{message}") as stop:
        folder.land("provider")
    assert "secret" not in str(stop.value)


def test_a_cut_off_transport_file(folder):
    path = folder.data / "provider.xpt"
    pyreadstat.write_xport(pd.DataFrame({"npi": range(99), "taxonomy": "A"}), str(path))
    path.write_bytes(path.read_bytes()[:-100])
    with pytest.raises(InputError, match="cut-off or damaged SAS"):
        folder.land("provider")


def test_a_last_value_that_may_be_cut_off_is_a_warning(folder):
    folder.write("provider.csv", "npi,taxonomy\n1,2080000")
    assert [finding.check for finding in folder.land("provider").warnings] == ["no_line_end"]


def test_rows_of_the_wrong_width_are_rejected(folder):
    folder.write("provider.csv", HEADER + "1,A\n2,B,x,y\n3,C,x,,\n")
    landed = folder.land("provider", max_rejected_share=1)
    assert folder.rejections(landed) == [("", 2), ("", 3)]
    assert folder.select(landed, "npi") == [("3",)]


def test_a_workbook_with_one_far_off_cell(folder):
    with xlsxwriter.Workbook(folder.data / "provider.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["npi", "taxonomy"])
        sheet.write("XFD4000", 1)
    with pytest.raises(InputError, match="limit of 50,000,000 cells"):
        folder.inputs("provider")


def test_a_workbook_that_unpacks_too_large(folder, monkeypatch):
    monkeypatch.setattr("pipeline.ingest.workbooks.MAX_WORKBOOK_BYTES", 1000)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(1001))
    folder.write("provider.xlsx", packed.getvalue())
    with pytest.raises(InputError, match="limit of 1,000 bytes"):
        folder.inputs("provider")


@pytest.mark.parametrize("name", ['it\'s a "b" [1] *? {{ x }} é', "problem=1"])
def test_odd_paths_and_values_are_only_text(new_folder, name):
    folder = new_folder(name)
    value = "'); DROP TABLE X; -- {{ 7 * 7 }}"
    folder.write(f"provider {name}.csv", f"npi,taxonomy,{value}\n1,{value},\n1,{value},\n,x,\n")
    pd.DataFrame({"npi": ["2"], "taxonomy": "B", value: 1}).to_parquet(folder.data / "x.parquet")
    (folder.data / "x.parquet").rename(folder.data / "provider_*.parquet")
    folder.write("provider_1.parquet", pd.DataFrame({"npi": ["3"], "taxonomy": "C"}).to_parquet())
    landed = folder.land("provider")
    assert folder.select(landed, "taxonomy, source_file") == [
        (value, f"provider {name}.csv"),
        ("B", "provider_*.parquet"),
        ("C", "provider_1.parquet"),
    ]
    write_rejected_rows([landed], folder.store / "rejected_rows.csv")
    assert (folder.store / "rejected_rows.csv").read_text().count("\n") == 2


def test_a_missing_column_suggests_the_nearest(folder):
    folder.write("screening.csv", "PersonNo,screening_date,outcome\n")
    with pytest.raises(InputError, match=r"no column person_id.*Did you mean 'PersonNo'"):
        folder.inputs("screening")


def test_a_misspelt_optional_column_is_a_warning(folder):
    folder.write("medical_claim.csv", "claim_id,person_id,claim_start_date,hcpcs_cd,paid_date\n")
    (warning,) = folder.land("medical_claim").warnings
    assert "'hcpcs_cd' is not loaded. If it is hcpcs_code" in warning.message


def test_a_missing_table_suggests_the_nearest(folder):
    folder.write("eligiblity.csv", "")
    with pytest.raises(InputError, match=r"no eligibility table.*Did you mean 'eligiblity\.csv'"):
        find_inputs(folder.data)


def test_other_files_are_listed_and_temporary_ones_and_results_are_not(folder):
    wanted = folder.write("provider/2025.csv", HEADER)
    folder.write("provider_attribution.csv", "")
    for name in ("notes.txt", "old/provider.csv", "provider/README.md", "provider.csv.bak"):
        folder.write(name, "")
    for name in (".provider.csv", "~$provider.xlsx", "provider.csv.part", "provider/_SUCCESS"):
        folder.write(name, "")
    for name in ("out/run.json", "provider/out/run.json", "provider/out/rates.csv"):
        folder.write(name, "")
    (folder.data / "provider" / "loop").symlink_to(folder.data)
    inputs = folder.inputs("provider")
    assert inputs.paths == [wanted]
    assert inputs.has("provider") and not inputs.has("drug")
    assert inputs.ignored == [
        "notes.txt",
        "old/",
        "provider.csv.bak",
        "provider/README.md",
        "provider_attribution.csv",
    ]


def test_a_broken_link_is_reported(folder):
    (folder.data / "provider.csv").symlink_to(folder.data / "gone")
    with pytest.raises(InputError, match=r"provider\.csv cannot be read"):
        folder.inputs("provider")
