"""Numbers in SQL, as people write them: 1,234, $1,234.50, 45.6%, 45,6 and <5.7."""

from pipeline.ingest.text_sql import SPACE, extracted, matches, replaced, trimmed

GROUPED = r"[1-9]\d{0,2}(?:,\d{3})+"
DECIMAL = r"-?(?:\d+\.?\d*|\.\d+)"
WHOLE = r"(\d+)"
# R writes 100000 as 1e+05, losing nothing. A spreadsheet's 1.23E+08 has been rounded.
EXPONENT = r"-?\d(\.\d+)?e[-+]\d\d"
HIDDEN_COUNT = r"\s*(<=?\s*\d+|\*+)\s*"
COMPARATOR = r"<=|>=|=<|=>|<|>|≤|≥"


def decimal_sql(text: str) -> str:
    """Digits with at most a sign and a point, or null. `text` is trimmed and has no unit."""
    plain = replaced(text, (rf"(?:{SPACE}|['\x{{2019}}])(\d{{3}})", r"\1"), (r"^\+", ""))
    pointed = replaced(plain, (r"\.", ""), (",", "."))
    comma_groups = matches(plain, rf"-?{GROUPED}(\.\d*)?")
    decimal_comma = matches(plain, r"-?(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+|[1-9]\d{0,2}(\.\d{3}){2,}")
    return f"""case when {matches(text, DECIMAL)} then {text}
        when {matches(text, EXPONENT)} then {_expanded(text)}
        when {comma_groups} then replace({plain}, ',', '')
        when {decimal_comma} then {pointed}
        else {extracted(plain, f"({DECIMAL})")} end"""


def _expanded(text: str) -> str:
    return replaced(f"try_cast({text} as decimal(38, 18))::varchar", (r"\.?0+$", ""))


def count_sql(text: str, sql_type: str) -> str:
    """A whole number from 0 up. 1.000 is refused: it is a thousand in much of the world."""
    grouped = rf"\d+|{GROUPED}|[1-9]\d{{0,2}}(?:{SPACE}\d{{3}})+"
    digits = replaced(extracted(trimmed(text), rf"({grouped})(?:\.00?|\.0{{4,}})?"), (r"\D", ""))
    plain = matches(text, r"\d+")
    return f"""try_cast(case when strlen({text}) = 1 then {text} when {plain} then {text}
        when {matches(text, EXPONENT)} then {extracted(_expanded(text), WHOLE)}
        else {digits} end as {sql_type})"""


def money_sql(text: str) -> str:
    bare = replaced(trimmed(text), (rf"\${SPACE}*|{SPACE}*\$|^USD *| *USD$", ""))
    return decimal_sql(replaced(bare, (r"^\((.*)\)$", r"-\1")))


def percent_sql(text: str) -> str:
    return decimal_sql(replaced(trimmed(text), (rf"{SPACE}*%$", "")))


def lab_value_sql(text: str) -> str:
    """The number in 7.2, <5.7, 7.2 % or 98 mg/dL; none in 120/80, 5-10 or 1:40."""
    unit = rf"(?:{SPACE}*[%\pL{{(/]\D*)?"
    number = extracted(trimmed(text), rf"(?:{COMPARATOR}|=)?{SPACE}*([-+]?[\d.,]+){unit}")
    return f"""try_cast(case when {matches(text, DECIMAL)} then {text}
        else {decimal_sql(number)} end as double)"""


def comparator_sql(text: str) -> str:
    sign = extracted(text, rf"{SPACE}*({COMPARATOR}){SPACE}*(?:[-\d.].*)?")
    return replaced(sign, ("≤|=<", "<="), ("≥|=>", ">="))
