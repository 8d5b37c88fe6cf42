"""The claims that show hospice, frailty and the other events that take people out of measures."""

import numpy as np

from synthetic_claims.dates import year_of
from synthetic_claims.people import Event
from synthetic_claims.services import outpatient, visit
from synthetic_claims.stories import birthday, january_1, on, story
from synthetic_claims.world import World

HOSPICE = outpatient("0651:", "C34.90|162.9", "hospice", "811")
PARKINSONS = visit("99214", "G20|332.0")
FRAIL = visit("99214", "R26.2|719.7")
COLON_CANCER = (visit("99213", "Z85.038|V10.05"), visit("99214", "C18.9|153.9"))

CARE = {
    Event.HOSPICE_CLAIM: [on(0, HOSPICE, visit("G0182", "C34.90|162.9"))],
    Event.PALLIATIVE_CARE: [on(0, visit("99214", "Z51.5|V66.7"))],
    Event.FRAILTY: [on(0, FRAIL), on(21, FRAIL), on(7, PARKINSONS), on(14, PARKINSONS)],
    Event.FRAILTY_ON_ONE_DATE: [on(0, FRAIL), on(7, PARKINSONS), on(14, PARKINSONS)],
    Event.COLON_CANCER: [on((0, 700), *COLON_CANCER, since=january_1(4))],
    Event.IMMUNE_DISORDER: [on((5, 30), visit("99214", "D80.1|279.00"), since=birthday(0))],
}


def tell(world: World) -> None:
    """Frailty and palliative care fall in the event's year; cancer comes before every year."""
    people = world.people
    for event, care in CARE.items():
        for year in world.timeline.measured:
            rows = np.flatnonzero((people.event == event) & (year_of(people.event_day) == year))
            told_in = world.timeline.first_year if event == Event.COLON_CANCER else year
            days = people.event_day[rows]
            world.tell(story(event.name, "", *care), told_in, rows, days)
            world.diary.take(rows, days, days + 21)
