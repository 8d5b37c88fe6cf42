"""Minnesota's index admissions and readmissions. The index date is the first day of a stay."""

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day, year_end
from synthetic_claims.episodes import Episodes
from synthetic_claims.people import People
from synthetic_claims.services import ANXIETY, PNEUMONIA, stay
from synthetic_claims.stories import Care, Story, claim_histories, on, story

ADMISSION, READMISSION = "admission", "readmission"
TWICE = "readmission admission"
AGES = (1, 64)

MEDICAL = (stay(3), stay(3, "K35.80|540.9", "cms-drg 167"), stay(3, "L03.90|682.9", "apr-drg 383"))
ADMITTED = on(3, *MEDICAL)
TRANSFERRED = on(3, stay(3, disposition="02"))
BEHAVIORAL = tuple(stay(3, ANXIETY, drg) for drg in ("ms-drg 880", "cms-drg 425", "apr-drg 756"))
# Numbers that are behavioral only in another grouper.
LOOK_ALIKES = (stay(3, "K74.60|571.5", "ms-drg 432"), stay(3, "E87.1|276.1", "apr-drg 425"))
PREGNANT = stay(3, f"{PNEUMONIA} Z33.1|V22.2")
FATAL = stay(3, disposition="20")


def _back(first: int, last: int | None = None) -> Care:
    """Another stay, that begins so many days after the first one ends."""
    return on((first + 6, (last or first) + 6), *MEDICAL)


ONCE = [
    story("admitted", ADMISSION, ADMITTED, weight=60),
    story("a long stay", ADMISSION, on(9, stay(9)), weight=10),
    story("transferred that day", ADMISSION, TRANSFERRED, _back(0), weight=3),
    story("transferred next day", ADMISSION, TRANSFERRED, _back(1), weight=3),
    story("a claim within another", ADMISSION, on(9, stay(9)), on(4, stay(2)), on(13, stay(3))),
    story(
        "interim bills",
        ADMISSION,
        on(6, stay(6, bill_type="112", disposition="30")),
        on(12, stay(5, bill_type="114", admitted_days_earlier=7)),
        weight=3,
    ),
    story("another grouper's number", ADMISSION, on(3, *LOOK_ALIKES), weight=2),
    story("after a behavioral stay", ADMISSION, on(-10, *BEHAVIORAL), ADMITTED),
    *claim_histories(ADMISSION, "", ADMITTED, denied_counts=False),
]

AGAIN = [
    story("back within the month", TWICE, ADMITTED, _back(3, 29), length=33, weight=20),
    story("back on day 2", TWICE, ADMITTED, _back(2), length=5, weight=2),
    story("back on day 30", TWICE, ADMITTED, _back(30), length=33, weight=2),
]


def _episodes(year: int, hosts: Mask, usual: list[Story], unusual: list[Story]) -> Episodes:
    return Episodes(year, (day(year), year_end(year)), (0, 0), (0, 0), hosts, usual, unusual)


def index_admissions(people: People, year: int) -> Episodes:
    hosts = people.aged(year, *AGES)
    mothers, died = people.female & people.aged(year, 18, 43), hosts & people.died(year)
    unusual = [
        *(story for story in ONCE if not story.outcomes),
        story("behavioral", "", on(3, *BEHAVIORAL), weight=10),
        story("behavioral after a transfer", "", TRANSFERRED, on(6, *BEHAVIORAL)),
        story("pregnant", "", on(3, PREGNANT), who=lambda *_: mothers, weight=20),
        story("pregnant on one claim", "", TRANSFERRED, on(6, PREGNANT), who=lambda *_: mothers),
        story(
            "perinatal", "", on(3, stay(3, "P27.1|770.7")), who=lambda *_: people.aged(year, 1, 2)
        ),
        story("no room and board", "", on(3, stay(3, lines="0250: 0300:"))),
        story("nursing home", "", on(12, stay(12, lines="0191:", bill_type="211"))),
        story("died", "", on(3, FATAL), who=lambda *_: died, pin=("dies", 3)),
        story("back on day 31", "admission admission", ADMITTED, _back(31), length=34),
        story("January 1", ADMISSION, ADMITTED, pin=("first", 0), weight=0.3),
        story("December 31", ADMISSION, ADMITTED, pin=("last", 0), weight=0.5),
        story("wrong age", "", ADMITTED, who=lambda *_: ~hosts),
    ]
    return _episodes(year, hosts, [story for story in ONCE if story.outcomes], unusual)


def readmissions(people: People, year: int) -> Episodes:
    hosts = people.aged(year, *AGES)
    died = hosts & people.died(year)
    new = people.aged(year, 2, AGES[1]) & (people.earlier_organization < 0)
    unusual = [
        story("twice back", f"{READMISSION} {TWICE}", ADMITTED, _back(20), _back(45), length=48),
        story(
            "back, and died",
            TWICE,
            ADMITTED,
            on(15, FATAL),
            who=lambda *_: died,
            pin=("dies", 15),
            length=12,
        ),
        story(
            "first stay before joining",
            READMISSION,
            on(-20, stay(15)),
            ADMITTED,
            who=lambda *_: new,
            pin=("joins", 2),
        ),
    ]
    return _episodes(year, hosts, AGAIN, unusual)
