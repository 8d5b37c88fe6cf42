"""A check, the figures that it judges, and what came of it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from pipeline.findings import Finding
from pipeline.quality.profile import Profile

MOST_NAMED = 4


@dataclass(frozen=True)
class Observation:
    """One figure to judge. `subject` is unique within its check, and names no member."""

    subject: str
    value: float
    measures: Iterable[str] = ()


@dataclass(frozen=True, kw_only=True)
class Check:
    """`observe` works out figures, and Great Expectations holds them to `least` and `most`.

    `expects` may quote those limits. `message` lists what failed at {}, each written as `each`.
    """

    name: str
    observe: Callable[[Profile], Iterable[Observation]]
    least: float | None = None
    most: float | None = None
    expects: str
    each: str = "{subject} ({value:g}%)"
    message: str

    @property
    def description(self) -> str:
        return self.expects.format(least=self.least, most=self.most)

    def finding(self, failed: list[Observation]) -> Finding | None:
        if not failed:
            return None
        named = [self.each.format(subject=o.subject, value=o.value) for o in failed[:MOST_NAMED]]
        more = f" and {len(failed) - MOST_NAMED} more" if len(failed) > MOST_NAMED else ""
        measures = sorted({measure for each in failed for measure in each.measures})
        return Finding(self.name, self.message.format("; ".join(named) + more), tuple(measures))


@dataclass(frozen=True)
class Verdict:
    """`judged` counts the figures. A check that had none to judge passes."""

    check: str
    asset: str
    judged: int
    finding: Finding | None

    @property
    def passed(self) -> bool:
        return self.finding is None

    def as_record(self) -> dict[str, Any]:
        return {
            "check": self.check,
            "asset": self.asset,
            "passed": self.passed,
            "judged": self.judged,
        }
