"""Colorectal, breast and cervical screening, where one test can count for several years."""

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day, year_end
from synthetic_claims.members import Roll, having, tell_each
from synthetic_claims.people import Event, People
from synthetic_claims.services import Service, lab, lab_result, outpatient, visit
from synthetic_claims.stories import (
    MET,
    MISSED,
    Care,
    Story,
    claim_histories,
    december_31,
    january_1,
    on,
    story,
)
from synthetic_claims.world import World

SCREENING = "Z12.11|V76.51"
OCCULT_BLOOD = (lab("82274", SCREENING), lab("82270", SCREENING), lab("G0328", SCREENING))
COLONOSCOPY = (
    visit("45378", SCREENING, "gastroenterology", "24"),
    visit("45380 88305", SCREENING, "gastroenterology", "22"),
    outpatient("0750:G0121 0250:", SCREENING),
)
SIGMOIDOSCOPY = (visit("45330", SCREENING, "gastroenterology"),)
MAMMOGRAM = (visit("77057", "Z12.31|V76.12", "radiology"), outpatient("0403:G0202", "|V76.12"))
PAP = (lab("88175", "Z12.4|V76.2"), lab("88142", "Z12.4|V76.2"))
COLONOGRAPHY = visit("74263", SCREENING, "radiology")


def _operation(line: str, years_back: int = 2) -> Care:
    surgery = visit(line, "R68.89|780.99", "surgery", "22")
    return on((0, 364), surgery, since=january_1(years_back))


SURGERY = [
    story("hysterectomy", "cervix", _operation("58150"), weight=5),
    story("cervix kept", "", _operation("58180")),
    story("both breasts", "breasts", _operation("19303-50")),
    story("one, then the other", "breasts", _operation("19303", 3), _operation("19303")),
    story("one breast", "", _operation("19303")),
]


def minnesota_colorectal(people: People, year: int, ages: tuple[int, int], medicare: bool) -> Roll:
    """The year alone, with no anchor date. Those just outside the measure's ages are screened."""
    excluded = people.in_hospice(year) | people.had(year, Event.DEATH, Event.PALLIATIVE_CARE)
    excluded |= people.event == Event.COLON_CANCER
    too_frail: Mask = people.had(year, Event.FRAILTY)
    if medicare:
        too_frail |= people.event == Event.INSTITUTION
    excluded |= too_frail & (people.age(year) >= 66)
    counted = people.aged(year, *ages) & people.covered(day(year), year_end(year), 45) & ~excluded
    youngest, oldest = ages[0] - (ages[0] == 46), ages[1] + (ages[1] > 50)
    return Roll(counted, people.aged(year, youngest, oldest) & people.present(year))


def _test(
    name: str, tests: tuple[Service, ...], back: int, weight: float, old: bool
) -> list[Story]:
    """A test that counts for `back` more years. `old` adds tests from earlier years.

    Only a measure's first year can have those: later, they would change a year already told.
    """
    stories = [story(name, MET, on(0, *tests), weight=weight, lasts=back)]
    if not old:
        return stories
    for years in range(1, back + 1):
        then = on((0, 364), *tests, since=january_1(years))
        stories.append(story(f"earlier {name}", MET, then, weight=weight, lasts=back - years))
    return [
        *stories,
        story(f"oldest {name}", MET, on(0, *tests, since=january_1(back))),
        story(f"{name} a day too old", MISSED, on(0, *tests, since=december_31(back + 1))),
    ]


def _older_tests(first_year: bool) -> list[Story]:
    return [
        story("unscreened", MISSED, weight=80),
        *_test("occult blood", OCCULT_BLOOD, 0, 18, first_year),
        *_test("colonoscopy", COLONOSCOPY, 9, 5 if first_year else 14, first_year),
        *_test("sigmoidoscopy", SIGMOIDOSCOPY, 4, 0.4, first_year),
        *claim_histories(MET, MISSED, on(0, *OCCULT_BLOOD)),
    ]


def colorectal(*, first_year: bool) -> list[Story]:
    return [
        *_older_tests(first_year),
        story("result alone", MET, on(0, lab_result("29771-3", "negative")), weight=3),
        *_test("stool DNA", (lab("81528", SCREENING),), 2, 4, first_year),
        *_test("colonography", (COLONOGRAPHY,), 4, 0.2, first_year),
    ]


def colorectal_2011(*, first_year: bool) -> list[Story]:
    return [*_older_tests(first_year), story("colonography", MISSED, on(0, COLONOGRAPHY))]


def tell_surgery(world: World) -> tuple[Mask, Mask]:
    """Surgery from before the first year. Returns who has no breasts, and who has no cervix."""
    people, year = world.people, world.timeline.first_year
    women = people.female & people.aged(year, 40, 75) & (people.lot > 0.9)
    told = tell_each(world, SURGERY, year, women, women)
    return having("breasts", SURGERY, told), having("cervix", SURGERY, told)


def breast(*, first_year: bool) -> list[Story]:
    return [
        story("unscreened", MISSED, weight=20),
        *_test("mammogram", MAMMOGRAM, 1, 15, first_year),
    ]


def cervical(*, first_year: bool) -> list[Story]:
    return [story("unscreened", MISSED, weight=20), *_test("Pap test", PAP, 2, 15, first_year)]
