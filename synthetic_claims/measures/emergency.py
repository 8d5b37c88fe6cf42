"""Emergency visits, and follow-up after them for people with several conditions: AMB and FMC."""

from functools import cache

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day, month_of, year_end
from synthetic_claims.episodes import Episodes
from synthetic_claims.people import People
from synthetic_claims.services import (
    ANXIETY,
    BELLY_PAIN,
    COLD,
    SPRAIN,
    emergency,
    stay,
    visit,
)
from synthetic_claims.stories import Care, Story, Who, claim_histories, on, story

VISIT, FOLLOWED, UNFOLLOWED = "visit", "followed", "unfollowed"

# Ranges of `People.illness`. Any emergency visit by someone with two conditions is an FMC
# event, so they get only FMC's stories, and nobody else gets a chronic diagnosis.
NO_CONDITION, TWO_CONDITIONS = (0.0, 0.45), (0.5, 1.0)

HOSPITAL = (emergency(BELLY_PAIN, "0300:85025"), emergency(SPRAIN, "0320:73610"), emergency(COLD))
DOCTOR = visit("99284", BELLY_PAIN, "emergency", "23")
SEEN = on(0, *HOSPITAL)


def no_condition(people: People) -> Mask:
    return people.ill(NO_CONDITION)


def two_conditions(people: People) -> Mask:
    return people.ill(TWO_CONDITIONS)


def _one_condition(people: People, year: int) -> Mask:
    """Each is used in one year of five, so that two near misses never add up to a condition."""
    in_between = ~no_condition(people) & ~two_conditions(people)
    return in_between & (people.turn(5) == year % 5)


@cache
def _visit_stories(denied_counts: bool) -> list[Story]:
    stitches = visit("12001", "S61.411A|882.0", "emergency", "23")
    return [
        story("hospital and doctor", VISIT, SEEN, on(0, DOCTOR), weight=50),
        story("hospital alone", VISIT, SEEN, weight=30),
        story("doctor alone", VISIT, on(0, DOCTOR), weight=8),
        story("surgery in the emergency room", VISIT, on(0, stitches), weight=2),
        story("secondary anxiety", VISIT, on(0, emergency(f"{SPRAIN} {ANXIETY}")), weight=3),
        story("principal anxiety", "", on(0, emergency(ANXIETY)), weight=5),
        story("anxiety on one claim", "", on(0, emergency(ANXIETY)), on(0, DOCTOR)),
        story("psychotherapy on one line", "", on(0, emergency(BELLY_PAIN, "0450:90832"))),
        story("not surgery", "", on(0, visit("1036F", COLD, "emergency", "23"))),
        story("urgent care", "", on(0, visit("99213", COLD, place="20"))),
        *claim_histories(VISIT, "", SEEN, denied_counts=denied_counts),
    ]


def _before_joining(hosts: Mask) -> list[Story]:
    """A visit on the eve of enrollment belongs to the plan only if its month does."""

    def joins(midway: bool) -> Who:
        def who(people: People, year: int) -> Mask:
            new = hosts & (people.earlier_organization < 0) & (people.start > people.birth)
            return new & ((month_of(people.start - 1) == month_of(people.start)) == midway)

        return who

    return [
        story("earlier that month", VISIT, SEEN, who=joins(True), pin=("joins", -1), weight=0.1),
        story("the month before", "", SEEN, who=joins(False), pin=("joins", -1), weight=0.1),
    ]


def visits(
    year: int, hosts: Mask, admissible: Who, outsiders: list[Who], denied_counts: bool = True
) -> Episodes:
    """`admissible` are the hosts whose stays count wherever admissions are measured."""
    stories = _visit_stories(denied_counts)
    unusual = [
        *(story for story in stories if not story.outcomes),
        story("two days running", "visit visit", SEEN, on(1, *HOSPITAL), length=1),
        story("admitted that day", "admission", SEEN, on(3, stay(3)), who=admissible, weight=2),
        story("next day", "admission", SEEN, on(4, stay(3)), who=admissible, length=1),
        story("two days on", "visit admission", SEEN, on(5, stay(3)), who=admissible, length=2),
        story("January 1", VISIT, SEEN, pin=("first", 0), weight=0.3),
        story("December 31", VISIT, SEEN, pin=("last", 0), weight=0.5),
        *_before_joining(hosts),
        *(story("left out", "", SEEN, who=who) for who in outsiders),
    ]
    usual = [story for story in stories if story.outcomes]
    return Episodes(
        year, (day(year), year_end(year)), (0, 0), (-1, 1), hosts, usual, unusual, rounds=4
    )


