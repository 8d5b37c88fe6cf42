"""Whether a score can be shown although it rests on a hidden cell.

It can if each small count could have been another one, and the report would read the same. The
real scorer is asked for such a witness: first with that cell alone changed, and then with a second
hidden group changed too, since a reader knows neither.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, product

from pipeline.programs.rules import Equity
from pipeline.rates import GROUPS, OVERALL, Rate
from pipeline.reporting.small_cells import (
    DISJOINT_GROUPS,
    RACES,
    Counts,
    counts_of,
    hidden_strata,
    remainder,
)
from pipeline.scoring.case import Case
from pipeline.scoring.results import Outcome
from pipeline.scoring.scorecard import score_case

# A search that gives up only hides more.
MOST_TRIES, MOST_PAIRS = 30, 150

Tells = Callable[[Outcome], Hashable]
Changes = dict[str, Counts]


@dataclass(frozen=True)
class HiddenCell:
    """A small cell of a case. `hidden` are all the hidden strata of its year.

    `known_denominators` are those of them whose size a reader may have from elsewhere.
    """

    case: Case
    year: int
    stratum: str
    hidden: set[str]
    limit: int
    known_denominators: set[str]

    @property
    def is_denominator_known(self) -> bool:
        return self.stratum in self.known_denominators

    def stays_unknown(self, told: Hashable, tells: Tells) -> bool:
        """`tells` gives all that a report would say of an outcome, and `told` is the real one."""
        true, per = self._row[self.stratum], self.case.measure.per
        parts, others = true.parts(per), self._alternatives(true, per)
        # A zero counts nobody, and tells no other count while the denominator stays unknown.
        pinned = {index for index, count in enumerate(parts) if 0 < count < self.limit}
        pairs = islice(self._in_pairs(others), MOST_PAIRS)

        def is_witness(changes: Changes) -> bool:
            return tells(self._outcome(changes)) == told and self._hides_the_same(changes)

        if self.is_denominator_known:
            return self._is_in_a_crowd(true, told, tells) or any(map(is_witness, pairs))
        for changes in chain(self._alone(others), pairs) if pinned else ():
            after = changes[self.stratum].parts(per)
            moved = {index for index in pinned if after[index] != parts[index]}
            if moved and is_witness(changes) and not (pinned := pinned - moved):
                break
        return not pinned

    def _is_in_a_crowd(self, true: Counts, told: Hashable, tells: Tells) -> bool:
        """Sort the few possible counts by how they would read, and hide any that stands alone."""
        alike = defaultdict(list, {told: [true]})
        for other in self._alternatives(true, self.case.measure.per):
            if changes := next(self._balanced(other), None):
                alike[tells(self._outcome(changes))].append(other)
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

    def _outcome(self, changes: Changes) -> Outcome:
        per = self.case.measure.per
        cells = {(self.year, name): Rate(*counts, per) for name, counts in changes.items()}
        return score_case(self.case.with_cells(cells))

    def _alone(self, others: list[Counts]) -> Iterator[Changes]:
        return chain.from_iterable(map(self._balanced, others))

    def _in_pairs(self, others: list[Counts]) -> Iterator[Changes]:
        """What this group earns more or less, another hidden group may earn less or more."""
        if self.stratum == OVERALL:
            return
        partners = [name for name in GROUPS if name in self.hidden and name != self.stratum]
        nearest = list(islice(filter(self._hides_the_same, self._alone(others)), self.limit))
        for step in (0, *(sign * size for size in range(1, self.limit) for sign in (1, -1))):
            for changes, name in product(nearest, partners):
                numerator, denominator = changes.get(name, self._row[name])
                # The likeliest partner to earn what this group did is one with its very counts.
                cell = Counts(numerator + step, denominator) if step else self._row[self.stratum]
                may_be = cell.denominator == denominator or name not in self.known_denominators
                pair = changes | {name: cell}
                if may_be and cell.is_possible(self.case.measure.per) and self._adds_up(pair):
                    yield pair

    def _adds_up(self, changes: Changes) -> bool:
        """Groups that fitted within the overall counts still do."""
        per, before, after = self.case.measure.per, self._row, self._row | changes
        return OVERALL not in before or all(
            remainder(after, groups).is_possible(per)
            for partition in DISJOINT_GROUPS
            for groups in [[group for group in partition if group in before]]
            if remainder(before, groups).is_possible(per)
        )

    def _hides_the_same(self, changes: Changes) -> bool:
        """Which cells are hidden is published too."""
        per = self.case.measure.per
        row = {name: Rate(*counts, per) for name, counts in (self._row | changes).items()}
        return hidden_strata(row, self.limit) == self.hidden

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

    def _balanced(self, other: Counts) -> Iterator[Changes]:
        """Ways to give the cell other counts that leave every shown count as it is."""
        stratum, row, per = self.stratum, self._row, self.case.measure.per
        changed, true = {stratum: other}, row[stratum]
        # A hidden overall rate hides its groups too, and only one method scores them.
        is_free = stratum == OVERALL and not isinstance(self.case.measure.scoring, Equity)
        if is_free or OVERALL not in row:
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
                is_resized = after.denominator != row[name].denominator
                is_seen = is_resized and name in self.known_denominators
                if after.denominator and after.is_possible(per) and not is_seen:
                    yield changed | {name: after}
