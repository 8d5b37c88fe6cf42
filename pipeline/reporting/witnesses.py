"""Whether a score can be shown although it rests on a hidden cell.

It can if each small count could have been another one, and the report would read the same. The
real scorer is asked for such a witness.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property

from pipeline.rates import OVERALL, Rate
from pipeline.reporting.small_cells import DISJOINT_GROUPS, RACES, Counts, counts_of, remainder
from pipeline.scoring.case import Case
from pipeline.scoring.results import Outcome
from pipeline.scoring.scorecard import score_case

# A search that gives up only hides more.
MOST_TRIES = 30

Tells = Callable[[Outcome], Hashable]


@dataclass(frozen=True)
class HiddenCell:
    """A small cell of a case. `hidden` are all the hidden strata of its year."""

    case: Case
    year: int
    stratum: str
    hidden: set[str]
    limit: int
    is_denominator_known: bool

    def stays_unknown(self, told: Hashable, tells: Tells) -> bool:
        """`tells` gives all that a report would say of an outcome, and `told` is the real one."""
        true = self._row[self.stratum]
        if self.is_denominator_known:
            return self._is_in_a_crowd(true, told, tells)
        per = self.case.measure.per
        parts = true.parts(per)
        # A zero counts nobody, and tells no other count while the denominator stays unknown.
        pinned = {index for index, count in enumerate(parts) if 0 < count < self.limit}
        for other in self._alternatives(true, per):
            moved = {index for index in pinned if other.parts(per)[index] != parts[index]}
            if moved and told in map(tells, self._outcomes(other)):
                pinned -= moved
        return not pinned

    def _is_in_a_crowd(self, true: Counts, told: Hashable, tells: Tells) -> bool:
        """Sort the few possible counts by how they would read, and hide any that stands alone."""
        alike = defaultdict(list, {told: [true]})
        for other in self._alternatives(true, self.case.measure.per):
            if outcome := next(self._outcomes(other), None):
                alike[tells(outcome)].append(other)
        crowds = sorted(
            (cells for cells in alike.values() if len(cells) > 1),
            key=lambda cells: (len(cells), min(cells)),
        )
        # Were only one count ever hidden, hiding it would name it. The smallest crowd joins it.
        shown = crowds[1:] if len(alike) - len(crowds) == 1 else crowds
        return any(true in cells for cells in shown)

    @cached_property
    def _row(self) -> dict[str, Counts]:
        return {
            name: counts
            for (year, name), rate in self.case.cells.items()
            if year == self.year and (counts := counts_of(rate))
        }

    def _outcomes(self, other: Counts) -> Iterator[Outcome]:
        per = self.case.measure.per
        for changes in self._balanced(self._row, other, per):
            cells = {(self.year, name): Rate(*counts, per) for name, counts in changes.items()}
            yield score_case(self.case.with_cells(cells))

    def _alternatives(self, true: Counts, per: int) -> list[Counts]:
        """Other small cells, the nearest rate first: it is the likeliest to score the same."""
        rate = true.numerator / true.denominator
        cells = set()
        for count in range(self.limit):
            sizes = {true.denominator}
            if not self.is_denominator_known:
                alike = (round(count / share) for share in (rate, 1 - rate) if share > 0)
                sizes |= {count, *(size + step for size in alike for step in (-1, 0, 1))}
            cells |= {Counts(n, size) for size in sizes if size > 0 for n in (count, size - count)}
        others = [
            cell
            for cell in cells - {true}
            if cell.is_possible(per) and min(cell.parts(per)) < self.limit
        ]
        others.sort(key=lambda cell: (abs(cell.numerator / cell.denominator - rate), cell))
        return others if self.is_denominator_known else others[:MOST_TRIES]

    def _balanced(
        self, row: dict[str, Counts], other: Counts, per: int
    ) -> Iterator[dict[str, Counts]]:
        """Ways to give the cell other counts that leave every shown count as it is."""
        stratum = self.stratum
        changed, true = {stratum: other}, row[stratum]
        if OVERALL not in row:
            yield changed
            return
        # What a group gains, another part of the total loses; what the total gains, a part gains.
        loss = true.less(other) if stratum == OVERALL else other.less(true)
        partition = next((groups for groups in DISJOINT_GROUPS if stratum in groups), RACES)
        groups = [group for group in partition if group in row]
        rest = remainder(row, groups)
        if not rest.is_possible(per) or (rest.denominator and rest.less(loss).is_possible(per)):
            yield changed
            return
        # If every member is in a group, a reader may know it, and a hidden cell must make up.
        for name in (*groups, OVERALL):
            if name in self.hidden and name != stratum:
                after = row[name].less(true.less(other) if name == OVERALL else loss)
                if after.denominator and after.is_possible(per):
                    yield changed | {name: after}
