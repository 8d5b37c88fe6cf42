"""Try to work hidden cells back from what is published.

The reader is given every shown rate, the program and the software, and in most tests the other
hidden cells too. They publish each guess in turn, and keep those that come out just as the real
report did. A cell is recovered when one guess is left. This covers every leak at once: rates,
totals, intervals, chart positions, points, dollars, sentences, and the choice of what to hide.
"""

import random
from dataclasses import replace
from functools import partial
from itertools import product

import pytest

from pipeline.programs.documents import published_cells
from pipeline.rates import GROUPS, OVERALL, Rate, RateKey
from pipeline.reporting import Report, write_html, write_workbook
from pipeline.reporting.small_cells import is_small
from pipeline.scoring import Basis, Facts, score
from tests.scoring.builders import PLAN, RACES, basis_of, paid, program, rates_of, report_of

LIMIT = 6
SLOW = pytest.mark.slow
STATE_CELLS = [cell for cell in published_cells("mn-2025") if cell.is_suppressed]


def files_of(basis, folder):
    report = report_of(basis)
    write_html(folder / "report.html", report)
    write_workbook(folder / "report.xlsx", report)
    return (folder / "report.html").read_bytes(), (folder / "report.xlsx").read_bytes()


def figures_of(basis, hide_below=LIMIT):
    """All that the page and the workbook are made from; quicker than making them."""
    report = report_of(basis, hide_below=hide_below)
    return report.contracts, report.shown_findings


def guesses(true, keeps_denominator=False):
    """Every other cell of about the same size, the nearest rate first."""
    sizes = [true.denominator] if keeps_denominator else range(1, 2 * true.denominator + LIMIT)
    cells = [
        Rate(numerator, size, true.per)
        for size in sizes
        for numerator in {*range(LIMIT), *range(size - LIMIT + 1, size + 1)}
        if 0 <= numerator <= size and (numerator, size) != (true.numerator, true.denominator)
    ]
    return sorted(cells, key=lambda cell: (abs(cell.exact - true.exact), cell.denominator))


def twins(basis, key, publish, keeps_denominator=False):
    """The other data sets that publish the same, with other counts in one cell."""
    published = publish(basis)
    for guess in guesses(basis.rates[key], keeps_denominator):
        for rates in ways_to_fit(basis.rates, key, guess):
            if publish(twin := replace(basis, rates=rates)) == published:
                yield twin


def ways_to_fit(rates, key, guess):
    """The guessed members come from those of no known race, or else from another race."""
    true, guessed = rates[key], rates | {key: guess}
    if adds_up(guessed, key):
        yield guessed
        return
    for race in RACES if key.stratum in RACES else ():
        if race != key.stratum and (other := rates.get(key._replace(stratum=race))):
            met = other.numerator + true.numerator - guess.numerator
            size = other.denominator + true.denominator - guess.denominator
            if 0 <= met <= size and size:
                yield guessed | {key._replace(stratum=race): Rate(met, size)}


def adds_up(rates, key):
    overall = rates[key._replace(stratum=OVERALL)]
    races = [rates[cell] for race in RACES if (cell := key._replace(stratum=race)) in rates]
    met = overall.numerator - sum(race.numerator for race in races)
    return 0 <= met <= overall.denominator - sum(race.denominator for race in races)


def is_recovered(basis, key, publish=figures_of, **options):
    return next(twins(basis, key, publish, **options), None) is None


def with_capitation(name, contract, rates, **options):
    capitation = paid(program(name).year, 10**9, contract)
    return basis_of(name, rates, facts=Facts(capitation=capitation), **options)


def as_the_state_prints(cell):
    """The counts that fit a `<6` cell of the document, given the rate printed beside it."""
    return [
        (numerator, denominator)
        for denominator in cell.possible("denominator")
        for numerator in cell.possible("numerator")
        if numerator <= denominator and cell.fits_rate(numerator, denominator)
    ]


def test_the_states_tables_give_most_of_their_hidden_cells_away():
    recovered = [cell for cell in STATE_CELLS if len(as_the_state_prints(cell)) == 1]
    # One more falls to a reader who allows for the state's rounding some rates twice.
    rounded_twice = [cell for cell in recovered if "rate" in cell.errata]
    assert (len(recovered) - len(rounded_twice), len(rounded_twice)) == (75, 1)
    assert len(STATE_CELLS) == 139


