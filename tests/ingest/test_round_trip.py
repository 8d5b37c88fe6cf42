"""Random tables, written in random forms, land as they were."""

import csv
import gzip
import io
from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

COLUMNS = ("claim_id", "person_id", "dispensing_date", "ndc_code", "days_supply", "claim_status")
IDS = st.text("019abAB,;|\"' é€-", min_size=1, max_size=9).map(str.strip).filter(bool)
ROWS = st.tuples(
    IDS,
    IDS,
    st.dates(date(1990, 1, 1), date(2060, 12, 31)),
    st.integers(0, 10**11 - 1).map("{:011}".format),
    st.none() | st.integers(0, 365),
    st.sampled_from(["paid", "denied", "voided"]),
)
DATES = [
    date.isoformat,
    lambda day: f"{day.month}/{day.day}/{day.year}",
    lambda day: f"{day:%m/%d/%y}",
    lambda day: f"{day:%Y%m%d}",
    lambda day: f"{day:%d%b%Y}".upper(),
    lambda day: f"{day:%d-%b-%Y} 13:05:00",
    lambda day: str((day - date(1899, 12, 30)).days),
]
NDCS = [str, lambda code: str(int(code)), lambda code: f"{code[:5]}-{code[5:9]}-{code[9:]}"]
FORMS = st.fixed_dictionaries(
    {
        "kind": st.sampled_from(["csv", "csv", "csv.gz", "parquet", "xlsx"]),
        "order": st.permutations(range(len(COLUMNS))),
        "header": st.sampled_from([str, str.upper, lambda name: name.replace("_", " ").title()]),
        "date": st.sampled_from(DATES),
        "ndc": st.sampled_from(NDCS),
        "blank": st.sampled_from(["", " ", "NULL", "NA", "."]),
        "padding": st.sampled_from(["", " ", "   "]),
        "delimiter": st.sampled_from(",\t|;"),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        "line_end": st.sampled_from(["\n", "\r\n", "\r"]),
        "encoding": st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
        "title": st.booleans(),
        "empty_rows": st.booleans(),
    }
)


def cells(row, form):
    claim, person, day, ndc, supply, status = row
    supply = form["blank"] if supply is None else str(supply)
    texts = (claim, person, form["date"](day), form["ndc"](ndc), supply, form["header"](status))
    return [form["padding"] + texts[at] + form["padding"] for at in form["order"]]


def file_bytes(rows, form):
    header = [form["header"](COLUMNS[at]) for at in form["order"]]
    body = [cells(row, form) for row in rows]
    buffer = io.BytesIO()
    if form["kind"] == "parquet":
        pq.write_table(pa.table(list(map(list, zip(*body, strict=True))), header), buffer)
        return buffer.getvalue()
    lines = [["Fills, by month"], []] * form["title"] + [header]
    for line in body:
        lines += [line] + [[]] * form["empty_rows"]
    if form["kind"] == "xlsx":
        with xlsxwriter.Workbook(buffer) as book:
            sheet = book.add_worksheet()
            for number, line in enumerate(lines):
                sheet.write_row(number, 0, line)
        return buffer.getvalue()
    text = io.StringIO()
    options = {"delimiter": form["delimiter"], "quoting": form["quoting"]}
    csv.writer(text, lineterminator=form["line_end"], **options).writerows(lines)
    content = text.getvalue().encode(form["encoding"])
    return gzip.compress(content) if form["kind"] == "csv.gz" else content


@seed(2025)
@settings(max_examples=20, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(st.lists(ROWS, min_size=1, max_size=12), FORMS, FORMS, st.integers(0, 11))
def test_round_trip(new_folder, rows, form, other_form, resent_from):
    folder = new_folder()
    resent = rows[resent_from % len(rows) :]
    folder.write(f"pharmacy_claim_1.{form['kind']}", file_bytes(rows, form))
    folder.write(f"pharmacy_claim_2.{other_form['kind']}", file_bytes(resent, other_form))
    landed = folder.land("pharmacy_claim")
    assert folder.select(landed, ", ".join(COLUMNS)) == list(dict.fromkeys(rows))
    assert (landed.rows, landed.rejected) == (len(rows) + len(resent), 0)
