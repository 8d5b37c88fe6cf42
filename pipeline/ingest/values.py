"""Each kind of column: the SQL that reads its text, and the checks that a value must pass."""

from collections.abc import Callable

from pipeline.ingest import numbers
from pipeline.ingest.codes import CODES
from pipeline.ingest.dates import DateStyle, date_sql, month_sql
from pipeline.ingest.schema import Column
from pipeline.ingest.text_sql import (
    extracted,
    is_unpadded,
    matches,
    name_sql,
    one_of,
    replaced,
    squashed,
    tidy,
    trimmed,
    ungrouped,
)

STATUSES = ("paid", "denied", "rejected", "voided")
OUTCOMES = ("completed", "refused", "exempt")
SCIENTIFIC = r"-?\d([.,]\d+[Ee]\+?|[Ee]\+)\d+"
# What warehouses store where they cannot store a null.
PLACEHOLDER_DATES = ("0001-01-01", "1753-01-01", "1899-12-30", "1899-12-31", "1900-01-01")
NOT_A_DATE = "is not a date. Write it as 2025-03-04"

Check = tuple[str, str]
"""A condition under which the row is rejected, and the reason with its remedy."""


def _id(text: str) -> str:
    repaired = replaced(ungrouped(trimmed(text)), (r"^(-?\d+)\.0+$", r"\1"))
    clean = f"{is_unpadded(text)} and not contains({text}, '.') and not contains({text}, ',')"
    return f"case when {text} is null or ({clean}) then {text} else {repaired} end"


def _choice(text: str, clean: tuple[str, ...], repaired: str) -> str:
    return f"case when {text} is null or {one_of(text, clean)} then {text} else {repaired} end"


def _flag(text: str) -> str:
    word = f"lower({trimmed(text)})"
    return f"""case when {text} = '0' then false when {text} = '1' then true
        when {matches(word, "1|1[.]0+|y|yes|t|true")} then true
        when {matches(word, "0|0[.]0+|n|no|f|false")} then false end"""


def _sex(text: str) -> str:
    word = replaced(squashed(text), ("^(f|woman)$", "female"), ("^(m|man)$", "male"))
    return _choice(text, ("female", "male"), extracted(word, "(female|male)"))


def _status(text: str) -> str:
    return _choice(text, STATUSES, replaced(f"lower({trimmed(text)})", ("^void$", "voided")))


def _drg_type(text: str) -> str:
    spelling = ("^(ms|apr|cms)([-_ ]?drg)?$", r"\1-drg")
    return _choice(text, ("ms-drg", "apr-drg"), replaced(f"lower({trimmed(text)})", spelling))


def _icd_revision(text: str) -> str:
    """9, 10 or null; `rules.py` completes it."""
    return f"""case when {text} is null then null when {text} = 'icd-10-cm' then '10'
        when {text} = 'icd-9-cm' then '9'
        else {extracted(squashed(text), "icd0?(9|10)(?:cm|pcs)?")} end"""


KINDS: dict[str, Callable[[str], str]] = {
    **{kind: code.sql for kind, code in CODES.items()},
    "id": _id,
    "text": name_sql,
    "lower": lambda text: f"lower({name_sql(text)})",
    "upper": lambda text: f"upper({tidy(text)})",
    "outcome": lambda text: f"lower({tidy(text)})",
    "flag": _flag,
    "sex": _sex,
    "claim_status": _status,
    "drg_type": _drg_type,
    "icd_type": _icd_revision,
    "count": lambda text: numbers.count_sql(text, "integer"),
    "year": lambda text: numbers.count_sql(text, "integer"),
    "hidden_count": lambda text: numbers.count_sql(text, "bigint"),
    "number": lambda text: f"try_cast({numbers.decimal_sql(tidy(text))} as double)",
    "money": numbers.money_sql,
    "percent": numbers.percent_sql,
    "lab_value": numbers.lab_value_sql,
    "comparator": numbers.comparator_sql,
}
UNREADABLE = {
    "date": NOT_A_DATE,
    "birth_date": "is not a date with a four-digit year. Write it as 1985-03-04",
    "month": "is not a month. Write it as 202503",
    "flag": "is not a flag. Write 1 or 0, yes or no, true or false",
    "count": "is not a whole number from 0 up. Correct it or leave it blank",
    "year": "is not a year. Write it as 2025",
    "number": "is not a number. Write it as 1234.5",
    "money": "is not an amount. Write it as 1234.50",
    "percent": "is not a number. Write it as 45.6",
}


