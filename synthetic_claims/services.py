"""What can happen to a member on a day, and what can then happen to the claim for it."""

from dataclasses import dataclass
from enum import IntEnum

TAXONOMIES = {
    "family": "207Q00000X",
    "pediatrics": "208000000X",
    "nurse": "363LF0000X",
    "obstetrics": "207V00000X",
    "midwife": "367A00000X",
    "psychiatry": "2084P0800X",
    "social_work": "1041C0700X",
    "counselor": "101YA0400X",
    "dentist": "1223G0001X",
    "hygienist": "124Q00000X",
    "optometry": "152W00000X",
    "emergency": "207P00000X",
    "gastroenterology": "207RG0100X",
    "orthopedics": "207X00000X",
    "surgery": "208600000X",
    "radiology": "2085R0202X",
    "therapy": "225100000X",
    "laboratory": "291U00000X",
    "hospital": "282N00000X",
    "nursing_home": "314000000X",
    "hospice": "251G00000X",
}

# A diagnosis is written "ICD-10|ICD-9", and the claim's date decides which is billed.
COLD = "J06.9|465.9"
SPRAIN = "S93.401A|845.00"
BELLY_PAIN = "R10.9|789.00"
PNEUMONIA = "J18.9|486"
ANXIETY = "F41.1|300.02"


@dataclass(frozen=True)
class Claim:
    """A medical claim. A line is "procedure-modifier", or "revenue:procedure" for a facility."""

    lines: tuple[str, ...]
    diagnoses: tuple[str, ...]
    provider: str
    place: str | None = None
    bill_type: str | None = None
    days: int = 0  # from its first day to its last, which is the day it is told on
    admitted_days_earlier: int = 0  # than its first day
    disposition: str | None = None
    drg: tuple[str, str] | None = None  # the grouper and the code; only a stay has one
    procedure: str | None = None


@dataclass(frozen=True)
class Fill:
    """A pharmacy claim. A combination product's ingredients are joined by "+"."""

    ingredients: str
    supply: int = 30
    route: str = "oral"


@dataclass(frozen=True)
class Entry:
    """A row of `immunization`, `lab_result`, `observation` or `screening`."""

    table: str
    code: str
    value: str


Service = Claim | Fill | Entry


def visit(lines: str, diagnoses: str = COLD, by: str = "family", place: str = "11") -> Claim:
    """A professional claim. Spaces part its lines, and its diagnoses."""
    return Claim(tuple(lines.split()), tuple(diagnoses.split()), by, place)


def lab(lines: str, diagnoses: str = "Z01.89|V72.60") -> Claim:
    return visit(lines, diagnoses, "laboratory", "81")


def outpatient(lines: str, diagnoses: str, by: str = "hospital", bill_type: str = "131") -> Claim:
    return Claim(tuple(lines.split()), tuple(diagnoses.split()), by, bill_type=bill_type)


def stay(
    days: int,
    diagnoses: str = PNEUMONIA,
    drg: str = "ms-drg 194",
    *,
    lines: str = "0120: 0250: 0300:",
    bill_type: str = "111",
    disposition: str = "01",
    admitted_days_earlier: int = 0,
    procedure: str | None = None,
) -> Claim:
    grouper, code = drg.split()
    return Claim(
        tuple(lines.split()),
        tuple(diagnoses.split()),
        "hospital" if bill_type.startswith("11") else "nursing_home",
        bill_type=bill_type,
        days=days,
        admitted_days_earlier=admitted_days_earlier,
        disposition=disposition,
        drg=(grouper, code),
        procedure=procedure,
    )


def emergency(diagnoses: str, extra_lines: str = "") -> Claim:
    """The hospital's claim for an emergency visit."""
    return outpatient(f"0450:99283 {extra_lines}", diagnoses)


def lab_result(loinc: str, value: str) -> Entry:
    return Entry("lab_result", loinc, value)


class Fate(IntEnum):
    """What becomes of a claim. `output/versions.py` has the records that each one leaves."""

    PAID = 0
    CORRECTED = 1  # it replaces a wrong claim
    CORRECTED_TWICE = 2
    RESENT = 3  # it follows a wrong version under the same claim id
    REPEATED = 4
    DENIED = 5
    REJECTED = 6
    VOIDED = 7
    REPLACED = 8  # it was the wrong claim
    OVERWRITTEN = 9  # it was the wrong version
    JUST_IN_TIME = 10
    LATE = 11
    VOIDED_LATE = 12
