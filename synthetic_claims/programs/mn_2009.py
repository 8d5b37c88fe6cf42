"""Minnesota 2009: invented members at the published rates and withhold results of each plan."""

import numpy as np

from synthetic_claims import published
from synthetic_claims.arrays import Random
from synthetic_claims.cohorts import Profile
from synthetic_claims.dates import Timeline, day
from synthetic_claims.episodes import Goal, per_month, tell_episodes
from synthetic_claims.measures import lead, life_events, service_rates
from synthetic_claims.members import tell_members
from synthetic_claims.people import Ages
from synthetic_claims.programs import invented
from synthetic_claims.programs.program import Dataset, Program, Rows, attestation, capitation
from synthetic_claims.targets import Target
from synthetic_claims.world import World

TIMELINE = Timeline(2008, 2009)
SCORED = TIMELINE.last_year
LAST_YEARS = {"cervical_cancer_screening": 2008}  # incentives that ended earlier
# Members in Families and Children. The summary gives no enrollment.
PLANS = {
    "Blue Plus": 120_000,
    "First Plan": 12_000,
    "HealthPartners": 60_000,
    "Itasca Medical Care": 6_000,
    "Medica": 145_000,
    "Metropolitan Health Plan": 20_000,
    "PrimeWest Health": 19_000,
    "South Country Health Alliance": 30_000,
    "UCare": 105_000,
}
MONTHLY_RATES = {"families_children": 400, "seniors": 1700, "snbc": 1100}
ELDER_EVALUATIONS = 0.01  # for each member month
CLINICS = ("Birchwood Clinic", "Headwaters Clinic", "Lakeside Clinic")
FIRST_PATIENT_ID = 900_000_000  # beyond any member's


def build(rng: Random, scale: float) -> Dataset:
    def world(
        contract: str, products: str, share: float, ages: dict[Ages, float], profile: Profile
    ) -> World:
        members = [size * scale * share for size in PLANS.values()]
        people = invented.population(rng, TIMELINE, members, ages, profile)
        return World(contract, tuple(PLANS), tuple(products.split()), TIMELINE, people, rng)

    worlds = families, seniors, _ = [
        world(
            "families_children", "PMAP PMAP MinnesotaCare", 1, invented.FAMILIES, invented.MEMBER
        ),
        world("seniors", "MSHO MSHO MSC+", 0.09, invented.SENIORS, invented.SENIOR),
        world("snbc", "SNBC", 0.01, {(21, 64): 1}, invented.MEMBER),
    ]
    for each in worlds:
        life_events.tell(each)
    evaluations = _target([ELDER_EVALUATIONS] * len(PLANS))
    for year in TIMELINE.years:
        toddlers, tested = lead.toddlers(families.people, year), _printed("lead_screening", year)
        tell_members(families, "lead_screening", year, tested, toddlers, lead.IN_THE_YEAR)
        for measure, rate in service_rates.FAMILIES.items():
            if year <= LAST_YEARS.get(measure, SCORED):
                _tell_services(families, measure, year, rate, _printed(measure, year))
        _tell_services(seniors, "cehe", year, service_rates.ELDER_EVALUATION, evaluations)
    paid = [row for w in worlds for row in capitation(w, SCORED, MONTHLY_RATES[w.contract])]
    attested = _attestations()
    scored = {(row["organization"], row["contract"]) for row in attested}
    paid = [row for row in paid if (row["organization"], row["contract"]) in scored]
    tables = {"attestation": attested, "capitation": paid}
    return Dataset(worlds, {**tables, "ffs_request": _requests(rng, scale)})


def _target(rates: list[float]) -> Target:
    return Target.by_organization(np.ones(len(rates)), np.array(rates))


def _printed(measure: str, year: int) -> Target:
    """Each plan's rate in the nearest year that the summary prints."""
    rows = [row for row in published.table("incentive_rates") if row["measure"] == measure]
    rows = sorted((r for r in rows if r["rate"]), key=lambda row: -abs(int(row["year"]) - year))
    rates = {r["mco"]: float(r["rate"]) / (100 if r["unit"] == "percent" else 1000) for r in rows}
    return _target([rates[plan] for plan in PLANS])


def _tell_services(
    world: World, measure: str, year: int, rate: service_rates.Rate, target: Target
) -> None:
    services = per_month(world, measure, year, target, rate.members(world.people, year))
    goals = {service_rates.SERVICE: Goal(services, {measure: (1, 0)})}
    tell_episodes(world, rate.episodes(world.people, year), target, goals)


def _attestations() -> Rows:
    rows = []
    for row in published.table("withhold_points"):
        if row["year"] == str(SCORED) and row["mco"] in PLANS and row["points_earned"].isdigit():
            element, earned = row["element"].lower(), row["points_earned"]
            whole = "yes" if earned == row["points_available"] else "no"
            answer = {element: earned if element == "npi tp/ptp" else whole}
            for contract in row["contracts"].split(";"):
                rows += attestation(row["mco"], contract, SCORED, **answer)
    return rows + attestation("Blue Plus", "seniors", SCORED, cehe_additional_codes=8)


def _requests(rng: Random, scale: float) -> Rows:
    """Clinics ask for the fee-for-service reward, for some patients more often than it is paid."""
    patients = np.arange(max(round(1500 * scale), 30))
    patients = np.repeat(patients, 1 + patients % 6)
    days = np.sort(rng.integers(day(SCORED), day(SCORED + 1), len(patients)))
    return [
        {
            "organization": CLINICS[patient // 6 % len(CLINICS)],
            "person_id": FIRST_PATIENT_ID + patient,
            "request_date": str(np.datetime64(date, "D")),
            "valid_flag": int(rng.random() < 0.9),
            "request_id": number + 1,
            "condition": "cardiovascular" if rng.random() < 0.3 else "diabetes",
        }
        for number, (patient, date) in enumerate(
            zip(rng.permutation(patients).tolist(), days.tolist(), strict=True)
        )
    ]


PROGRAM = Program(build, demo_scale=0.03)
