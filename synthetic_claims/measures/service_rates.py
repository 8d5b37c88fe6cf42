"""Preventive services per 1,000 member months, for Minnesota's incentives of 2009."""

from dataclasses import dataclass

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day, year_end
from synthetic_claims.episodes import Episodes
from synthetic_claims.measures import cancer_screening, chlamydia
from synthetic_claims.measures.well_care import BY_DIAGNOSIS, ON_A_LAB_CLAIM, ROUTINE
from synthetic_claims.people import Ages, People
from synthetic_claims.services import Claim, visit
from synthetic_claims.stories import claim_histories, on, story

SERVICE = "service"
DEVELOPMENT = "Z13.4|V79.3"


@dataclass(frozen=True)
class Rate:
    ages: Ages
    services: tuple[Claim, ...]
    look_alike: Claim  # counts toward no measure
    women_only: bool = False

    def members(self, people: People, year: int) -> Mask:
        return people.aged(year, *self.ages) & (people.female | (not self.women_only))

    def episodes(self, people: People, year: int) -> Episodes:
        given, hosts = on(0, *self.services), self.members(people, year)
        too_old = people.aged(year, self.ages[1] + 1, self.ages[1] + 1)
        too_young = people.aged(year, self.ages[0] - 1, self.ages[0] - 1)
        histories = claim_histories(SERVICE, "", given)
        usual = [
            story("given", SERVICE, given, weight=60),
            story("two claims on one date", SERVICE, given, given, weight=2),
            *(story for story in histories if story.outcomes),
        ]
        unusual = [
            *(story for story in histories if not story.outcomes),
            story("look-alike", "", on(0, self.look_alike)),
            story("two days running", "service service", given, on(1, *self.services), length=1),
            story("January 1", SERVICE, given, pin=("first", 0), weight=0.3),
            story("December 31", SERVICE, given, pin=("last", 0), weight=0.3),
            story("wrong age", "", given, who=lambda *_: too_old | too_young),
        ]
        intake = (day(year), year_end(year))
        return Episodes(year, intake, (0, 0), (0, 0), hosts, usual, unusual, rounds=3)


OTHER_SCREENING = visit("96111", DEVELOPMENT)
FAMILIES = {
    "well_child": Rate(
        (0, 20),
        (visit("99392", ROUTINE, "pediatrics"), visit("99393 92551", ROUTINE), BY_DIAGNOSIS),
        ON_A_LAB_CLAIM,
    ),
    "developmental_screening": Rate(
        (0, 20), (visit("96110", DEVELOPMENT), visit("96110-59", DEVELOPMENT)), OTHER_SCREENING
    ),
    "mental_health_screening": Rate(
        (0, 20),
        (visit("96110-UC", DEVELOPMENT), visit("96110-59-UC", DEVELOPMENT)),
        OTHER_SCREENING,
    ),
    "chlamydia_screening": Rate(chlamydia.AGES, chlamydia.TESTS, visit("87591"), women_only=True),
    "breast_cancer_screening": Rate(
        (40, 69), cancer_screening.MAMMOGRAM, visit("76645"), women_only=True
    ),
    "cervical_cancer_screening": Rate(
        (21, 64), cancer_screening.PAP, visit("87621"), women_only=True
    ),
}
EVALUATION = "Z00.00|V70.0"
ELDER_EVALUATION = Rate(
    (65, 120), (visit("99397", EVALUATION), visit("99387", EVALUATION)), visit("99214", EVALUATION)
)
