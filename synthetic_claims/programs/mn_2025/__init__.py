"""Minnesota 2025: the published counts of 2023, then two years in which plans drift apart."""

from synthetic_claims.arrays import Random
from synthetic_claims.programs.mn_2025 import families, seniors, snbc
from synthetic_claims.programs.mn_2025.shared import SCORED
from synthetic_claims.programs.program import Dataset, Program, Rows, attestation, capitation
from synthetic_claims.world import World

MONTHLY_RATES = {"families_children": 560, "snbc": 1450, "seniors": 2300}


def build(rng: Random, scale: float) -> Dataset:
    worlds = [contract.build(rng, scale) for contract in (families, snbc, seniors)]
    paid = [row for w in worlds for row in capitation(w, SCORED, MONTHLY_RATES[w.contract], 2)]
    attested = [row for world in worlds for row in _attestations(world)]
    return Dataset(worlds, {"attestation": attested, "capitation": paid})


def _attestations(world: World) -> Rows:
    """Most plans comply, and each item is missed by one."""
    rows = []
    for number, plan in enumerate(world.organizations):
        stakeholders = {
            "stakeholder_meetings": 2 + number % 2,
            "stakeholder_reports_on_time": 1 if number == 1 else 2,
        }
        items: dict[str, dict[str, object]] = {
            "families_children": {
                "equity_meetings_held": 3 if number == 3 else 4,
                "equity_meetings_documented": 3 if number in (3, 6) else 4,
                "equity_meetings_with_action_plan": 4 - number % 3 - (number == 3),
            },
            "snbc": {**stakeholders, "service_accessibility": "no" if number == 3 else "yes"},
            "seniors": {**stakeholders, "care_plan_audit": "no" if number == 4 else "yes"},
        }
        deficiencies = {2: "not_examined", 5: "no"}.get(number, "yes")
        answers = {**items[world.contract], "no_repeat_deficiencies": deficiencies}
        rows += attestation(plan, world.contract, SCORED, **answers)
    return rows


PROGRAM = Program(build, demo_scale=0.01)
