"""Whether a score can be shown although it rests on a hidden cell.

It can if each small count could have been another one, and the report would read the same. The
real scorer is asked for such a witness.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pipeline.rates import OVERALL, Rate
from pipeline.reporting.small_cells import DISJOINT_GROUPS, RACES, Counts, counts_of, remainder
from pipeline.scoring.case import Case
from pipeline.scoring.results import Outcome
from pipeline.scoring.scorecard import score_case

# A search that gives up only hides more.
MOST_TRIES = 30


@dataclass(frozen=True)
class HiddenCell:
    """A small cell of a case. `hidden` are all the hidden strata of its year."""

    case: Case
    year: int
    stratum: str
    hidden: set[str]
    limit: int
    is_denominator_known: bool

    def stays_unknown(self, reads_the_same: Callable[[Outcome], bool]) -> bool:
        per = self.case.measure.per
        row = {
            name: counts
            for (year, name), rate in self.case.cells.items()
            if year == self.year and (counts := counts_of(rate))
        }
        parts = row[self.stratum].parts(per)
        # A zero counts nobody, and tells no other count while the denominator stays unknown.
        least = 0 if self.is_denominator_known else 1
        pinned = {index for index, count in enumerate(parts) if least <= count < self.limit}
        for other in self._alternatives(row[self.stratum], per):
            moved = {index for index in pinned if other.parts(per)[index] != parts[index]}
            for changes in self._balanced(row, other, per) if moved else ():
                cells = {(self.year, name): Rate(*counts, per) for name, counts in changes.items()}
                if reads_the_same(score_case(self.case.with_cells(cells))):
                    pinned -= moved
                    break
        return not pinned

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
        return others[:MOST_TRIES]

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
