"""Plain text for a terminal or a log."""

import shutil
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pipeline.reporting.text import printable

NARROWEST, WIDEST = 60, 100


class Line(NamedTuple):
    """Text that wraps under itself, after `depth` indents and a label."""

    depth: int = 0
    text: str = ""
    label: str = ""


def wrapped(lines: Iterable[Line], width: int | None = None) -> Iterator[str]:
    width = width or max(NARROWEST, min(WIDEST, shutil.get_terminal_size().columns))
    for depth, text, label in lines:
        start = "  " * depth + (f"{printable(label)}  " if label else "")
        # An id stays whole, so that it can be copied.
        yield from textwrap.wrap(
            printable(text),
            width,
            initial_indent=start,
            subsequent_indent=" " * (len(start) if label else len(start) + 2),
            break_long_words=False,
            break_on_hyphens=False,
        ) or [start.rstrip()]


def section(title: str, lines: Iterable[Line]) -> list[Line]:
    """Nothing, if there are no lines."""
    body = list(lines)
    return [Line(), Line(0, title), *body] if body else []


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def more(depth: int, items: Sequence[object], limit: int | None, detail: str = "") -> list[Line]:
    """The line that stands for the items past the limit."""
    if limit is None or len(items) <= limit:
        return []
    detail = f" ({detail})" if detail else ""
    return [Line(depth, f"... and {len(items) - limit:,} more{detail}; --all lists them")]
