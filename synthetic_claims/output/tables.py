"""Write every input table of a data set."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import pyarrow as pa

from synthetic_claims.arrays import Random
from synthetic_claims.output import clinical, eligibility, medical, pharmacy
from synthetic_claims.output.folder import Folder
from synthetic_claims.output.roster import Roster
from synthetic_claims.programs.program import Dataset


def write_all(
    folder: Folder, dataset: Dataset, roster: Roster, rng: Random, lines_per_member: int
) -> None:
    for make in (eligibility.tables, pharmacy.tables, clinical.tables):
        for name, table in make(roster, rng).items():
            folder.write(name, table)
    if any(world.payer for world in dataset.worlds):
        folder.write("provider_attribution", eligibility.attribution(roster, rng))
    for name, rows in dataset.tables.items():
        folder.write(name, pa.Table.from_pylist(rows))
    folder.write("provider", medical.providers())
    _write_months(folder, medical.monthly_files(roster, rng, lines_per_member))


def _write_months(folder: Folder, months: Iterator[tuple[str, pa.Table]]) -> None:
    """Each month is made on a second thread while the one before it is written."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, months, None)
        while made := coming.result():
            coming = pool.submit(next, months, None)
            folder.write("medical_claim", made[1], made[0])
