"""The health risk screening of new Seniors members: SHRA."""

import numpy as np

from synthetic_claims.arrays import Floats, Ints, Mask, draw
from synthetic_claims.dates import year_of
from synthetic_claims.people import Event
from synthetic_claims.services import Entry
from synthetic_claims.stories import MET, MISSED, on, story
from synthetic_claims.world import World

COMPLETED, REFUSED = Entry("screening", "", "completed"), Entry("screening", "", "refused")
SCREENED = [
    story("screened", MET, on((3, 55), COMPLETED), weight=30),
    story("day 0", MET, on(0, COMPLETED)),
    story("day 75", MET, on(75, COMPLETED), weight=2),
    story("refused, then screened", MET, on(10, REFUSED), on(40, COMPLETED)),
    story("refused", "", on((3, 55), REFUSED, Entry("screening", "", "exempt")), weight=2),
]
UNSCREENED = [story("never", MISSED, weight=2), story("day 76", MISSED, on(76, COMPLETED))]


def tell(world: World, rates: Floats) -> None:
    """A member is new on joining, and on coming back after 28 days or more."""
    people = world.people
    world.elderly_waiver = people.lot < 0.2
    exempt = world.elderly_waiver | (people.event == Event.INSTITUTION)
    has_break, returns = people.break_days > 0, people.break_start + people.break_days
    joined_for = np.where(has_break, people.break_start, people.end + 1) - people.start
    # A screening soon after a return could also fall in the window of the first enrollment.
    returns_soon = (people.break_days >= 28) & (returns <= people.start + 76)
    for starts, days, new in (
        (people.start, joined_for, ~returns_soon),
        (returns, people.end + 1 - returns, people.break_days >= 28),
    ):
        for year in world.timeline.years:
            rows = np.flatnonzero(new & (year_of(starts) == year))
            _screen(world, year, rows, starts, (days >= 60) & ~exempt, rates)


def _screen(
    world: World, year: int, rows: Ints, starts: Ints, counted: Mask, rates: Floats
) -> None:
    met = world.rng.random(len(rows)) < rates[world.people.organization[rows]]
    for stories, theirs in ((SCREENED, rows[met]), (UNSCREENED, rows[~met])):
        dealt = draw(world.rng, [told.weight for told in stories], len(theirs))
        for number, told in enumerate(stories):
            cast = theirs[dealt == number]
            world.tell(told, year, cast, starts[cast])
            if told.outcomes:
                world.credit("shra", year, cast[counted[cast]], told.outcomes == (MET,))
