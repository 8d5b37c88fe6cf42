"""Minnesota 2015: the published counts of five baseline years, all in one population."""

from synthetic_claims.arrays import Random
from synthetic_claims.programs.mn_2015 import families, hennepin
from synthetic_claims.programs.mn_2015.shared import SCORED
from synthetic_claims.programs.program import Dataset, Program, attestation, capitation

MONTHLY_RATES = {"families_children": 440, "hennepin_health": 980}


def build(rng: Random, scale: float) -> Dataset:
    worlds = [contract.build(rng, scale) for contract in (families, hennepin)]
    paid = [row for w in worlds for row in capitation(w, SCORED, MONTHLY_RATES[w.contract], 2)]
    agreed = attestation("Medica", families.CONTRACT, SCORED, risk_factor=0.97)
    attested = [row | {"measure": "admissions"} for row in agreed]
    return Dataset(worlds, {"attestation": attested, "capitation": paid})


PROGRAM = Program(build, demo_scale=0.008)
