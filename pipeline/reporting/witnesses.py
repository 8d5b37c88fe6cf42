"""Whether a score can be shown although it rests on hidden cells.

It can if each hidden count could have been another one, and the report would read the same. The
real scorer is asked for such a witness. A denominator that is not small itself is taken as known,
since another measure may share it.
"""

from collections.abc import Callable, Iterator

from pipeline.rates import OVERALL, Rate
from pipeline.reporting.small_cells import (
    RACES,
    Counts,
    counts_of,
    hidden_strata,
    is_small,
    remainder,
)
from pipeline.scoring.case import Case
from pipeline.scoring.results import Outcome
from pipeline.scoring.scorecard import score_case

MOST_TRIES = 30
Row = dict[str, Rate]


def has_witnesses(
    case: Case, year: int, stratum: str, limit: int, reads_the_same: Callable[[Outcome], bool]
) -> bool:
    row = {name: rate for (at, name), rate in case.cells.items() if at == year}
    per, true = row[stratum].per, counts_of(row[stratum])
    if not true or not is_small(row[stratum], limit):
        return True
    hidden = hidden_strata(row, limit)
    # A zero counts nobody, and tells no other count while the denominator stays unknown.
    least = 1 if true.denominator < limit else 0
    pinned = {index for index, count in enumerate(true.parts(per)) if least <= count < limit}
    for other in _alternatives(true, per, limit):
        moved = {index for index in pinned if other.parts(per)[index] != true.parts(per)[index]}
        for changes in _rows_with(row, stratum, true, other, hidden) if moved else ():
            cells = {(year, name): rate for name, rate in changes.items()}
            if reads_the_same(score_case(case.with_cells(cells))):
                pinned -= moved
                break
        if not pinned:
            return True
    return False


def _alternatives(true: Counts, per: int, limit: int) -> list[Counts]:
    """Other small cells, the nearest rate first: it is the likeliest to score the same."""
    sizes = range(1, limit) if true.denominator < limit else [true.denominator]
    near = range(max(true.numerator - limit, 0), true.numerator + limit)
    others = [
        cell
        for cell in (Counts(numerator, size) for size in sizes for numerator in near)
        if cell != true and cell.is_possible(per) and min(cell.parts(per)) < limit
    ]
    rate = true.numerator / true.denominator
    return sorted(others, key=lambda cell: abs(cell.numerator / cell.denominator - rate))[
        :MOST_TRIES
    ]


def _rows_with(
    row: Row, stratum: str, true: Counts, other: Counts, hidden: set[str]
) -> Iterator[Row]:
    """Changes that give a stratum other counts, and leave every shown count as it is."""
    per = row[stratum].per
    changed = {stratum: Rate(*other, per)}
    counts = {name: cell for name, rate in row.items() if (cell := counts_of(rate))}
    if stratum not in (OVERALL, *RACES) or OVERALL not in counts:
        yield changed
        return
    # What a race gains, another part of the total loses; what the total gains, a part gains.
    loss = true.less(other) if stratum == OVERALL else other.less(true)
    races = [race for race in RACES if race in counts]
    rest = remainder(counts, races)
    # If every member has a race, a reader may know it, and a hidden cell must make up instead.
    if not rest.is_possible(per) or (rest.denominator and rest.less(loss).is_possible(per)):
        yield changed
    for name in (*races, OVERALL):
        if name in hidden and name != stratum:
            after = counts[name].less(true.less(other) if name == OVERALL else loss)
            if after.denominator and after.is_possible(per):
                yield changed | {name: Rate(*after, per)}
