"""The scorecard that a command prints. It shows totals, and no count of members."""

from collections.abc import Callable
from decimal import Decimal

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from pipeline.arithmetic import dollars, plain
from pipeline.reporting.text import printable
from pipeline.scoring import Basis, Payout, Score, Scores
from pipeline.scoring.wording import figure

# With this few payouts there is room for their measures too.
MOST_IN_DETAIL = 3
MARKS = {"final": "", "provisional": " *", "year to date": ""}


def print_scorecard(console: Console, basis: Basis, scores: Scores) -> None:
    program = basis.program
    period = f"{basis.year}, year to date" if basis.year_to_date else basis.year
    console.print(_text(f"{program.title or program.name}: results for {period}", "bold"))
    if program.notice:
        console.print(_text(program.notice, "yellow"))
    for name, contract in program.contracts.items():
        if payouts := [payout for payout in scores.payouts if payout.contract == name]:
            console.print()
            console.print(_table(contract.title or name, payouts, scores))
    if any(payout.status == "provisional" for payout in scores.payouts):
        console.print()
        console.print(_text("* Provisional: something could not be scored. The report says what."))


def _text(text: str, style: str = "") -> Text:
    """Rich reads markup in a string, and none in a `Text`."""
    return Text(printable(text), style)


def _table(title: str, payouts: list[Payout], scores: Scores) -> Table:
    columns = _columns(payouts)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    table.add_column(_text(title), min_width=30, overflow="fold")
    for header in columns:
        table.add_column(header, justify="right", no_wrap=True)
    for payout in payouts:
        cells = [show(payout) for show in columns.values()]
        table.add_row(_text(payout.organization + MARKS[payout.status]), *cells)
        if len(scores.payouts) <= MOST_IN_DETAIL:
            for row in scores.points:
                if (row.contract, row.organization) == (payout.contract, payout.organization):
                    shown = {"Points": _points(row), "Amount": _dollars(row.amount)}
                    cells = [shown.get(header, "") for header in columns]
                    table.add_row(_text(f"  {row.measure}"), *cells, style="dim")
    return table


def _columns(payouts: list[Payout]) -> dict[str, Callable[[Payout], str]]:
    columns: dict[str, Callable[[Payout], str]] = {}
    if any(payout.points_available is not None for payout in payouts):
        columns["Points"] = _points
    if any(payout.withheld is not None for payout in payouts):
        columns["Withheld"] = lambda payout: _dollars(payout.withheld)
    if any(payout.amount is not None for payout in payouts):
        columns["Amount"] = lambda payout: _dollars(payout.amount)
    return columns


def _points(row: Payout | Score) -> str:
    if row.points_earned is None or row.points_available is None:
        return "-"
    return f"{figure(row.points_earned)} of {plain(row.points_available)}"


def _dollars(amount: Decimal | None) -> str:
    return "-" if amount is None else dollars(amount)
