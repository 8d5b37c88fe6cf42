"""Days covered by a controller, for children with persistent asthma: MMA."""

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day, year_end
from synthetic_claims.members import Roll, having, tell_each, tell_members
from synthetic_claims.people import Ages, People
from synthetic_claims.services import Fill, emergency, visit
from synthetic_claims.stories import (
    MET,
    MISSED,
    Care,
    claim_histories,
    december_31,
    january_1,
    on,
    story,
)
from synthetic_claims.targets import Target
from synthetic_claims.world import World

ASTHMA = "J45.40"
PERSISTENT = "persistent"
ASTHMATIC, CYSTIC = (0.0, 0.15), (0.0, 0.004)  # ranges of `People.illness`
RELIEVER = Fill("albuterol", 17, "inhalation")
TABLETS = Fill("montelukast")


def _inhaler(supply: int = 30) -> Fill:
    return Fill("fluticasone", supply, "inhalation")


def _through_the_year(fill: Fill, times: int) -> list[Care]:
    return [on((31 * n, 31 * n + 4), fill, since=january_1()) for n in range(times)]


def _last_200_days(fill: Fill, *days: int) -> list[Care]:
    return [on(each - 199, fill, since=december_31()) for each in days]


def _spread(fill: Fill, times: int) -> list[Care]:
    return [on(20 * n, fill) for n in range(times)]


# Every story here shows persistent asthma in its year.
FOUR = _last_200_days(_inhaler(), 0, 40, 80, 120)
TREATED = [
    story("all year", MET, *_through_the_year(_inhaler(), 12), weight=20),
    story("tablets", MET, on(0, visit("99213", ASTHMA)), *_through_the_year(TABLETS, 11), weight=8),
    story("74.5 percent", MET, *FOUR, *_last_200_days(_inhaler(29), 160), weight=2),
    story("early refills", MET, *_last_200_days(_inhaler(), 0, 10, 20, 30, 40), weight=2),
    story("now and then", MISSED, *_through_the_year(_inhaler(), 12)[::3], weight=20),
    story("mostly reliever", MISSED, *_spread(RELIEVER, 4), on(5, _inhaler()), length=60, weight=9),
    story("emergency", MISSED, on(0, emergency(ASTHMA)), on(0, _inhaler()), length=60, weight=3),
    story("74 percent", MISSED, *FOUR, *_last_200_days(_inhaler(28), 160), weight=2),
    story("two drugs at once", MISSED, *FOUR, *_last_200_days(TABLETS, 0, 40), weight=2),
    *claim_histories(MET, MISSED, *_last_200_days(_inhaler(), 160), *FOUR, denied_counts=False),
]
UNTREATED = [
    story("three events", "", *_spread(_inhaler(), 3), length=60, weight=3),
    story("nasal spray", "", *_spread(Fill("fluticasone", 30, "nasal"), 4), length=60),
    story("tablets, and no diagnosis", "", *_spread(TABLETS, 4), length=60),
    story("reliever alone", PERSISTENT, *_spread(RELIEVER, 4), length=60, weight=2),
]
CYSTIC_FIBROSIS = story("cystic fibrosis", "", on(0, visit("99214", "E84.9")))


def _enrolled(people: People, year: int) -> Mask:
    last_year = people.covered(day(year - 1), year_end(year - 1), 45)
    return last_year & people.covered_up_to(day(year), year_end(year))


def tell(world: World, year: int, bands: dict[str, tuple[Ages, Target]], before: Mask) -> Mask:
    """`before` showed persistent asthma in the year before. Returns those who show it in this."""
    people = world.people
    ill = people.ill(ASTHMATIC) & people.aged(year, 4, 19) & (people.last_day() >= year_end(year))
    ill &= people.covered(day(year), year_end(year), 61)
    treated = ill & (world.rng.random(len(people)) < 0.85)
    cystic = people.ill(CYSTIC)
    counted = treated & before & _enrolled(people, year) & ~people.in_hospice(year) & ~cystic
    tell_each(world, [CYSTIC_FIBROSIS], year, ill & cystic, ill)
    untold = treated
    for measure, (ages, target) in bands.items():
        band = treated & people.aged(year, *ages)
        tell_members(world, measure, year, target, Roll(counted & band, band), TREATED)
        untold = untold & ~band
    tell_each(world, TREATED, year, untold, untold)
    told = tell_each(world, UNTREATED, year, ill & ~treated, ill)
    return treated | having(PERSISTENT, UNTREATED, told)
