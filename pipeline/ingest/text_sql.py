"""Pieces of SQL that tidy text. Each names its argument as seldom as it can, so they nest."""

from pipeline.database import literal

# With the no-break space, zero-width space and byte-order mark that pasted text carries.
SPACE = r"[\s\x{a0}\x{2007}\x{202f}\x{200b}\x{feff}]"
NO_VALUE = r"(?i:null|na|n/a|#n/a|nan|nat|\\n|\.)"
PLAIN_TEXT = "[0-9A-MO-Za-mo-z](.*[!-~])?"


def matches(text: str, pattern: str) -> str:
    return f"regexp_full_match({text}, {literal(pattern)})"


def replaced(text: str, *changes: tuple[str, str]) -> str:
    """The text after each (pattern, replacement) in turn."""
    for pattern, replacement in changes:
        text = f"regexp_replace({text}, {literal(pattern)}, {literal(replacement)}, 'g')"
    return text


def extracted(text: str, pattern: str) -> str:
    """The first group of a pattern that spans the text, or null."""
    return f"nullif(regexp_extract({text}, {literal(f'^(?:{pattern})$')}, 1), '')"


def trimmed(text: str) -> str:
    """Without padding or a spreadsheet's ="..." wrapper, and null if it stands for no value."""
    padding = rf'^{SPACE}*(?:{NO_VALUE}{SPACE}*$|="(.*)"$)|^{SPACE}+|{SPACE}+$'
    text = replaced(text, (padding, r"\1"))
    return f"nullif({text}, '')"


def ungrouped(text: str) -> str:
    """An id or code without the commas that a spreadsheet's number format put in: 1,234,567."""
    grouped = matches(text, r"[1-9]\d{0,2}(,\d{3})+(\.0+)?")
    return f"if({grouped}, replace({text}, ',', ''), {text})"


def unless_clean(text: str, clean: str, repaired: str) -> str:
    """Most values need no repair, and one match is far cheaper than a chain of replacements."""
    return f"case when {text} is null or {matches(text, clean)} then {text} else {repaired} end"


def is_unpadded(text: str) -> str:
    """True of most text that `trimmed` would not change, at a third of the cost of a match."""
    return f"strlen({text}) > 4 and {text} between '0' and '{{' and {text}[-1] between '#' and '~'"


def tidy(text: str) -> str:
    return f"""case when {text} is null or ({is_unpadded(text)}) then {text}
        when {matches(text, PLAIN_TEXT)} then {text} else {trimmed(text)} end"""


def name_sql(text: str) -> str:
    """Tidy text in which accents and spaces have one spelling, so that equal names are equal."""
    ordinary = f"strlen({text}) = length({text}) and {is_unpadded(text)}"
    spaced = replaced(tidy(text), (r"[\x{a0}\x{2007}\x{202f}]", " "))
    return f"case when {text} is null or ({ordinary}) then {text} else nfc_normalize({spaced}) end"


def squashed(text: str) -> str:
    """Letters and digits only, in lower case."""
    return replaced(f"lower({trimmed(text)})", ("[^a-z0-9]", ""))


def one_of(text: str, choices: tuple[str, ...]) -> str:
    return f"{text} in ({', '.join(map(literal, choices))})"
