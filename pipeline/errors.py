"""The errors that the command reports without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """The input or the call is at fault: the command prints the message and exits 2.

    A message names the file, column, row and remedy where it can, and never a member.
    """


class RunFailure(Exception):
    """The run could not finish, though the input is not at fault: the command exits 1."""


def nearest(name: str, choices: Iterable[str]) -> str:
    """A sentence that points from a mistyped name to the valid ones."""
    valid = sorted(choices)
    if close := get_close_matches(name.lower(), valid, n=1, cutoff=0.5):
        return f"Did you mean '{close[0]}'?"
    return f"Choose from: {', '.join(valid)}." if valid else "There are none to choose from."
