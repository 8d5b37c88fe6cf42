"""Keep what users wrote from being run: by a spreadsheet as a formula, or by a terminal."""

import re

from pipeline.formulas import FORMULA_STARTS

# Control characters, and those that reorder or break the text around them.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?")


def printable(text: str) -> str:
    """One line of text that moves no cursor."""
    return UNPRINTABLE.sub(" ", text)


def safe_text(text: str) -> str:
    """Text for a CSV cell. A leading apostrophe stops a spreadsheet from reading a formula."""
    text = printable(text)
    is_formula = text.lstrip().startswith(FORMULA_STARTS) and not NEGATIVE_NUMBER.fullmatch(text)
    return f"'{text}" if is_formula else text
