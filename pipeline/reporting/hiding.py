"""One measure as a report may show it: without whatever would give a small count away."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from pipeline.programs.documents import published_keys
from pipeline.rates import GROUPS, OVERALL, STRATA, RateKey
from pipeline.reporting.intervals import interval
from pipeline.reporting.shown import Cell, ShownGroup, ShownMeasure
from pipeline.reporting.small_cells import counts_of, hidden_strata, is_small
from pipeline.reporting.witnesses import HiddenCell
from pipeline.scoring import Score
from pipeline.scoring.case import Case
from pipeline.scoring.results import GroupResult, Outcome, Yardstick


class Screen:
    """Knows which of a score's cells are hidden, and lets through what does not depend on them.

    `others` are the organization's other measures, which may share a denominator with this one.
    """

    def __init__(self, case: Case, score: Score, others: Iterable[Case], limit: int) -> None:
        self.case, self.score, self.others, self.limit = case, score, others, limit
        years = {case.year, *score.earlier_years}
        self.hidden = {(year, name) for year in years for name in _hidden(case, year, limit)}
        self._hidden_strata = {stratum for _, stratum in self.hidden}
        scored_strata = {OVERALL, *(group.stratum for group in score.groups)}
        self.hidden_and_scored = {key for key in self.hidden if key[1] in scored_strata}
        self.hides_yardstick = any(self._gives_away(each) for each in score.yardsticks)
        self.hides_counts = any(0 < count < limit for count in score.other_counts)
        self.hides_overall = OVERALL in self._hidden_strata

    def shown(self) -> ShownMeasure:
        case, score = self.case, self.score
        year = score.earlier_years[0] if score.earlier_years else None
        results = {result.stratum: result for result in score.groups}
        measure = ShownMeasure(
            measure=score.measure,
            title=case.measure.title,
            method=score.method,
            per=case.measure.per,
            lower_is_better=case.measure.lower_is_better,
            points_earned=score.points_earned,
            points_available=score.points_available,
            amount=score.amount,
            steps=self._steps(score),
            baseline_year=year,
            is_published=year is not None and case.is_given(year),
            before=self._cell(year, OVERALL),
            now=self._cell(case.year, OVERALL),
            scored_rate=None if (case.year, OVERALL) in self.hidden else score.rate,
            target=score.target if self._shows_target else None,
            references=tuple(each.value for each in score.yardsticks if self._shows_gaps),
            groups=tuple(
                self._group(stratum, year, results.get(stratum))
                for stratum in STRATA
                if stratum != OVERALL and any(case.at(at, stratum) for at in (year or 0, case.year))
            ),
            is_left_out=score.is_left_out,
            rests_on_hidden=self.rests_on_hidden,
        )
        if self.shows_earnings:
            return measure
        return replace(measure, points_earned=None, amount=None, steps=(), is_hidden=True)

    @property
    def rests_on_hidden(self) -> bool:
        return bool(self.hidden_and_scored) or self.hides_yardstick or self.hides_counts

    @cached_property
    def shows_earnings(self) -> bool:
        if self.score.points_earned is None and self.score.payment is None:
            return True
        if self.hides_counts or not self.hidden_and_scored:
            return not self.hides_counts
        told = self._tells(self.score)
        return all(cell.stays_unknown(told, self._tells) for cell in self._cells_at_risk())

    def _cells_at_risk(self) -> Iterator[HiddenCell]:
        for year in sorted({year for year, _ in self.hidden_and_scored}):
            hidden = {stratum for at, stratum in self.hidden if at == year}
            at_risk = [
                stratum
                for stratum in sorted(hidden)
                if (year, stratum) in self.hidden_and_scored
                and is_small(self.case.cells[year, stratum], self.limit)
                and not self._is_public(year, stratum)
            ]
            known = self._known_denominators(year, hidden) if at_risk else set()
            for stratum in at_risk:
                yield HiddenCell(self.case, year, stratum, hidden, self.limit, known)

    def _known_denominators(self, year: int, hidden: set[str]) -> set[str]:
        """A plan's own size may be common knowledge. A group's may stand under another measure."""
        size = _denominator(self.case, year, OVERALL)
        known = {OVERALL} if size >= self.limit else set()
        for other in self.others:
            if other is not self.case and _denominator(other, year, OVERALL) == size:
                known |= {
                    stratum
                    for stratum in hidden - _hidden(other, year, self.limit)
                    if _denominator(other, year, stratum) == _denominator(self.case, year, stratum)
                }
        return known

    def _is_public(self, year: int, stratum: str) -> bool:
        """Points cannot tell more of a baseline than the rate that its document prints."""
        case = self.case
        key = RateKey(case.contract, self.score.organization, case.measure_id, year, stratum)
        return case.is_given(year) and key in published_keys(case.ledger.program.published)

    def _tells(self, outcome: Outcome) -> tuple[object, ...]:
        """All that the report says of an outcome, here or through totals and supplements."""
        earnings = outcome.points_earned, outcome.points_available, outcome.payment
        target = None if self._hides_target else outcome.target
        by_group = tuple(
            (g.earned, g.available) for g in outcome.groups if self._is_open(g.stratum)
        )
        return earnings, outcome.percentile_met, target, by_group, self._steps(outcome)

    def _steps(self, outcome: Outcome) -> tuple[str, ...]:
        if self.hides_overall or self.hides_yardstick or self.hides_counts:
            return ()
        by_group = (g.explanation for g in outcome.groups if self._is_open(g.stratum))
        totals = outcome.group_totals if all(map(self._is_open, GROUPS)) else ()
        return (*outcome.steps, *by_group, *totals)

    @property
    def _hides_target(self) -> bool:
        is_a_percentile = self.hides_yardstick and not self.score.groups
        return is_a_percentile or any((y, OVERALL) in self.hidden for y in self.score.earlier_years)

    @property
    def _shows_target(self) -> bool:
        return self.shows_earnings and not self._hides_target

    @property
    def _shows_gaps(self) -> bool:
        return bool(self.score.groups) and not self.hides_yardstick

    def _is_open(self, stratum: str) -> bool:
        return stratum not in self._hidden_strata

    def _gives_away(self, yardstick: Yardstick) -> bool:
        """A pooled rate, less the shown plans, is the hidden plans' sum; a percentile is worse."""
        small = [rate for rate in yardstick.parts if is_small(rate, self.limit)]
        if len(small) < 2 or not self.score.groups:
            return bool(small)
        parts = [counts.parts(rate.per) for rate in small if (counts := counts_of(rate))]
        fullest = len(small) * (self.limit - 1)
        return any(
            sum(part) < self.limit or sum(part) == fullest for part in zip(*parts, strict=True)
        )

    def _cell(self, year: int | None, stratum: str) -> Cell | None:
        if year is None or not (rate := self.case.at(year, stratum)):
            return None
        if (year, stratum) in self.hidden:
            return Cell(is_hidden=True)
        counts = counts_of(rate)
        low, high = interval(*counts, rate.per) if counts else (None, None)
        return Cell(False, rate.numerator, rate.denominator, rate.value, low, high)

    def _group(self, stratum: str, year: int | None, result: GroupResult | None) -> ShownGroup:
        before, now = self._cell(year, stratum), self._cell(self.case.year, stratum)
        group = ShownGroup(stratum, STRATA[stratum], before, now)
        if not result:
            return group
        if self._shows_gaps:
            group = replace(
                group,
                baseline_gap=None if (year, stratum) in self.hidden else result.baseline_gap,
                gap=None if (self.case.year, stratum) in self.hidden else result.gap,
            )
        if self.shows_earnings and self._is_open(stratum):
            group = replace(group, earned=result.earned, available=result.available)
        return group


def _hidden(case: Case, year: int, limit: int) -> set[str]:
    row = {stratum: rate for (at, stratum), rate in case.cells.items() if at == year}
    return hidden_strata(row, limit)


def _denominator(case: Case, year: int, stratum: str) -> int:
    rate = case.at(year, stratum)
    return counts.denominator if rate and (counts := counts_of(rate)) else 0
