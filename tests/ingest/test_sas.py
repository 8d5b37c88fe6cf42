"""SAS data sets. No free library writes one, so a minimal one is built here."""

import struct
from datetime import date

import pytest

from pipeline.errors import InputError

PAGE = 2048
MAGIC = bytes(12) + bytes.fromhex("c2ea8160b31411cfbd92080009c7318c181f1011")
NUMBER, TEXT = 1, 2


def block(size, *fields):
    """Zeros, but for each (offset, struct format, values)."""
    content = bytearray(size)
    for offset, layout, *values in fields:
        struct.pack_into("<" + layout, content, offset, *values)
    return bytes(content)


def listing(signature, entries):
    return struct.pack("<IH6x", signature, len(entries) + 8) + entries + bytes(8)


def data_set(columns, rows):
    """32-bit, little-endian and UTF-8. Each column is a name and a type, and 8 bytes wide."""
    layout = "".join("d" if kind == NUMBER else "8s" for _, kind in columns)
    names = b"".join(name.ljust(32).encode() for name, _ in columns)
    places = (struct.pack("<4H", 0, 8 + 32 * n, len(c[0]), 0) for n, c in enumerate(columns))
    kinds = (struct.pack("<II2xBx", 8 * n, 8, c[1]) for n, c in enumerate(columns))
    parts = [
        block(480, (0, "I", 0xF7F7F7F7), (20, "II", 8 * len(columns), len(rows))),
        block(12, (0, "II", 0xF6F6F6F6, len(columns))),
        listing(0xFFFFFFFD, names),
        listing(0xFFFFFFFF, b"".join(places)),
        listing(0xFFFFFFFC, b"".join(kinds)),
        *[block(52, (0, "I", 0xFFFFFBFE))] * len(columns),
    ]
    fields, offset = [(18, "HH", len(parts), len(parts))], 256
    for n, part in enumerate(parts):
        fields += [(24 + 12 * n, "II", offset, len(part)), (offset, f"{len(part)}s", part)]
        offset += len(part)
    header = [(0, "32s", MAGIC), (37, "B", 1), (70, "B", 20), (216, "8s", b"9.0401M2")]
    data = [(24 + 8 * len(columns) * n, layout, *row) for n, row in enumerate(rows)]
    return (
        block(1024, *header, (196, "III", 1024, PAGE, 2))
        + block(PAGE, *fields)
        + block(PAGE, (16, "HH", 0x100, len(rows)), *data)
    )


# 2025-03-04 is 65 years, 17 leap days and 62 days after 1960-01-01.
DOSES = data_set(
    [("PERSON_ID", TEXT), ("OCCURRENCE_DATE", NUMBER), ("SOURCE_CODE", NUMBER)],
    [(b"007     ", 65 * 365 + 17 + 62, 8), (b"M2      ", 20251125, float("nan"))],
)


@pytest.mark.parametrize("cells_at_a_time", [3, 100])
def test_data_set(folder, monkeypatch, cells_at_a_time):
    monkeypatch.setattr("pipeline.ingest.sas.CELLS_AT_A_TIME", cells_at_a_time)
    folder.write("immunization.sas7bdat", DOSES)
    assert folder.rows("immunization", "person_id, occurrence_date, cvx_code, source_row") == [
        ("007", date(2025, 3, 4), "08", 1),
        ("M2", date(2025, 11, 25), None, 2),
    ]


def test_a_data_set_without_its_last_page(folder):
    folder.write("immunization.sas7bdat", DOSES[:-PAGE])
    with pytest.raises(InputError, match="cut-off or damaged SAS"):
        folder.land("immunization")
