"""Copying clean columns on trust gives exactly what the careful reading does."""

import pytest

from pipeline.ingest import conversion, trust

CLEAN = {
    "claim_id": "c",
    "person_id": "member",
    "claim_start_date": "2025-03-04",
    "claim_end_date": "2025-03-05",
    "claim_type": "professional",
    "revenue_center_code": "0450",
    "diagnosis_code_1": "F329",
    "billing_npi": "1234567893",
}
ODD_DATES = ["", "NA", "3/4/2025", "25-03-04", "2025-3-4", "2025-02-30", "epoch", "infinity"]
SURPRISES = [
    {},
    *({"claim_start_date": text} for text in ODD_DATES),
    *({"claim_end_date": text} for text in ("9999-12-31", "1900-01-01", "2025-03-03")),
    {"claim_type": "Dental "},
    {"revenue_center_code": "450"},
    {"diagnosis_code_1": "f32.9"},
    {"billing_npi": "1.23E+09"},
    dict.fromkeys(CLEAN, ""),
]


def land(folder, surprise, usual=CLEAN):
    rows = [usual | {"claim_id": f"c{number}"} for number in range(5)] + [usual | surprise]
    lines = [",".join(CLEAN), *(",".join(row.values()) for row in rows)]
    folder.write("medical_claim.csv", "\n".join(lines) + "\n")
    landed = folder.land("medical_claim", max_rejected_share=1)
    return folder.select(landed, "*"), landed.files[0].content


@pytest.mark.parametrize("surprise", SURPRISES, ids=lambda row: " ".join(row.values()))
def test_a_surprise_after_the_first_rows(new_folder, monkeypatch, surprise):
    careful = land(new_folder(), surprise)
    monkeypatch.setattr(conversion, "QUICK_TO_SCAN_BYTES", 0)
    monkeypatch.setattr(trust, "SAMPLE_ROWS", 3)
    assert land(new_folder(), surprise) == careful


@pytest.mark.parametrize("column", ["claim_start_date", "diagnosis_code_1"])
def test_a_trusted_column_that_is_empty_in_a_whole_file(new_folder, monkeypatch, column):
    """The first is required, so its rows are rejected; the second is not."""
    empty = CLEAN | {column: ""}
    careful = land(new_folder(), {}, empty)
    monkeypatch.setattr(conversion, "QUICK_TO_SCAN_BYTES", 0)
    monkeypatch.setattr(trust.Trust, "choose", lambda *_: {column})
    assert land(new_folder(), {}, empty) == careful
    assert len(careful[0]) == (0 if column == "claim_start_date" else 6)


def test_a_clean_file_is_written_once_and_a_dirty_column_is_not_trusted(folder, monkeypatch):
    copies, copy = [], conversion._Conversion._copy

    def note(self, relation, trusted=()):
        copies.append(set(trusted))
        copy(self, relation, trusted)

    monkeypatch.setattr(conversion, "QUICK_TO_SCAN_BYTES", 0)
    monkeypatch.setattr(conversion._Conversion, "_copy", note)
    land(folder, {"diagnosis_code_1": "F32.9"})
    assert copies == [CLEAN.keys() - {"claim_id", "person_id", "diagnosis_code_1"}]
