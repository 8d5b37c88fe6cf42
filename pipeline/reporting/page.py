"""report.html: one file, with no script and nothing to fetch."""

from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pipeline.arithmetic import dollars, plain
from pipeline.rates import STRATA
from pipeline.reporting import charts, notes
from pipeline.reporting.report import Report
from pipeline.reporting.shown import ShownContract, ShownMeasure, ShownPayout, Span
from pipeline.reporting.text import printable
from pipeline.scoring import OtherReading
from pipeline.scoring.wording import figure

TEMPLATES = Path(__file__).parent / "templates"
NEAREST_SHOWN = 3
# With this few payouts, every measure's arithmetic is unfolded from the start.
MOST_UNFOLDED = 3
MOST_SIDE_BY_SIDE = 10

Moved = tuple[ShownContract, ShownMeasure, OtherReading]


def write_html(path: Path, report: Report) -> None:
    basis = report.basis
    page = (
        _environment()
        .get_template("report.html")
        .render(
            report=report,
            year=basis.year,
            who=report.who,
            points_are_percent=basis.program.points_are == "percent_of_capitation",
            is_unfolded=len(report.scores.payouts) <= MOST_UNFOLDED,
            readings=basis.readings_in_force,
            moved=_moved(report),
            methods=notes.methods(report),
            assumptions=notes.assumptions(basis),
            limits=notes.limits(basis, report.hide_below),
        )
    )
    path.write_text(page, encoding="utf-8", newline="\n")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters.update(
        dollars=dollars,
        figure=figure,
        plain=plain,
        signed=_signed,
        signed_dollars=partial(_signed, show=dollars),
        thousands="{:,}".format,
        gap_chart=charts.gap_chart,
        strip=charts.strip,
        nearest=_nearest,
        percent_of=_percent_of,
        dollar_span=partial(_span, show=dollars),
        point_span=_span,
        grade=_grade,
        best_example=_best_example,
        side_by_side=_side_by_side,
    )
    environment.globals.update(STRATA=STRATA, EFFECTS=notes.READING_EFFECTS, METHODS=notes.METHODS)
    return environment


def _moved(report: Report) -> dict[tuple[str, str], list[Moved]]:
    """For each other reading, the scores that it would move."""
    moved = defaultdict(list)
    for contract, _, measure in report.measures():
        for row in measure.other_readings:
            moved[row.reading, row.value].append((contract, measure, row))
    return dict(moved)


def _nearest(payout: ShownPayout) -> list[ShownMeasure]:
    """The measures that gain the most for each further member."""

    def gain_each(measure: ShownMeasure) -> Decimal:
        if not (row := measure.next_points):
            return Decimal(0)
        return (row.dollars_gained or row.points_gained or Decimal(0)) / row.members_needed

    return sorted(filter(gain_each, payout.measures), key=gain_each, reverse=True)[:NEAREST_SHOWN]


def _side_by_side(contract: ShownContract) -> list[tuple[ShownMeasure, ...]]:
    """Each measure across the contract's organizations, if there are several and they fit."""
    if not 1 < len(contract.payouts) <= MOST_SIDE_BY_SIDE:
        return []
    rows = list(zip(*(payout.measures for payout in contract.payouts), strict=True))
    return rows if len(rows) > 1 else []


def _best_example(payout: ShownPayout) -> ShownMeasure:
    """The measure to unfold: the first with a whole chart, or else with its whole arithmetic."""
    return max(payout.measures, key=lambda m: (not m.rests_on_hidden, bool(m.references)))


def _grade(measure: ShownMeasure) -> str:
    """How much of a measure was earned, as a CSS class."""
    if measure.points_earned is not None and measure.points_available:
        share = measure.points_earned / measure.points_available
        return "all" if share >= 1 else "some" if share else "none"
    if measure.is_dropped:
        return ""
    return (
        "some" if measure.amount or measure.points_earned else "none" if measure.amount == 0 else ""
    )


def _signed(value: Decimal, show: Callable[[Decimal], str] = figure) -> str:
    return ("+" if value > 0 else "\N{MINUS SIGN}" if value < 0 else "") + show(abs(value))


def _percent_of(value: Decimal, whole: Decimal) -> str:
    return f"{min(value / whole, Decimal(1)) * 100:.1f}%"


def _span(span: Span, show: Callable[[Decimal], str] = figure) -> str:
    if span.most is None:
        return f"at least {show(span.least)}"
    return show(span.least) + ("" if span.is_exact else f" to {show(span.most)}")