def _diagnosed(diagnoses: str) -> tuple[Care, Care]:
    return on((-80, -45), visit("99214", diagnoses)), on((-40, -10), visit("99213", diagnoses))


ILL = _diagnosed("J44.9 I50.9")
CHECKED = (visit("99213"), visit("99214", BELLY_PAIN, "nurse"))
OTHER_FOLLOW_UP = (visit("99495"), visit("99442"), visit("T1016"), visit("90834", ANXIETY))


def _ill(name: str, outcomes: str, *care: Care, weight: float = 1, length: int = 0) -> Story:
    return story(name, outcomes, *ILL, SEEN, *care, weight=weight, length=length)


def _conditions(name: str, *care: Care) -> list[Story]:
    return [
        story(name, "followed visit", *care, SEEN, on((1, 7), *CHECKED), weight=12),
        story(name, "unfollowed visit", *care, SEEN, weight=8),
    ]


USUAL_FOLLOW_UP = [
    *_conditions("lung and heart", *ILL),
    *_conditions("kidney and depression", *_diagnosed("N18.30 F32.9")),
    *_conditions("fibrillation and asthma", *_diagnosed("I48.91 J45.909")),
    *_conditions("one stay shows both", on((-45, -20), stay(4, "I21.4 G30.9", "ms-drg 281"))),
    _ill("day 0", "followed visit", on(0, *CHECKED), weight=2),
    _ill("day 7", "followed visit", on(7, *CHECKED), weight=4),
    _ill("other care", "followed visit", on((1, 7), *OTHER_FOLLOW_UP), weight=6),
    _ill("day 8", "unfollowed visit", on(8, *CHECKED), weight=3),
    story("no follow-up of itself", "unfollowed visit", *ILL, on(0, emergency(COLD, "0510:G0463"))),
    story("for anxiety", UNFOLLOWED, *ILL, on(0, emergency(ANXIETY))),
    *claim_histories("followed visit", "unfollowed visit", on((1, 7), *CHECKED), *ILL, SEEN),
]

UNUSUAL_FOLLOW_UP = [
    _ill("back on day 7", "unfollowed visit visit", on(7, *HOSPITAL), length=7, weight=2),
    _ill("back on day 8", "unfollowed visit " * 2, on(8, *HOSPITAL), length=8, weight=3),
    _ill(
        "days 0, 5 and 10",
        "unfollowed followed visit visit visit",
        *(on(days, *HOSPITAL) for days in (5, 10)),
        on(15, *CHECKED),
        length=10,
        weight=2,
    ),
    _ill("admitted next day", "", on(4, stay(3))),
    _ill("admitted on day 7", VISIT, on(10, stay(3))),
    _ill("admitted on day 8", "unfollowed visit", on(11, stay(3))),
    story("January 1", "unfollowed visit", *ILL, SEEN, pin=("first", 0)),
    story("December 24", "unfollowed visit", *ILL, SEEN, pin=("last", 0)),
    story("December 25", VISIT, *ILL, SEEN, pin=("last", 1)),
    story("gap of 45 days", "unfollowed visit", *ILL, SEEN, pin=("joins", 320)),
    story("gap of 46 days", VISIT, *ILL, SEEN, pin=("joins", 319)),
    story("enrolled through day 7", "unfollowed visit", *ILL, SEEN, pin=("leaves", 7)),
    story("enrolled through day 6", VISIT, *ILL, SEEN, pin=("leaves", 6)),
]


def follow_ups(people: People, year: int, ages: tuple[int, int]) -> Episodes:
    of_age, hospice, died = people.aged(year, *ages), people.in_hospice(year), people.died(year)
    ill, counted = two_conditions(people), of_age & ~hospice
    nearly_ill = counted & _one_condition(people, year)
    once = on(-20, visit("99213", "I48.91"))
    unusual = [
        *UNUSUAL_FOLLOW_UP,
        story("one group", VISIT, *_diagnosed("J44.9 J45.909"), SEEN, who=lambda *_: nearly_ill),
        story("one date", VISIT, *_diagnosed("J44.9"), once, SEEN, who=lambda *_: nearly_ill),
        story("died", VISIT, *ILL, SEEN, who=lambda *_: ill & counted & died),
        story("hospice, or the wrong age", "", *ILL, SEEN, who=lambda *_: ill & ~counted),
    ]
    intake, hosts = (day(year), day(year, 12, 24)), ill & counted & ~died
    return Episodes(year, intake, (-365, 7), (-9, 9), hosts, USUAL_FOLLOW_UP, unusual)
