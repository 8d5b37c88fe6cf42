"""Something that a user should know about a run, though it did not stop it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """`check` is a short stable name. `message` gives cause and remedy, and names no member."""

    check: str
    message: str
    measures: tuple[str, ...] = ()

    def __str__(self) -> str:
        if not self.measures:
            return self.message
        return f"{self.message} Affects: {', '.join(self.measures)}."
