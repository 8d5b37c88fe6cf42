"""Write every input table of a data set."""

import numpy as np
import pyarrow as pa

from synthetic_claims.arrays import Random
from synthetic_claims.output import eligibility, medical, pharmacy
from synthetic_claims.output.columns import dates, ids, labels
from synthetic_claims.output.folder import Folder
from synthetic_claims.output.ledger import gather
from synthetic_claims.output.roster import Roster
from synthetic_claims.programs.program import Dataset
from synthetic_claims.services import Entry

# The names of each clinical table's date, code and value.
CLINICAL_COLUMNS = {
    "immunization": ("occurrence_date", "normalized_code", "status"),
    "lab_result": ("collection_datetime", "normalized_component_code", "result"),
    "observation": ("observation_date", "normalized_code", "result"),
    "screening": ("screening_date", None, "outcome"),
}


def write_all(folder: Folder, dataset: Dataset, roster: Roster, rng: Random, lines: int) -> None:
    for make in (eligibility.tables, pharmacy.tables, _clinical_tables):
        for name, table in make(roster, rng).items():
            folder.write(name, table)
    if any(world.payer for world in dataset.worlds):
        folder.write("provider_attribution", eligibility.attribution(roster, rng))
    for name, rows in dataset.tables.items():
        folder.write(name, pa.Table.from_pylist(rows))
    folder.write("provider", medical.providers())
    for month, table in medical.monthly_files(roster, rng, lines):
        folder.write("medical_claim", table, month)


def _clinical_tables(roster: Roster, rng: Random) -> dict[str, pa.Table]:
    ledger, entries = gather(roster, Entry, [])
    tables = {}
    for name, (date, code, value) in CLINICAL_COLUMNS.items():
        numbers = [number for number, entry in enumerate(entries) if entry.table == name]
        rows = ledger.take(np.isin(ledger.service, numbers)).in_date_order(rng)
        columns = {
            "person_id": ids(roster.either_id(rng, rows.row)),
            date: dates(rows.day),
            code: labels([entry.code for entry in entries], rows.service),
            value: labels([entry.value for entry in entries], rows.service),
        }
        tables[name] = pa.table({title: column for title, column in columns.items() if title})
    return tables
