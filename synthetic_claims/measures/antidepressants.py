"""Six months of antidepressant treatment: AMM. The index date is the diagnosis."""

from synthetic_claims.dates import day
from synthetic_claims.episodes import Episodes
from synthetic_claims.people import People
from synthetic_claims.services import COLD, Fill, emergency, visit
from synthetic_claims.stories import MET, MISSED, Care, claim_histories, on, story

DEPRESSION = "F32.1|296.22"
DIAGNOSED = on(0, visit("99214", DEPRESSION), visit("99204", "F33.1|296.32", "psychiatry"))
IN_PASSING = visit("99213", f"{COLD} {DEPRESSION}")


def _fills(*days: int, drug: str = "sertraline", supply: int = 30) -> list[Care]:
    return [on(each, Fill(drug, supply)) for each in days]


FIVE = _fills(0, 31, 64, 95, 128)
SIX = [*FIVE, *_fills(160)]

USUAL = [
    story("monthly", MET, DIAGNOSED, *SIX, *_fills(192), weight=25),
    story("quarterly", MET, DIAGNOSED, *_fills(3, 95, drug="fluoxetine", supply=90), weight=8),
    story("180 days by day 230", MET, DIAGNOSED, *FIVE, *_fills(201), weight=3),
    story("early refills", MET, DIAGNOSED, *_fills(0, 20, 40, 60, 80, 100), weight=2),
    story("switched", MET, DIAGNOSED, *FIVE[:3], *_fills(95, drug="bupropion", supply=90)),
    story("first fill on day -30", MET, DIAGNOSED, *_fills(-30, 62, supply=90)),
    story("first fill on day 14", MET, DIAGNOSED, *_fills(14, 155, supply=90)),
    story("treated until day -91", MET, *_fills(-91), DIAGNOSED, *SIX),
    story("one fill", MISSED, DIAGNOSED, on((0, 14), Fill("citalopram")), weight=20),
    story("three fills", MISSED, DIAGNOSED, *FIVE[:3], weight=20),
    story("in the emergency room", MISSED, on(0, emergency(DEPRESSION)), *FIVE[:2], weight=2),
    story("179 days by day 230", MISSED, DIAGNOSED, *FIVE, *_fills(202), weight=3),
    story("two drugs at once", MISSED, DIAGNOSED, *FIVE, *_fills(0, drug="trazodone"), weight=2),
    story("secondary on two dates", MISSED, on(0, IN_PASSING), on(9, IN_PASSING), *FIVE, length=9),
    *claim_histories(MET, MISSED, SIX[-1], DIAGNOSED, *FIVE, denied_counts=False),
]

UNUSUAL = [
    story("no drug", "", DIAGNOSED, weight=10),
    story("first fill on day 15", "", DIAGNOSED, *_fills(15, 45)),
    story("only fill on day -31", "", DIAGNOSED, *_fills(-31)),
    story("treated until day -90", "", *_fills(-90), DIAGNOSED, *SIX),
    story("secondary on one date", "", on(0, IN_PASSING), *SIX),
    story("May 1", MET, DIAGNOSED, *SIX, pin=("first", 0)),
    story("April 30", MISSED, DIAGNOSED, *FIVE, pin=("last", 0)),
    story("joined 31 days late", MET, DIAGNOSED, *SIX, pin=("joins", 59)),
    story("joined 32 days late", "", DIAGNOSED, *SIX, pin=("joins", 58)),
    story("left 31 days early", MISSED, DIAGNOSED, *FIVE, pin=("leaves", 214)),
    story("left 32 days early", "", DIAGNOSED, *FIVE, pin=("leaves", 213)),
]


def episodes(people: People, year: int) -> Episodes:
    """Age is taken on the last day of the intake."""
    intake = (day(year - 1, 5, 1), day(year, 4, 30))
    hosts = (people.birthday(18) <= intake[1]) & (people.birthday(65) > intake[1])
    just_outside = people.aged(year, 18, 65) & ~hosts
    unusual = [*UNUSUAL, story("wrong age", "", DIAGNOSED, *SIX, who=lambda *_: just_outside)]
    return Episodes(year, intake, (-90, 245), (-122, 245), hosts, USUAL, unusual, once_a_year=True)
