"""Each reading, switched on the command line and in a program file."""

from dataclasses import replace
from decimal import Decimal as D

import pytest

from pipeline.errors import InputError
from pipeline.programs.rules import READINGS
from pipeline.rates import OVERALL
from pipeline.reporting.notes import READING_EFFECTS
from pipeline.scoring import choose_readings, score
from tests.scoring.builders import basis_of, program, program_from, rates_of, row_of
from tests.support import ROOT

WCV = "mn-2025", "families_children", "wcv"
STATE = 5000, 10000


def years(overall=STATE, **groups):
    return {
        2023: {OVERALL: STATE} | {name: cells[0] for name, cells in groups.items()},
        2025: {OVERALL: overall} | {name: cells[1] for name, cells in groups.items()},
    }


HALVED, STUCK = ((40, 100), (45, 100)), ((40, 100), (40, 100))
# The measure, its rates, and what it earns by default and under the other reading.
EXAMPLES = {
    # The gap of 10 becomes 5, or 9 if the reference rises to 54.
    "reference=current": (WCV, years((5400, 10000), black=HALVED), "18", "10.29"),
    "closed_gap=reward": (WCV, years(black=STUCK, hispanic=((40, 100), (55, 100))), "0", "9"),
    # Four more members halve the gap: 1.75 on the relative scale, 1.0 on the discrete.
    "small_population=group": (WCV, years(black=STUCK, hispanic=((4, 20), (8, 20))), "9", "5.14"),
    "perfect_group=measure": (WCV, years(black=STUCK, hispanic=((9, 10), (10, 10))), "9", "18"),
    "overall_drop=forfeits": (WCV, years((4999, 10000), black=HALVED), "18", "0"),
    "own_target=always": (("mn-2025", "snbc", "fmc"), years((5150, 10000), black=STUCK), "0", "7"),
    "share=tenths": (
        ("mn-2015", "hennepin_health", "admissions"),
        {2014: "10", 2015: "9.61"},
        "7.8",
        "7",
    ),
    "poor_control=members_controlled": (
        ("ucare-2011", "mhcp", "hba1c_poor_control"),
        {2010: (30, 100), 2011: (50, 200)},
        "1000",
        "15000",
    ),
}


def test_every_reading_has_an_example_its_words_and_its_documentation():
    others = {f"{name}={value}" for name, values in READINGS.items() for value in values[1:]}
    assert EXAMPLES.keys() == others
    assert READING_EFFECTS.keys() == {(n, v) for n, values in READINGS.items() for v in values}
    page = (ROOT / "docs" / "scoring.md").read_text()
    assert all(f"`{name}`" in page and f"`{value}`" in page for name, value in READING_EFFECTS)


@pytest.mark.parametrize("choice", EXAMPLES)
def test_a_reading_by_option_and_by_file(choice, tmp_path):
    (name, contract, measure), by_year, default, other = EXAMPLES[choice]
    basis = basis_of(name, rates_of(name, contract, measure, by_year))
    reading, value = choice.split("=")
    own = program_from(tmp_path, f"extends: {name}\nreadings: {{{reading}: {value}}}")

    def earned(program, *choices):
        chosen = replace(basis, program=program, readings=choose_readings(program, choices))
        row = row_of(score(chosen), contract, measure)
        return row.points_earned if row.payment is None else row.payment

    assert earned(basis.program) == D(default)
    assert earned(basis.program, choice) == D(other)
    assert earned(own) == D(other)
    assert earned(own, f"{reading}={READINGS[reading][0]}") == D(default)


def test_own_target_leaves_families_and_children_alone():
    rates = rates_of(*WCV, years((5500, 10000), black=STUCK))
    scores = score(basis_of("mn-2025", rates, readings={"own_target": "always"}))
    assert row_of(scores, *WCV[1:]).points_earned == 0


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        (["closed_gaps=reward"], "Did you mean 'closed_gap'"),
        (["closed_gap=rewarded"], "redistribute, reward"),
        (["closed_gap"], "NAME=VALUE"),
        (["share=tenths"], "mn-2025 has no reading 'share'"),
        (["closed_gap=reward", "closed_gap=redistribute"], "Keep one"),
    ],
)
def test_a_wrong_reading_is_refused(choices, words):
    with pytest.raises(InputError, match=words):
        choose_readings(program("mn-2025"), choices)
