"""Results in control for diabetes and cardiovascular disease, as UCare pays for them."""

from synthetic_claims.arrays import Mask
from synthetic_claims.measures.blood_pressure import readings
from synthetic_claims.measures.diabetes import hba1c
from synthetic_claims.members import having, tell_each
from synthetic_claims.people import People
from synthetic_claims.services import Entry, Fill, lab, lab_result, outpatient, stay, visit
from synthetic_claims.stories import Care, Story, Who, december_31, january_1, on, story
from synthetic_claims.world import World

# The measures that a story meets: diabetes in control, submitted or in poor control, and
# cardiovascular disease in control.
OUTCOMES = CONTROLLED, SUBMITTED, POOR, HEART = "controlled", "submitted", "poor", "heart"

# Ranges of `People.illness`. The last of the diabetics have vascular disease too.
HEART_EVENT, VASCULAR, WITH_DIABETES = (0.6, 0.64), (0.64, 0.72), (0.95, 1.0)


def vascular(people: People) -> Mask:
    return people.ill(VASCULAR) | people.ill(WITH_DIABETES)


def _diabetes_alone(people: People, year: int) -> Mask:
    return ~vascular(people)


def _needs_aspirin(people: People, year: int) -> Mask:
    """Vascular disease is diagnosed from age 40."""
    return vascular(people) & (people.age(year) >= 40)


def _results(
    name: str,
    outcomes: str,
    weight: float,
    *more: Care,
    a1c: str | None = "6.9",
    ldl: str | None = "84",
    pressure: str | None = "124/76",
    tobacco: str | None = "never",
    aspirin: bool = True,
    who: Who | None = None,
) -> Story:
    """A yearly review with everything in control, but for what is given."""
    care = [*more, *(hba1c(a1c) if a1c else ()), *(readings(pressure) if pressure else ())]
    if ldl:
        care += [on(0, lab("80061")), on(2, lab_result("13457-7", ldl))]
    if tobacco:
        care.append(on(0, Entry("observation", "72166-2", tobacco)))
    if aspirin:
        care.append(on(0, Fill("aspirin", 90), visit("4086F")))
    return story(name, outcomes, *care, weight=weight, who=who, length=42)


IN_CONTROL = [
    _results("in control", "controlled heart", 20),
    _results("only just", "controlled heart", 3, a1c="7.9", ldl="99", pressure="139/89"),
    _results("former smoker", "controlled heart", 5, tobacco="former"),
    _results("improved", "controlled heart", 3, *hba1c("7.1", 40), a1c="9.6"),
    _results("no aspirin needed", CONTROLLED, 8, aspirin=False, who=_diabetes_alone),
    _results(
        "all coded",
        "controlled heart",
        4,
        on(0, visit("3044F 3048F 3074F 3078F 1036F")),
        a1c=None,
        ldl=None,
        pressure=None,
        tobacco=None,
    ),
]
NOT_IN_CONTROL = [
    story("nothing sent", POOR, weight=12),
    story("no result", POOR, on(0, lab("83036")), weight=4),
    _results("HbA1c 8.0", "submitted heart", 4, a1c="8.0"),
    _results("HbA1c 9.0", "submitted heart", 3, a1c="9.0"),
    _results("HbA1c 9.1", "submitted poor heart", 3, a1c="9.1"),
    _results("worsened", "submitted poor heart", 3, *hba1c("10.4", 40)),
    _results("LDL 100", SUBMITTED, 8, ldl="100"),
    _results("systolic 140", SUBMITTED, 5, pressure="140/80"),
    _results("diastolic 90", SUBMITTED, 3, pressure="130/90"),
    _results("no LDL", "", 6, ldl=None),
    _results("smoker", "", 10, tobacco="current"),
    _results("no aspirin", "", 8, aspirin=False, who=_needs_aspirin),
]

ARTERIES = story("vascular disease", "", on(0, visit("99214", "I25.10|414.01")))
INFARCTION = stay(4, "I21.19|410.41", "ms-drg 281")
HEART_EVENTS = [
    story("infarction", HEART, on((10, 300), INFARCTION, since=january_1()), weight=4),
    story(
        "angioplasty",
        HEART,
        on((0, 300), outpatient("0481:92980", "R07.9|786.50"), since=january_1()),
        weight=4,
    ),
    story("November 1", HEART, on(-60, INFARCTION, since=december_31())),
    story("November 2", "", on(-59, INFARCTION, since=december_31())),
    story("later care", "", on((10, 300), stay(4, "I25.2|410.42"), since=january_1())),
]


def tell_heart_disease(world: World) -> dict[int, Mask]:
    """Returns, for each year, those with an event in the year before or a diagnosis in both."""
    people, years = world.people, world.timeline.years
    event, diagnosed = {}, {}
    for turn, year in enumerate(years):
        adults = people.aged(year, 40, 120) & people.present(year)
        diagnosed[year] = adults & vascular(people)
        tell_each(world, [ARTERIES], year, diagnosed[year], adults)
        struck = adults & people.ill(HEART_EVENT) & (people.turn(len(years)) == turn)
        event[year] = having(
            HEART, HEART_EVENTS, tell_each(world, HEART_EVENTS, year, struck, adults)
        )
    return {
        y: event.get(y - 1, False) | (diagnosed[y] & diagnosed.get(y - 1, False)) for y in years
    }
