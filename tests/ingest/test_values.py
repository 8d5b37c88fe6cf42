"""Values land in one canonical spelling, or their row is rejected."""

import csv
import io
from datetime import date

import pytest

from pipeline.errors import InputError

MARCH_4 = date(2025, 3, 4)
REJECTED = "rejected"
BASE = {
    "eligibility": {
        "birth_date": "1990-01-01",
        "enrollment_start_date": "2025-01-01",
        "enrollment_end_date": "",
        "payer": "UCare",
    },
    "medical_claim": {"claim_id": "C", "claim_start_date": "2025-03-04"},
    "pharmacy_claim": {"claim_id": "C", "dispensing_date": "2025-03-04", "ndc_code": "1"},
    "immunization": {"occurrence_date": "2025-03-04"},
    "lab_result": {"collection_datetime": "2025-03-04"},
    "provider_attribution": {"payer_attributed_provider_organization": "A"},
    "screening": {"screening_date": "2025-03-04", "outcome": "completed"},
}


def land_rows(folder, table, rows):
    rows = [{"person_id": f"M{n}", **BASE[table], **row} for n, row in enumerate(rows)]
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: 0 for row in rows for name in row}))
    writer.writeheader()
    writer.writerows(rows)
    folder.write(f"{table}.csv", text.getvalue())
    return folder.land(table, max_rejected_share=1)


def landed_values(folder, table, rows, column):
    found = dict(folder.select(land_rows(folder, table, rows), f"source_row, {column}"))
    return [found.get(row, REJECTED) for row in range(2, len(rows) + 2)]


# fmt: off
SPELLINGS = {
    ("screening", "screening_date"): {
        **dict.fromkeys([
            "2025-03-04", "3/4/2025", "03/04/25", "03-04-2025", "20250304", "20250304.0",
            "2025/3/4", "04MAR2025", "04mar25", "04-Mar-2025", "4-Mar-25", "4 March 2025",
            "March 4, 2025", "2025-03-04 23:59:59", "2025-03-04T23:59:59-06:00",
            "3/4/2025 1:05 PM", "04MAR2025:13:05:00", " 2025-03-04 ",
        ], MARCH_4),
        **dict.fromkeys([
            "", "2025-02-30", "2025034", "2025", "45720", "0025-03-04", "3025-03-04", "soon",
            "infinity", "9999-12-31", "0000-00-00",
        ], REJECTED),
    },
    ("screening", "outcome"): {"Refused": "refused", "done": REJECTED},
    ("screening", "person_id"): {
        "00123": "00123", " aB-1 ": "aB-1", "123456.0": "123456", "12.05": "12.05", "1E10": "1E10",
        "1.23E+11": REJECTED, "1E+11": REJECTED, "1.2345678901234568e+17": REJECTED,
        "NULL": REJECTED, "1,234,567,893": "1234567893", "1,234.00": "1234", "12,34": "12,34",
    },
    ("eligibility", "birth_date"): {"3/4/1925": date(1925, 3, 4), "3/4/25": REJECTED, "": REJECTED},
    ("eligibility", "enrollment_end_date"): {
        "": None, "9999-12-31": None, "12/31/9999": None, "2999-12-31": None,
        "2025-01-01": date(2025, 1, 1), "2024-12-31": REJECTED, "1900-01-01": REJECTED,
        "open": REJECTED,
    },
    ("eligibility", "death_date"): {"1900-01-01": None, "0001-01-01": None, "?": REJECTED},
    ("eligibility", "sex"): {
        "F": "female", "Male ": "male", "F.": "female", "U": None, "": None, "2": REJECTED,
    },
    ("eligibility", "race"): {" White; ASIAN ": "white; asian"},
    ("eligibility", "payer"): {"Blue\xa0Plus": "Blue Plus", "IMCare ": "IMCare"},
    ("eligibility", "hospice_flag"): {
        "1": True, "Yes": True, "TRUE": True, "1.0": True, "0": False, "n": False, "": False,
        "2": REJECTED,
    },
    ("medical_claim", "claim_line_number"): {
        "1": 1, "012": 12, "3.0": 3, "": None, ".": None, "1.5": REJECTED, "-": REJECTED,
        "99999999999": REJECTED,
    },
    ("medical_claim", "claim_end_date"): {"2025-03-04": MARCH_4, "2025-03-03": REJECTED},
    ("medical_claim", "claim_status"): {
        "": "paid", "DENIED": "denied", "void": "voided", "pended": REJECTED,
    },
    ("medical_claim", "bill_type_code"): {"0111": "111", "131.0": "131", "011f": "11F"},
    ("medical_claim", "revenue_center_code"): {
        "450": "0450", "450.0": "0450", "00450": "0450", "1": "0001", "NULL": None,
    },
    ("medical_claim", "place_of_service_code"): {"2": "02", "011": "11"},
    ("medical_claim", "hcpcs_code"): {
        "100": "00100", "99213.0": "99213", "g0121": "G0121", "0001f": "0001F", "local1": "LOCAL1",
        "99,213": "99213", "1,996.00": "01996",
    },
    ("medical_claim", "hcpcs_modifier_1"): {"gt": "GT", "25.0": "25", "NU": "NU", "NA": None},
    ("medical_claim", "drg_code"): {"5": "005", "0885": "885", "560-1": "560"},
    ("medical_claim", "drg_code_type"): {"MS DRG": "ms-drg", "APR": "apr-drg", "": None},
    ("medical_claim", "diagnosis_code_1"): {
        "z00.129": "Z00129", "54.1": "0541", "8.45": "00845", "42": "042", "450.0": "4500",
        "V20.2": "V202", "78900.0": "78900", "NULL": None,
    },
    ("medical_claim", "procedure_code_1"): {
        "3.09": "0309", "74.1": "741", "10e0xzz": "10E0XZZ", "210093": "0210093",
    },
    ("pharmacy_claim", "ndc_code"): {
        "0002-0800-01": "00002080001", "12345-678-90": "12345067890", "12345-6789-1": "12345678901",
        "12345-6789-01": "12345678901", "2080001": "00002080001", "1.23457E+10": REJECTED,
        "2,080,001": "00002080001",
    },
    ("pharmacy_claim", "days_supply"): {"30.0": 30, "-30": REJECTED},
    ("pharmacy_claim", "quantity"): {"1,000": 1000.0, ".5": 0.5, "some": REJECTED},
    ("immunization", "cvx_code"): {"8": "08", "008": "08", "140": "140"},
    ("provider_attribution", "year_month"): {
        **dict.fromkeys(["202503", "2025-03", "3/2025", "Mar-2025", "3/4/2025"], date(2025, 3, 1)),
        "202513": REJECTED,
    },
}
RESULTS = {
    "7.2": (7.2, None), "<5.7": (5.7, "<"), ">= 14": (14.0, ">="), "≤6": (6.0, "<="),
    "7.2 %": (7.2, None), "7,2%": (7.2, None), "98 mg/dL": (98.0, None), "1,200": (1200.0, None),
    "120/80": (None, None), "5-10": (None, None), "6 to 7": (None, None), "negative": (None, None),
}
# fmt: on