def states_row(cell):
    """The row of the document that a cell is in, as a plan's results in both years."""
    row = {
        other.key.stratum: (rate.numerator, rate.denominator)
        for other in published_cells("mn-2025")
        if other.key[:3] == cell.key[:3] and (rate := other.baseline(100))
    }
    contract, _, measure, *_ = cell.key
    rates = rates_of("mn-2025", contract, measure, {2025: row}, cell.key.organization)
    return Basis(program("mn-2025"), 2025, rates), cell.key._replace(year=2025)


def has_twin_in_two_cells(basis, key):
    """For a reader who is not told the other hidden cells: one of them may be a member off."""
    published = figures_of(basis)
    for guess, step, group in product(guesses(basis.rates[key])[:8], (-1, 1), GROUPS):
        other = key._replace(stratum=group)
        if other == key or not (rate := basis.rates.get(other)):
            continue
        if 0 <= rate.numerator + step <= rate.denominator:
            start = basis.rates | {other: Rate(rate.numerator + step, rate.denominator)}
            fits = (replace(basis, rates=rates) for rates in ways_to_fit(start, key, guess))
            if published in map(figures_of, fits):
                return True
    return False


def check_states_cells(cells):
    """A few of the state's cells are misprinted, do not add up, or are really 6."""
    checked = 0
    for basis, key in map(states_row, cells):
        if key in basis.rates and adds_up(basis.rates, key) and is_small(basis.rates[key], LIMIT):
            assert not is_recovered(basis, key) or has_twin_in_two_cells(basis, key), key
            checked += 1
    assert checked > 0.8 * len(cells)


def test_our_report_of_the_same_counts_gives_none_away():
    check_states_cells(STATE_CELLS[::5])


@pytest.mark.slow
def test_our_report_gives_none_of_all_the_states_cells_away():
    check_states_cells(STATE_CELLS)


def test_the_attack_works_on_a_report_that_hides_nothing():
    basis, key = states_row(STATE_CELLS[0])
    assert is_recovered(basis, key, partial(figures_of, hide_below=0), keeps_denominator=True)


def test_the_files_of_a_twin_are_the_same_byte_for_byte(tmp_path):
    basis, key = states_row(STATE_CELLS[0])
    twin = next(twins(basis, key, figures_of))
    assert twin.rates[key] != basis.rates[key]
    assert files_of(twin, tmp_path) == files_of(basis, tmp_path)


@pytest.mark.parametrize(
    ("name", "contract", "measure", "by_year", "year"),
    [
        # Partial credit is a rate in disguise, and so are its dollars.
        ("mn-2025", "snbc", "adv", {2023: (40, 1000), 2025: (3, 50)}, 2025),
        ("mn-2025", "snbc", "col_46_50", {2023: (3, 40), 2025: (100, 1000)}, 2023),
        ("mn-2025", "snbc", "col_46_50", {2023: (900, 1000), 2025: (56, 60)}, 2025),
        ("mn-2025", "seniors", "shra", {2025: (58, 60)}, 2025),
        ("mn-2015", "families_children", "admissions", {2014: (41, 10000), 2015: (4, 1000)}, 2015),
        ("mo-2020", "managed_care", "lsc", {2018: (60, 1000), 2019: (4, 50)}, 2019),
        # A payment divided by its price is the numerator.
        ("ucare-2011", "mhcp", "diabetes_in_control", {2011: (3, 80)}, 2011),
        ("ucare-2011", "medicare", "cbp", {2011: (78, 80)}, 2011),
        ("ucare-2011", "mhcp", "hba1c_poor_control", {2010: (20, 100), 2011: (2, 50)}, 2011),
        ("mn-2009", "families_children", "lead_screening", {2008: (2, 50), 2009: (90, 200)}, 2008),
    ],
)
def test_points_and_dollars_do_not_give_an_overall_cell_away(
    name, contract, measure, by_year, year
):
    basis = with_capitation(name, contract, rates_of(name, contract, measure, by_year))
    key = RateKey(contract, PLAN, measure, year)
    assert not is_recovered(basis, key, keeps_denominator=True)


@pytest.mark.parametrize("readmissions", [0, 1, 5])
def test_a_dropped_measure_does_not_give_its_cell_away(readmissions):
    # Only 0 of 20 meets the target. Any other count drops the measure, and changes every dollar.
    place = "mn-2015", "families_children"
    rates = rates_of(*place, "readmissions", {2014: (10, 200), 2015: (readmissions, 20)})
    rates |= rates_of(*place, "w15", {2013: (400, 1000), 2015: (420, 1000)})
    key = RateKey(place[1], PLAN, "readmissions", 2015)
    assert not is_recovered(with_capitation(*place, rates), key, keeps_denominator=True)


