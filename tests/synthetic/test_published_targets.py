"""The groups of people that the generator aims for add up to every printed cell."""

import numpy as np

from synthetic_claims import published
from synthetic_claims.people import RACES, Race

STRATA = {
    "overall": list(Race),
    "white": [Race.WHITE],
    "black": [Race.BLACK, Race.HISPANIC_BLACK],
    "native_american": [Race.NATIVE_AMERICAN, Race.HISPANIC_NATIVE_AMERICAN],
    "asian_pacific": [Race.ASIAN_PACIFIC, Race.HISPANIC_ASIAN_PACIFIC],
    "hispanic": [race for race in Race if "HISPANIC" in race.name],
}
PAIRS = [
    ("fuh_30", "fuh_7"),
    ("iet_initiation", "iet_engagement"),
    ("ppc_prenatal", "ppc_postpartum"),
]


def aimed_for(cell):
    program, contract, measure = cell["program"], cell["contract"], cell["measure"]
    pairs = PAIRS if program == "mn-2025" else []
    pair = next((pair for pair in pairs if measure in pair), (measure,))
    targets = published.targets(program, contract, *pair, nested="ppc_prenatal" not in pair)
    target = targets[pair.index(measure)]
    plan = published.organizations(program, contract).index(cell["mco"])
    groups = plan * RACES + np.array(STRATA[cell["stratum"]])
    return target.numerators()[groups].sum(), target.denominator[groups].sum()


def fits(printed, count):
    # Ten cells printed as below 6 can only be 6.
    return 0 <= count <= 6 if printed == "<6" else int(printed) == count


def test_all_790_cells_fit_one_set_of_groups():
    cells = published.table("baselines")
    wrong = [
        cell
        for cell in cells
        if not all(map(fits, (cell["numerator"], cell["denominator"]), aimed_for(cell)))
    ]
    assert (len(cells), wrong) == (790, [])
