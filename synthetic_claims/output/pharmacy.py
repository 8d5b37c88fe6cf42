"""Pharmacy claims, and the `drug` table that explains their invented NDCs."""

import numpy as np
import pyarrow as pa

from synthetic_claims.arrays import Random
from synthetic_claims.output.columns import dates, ids, labels
from synthetic_claims.output.ledger import gather
from synthetic_claims.output.roster import Roster
from synthetic_claims.output.versions import records
from synthetic_claims.services import Fill

MISTAKEN_FILL = Fill("amoxicillin", 10)


def tables(roster: Roster, rng: Random) -> dict[str, pa.Table]:
    ledger, fills = gather(roster, Fill, [MISTAKEN_FILL])
    if not len(ledger):
        return {}
    ledger = ledger.in_date_order(rng)
    sent = records(ledger, rng, 0, roster.timeline.extracted)
    products = sorted({(fill.ingredients, fill.route) for fill in fills})
    ndc = {product: f"99999{number:04}01" for number, product in enumerate(products, 1)}
    supply = np.array([fill.supply for fill in fills])[sent.service]
    claims = {
        "claim_id": sent.claim_id,
        "claim_line_number": np.ones_like(supply),
        "person_id": ids(roster.either_id(rng, ledger.row)[sent.source]),
        "dispensing_date": dates(ledger.day[sent.source]),
        "ndc_code": labels([ndc[fill.ingredients, fill.route] for fill in fills], sent.service),
        "days_supply": supply,
        "quantity": supply,
        **sent.status,
    }
    drugs = [
        {"ndc_code": code, "ingredient": ingredient, "route": route}
        for (ingredients, route), code in ndc.items()
        for ingredient in ingredients.split("+")
    ]
    return {"pharmacy_claim": pa.table(claims), "drug": pa.Table.from_pylist(drugs)}
