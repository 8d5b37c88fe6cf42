"""Records that are not claims: immunizations, lab results, observations and screenings."""

import numpy as np
import pyarrow as pa

from synthetic_claims.arrays import Random
from synthetic_claims.output.columns import dates, ids, labels
from synthetic_claims.output.ledger import gather
from synthetic_claims.output.roster import Roster
from synthetic_claims.services import Entry

# The names of each table's date, code and value.
COLUMNS = {
    "immunization": ("occurrence_date", "normalized_code", "status"),
    "lab_result": ("collection_datetime", "normalized_component_code", "result"),
    "observation": ("observation_date", "normalized_code", "result"),
    "screening": ("screening_date", None, "outcome"),
}


def tables(roster: Roster, rng: Random) -> dict[str, pa.Table]:
    ledger, entries = gather(roster, Entry, [])
    made = {}
    for name, (date, code, value) in COLUMNS.items():
        numbers = [number for number, entry in enumerate(entries) if entry.table == name]
        rows = ledger.take(np.isin(ledger.service, numbers)).in_date_order(rng)
        columns = {
            "person_id": ids(roster.either_id(rng, rows.row)),
            date: dates(rows.day),
            code: labels([entry.code for entry in entries], rows.service),
            value: labels([entry.value for entry in entries], rows.service),
        }
        made[name] = pa.table({title: column for title, column in columns.items() if title})
    return made
