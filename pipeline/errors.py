"""The errors that the command reports without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches

# DuckDB, SQLite, dbt and Python each wrap these in their own exception, so the words are matched.
DISK_FULL = ("no space left", "quota exceeded", "file too large", "disk is full", "disk i/o error")


class InputError(Exception):
    """The input or the call is at fault: the command prints the message and exits 2.

    A message names the file, column, row and remedy where it can, and never a member.
    """


class RunFailure(Exception):
    """The run could not finish, though the input is not at fault: the command exits 1."""


def shortage(error: BaseException) -> str | None:
    """What to tell the user, if the error or one that caused it is a lack of disk or memory."""
    chain = [error]
    while (cause := chain[-1].__cause__ or chain[-1].__context__) and cause not in chain:
        chain.append(cause)
    words = " ".join(map(repr, chain)).lower()
    if any(sign in words for sign in DISK_FULL):
        return (
            "The disk is full or failing. Free some space and run again; earlier results are whole."
        )
    if "out of memory" in words or "memoryerror" in words:
        return "The run ran out of memory. Raise --memory-limit; earlier results are whole."
    return None


def nearest(name: str, choices: Iterable[str]) -> str:
    """A sentence that points from a mistyped name to the valid ones."""
    valid = sorted(choices)
    if close := get_close_matches(name.lower(), valid, n=1, cutoff=0.5):
        return f"Did you mean '{close[0]}'?"
    return f"Choose from: {', '.join(valid)}." if valid else "There are none to choose from."
