"""The generator's own record of what each person adds to each measure."""

from collections import defaultdict
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from synthetic_claims.arrays import Ints, total_by
from synthetic_claims.output.columns import ids, labels
from synthetic_claims.output.roster import Roster
from synthetic_claims.world import Credit, World

# In the file's metadata, so that an earlier record can be told from a user's own file.
MARK = {b"synthetic_claims": b"record"}


def is_record(path: Path) -> bool:
    try:
        return bool(pyarrow.parquet.read_schema(path).metadata == MARK)
    except (OSError, pa.ArrowInvalid):
        return False


def write_record(path: Path, roster: Roster) -> None:
    parts = []
    for world, offset in zip(roster.worlds, roster.offsets, strict=True):
        credits = defaultdict(list)
        for credit in world.credits:
            credits[credit.measure, credit.year].append(credit)
        parts += [
            _summed(world, credits[key], roster.person_id[offset:]) for key in sorted(credits)
        ]
    path.parent.mkdir(parents=True, exist_ok=True)
    pyarrow.parquet.write_table(pa.concat_tables(parts).replace_schema_metadata(MARK), path)


def _summed(world: World, credits: list[Credit], person_id: Ints) -> pa.Table:
    """One row for each person and organization of one measure and year."""
    count = len(world.organizations)
    keys = np.concatenate([person_id[c.rows] * count + c.organization for c in credits])
    keys, place = np.unique(keys, return_inverse=True)
    same = np.zeros(len(keys), np.int64)
    numerators = np.concatenate([credit.numerator for credit in credits])
    denominators = np.concatenate([credit.denominator for credit in credits])
    return pa.table(
        {
            "contract": labels([world.contract], same),
            "organization": labels(world.organizations, keys % count),
            "measure": labels([credits[0].measure], same),
            "year": same + credits[0].year,
            "person_id": ids(keys // count),
            "numerator": total_by(place, len(keys), numerators),
            "denominator": total_by(place, len(keys), denominators),
        }
    )
