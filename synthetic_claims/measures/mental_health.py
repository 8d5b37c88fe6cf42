"""Follow-up after a hospital stay for mental illness: FUH. The index date is the discharge."""

from dataclasses import dataclass
from functools import cache

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day
from synthetic_claims.episodes import Episodes
from synthetic_claims.services import ANXIETY, Claim, outpatient, stay, visit
from synthetic_claims.stories import Story, Who, claim_histories, on, story

# Depression is left out: it would be a chronic condition to FMC, and a diagnosis to AMM.
BIPOLAR, SCHIZOPHRENIA = "F31.9|296.80", "F20.9|295.90"
PSYCHOSES = "ms-drg 885"
WARD = "0124: 0250:"
DISCHARGE = on(
    0,
    stay(3, BIPOLAR, PSYCHOSES, lines=WARD),
    stay(6, SCHIZOPHRENIA, PSYCHOSES, lines=WARD),
    stay(9, f"F25.0|295.70 {ANXIETY}", PSYCHOSES, lines=WARD),
)
FOLLOW_UP = (visit("99214", BIPOLAR, "psychiatry"), visit("90834", ANXIETY, "social_work"))
WEEK, MONTH, NONE = "within_7", "within_30", "no_follow_up"


@dataclass(frozen=True)
class Edition:
    week: str = WEEK  # the outcome of a visit on days 1 to 7
    day_0_counts: bool = False
    primary_care_counts: bool = False
    also_counts: tuple[Claim, ...] = ()
    denied_counts: bool = True


CLINIC = outpatient("0914:90834", BIPOLAR)
MN_2025 = Edition(
    also_counts=(
        CLINIC,
        visit("H0035", BIPOLAR, "nurse", "52"),
        visit("99492", BIPOLAR),
        visit("99442", BIPOLAR, "psychiatry"),
        visit("90834-95", BIPOLAR, "social_work", "10"),
    )
)
MN_2015 = Edition(
    week=MONTH,
    day_0_counts=True,
    primary_care_counts=True,
    also_counts=(CLINIC,),
    denied_counts=False,
)
MISSOURI = Edition(week=MONTH)


@cache
def _usual(edition: Edition) -> list[Story]:
    def seen(name: str, outcome: str, days: int | tuple[int, int], weight: float = 2) -> Story:
        return story(name, outcome, DISCHARGE, on(days, *FOLLOW_UP), weight=weight)

    week, family_doctor = edition.week, on((2, 6), visit("99213", BIPOLAR))
    interim = stay(5, BIPOLAR, PSYCHOSES, lines=WARD, bill_type="112", disposition="30")
    final = stay(4, BIPOLAR, PSYCHOSES, lines=WARD, bill_type="114", admitted_days_earlier=6)
    return [
        seen("first week", week, (1, 7), 30),
        seen("day 1", week, 1),
        seen("day 7", week, 7, 3),
        story(
            "other care", week, DISCHARGE, on((1, 7), *edition.also_counts or FOLLOW_UP), weight=8
        ),
        story("interim bills", week, on(-5, interim), on(0, final), on(7, *FOLLOW_UP), weight=2),
        seen("first month", MONTH, (8, 30), 25),
        seen("day 8", MONTH, 8),
        seen("day 30", MONTH, 30, 3),
        story("not seen", NONE, DISCHARGE, weight=25),
        seen("day 31", NONE, 31),
        seen("day 0", week if edition.day_0_counts else NONE, 0),
        story(
            "family doctor", week if edition.primary_care_counts else NONE, DISCHARGE, family_doctor
        ),
        story("seen for a cold", NONE, DISCHARGE, on((2, 6), visit("99213")), weight=3),
        *claim_histories(
            MONTH, NONE, on((8, 30), *FOLLOW_UP), DISCHARGE, denied_counts=edition.denied_counts
        ),
    ]


@cache
def _unusual(week: str) -> list[Story]:
    seen = on((1, 7), *FOLLOW_UP)
    anxious = stay(4, ANXIETY, "ms-drg 880", lines=WARD)
    nursing_home = stay(10, SCHIZOPHRENIA, PSYCHOSES, lines="0191:", bill_type="211")
    moved = (on(-4, stay(2, disposition="02")), on(0, stay(3, BIPOLAR, PSYCHOSES, lines=WARD)))
    return [
        story(
            "readmitted", week, DISCHARGE, on(16, anxious), on(23, *FOLLOW_UP), length=16, weight=4
        ),
        story("moved from a medical ward", week, *moved, seen),
        story("medical stay on day 30", "admission", DISCHARGE, seen, on(33, stay(3)), length=30),
        story("on day 31", f"{week} admission", DISCHARGE, seen, on(34, stay(3)), length=31),
        story("nursing home", "", DISCHARGE, on(20, nursing_home)),
        story("anxiety", "", on(0, anxious), seen),
        story("January 1", week, DISCHARGE, seen, pin=("first", 0)),
        story("December 1", NONE, DISCHARGE, pin=("last", 0)),
        story("December 2", "", DISCHARGE, seen, pin=("last", 1)),
        story("enrolled through day 30", week, DISCHARGE, seen, pin=("leaves", 30)),
        story("enrolled through day 29", "", DISCHARGE, seen, pin=("leaves", 29)),
    ]


def episodes(edition: Edition, year: int, hosts: Mask, outsiders: list[Who]) -> Episodes:
    left_out = [story("left out", "", DISCHARGE, on(3, *FOLLOW_UP), who=who) for who in outsiders]
    return Episodes(
        year,
        intake=(day(year), day(year, 12, 1)),
        enrolled=(-12, 30),
        quiet=(-45, 32),
        hosts=hosts,
        usual=_usual(edition),
        unusual=_unusual(edition.week) + left_out,
    )
