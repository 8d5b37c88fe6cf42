"""The figures of a report, after hiding. The page and the workbook are given nothing else."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.scoring import NextPoints, OtherReading


@dataclass(frozen=True)
class Cell:
    """A rate with its counts and its 95% interval. A hidden cell holds no figure at all."""

    is_hidden: bool = False
    numerator: int | None = None
    denominator: int | None = None
    rate: Decimal | None = None
    low: Decimal | None = None
    high: Decimal | None = None


@dataclass(frozen=True)
class ShownGroup:
    stratum: str
    title: str
    before: Cell | None
    now: Cell | None
    baseline_gap: Decimal | None = None
    gap: Decimal | None = None
    earned: Decimal | None = None
    available: Decimal | None = None


@dataclass(frozen=True)
class ShownMeasure:
    """`rests_on_hidden`: some arithmetic is left out. `is_hidden`: so are the points or dollars."""

    measure: str
    title: str
    method: str
    per: int
    lower_is_better: bool
    points_earned: Decimal | None
    points_available: Decimal | None
    amount: Decimal | None
    steps: tuple[str, ...]
    baseline_year: int | None = None
    is_published: bool = False
    before: Cell | None = None
    now: Cell | None = None
    scored_rate: Decimal | None = None
    target: Decimal | None = None
    references: tuple[Decimal, ...] = ()
    groups: tuple[ShownGroup, ...] = ()
    is_left_out: bool = False
    rests_on_hidden: bool = False
    is_hidden: bool = False
    next_points: NextPoints | None = None
    other_readings: tuple[OtherReading, ...] = ()

    @property
    def is_dropped(self) -> bool:
        return self.method == "reduction" and self.points_available == 0


@dataclass(frozen=True)
class Span:
    """A total. Where a part is hidden, the bounds that the shown parts set; `most` may be open."""

    least: Decimal
    most: Decimal | None

    @property
    def is_exact(self) -> bool:
        return self.least == self.most


@dataclass(frozen=True)
class ShownPayout:
    organization: str
    status: str
    points_earned: Span | None
    points_available: Decimal | None
    withheld: Decimal | None
    returned: Span | None
    payments: Span | None
    amount: Span | None
    explanation: str
    measures: tuple[ShownMeasure, ...]

    @property
    def lost(self) -> Span | None:
        """The part of the withhold that is not returned."""
        if self.withheld is None or not self.returned or self.returned.most is None:
            return None
        return Span(self.withheld - self.returned.most, self.withheld - self.returned.least)


@dataclass(frozen=True)
class ShownContract:
    contract: str
    title: str
    payouts: tuple[ShownPayout, ...]
