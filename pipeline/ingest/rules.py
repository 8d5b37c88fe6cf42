"""Rules that span a row's columns: defaults, and checks of one column against another."""

from pipeline.ingest.schema import Table

FIRST_ICD_10_DAY = "2015-10-01"

# A facility's claim is coded as of its last day, and any other as of the day of service.
CODING_DATE = """case when bill_type_code is not null or discharge_date is not null
    then coalesce(discharge_date, claim_end_date, claim_start_date)
    else coalesce(claim_line_start_date, claim_start_date) end"""


def _icd_type(column: str, suffix: str) -> str:
    by_date = f"({CODING_DATE}) >= date '{FIRST_ICD_10_DAY}'"
    return f"""case when coalesce({column} = '10', {by_date})
        then 'icd-10-{suffix}' else 'icd-9-{suffix}' end"""


PAID = {"claim_status": "coalesce(claim_status, 'paid')"}
DEFAULTS = {
    "medical_claim": {
        **PAID,
        "claim_frequency_code": "coalesce(claim_frequency_code, nullif(bill_type_code[3], ''))",
        "diagnosis_code_type": _icd_type("diagnosis_code_type", "cm"),
        "procedure_code_type": _icd_type("procedure_code_type", "pcs"),
        # The fourth digit of an APR-DRG is its severity.
        "drg_code": "case when drg_code_type = 'apr-drg' then drg_code[:3] else drg_code end",
    },
    "pharmacy_claim": PAID,
    "ffs_request": {"valid_flag": "coalesce(valid_flag, true)"},
    "rates": {"stratum": "coalesce(stratum, 'overall')"},
}

# The column at fault, the condition under which the row is rejected, and the reason.
ROW_CHECKS = {
    "eligibility": [
        (
            "enrollment_end_date",
            "enrollment_end_date < enrollment_start_date",
            "is before enrollment_start_date. Correct one of them",
        )
    ],
    "medical_claim": [
        (
            "claim_end_date",
            "claim_end_date < claim_start_date",
            "is before claim_start_date. Correct one of them",
        )
    ],
    "rates": [
        (
            column,
            f"{column} is null and rate is null",
            "is blank or hidden, and the row has no rate. Give both counts, or the rate",
        )
        for column in ("numerator", "denominator")
    ],
    "benchmark": [
        (
            "percentile",
            "percentile::double not between 0 and 100",
            "is not from 0 to 100. Correct it",
        )
    ],
}


def defaults(table: Table) -> dict[str, str]:
    """SQL for each column that is more than its own value, and is stored even if not given."""
    flags = {c.name: f"coalesce({c.name}, false)" for c in table.columns if c.kind == "flag"}
    return flags | DEFAULTS.get(table.name, {})
