"""Dates in SQL. Most forms speak for themselves; the rest are settled for a whole column."""

from dataclasses import dataclass

from pipeline.ingest.text_sql import extracted, matches, replaced, trimmed

EXCEL_EPOCH = "1899-12-30"
SAS_EPOCH = "1960-01-01"
# As Excel's numbers, SAS's days up to 2039 fall before 1980: no service is that old.
FIRST_EXCEL_SERVICE_DAY = 29221

TIME = r"(?:[ T:]+\d\d?:\d\d.*)?"
NUMERIC = r"\d\d?[-/.]\d\d?[-/.](?:\d\d|\d{4})"
DAY_NUMBER = r"-?\d{1,5}(?:\.\d+)?|2958465(?:\.0+)?|2936547(?:\.0+)?"


@dataclass(frozen=True)
class DateStyle:
    """`epoch` is day 0 of a column that counts days, and None for any other."""

    day_first: bool = False
    epoch: str | None = None


def date_sql(text: str, style: DateStyle, *, birth: bool = False) -> str:
    """The date, or null if the text is blank or no date."""
    slashed = "%d/%m/%Y" if style.day_first else "%m/%d/%Y"
    common = r"\d\d?/\d\d?/\d{4}|(19|20)\d{6}|\d\d-?[A-Za-z]{3}-?\d{4}"
    rare = _written(trimmed(text), style, birth)
    if style.epoch:
        rare = f"coalesce({_counted(trimmed(text), style.epoch, birth)}, {rare})"
    return f"""case when {text} is null then null
        when {text} like '____-__-__' and {text} >= '1' then try_cast({text} as date)
        when {matches(text, common)}
            then {_parsed(text, [slashed, "%Y%m%d", "%d%b%Y", "%d-%b-%Y"])}
        else {rare} end"""


def month_sql(text: str, style: DateStyle) -> str:
    """The first day of a month given as 202503, 2025-03, 3/2025, Mar-2025 or any date."""
    forms = r"((?:19|20)\d{4}|\d{4}[-/]\d\d?|\d\d?[-/]\d{4}|[A-Za-z]+[- ]?\d{4})(?:\.0+)?"
    month = replaced(extracted(trimmed(text), forms), ("[/ ]", "-"))
    parsed = _parsed(month, ["%Y%m", "%m-%Y", "%Y-%m", "%b-%Y", "%B-%Y", "%b%Y"])
    return f"coalesce({parsed}, date_trunc('month', {date_sql(text, style)})::date)"


def _written(text: str, style: DateStyle, birth: bool) -> str:
    # 25 may be 1925 or 2025 for a birth, and nothing in the row says which.
    year, years = (r"\d{4}", ["%Y"]) if birth else (r"(?:\d{4}|\d\d)", ["%y", "%Y"])
    forms = (
        rf"\d\d?[-/.]\d\d?[-/.]{year}",
        r"\d{4}[-/.]\d\d?[-/.]\d\d?",
        r"(?:18|19|2\d|99)\d{6}",
        rf"\d\d?[-/ ]?[A-Za-z]{{3,9}}[-/ ]?{year}",
        r"[A-Za-z]{3,9}\.? \d\d?,? \d{4}",
    )
    day = extracted(text, rf"({'|'.join(forms)})(?:\.0+)?{TIME}")
    numeric = "%d-%m-" if style.day_first else "%m-%d-"
    formats = [start + end for start in (numeric, "%d-%b-", "%d-%B-", "%d%b") for end in years]
    formats += ["%Y-%m-%d", "%Y%m%d", "%b-%d-%Y", "%B-%d-%Y"]
    return _parsed(replaced(day, ("[-/., ]+", "-")), formats)


def _counted(text: str, epoch: str, birth: bool) -> str:
    days = f"floor({extracted(text, f'({DAY_NUMBER})')}::double)::integer"
    date = f"date '{epoch}' + {days}"
    if epoch == SAS_EPOCH:
        return date
    # A bare year of birth is no count of days.
    return f"case when {days} >= {2200 if birth else FIRST_EXCEL_SERVICE_DAY} then {date} end"


def _parsed(text: str, formats: list[str]) -> str:
    # One literal, since a wide table has 32 dates and each node of a query takes time to plan.
    return f"try_strptime({text}, '[{','.join(formats)}]'::varchar[])::date"


def evidence_sql(text: str) -> str:
    """Counts of a column's values: filled, day numbers, surely day first, surely month first."""
    over_12, up_to_12 = r"(?:1[3-9]|2\d|3[01])", r"(?:0?[1-9]|1[0-2])"
    year = rf"[-/.](?:\d\d|\d{{4}}){TIME}"
    patterns = (
        ".+",
        DAY_NUMBER,
        f"{over_12}[-/.]{up_to_12}{year}",
        f"{up_to_12}[-/.]{over_12}{year}",
    )
    counts = (f"count(*) filter ({matches(trimmed(text), pattern)})" for pattern in patterns)
    return f"[{', '.join(counts)}]"
