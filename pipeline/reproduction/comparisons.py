"""A printed value beside the computed one."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from pipeline.findings import Finding
from pipeline.programs.documents import Cell
from pipeline.rates import Rate


class Status(StrEnum):
    MATCHED = "matched"
    WITHIN_SUPPRESSION = "within suppression"
    MISPRINT = "misprint"
    DIFFERENT = "different"


class Kind(StrEnum):
    REFERENCE_RATE = "reference rate"
    FINAL_TARGET = "final target"
    TOTAL = "total"


@dataclass(frozen=True)
class ComparedCell:
    published: Cell
    computed: Rate | None
    status: Status
    note: str


@dataclass(frozen=True, kw_only=True)
class Figure:
    """One printed number that follows from others. The fields are its file's columns."""

    table: str
    contract: str = ""
    organization: str = ""
    measure: str = ""
    year: int | None
    figure: Kind
    published: Decimal
    computed: Decimal | None
    status: Status
    note: str = ""


@dataclass(frozen=True)
class Reconciliation:
    cells: list[ComparedCell] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)

    @property
    def differs(self) -> bool:
        """A misprint that the errata explain is the document's fault, not a difference."""
        compared: list[ComparedCell | Figure] = [*self.cells, *self.figures]
        return any(each.status == Status.DIFFERENT for each in compared)


def printed_places(printed: Decimal) -> int:
    return -int(printed.as_tuple().exponent)


def errata_note(errata: Iterable[dict[str, str]]) -> str:
    return " ".join(
        f"Known erratum ({erratum['kind'].replace('_', ' ')}): {erratum['explanation']}."
        for erratum in errata
    )
