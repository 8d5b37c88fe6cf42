"""The canonical spelling of each kind of code, in SQL.

A code that no repair fits is kept as written, in upper case, and so matches no code list.
"""

from dataclasses import dataclass

from pipeline.ingest.text_sql import replaced, trimmed, unless_clean

Change = tuple[str, str]


@dataclass(frozen=True)
class Code:
    """`clean` matches only values that `repairs` would leave as they are."""

    clean: str
    repairs: tuple[Change, ...]

    def sql(self, text: str) -> str:
        repaired = replaced(f"upper({trimmed(text)})", *self.repairs)
        return unless_clean(text, self.clean, repaired)


def _padded(width: int) -> tuple[Change, Change]:
    """Give a number exactly the leading zeros that its width needs, and no `.0`."""
    return (r"^(\d+)(?:\.0+)?$", "0" * width + r"\1"), (rf"^0+(\d{{{width},}})$", r"\1")


NO_DOTS = (r"[. ]", "")
# A spreadsheet's number format writes 99213 as 99,213.
NO_THOUSANDS = (r"^(\d\d?),(\d{3}(?:\.0+)?)$", r"\1\2")
LABELER = (r"^(\d{4})-", r"0\1-")
PRODUCT = (r"^(\d{5})-(\d{3})(-|$)", r"\1-0\2\3")

CODES = {
    "two_digits": Code(r"\d\d", _padded(2)),
    "modifier": Code(r"[0-9A-MO-Z][0-9A-Z]", _padded(2)),
    "cvx": Code(r"\d\d|[1-9]\d\d", _padded(2)),
    # An APR-DRG may carry its severity: 560-1.
    "drg": Code(r"\d{3}", ((r"^(\d+)-[1-4]$", r"\1"), *_padded(3))),
    "revenue": Code(r"\d{4}", _padded(4)),
    "hcpcs": Code(r"[0-9A-Z]\d{3}[0-9A-Z]", (NO_THOUSANDS, *_padded(5))),
    "bill_type": Code(r"[1-9]\d[0-9A-Z]", ((r"\.0+$", ""), (r"^0+([1-9])", r"\1"))),
    "frequency": Code(r"[0-9A-Z]", _padded(1)),
    "loinc": Code(r"[1-9]\d*-\d", ((r"^0+(\d+-\d)$", r"\1"),)),
    "ndc": Code(
        r"\d{11}",
        (
            (r",(\d{3})", r"\1"),
            LABELER,
            PRODUCT,
            (r"^(\d{5}-\d{4})-(\d)$", r"\1-0\2"),
            (r"^(\d{5})[- ](\d{4})[- ](\d\d)$", r"\1\2\3"),
            *_padded(11),
        ),
    ),
    "product": Code(r"\d{9}", (LABELER, PRODUCT, ("-", ""))),
    # ICD-9 has three digits before a diagnosis's dot, and two before a procedure's. More
    # than that, and the `.0` came from a column of floating-point numbers.
    "diagnosis": Code(
        r"[A-Z]\d[0-9A-Z]{1,5}|\d{3,5}",
        (
            (r"^(\d{4,5})\.0$", r"\1"),
            (r"^(\d)(\.|$)", r"0\1\2"),
            (r"^(\d\d)(\.|$)", r"0\1"),
            NO_DOTS,
        ),
    ),
    # In a code list, a short ICD-10-PCS code is a prefix, and has lost nothing.
    "pcs_prefix": Code(r"[0-9A-Z]{5,7}", (NO_DOTS,)),
    # Five or six digits are too long for ICD-9: an ICD-10-PCS code has lost its zeros.
    "procedure": Code(
        r"[0-9A-Z]{7}|\d{3,4}",
        (
            (r"^(\d{3,7})\.0$", r"\1"),
            (r"^(\d)\.", r"0\1"),
            (r"^(\d{5})$", r"0\1"),
            (r"^(\d{6})$", r"0\1"),
            NO_DOTS,
        ),
    ),
}
