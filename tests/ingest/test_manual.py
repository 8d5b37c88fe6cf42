"""docs/input.md says what the code does."""

import re
from datetime import date

from pipeline import safe_yaml
from pipeline.ingest import TABLES, limits, read_value_sets
from pipeline.ingest.tables import RATES, VALUE_SETS
from pipeline.ingest.value_sets import SYSTEMS
from tests.support import ROOT

MANUAL = (ROOT / "docs" / "input.md").read_text("utf-8")


def part(heading):
    return MANUAL.split(f"# {heading}\n")[1].split("\n#")[0]


def example(language):
    return MANUAL.split(f"```{language}\n")[1].split("```")[0]


def columns_in(cell):
    """Each name, and whether it is bold. `code_1..3` stands for three."""
    for bold, name, last in re.findall(r"(\*\*)?`(\w+?)(?:1\.\.(\d+))?`", cell):
        for number in range(1, int(last) + 1) if last else [""]:
            yield f"{name}{number}", bool(bold)


def test_every_table_and_column_is_listed_and_the_required_ones_are_bold():
    rows = re.findall(r"^\| `(\w+)` \|.*\| (.*) \|$", part("Tables"), re.MULTILINE)
    assert {name: dict(columns_in(cell)) for name, cell in rows} == {
        table.name: {column.name: column.required for column in table.columns}
        for table in (*TABLES.values(), RATES, VALUE_SETS)
    }


def test_every_other_name_and_code_system_is_listed():
    columns = (c for name, table in TABLES.items() if name != "fda_product" for c in table.columns)
    others = {name for column in columns for name in (*column.also, *column.instead)}
    assert others <= dict(columns_in(part("Other names"))).keys()
    assert all(f"`{system}`" in part("Value sets") for system in SYSTEMS)


def test_the_limits_are_those_in_force():
    stated = re.findall(r"\| ([\d,]+) \|", part("Limits"))
    assert [int(number.replace(",", "")) for number in stated] == [
        value
        for module in (limits, safe_yaml)
        for name, value in vars(module).items()
        if name.startswith("MAX_")
    ]


def test_the_mapping_example(folder):
    folder.write(
        "enroll/1.txt",
        "MBR_ID|DOB|EFF_DT|TERM_DT|LOB|REC_TYPE\n1|4/3/1990|1/1/2025||20|A\n2|||||TEST\n",
    )
    folder.write("prof_1.csv", "ICN,SUFFIX,MBR_ID,FROM_DT,DX01,DX02\n7,A,1,20250304,z00.0,E11.9\n")
    assert folder.rows("eligibility", "birth_date, payer, plan", example("yaml")) == [
        (date(1990, 3, 4), "North Star Health", "SNBC")
    ]
    assert folder.rows("medical_claim", "claim_id, diagnosis_code_2", example("yaml")) == [
        ("7-A", "E119")
    ]


def test_the_value_sets_example(folder):
    rows = read_value_sets(folder.write("lists.csv", example("csv")))
    assert [(row["code_system"], row["code"]) for row in rows] == [
        ("hcpcs", "99381-99385"),
        ("icd-10-cm", "Z0012"),
        ("revenue", "0450"),
    ]
