"""Write every input table of a data set."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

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
    _write_months(folder, medical.monthly_files(roster, rng, lines))


def _write_months(folder: Folder, months: Iterator[tuple[str, pa.Table]]) -> None:
    """Each month is made on a second thread while the one before it is written."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, months, None)
        while made := coming.result():
            coming = pool.submit(next, months, None)
            folder.write("medical_claim", made[1], made[0])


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