def value_sql(column: Column, text: str, style: DateStyle) -> str:
    """The column's typed value; null if `text` is blank or cannot be read."""
    if column.kind == "month":
        return month_sql(text, style)
    if column.sql_type == "DATE":
        return date_sql(text, style, birth=column.kind == "birth_date")
    return KINDS[column.kind](text)


def stands_for_no_date(column: Column, value: str) -> str | None:
    """The condition under which a date that may be blank is one that means blank."""
    if column.sql_type != "DATE" or (column.required and not column.may_be_blank):
        return None
    far_off = (
        f"{value} >= date '2200-01-01'" if column.required else f"{value} >= date '9999-01-01'"
    )
    return far_off if column.required else f"({far_off} or {one_of(value, PLACEHOLDER_DATES)})"


def checks(column: Column, text: str, value: str, *, semicolons: bool) -> list[Check]:
    """`semicolons` marks a file that may come from where a comma is the decimal point."""
    found = []
    if reason := UNREADABLE.get(column.kind):
        found.append((f"{value} is null and {_filled(text)}", reason))
    if column.required and not column.may_be_blank:
        found.append((f"{value} is null", "is blank. Fill it in"))
    if column.sql_type == "DATE":
        blank = stands_for_no_date(column, value) or "false"
        outside = f"{value} not between date '1850-01-01' and date '2199-12-31'"
        found.append((f"{outside} and not {blank}", "is not between 1850 and 2199. Correct it"))
    if column.kind in ("money", "percent") and semicolons:
        either = matches(text, r"\D*[1-9]\d{0,2},\d{3}\D*")
        found.append((either, "may hold a decimal comma. Write it as 1234 or 1.234"))
    return found + _checks_of_kind(column.kind, text, value)


def _filled(text: str) -> str:
    return f"case when {text} is null then false else {trimmed(text)} is not null end"


def _checks_of_kind(kind: str, text: str, value: str) -> list[Check]:
    match kind:
        case "id" | "ndc":
            suspect = f"contains({value}, '+') or contains({value}, '.')"
            return [
                (
                    f"case when {suspect} then {matches(value, SCIENTIFIC)} end",
                    "has lost digits to a spreadsheet's scientific notation. Export it as text",
                )
            ]
        case "claim_status" | "outcome":
            words = STATUSES if kind == "claim_status" else OUTCOMES
            return [(f"not {one_of(value, words)}", f"is unknown. Use {', '.join(words)}")]
        case "frequency":
            return [(f"strlen({value}) > 1", "is not one character. Use 1, 7 or 8")]
        case "sex":
            coded = matches(text, r"\s*0?[12](\.0)?\s*")
            reason = "is a number, whose meaning differs by system. Map it to female or male"
            return [(f"{value} is null and {coded}", reason)]
        case "year":
            return [(f"{value} not between 1900 and 2199", UNREADABLE["year"])]
        case "money":
            either = matches(text, r"\D*[1-9]\d{0,2}\.\d{3}\D*")
            return [(either, "may be dollars or thousands. Write it as 1234.00 or 1.23")]
        case "hidden_count":
            hidden = matches(text, numbers.HIDDEN_COUNT)
            return [(f"{value} is null and {_filled(text)} and not {hidden}", UNREADABLE["count"])]
    return []