@pytest.mark.parametrize(("table", "column"), SPELLINGS)
def test_spellings(folder, table, column):
    expected = SPELLINGS[table, column]
    found = landed_values(folder, table, [{column: text} for text in expected], column)
    assert dict(zip(expected, found, strict=True)) == expected


def test_lab_results(folder):
    landed = land_rows(folder, "lab_result", [{"result": text} for text in RESULTS])
    rows = folder.select(landed, "result, result_value, result_comparator")
    assert {text: (value, sign) for text, value, sign in rows} == RESULTS


def test_a_lab_takes_the_first_filled_code_and_date(folder):
    folder.write(
        "lab_result.csv",
        "person_id,result_datetime,collection_datetime,source_order_code,source_component_code\n"
        "M1,2025-03-05,2025-03-04 10:00,1-1,2-2\nM2,2025-03-04,NULL,1-1, \n",
    )
    assert folder.rows("lab_result", "result_date, loinc_code") == [
        (MARCH_4, "2-2"),
        (MARCH_4, "1-1"),
    ]


def test_code_type_goes_by_service_date_unless_stated(folder):
    last_icd_9_day = {"claim_start_date": "2015-09-30"}
    rows = [
        last_icd_9_day,
        {"claim_start_date": "2015-10-01", "diagnosis_code_type": "other"},
        {**last_icd_9_day, "diagnosis_code_type": "ICD10"},
        {"diagnosis_code_type": "icd-9-cm"},
        {**last_icd_9_day, "claim_end_date": "2015-10-02", "bill_type_code": "111"},
    ]
    landed = land_rows(folder, "medical_claim", rows)
    assert folder.select(landed, "diagnosis_code_type, procedure_code_type") == [
        ("icd-9-cm", "icd-9-pcs"),
        ("icd-10-cm", "icd-10-pcs"),
        ("icd-10-cm", "icd-9-pcs"),
        ("icd-9-cm", "icd-10-pcs"),
        ("icd-10-cm", "icd-10-pcs"),
    ]


def test_frequency_is_the_bill_types_last_character_unless_stated(folder):
    rows = [{"bill_type_code": "0117"}, {"bill_type_code": "111", "claim_frequency_code": "8"}, {}]
    assert landed_values(folder, "medical_claim", rows, "claim_frequency_code") == ["7", "8", None]


def test_older_tuva_names(folder):
    folder.write(
        "medical_claim.csv", "claim_id,patient_id,claim_start_date,ms_drg_code\nC,M,20250304,5\n"
    )
    assert folder.rows("medical_claim", "person_id, drg_code_type, drg_code") == [
        ("M", "ms-drg", "005")
    ]


def dates(folder, *texts):
    return landed_values(
        folder, "screening", [{"screening_date": t} for t in texts], "screening_date"
    )


def test_one_telling_date_makes_the_whole_column_day_first(folder):
    assert dates(folder, "4/3/2025", "25/11/2025") == [MARCH_4, date(2025, 11, 25)]
    assert [finding.check for finding in folder.land("screening").warnings] == ["day_first_dates"]


def test_a_column_that_shows_nothing_follows_the_files_other_dates(folder):
    span = {"enrollment_start_date": "01/03/2025", "enrollment_end_date": "31/03/2025"}
    assert landed_values(folder, "eligibility", [span], "enrollment_start_date") == [
        date(2025, 3, 1)
    ]


def test_one_slip_in_a_month_first_column_is_rejected(folder):
    found = dates(folder, "3/4/2025", "3/14/2025", "3/15/2025", "25/3/2025")
    assert (found[0], found[3]) == (MARCH_4, REJECTED)


def test_a_column_with_both_orders_is_refused(folder):
    with pytest.raises(InputError, match=r"screening\.csv, column screening_date: 1 dates"):
        dates(folder, "3/4/2025", "3/14/2025", "25/3/2025")


def test_excel_day_numbers_but_not_those_of_sas(folder):
    # 2025-01-01 is Excel's day 45658, and March 4 is 62 days on.
    assert dates(folder, "45720", "45720.75", "23804") == [MARCH_4, MARCH_4, REJECTED]
