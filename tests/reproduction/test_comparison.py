"""The comparison itself, given rates that are copied from the documents and then changed."""

from collections import Counter
from decimal import Decimal

import pytest

from pipeline.programs import load_program
from pipeline.programs.documents import published_cells
from pipeline.rates import Rate, RateKey
from pipeline.reproduction import Reconciliation, compare_cells, summary
from pipeline.reproduction.files import file_names, write_reconciliation
from pipeline.reproduction.targets import compare_targets
from pipeline.runs.folder import files_in
from tests.support import read_csv

MN_2025, MN_2015 = load_program("mn-2025"), load_program("mn-2015")


def printed_rates(program):
    rates = {}
    for cell in published_cells(program.published):
        per = program.measure(cell.key.contract, cell.key.measure).per
        rates[cell.key] = cell.baseline(per) or Rate(1, 2)
    return {key: Rate(r.numerator, r.denominator, r.per) for key, r in rates.items()}


def reconciled(program, rates):
    return Reconciliation(compare_cells(program, rates), compare_targets(program, rates))


def families(plan, measure, stratum="overall", year=2023):
    return RateKey("families_children", plan, measure, year, stratum)


def compared(key, rates):
    [found] = [cell for cell in compare_cells(MN_2025, rates) if cell.published.key == key]
    return found


@pytest.mark.parametrize(("program", "cells", "figures"), [(MN_2025, 749, 16), (MN_2015, 41, 24)])
def test_the_printed_counts_give_the_printed_references_and_targets(program, cells, figures):
    result = reconciled(program, printed_rates(program))
    assert len(result.cells) == cells
    assert [figure.status for figure in result.figures] == ["matched"] * figures
    assert not result.differs


@pytest.mark.parametrize(
    ("key", "counts", "status"),
    [
        # Table 5 prints 2,149 of 7,270. One more leaves the printed rate as it is.
        (families("Blue Plus", "cis_combo10"), (2149, 7270), "matched"),
        (families("Blue Plus", "cis_combo10"), (2150, 7270), "different"),
        (families("Blue Plus", "cis_combo10"), (2149, 7271), "different"),
        # Table 8B prints <6 of 22, at 4.6.
        (families("Medica", "iet_engagement", "black"), (1, 22), "within suppression"),
        (families("Medica", "iet_engagement", "black"), (2, 22), "different"),
        # Table 7B prints <6 of 15, at 40.0, which only 6 gives.
        (families("PrimeWest Health", "fuh_7", "black"), (6, 15), "within suppression"),
        (families("PrimeWest Health", "fuh_7", "black"), (5, 15), "different"),
        # Table 8A prints <6 of <6, at another column's rate.
        (families("Itasca Medical Care", "iet_initiation", "black"), (5, 5), "within suppression"),
        (families("Itasca Medical Care", "iet_initiation", "black"), (2, 6), "different"),
    ],
)
def test_a_cells_status(key, counts, status):
    assert compared(key, printed_rates(MN_2025) | {key: Rate(*counts)}).status == status


def test_a_misprinted_rate_is_named_and_the_counts_decide():
    cell = compared(families("Blue Plus", "iet_initiation", "black"), printed_rates(MN_2025))
    assert cell.status == "matched"
    assert cell.note.startswith("Known erratum (misprint): 491/1289")


def test_an_empty_group_fits_a_hidden_nought_only_if_its_plan_was_measured():
    rates = printed_rates(MN_2025)
    key = next(
        cell.key
        for cell in published_cells("mn-2025")
        if (cell.numerator, cell.denominator, cell.rate) == ("<6", "<6", 0)
    )
    del rates[key]
    assert compared(key, rates).status == "within suppression"
    del rates[key._replace(stratum="overall")]
    assert compared(key, rates).status == "different"


@pytest.mark.parametrize(("program", "total"), [(MN_2025, 749 + 16), (MN_2015, 41 + 24)])
def test_what_was_not_computed_is_different(program, total):
    result = reconciled(program, {})
    assert Counter(each.status for each in result.cells + result.figures) == {"different": total}


def test_a_plan_that_the_table_lacks_moves_the_statewide_reference():
    rates = printed_rates(MN_2025) | {families("Another Plan", "cis_combo10"): Rate(0, 1000)}
    result = reconciled(MN_2025, rates)
    assert [figure.table for figure in result.figures if figure.status == "different"] == ["5"]
    assert result.differs


def test_a_final_target_is_three_quarters_of_the_computed_rate():
    key = families("Blue Plus", "ed_utilization", year=2009)
    figures = compare_targets(MN_2015, printed_rates(MN_2015) | {key: Rate(40, 1000, 1000)})
    assert [(f.published, f.computed) for f in figures if f.status == "different"] == [
        (Decimal("37.05"), Decimal("30.00"))
    ]


def test_the_files_hold_both_sides_and_the_documents_layout(tmp_path):
    rates = printed_rates(MN_2025) | {families("Blue Plus", "cis_combo10", "black"): Rate(3, 4)}
    result = reconciled(MN_2025, rates)
    write_reconciliation(tmp_path, MN_2025, result)
    assert files_in(tmp_path) == sorted(file_names(MN_2025))

    rows = (tmp_path / "reconciliation.csv").read_text().splitlines()
    assert len(rows) == 1 + 749
    assert rows[0] == (
        "table,contract,organization,measure,year,stratum,published_numerator,"
        "published_denominator,published_rate,computed_numerator,computed_denominator,"
        "computed_rate,status,note"
    )
    place = "5,families_children,Blue Plus,cis_combo10,2023"
    assert rows[1] == f"{place},overall,2149,7270,29.6,2149,7270,29.56,matched,"
    assert rows[3] == f"{place},black,195,891,21.9,3,4,75.00,different,"

    table = read_csv(tmp_path / "tables" / "table_5.csv")
    assert list(table[0].values()) == [
        *("Blue Plus", "2149", "7270", "29.6", "731", "2530", "28.9", "3", "4", "75.0"),
        *("72", "321", "22.4", "82", "200", "41.0", "280", "666", "42.0", "30.2", "Black"),
    ]
    assert [row["Differs"] for row in table[1:]] == [""] * 7

    lines = list(summary(result))
    assert lines[0].startswith("748 of 749 published cells match")
    assert lines[1] == "  Table 5, Blue Plus, cis_combo10, black: different"


def test_the_2015_tables_end_with_the_final_target(tmp_path):
    write_reconciliation(tmp_path, MN_2015, reconciled(MN_2015, printed_rates(MN_2015)))
    assert (tmp_path / "tables" / "table_4.csv").read_text().splitlines() == [
        "MCO,Overall N,Overall D,Overall Rate,Final target,Differs",
        "Hennepin Health,8341,62216,134.07,100.55,",
    ]