def small_groups(rng):
    return {group: (rng.randint(4, 7), rng.randint(8, 12)) for group in GROUPS}


def with_other_hidden_groups(now, name, rng):
    """Rows that differ in one group: by itself, with all the others, and with one other."""
    nearest = [(cell.numerator, cell.denominator) for cell in guesses(Rate(*now[name]))[:8]]
    yield from (now | {name: guess} for guess in nearest)
    yield from (row for _ in range(200) if (row := small_groups(rng))[name] != now[name])
    for guess, other in product(nearest, sorted(now.keys() - {name})):
        size = now[other][1]
        for second in (now[name], *((count, size) for count in range(size + 1))):
            yield now | {name: guess, other: second}


@pytest.mark.parametrize("seed", [1, 2, 3, *(pytest.param(n, marks=SLOW) for n in range(4, 30))])
def test_shown_points_for_narrowed_gaps_do_not_give_a_small_group_away(seed):
    rng, place = random.Random(seed), ("mn-2025", "families_children")
    before = {OVERALL: (600, 1000)} | {group: (rng.randint(40, 58), 100) for group in GROUPS}
    now = small_groups(rng)

    def publish(row):
        rates = rates_of(*place, "wcv", {2023: before, 2025: {OVERALL: (60, 100), **row}})
        return figures_of(with_capitation(*place, rates))

    published = publish(now)
    (payout,) = published[0][0].payouts
    if not payout.points_earned.is_exact:
        # That points are hidden can itself tell something: docs/reports.md lists this limit.
        assert (payout.points_earned.least, payout.points_earned.most) == (0, 18)
        return
    for name, (met, size) in now.items():
        if min(met, size - met) < LIMIT:
            assert published in map(publish, with_other_hidden_groups(now, name, rng)), name


def test_a_pooled_reference_does_not_give_a_small_plan_away():
    large = {OVERALL: (100, 200), "white": (60, 100), "black": (20, 60)}
    rates = rates_of("mn-2025", "families_children", "wcv", {2023: large, 2025: large}, "Plan B")
    rates |= rates_of("mn-2025", "families_children", "wcv", {2023: (3, 20), 2025: (10, 20)})
    key = RateKey("families_children", PLAN, "wcv", 2023)
    assert not is_recovered(basis_of("mn-2025", rates), key, keeps_denominator=True)


def test_a_network_percentile_does_not_give_a_small_system_away():
    rates = rates_of("ucare-2011", "mhcp", "bcs", {2011: (17, 20)})
    rates |= rates_of("ucare-2011", "mhcp", "bcs", {2011: (50, 100)}, "Plan B")
    key = RateKey("mhcp", PLAN, "bcs", 2011)
    assert not is_recovered(basis_of("ucare-2011", rates), key, keeps_denominator=True)


def random_row(rng):
    """Every member has a race, so the overall counts less three races are the fourth."""
    sizes = [rng.choice((2, 4, 9, 14, 25, 80, 400)) for _ in RACES]
    row = {race: (rng.randint(0, size), size) for race, size in zip(RACES, sizes, strict=True)}
    return {OVERALL: tuple(map(sum, zip(*row.values(), strict=True))), **row}


@pytest.mark.parametrize("seed", range(40))
def test_subtraction_leaves_a_sum_of_cells_that_is_not_small(seed):
    row = random_row(random.Random(seed))
    rates = rates_of("mn-2025", "families_children", "wcv", {2025: row})
    basis = basis_of("mn-2025", rates)
    (wcv,) = (m for _, _, m in Report(basis, score(basis)).measures() if m.measure == "wcv")
    shown = [group.now for group in wcv.groups if not group.now.is_hidden]
    for cell in shown:
        assert min(cell.numerator, cell.denominator - cell.numerator) >= LIMIT
    if len(shown) < len(RACES) and not wcv.now.is_hidden:
        met = wcv.now.numerator - sum(cell.numerator for cell in shown)
        missed = wcv.now.denominator - sum(cell.denominator for cell in shown) - met
        assert len(RACES) - len(shown) >= 2
        assert min(met, missed) >= LIMIT
