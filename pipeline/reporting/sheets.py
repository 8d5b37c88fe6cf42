"""Writing cells so that a number is a number, and text is never a formula or a link."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from pipeline.reporting.text import printable

Value = str | int | Decimal | None

HIDDEN = "hidden"
MOST_CHARACTERS = 32_767
MOST_NAME_LENGTH = 31
HEADER = {"bold": True, "bg_color": "#E8EDF1", "text_wrap": True, "valign": "vcenter"}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 13},
    "header": HEADER,
    "centered header": HEADER | {"align": "center", "left": 1, "right": 1},
    "number header": HEADER | {"align": "right"},
    "text": {"valign": "top"},
    "prose": {"valign": "top", "text_wrap": True},
    "year": {"valign": "top", "align": "right", "num_format": "0"},
    "count": {"valign": "top", "align": "right", "num_format": "#,##0"},
    "rate": {"valign": "top", "align": "right", "num_format": "0.00##"},
    "money": {"valign": "top", "align": "right", "num_format": "$#,##0.00"},
}


class Column(NamedTuple):
    title: str
    style: str = "text"
    width: int = 12


class Sheet:
    def __init__(self, worksheet: Any, formats: Mapping[str, Any]) -> None:
        self.worksheet, self.formats = worksheet, formats

    def put(self, row: int, column: int, value: Value, style: str = "text") -> None:
        if isinstance(value, str):
            text = printable(value)[:MOST_CHARACTERS]
            self.worksheet.write_string(row, column, text, self.formats[style])
        elif value is not None:
            self.worksheet.write_number(row, column, float(value), self.formats[style])

    def table(
        self, columns: Sequence[Column], rows: Iterable[Sequence[Value]], top: int = 0
    ) -> None:
        for index, column in enumerate(columns):
            is_text = column.style in ("text", "prose")
            self.put(top, index, column.title, "header" if is_text else "number header")
            self.worksheet.set_column(index, index, column.width)
        last = top
        for last, values in enumerate(rows, top + 1):
            for index, (value, column) in enumerate(zip(values, columns, strict=True)):
                self.put(last, index, value, column.style)
        self.worksheet.freeze_panes(top + 1, 0)
        self.worksheet.repeat_rows(top)
        self.worksheet.autofilter(top, 0, last, len(columns) - 1)


class Book:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._formats = {name: workbook.add_format(style) for name, style in STYLES.items()}
        self._names = {"history"}  # Excel keeps this name for itself.

    def sheet(self, title: str) -> Sheet:
        """A new sheet, under a name that Excel accepts and that is not taken."""
        stem = re.sub(r"[\[\]:*?/\\']", " ", printable(title)).strip()
        name, number = stem[:MOST_NAME_LENGTH].strip(), 1
        while name.casefold() in self._names:
            number += 1
            name = f"{stem[: MOST_NAME_LENGTH - 5]} {number}"
        self._names.add(name.casefold())
        worksheet = self._workbook.add_worksheet(name)
        worksheet.set_landscape()
        worksheet.fit_to_pages(1, 0)
        return Sheet(worksheet, self._formats)
