"""Who has diabetes, and their eye exams and HbA1c tests."""

from synthetic_claims.arrays import Mask
from synthetic_claims.members import having, tell_each
from synthetic_claims.people import People
from synthetic_claims.services import Fill, emergency, lab, lab_result, stay, visit
from synthetic_claims.stories import MET, MISSED, Care, claim_histories, on, story
from synthetic_claims.world import World

DIABETES = "E11.9|250.00"
SHOWN = "shown"
AGES = (18, 75)

# Ranges of `People.illness`.
BORDERLINE, BY_DRUG_ALONE, DIABETIC = (0.72, 0.76), (0.76, 0.77), (0.77, 1.0)

SEEN = visit("99214", DIABETES)
SIGNS = [
    story("two visits", SHOWN, on(0, SEEN), on((1, 30), SEEN), length=30, weight=20),
    story(
        "insulin", SHOWN, on(0, SEEN), on(0, Fill("insulin glargine", 30, "injection")), weight=6
    ),
    story("a combination", SHOWN, on(0, Fill("metformin+sitagliptin")), weight=3),
    story("a stay", SHOWN, on(3, stay(3, DIABETES, "ms-drg 638")), length=3),
]
# Told in one year only, since two years' near misses would add up.
FIRST_SIGNS = [
    *SIGNS,
    story("metformin alone", "", on(0, Fill("metformin")), weight=10),
    story("one date", "", on(0, SEEN), on(0, visit("99213", DIABETES, "nurse")), weight=10),
    story(
        "on lab claims", "", on(0, lab("82947", DIABETES)), on(9, lab("82947", DIABETES)), length=9
    ),
    story("one emergency visit", "emergency", on(0, emergency(DIABETES)), weight=10),
]
POLYCYSTIC = story(
    "polycystic", SHOWN, on(0, Fill("pioglitazone")), on(0, visit("99213", "E28.2|256.4"))
)


def polycystic(people: People) -> Mask:
    """They take a diabetes drug for another condition."""
    return people.ill(BY_DRUG_ALONE) & people.female


def tell_signs(world: World, *, one_emergency_suffices: bool) -> dict[int, Mask]:
    """Returns, for each year, those whom its care or the year before's shows to have diabetes."""
    people, timeline = world.people, world.timeline
    shown = {}
    for year in timeline.years:
        adults = people.present(year) & (people.age(year) >= AGES[0] - 1)
        regular, by_drug = adults & people.ill(DIABETIC), adults & polycystic(people)
        tell_each(world, SIGNS, year, regular, regular)
        tell_each(world, [POLYCYSTIC], year, by_drug, by_drug)
        in_turn = people.turn(len(timeline.years)) == timeline.years.index(year)
        borderline = adults & people.ill(BORDERLINE) & in_turn
        told = tell_each(world, FIRST_SIGNS, year, borderline, borderline)
        shown[year] = regular | by_drug | having(SHOWN, FIRST_SIGNS, told)
        if one_emergency_suffices:
            shown[year] |= having("emergency", FIRST_SIGNS, told)
    return {year: shown[year] | shown.get(year - 1, False) for year in timeline.years}


def hba1c(value: str, days: int = 0) -> tuple[Care, Care]:
    """A test's claim, and its result two days later."""
    return on(days, lab("83036")), on(days + 2, lab_result("4548-4", value))


BELOW_8 = [
    story("6.8", MET, *hba1c("6.8"), length=2, weight=20),
    story("7.9", MET, *hba1c("7.9"), length=2, weight=3),
    story("coded", MET, on(0, lab("83036 3044F")), weight=5),
    story("improved", MET, *hba1c("9.4"), *hba1c("7.2", 90), length=92, weight=5),
    story("untested", MISSED, weight=10),
    story("8.0", MISSED, *hba1c("8.0"), length=2, weight=3),
    story("10.1", MISSED, *hba1c("10.1"), length=2, weight=10),
    story("coded", MISSED, on(0, lab("83036 3046F"), lab("83036 3045F")), weight=3),
    story("worsened", MISSED, *hba1c("7.2"), *hba1c("8.6", 90), length=92, weight=3),
    story("no result of the last", MISSED, *hba1c("7.2"), on(90, lab("83036")), length=90),
]

EYES = "Z01.00|V72.0"
EXAMS = (visit("92014", EYES, "optometry"), visit("92004 92250", EYES, "optometry"))
EYE_EXAM = [
    story("examined", MET, on(0, *EXAMS), weight=40),
    story("reported by the clinic", MET, on(0, visit("2022F", EYES)), weight=3),
    story("not examined", MISSED, weight=30),
    story("not by an eye provider", MISSED, on(0, visit("92250", EYES)), weight=2),
    *claim_histories(MET, MISSED, on(0, *EXAMS)),
]
