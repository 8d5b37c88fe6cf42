"""Where each mark of a chart goes. The templates draw them as static SVG."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor, log10

from pipeline.rates import GROUPS
from pipeline.reporting.shown import ShownMeasure

WIDTH, LEFT, RIGHT, TOP, ROW, BOTTOM = 380, 138, 14, 26, 24, 38
STRIP_WIDTH, STRIP_MARGIN = 120, 6
MOST_TICKS = 5


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: Decimal | float | None) -> float | None:
        if value is None:
            return None
        share = (float(value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)


@dataclass(frozen=True)
class GapRow:
    title: str
    y: int
    before: float | None
    now: float | None
    has_narrowed: bool
    is_hidden: bool


@dataclass(frozen=True)
class GapChart:
    rows: list[GapRow]
    ticks: list[tuple[float | None, str]]
    zero: float | None
    bottom: int
    height: int
    width: int = WIDTH
    left: int = LEFT
    right: int = WIDTH - RIGHT
    top: int = TOP


@dataclass(frozen=True)
class Strip:
    """A rate and its interval beside the baseline and the target, on a scale of their own."""

    rate: float | None
    low: float | None
    high: float | None
    baseline: float | None
    target: float | None
    width: int = STRIP_WIDTH


def gap_chart(measure: ShownMeasure) -> GapChart | None:
    groups = [group for group in measure.groups if group.stratum in GROUPS]
    gaps = _floats(gap for group in groups for gap in (group.baseline_gap, group.gap))
    if not gaps:
        return None
    ticks = _ticks(min(*gaps, 0), max(*gaps, 0))
    x = Scale(ticks[0], ticks[-1], LEFT + 6, WIDTH - RIGHT)
    rows = [
        GapRow(
            title=group.title,
            y=TOP + ROW * index + ROW // 2,
            before=x(group.baseline_gap),
            now=x(group.gap),
            has_narrowed=(group.gap or 0) <= max(group.baseline_gap or 0, 0),
            is_hidden=any(cell and cell.is_hidden for cell in (group.before, group.now)),
        )
        for index, group in enumerate(groups)
    ]
    bottom = TOP + ROW * len(rows)
    return GapChart(rows, [(x(tick), f"{tick:g}") for tick in ticks], x(0), bottom, bottom + BOTTOM)


def strip(measure: ShownMeasure) -> Strip | None:
    now, baseline = measure.now, measure.before.rate if measure.before else None
    if not now or now.rate is None:
        return None
    marks = now.rate, now.low, now.high, baseline, measure.target
    values = _floats(marks)
    if min(values) == max(values):
        return None
    x = Scale(min(values), max(values), STRIP_MARGIN, STRIP_WIDTH - STRIP_MARGIN)
    return Strip(x(now.rate), x(now.low), x(now.high), x(baseline), x(measure.target))


def _floats(values: Iterable[Decimal | None]) -> list[float]:
    return [float(value) for value in values if value is not None]


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers that span a range."""
    least = max(high - low, 1) / (MOST_TICKS - 1)
    power = 10 ** floor(log10(least))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
    first = floor(low / step)
    return [round(n * step, 2) for n in range(first, max(ceil(high / step), first + 1) + 1)]
