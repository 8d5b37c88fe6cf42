"""The one description of the input tables."""

from functools import partial

from pipeline.ingest.schema import Column, Table

required = partial(Column, required=True)


def numbered(prefix: str, count: int, kind: str, description: str) -> list[Column]:
    return [Column(f"{prefix}_{n}", kind, description.format(n)) for n in range(1, count + 1)]


def table(name: str, description: str, *columns: Column, required: bool = False) -> Table:
    return Table(name, description, columns, required)


PERSON = required("person_id", "id", "The member's id.", instead=("patient_id",))
CLAIM = required("claim_id", "id", "The claim's id.")
LINE = Column("claim_line_number", "count", "The line's number within its claim.")
NDC = required("ndc_code", "ndc", "The National Drug Code, as 11 digits.")
ORGANIZATION = required("organization", "text", "The plan or care system.")
YEAR = required("year", "year", "The calendar year.")
CONTRACT = Column("contract", "lower", "The contract; blank for all.")
RACE = (
    Column("race", "lower", "One race, or several parted by ; or |."),
    Column("ethnicity", "lower", "Hispanic or Latino, or not."),
)
STATUS = (
    Column("claim_status", "claim_status", "paid (the default), denied, rejected or voided."),
    Column("claim_frequency_code", "frequency", "7 replaces and 8 voids the original claim."),
    Column("original_claim_id", "id", "The claim that this one replaces or voids."),
    Column("received_date", "date", "When the record was received; blank for on time."),
)
RESULT = (
    Column("result", "text", "The result as written."),
    Column("result_value", "lab_value", "The result's number, if any.", also=("result",)),
    Column("result_comparator", "comparator", "<, <=, > or >=, if any.", also=("result",)),
)
CODES = ("normalized_code", "source_code")
LAB_CODES = (
    "normalized_component_code",
    "source_component_code",
    "normalized_order_code",
    "source_order_code",
)

_TABLES = (
    table(
        "eligibility",
        "One row for each span of a member's enrollment in a plan's product.",
        PERSON,
        required("birth_date", "birth_date", "The date of birth."),
        required("enrollment_start_date", "date", "The first covered day."),
        required("enrollment_end_date", "date", "The last day; null if open.", may_be_blank=True),
        required("payer", "text", "The plan (MCO)."),
        Column("plan", "text", "The plan's product."),
        Column("sex", "sex", "female, male or null.", instead=("gender",)),
        *RACE,
        Column("death_date", "date", "The date of death."),
        Column("hospice_flag", "flag", "In hospice during the span."),
        Column("long_term_institutional_flag", "flag", "Living in an institution."),
        Column("elderly_waiver_flag", "flag", "On the Elderly Waiver."),
        Column("retroactive_flag", "flag", "Enrolled retroactively."),
        required=True,
    ),
    table(
        "medical_claim",
        "One row for each line of each version of a medical or dental claim.",
        CLAIM,
        PERSON,
        required("claim_start_date", "date", "The claim's first day of service."),
        LINE,
        Column("claim_type", "lower", "professional, institutional or dental."),
        Column("payer", "text", "The plan that paid. Only checked: enrollment decides the plan."),
        Column("claim_end_date", "date", "The claim's last day of service."),
        Column("claim_line_start_date", "date", "The line's first day of service."),
        Column("claim_line_end_date", "date", "The line's last day of service."),
        Column("admission_date", "date", "The day of admission."),
        Column("discharge_date", "date", "The day of discharge."),
        Column("discharge_disposition_code", "two_digits", "The patient status, 2 characters."),
        Column("place_of_service_code", "two_digits", "The place of service, 2 characters."),
        Column("bill_type_code", "bill_type", "The type of bill, 3 characters."),
        Column("drg_code_type", "drg_type", "ms-drg, apr-drg or cms-drg."),
        Column("drg_code", "drg", "The DRG, 3 characters.", instead=("ms_drg_code",)),
        Column("revenue_center_code", "revenue", "The revenue code, 4 characters."),
        Column("hcpcs_code", "hcpcs", "The CPT, HCPCS or CDT code, 5 characters."),
        *numbered("hcpcs_modifier", 5, "modifier", "Modifier {}."),
        Column("rendering_npi", "id", "The NPI of the provider who gave the service."),
        Column("billing_npi", "id", "The NPI of the provider who billed it."),
        Column("diagnosis_code_type", "icd_type", "icd-9-cm or icd-10-cm."),
        *numbered("diagnosis_code", 25, "diagnosis", "Diagnosis {}, with no dot."),
        Column("procedure_code_type", "icd_type", "icd-9-pcs or icd-10-pcs."),
        *numbered("procedure_code", 25, "procedure", "ICD procedure {}, with no dot."),
        *numbered("procedure_date", 25, "date", "The date of ICD procedure {}."),
        Column("rendering_taxonomy", "upper", "The rendering provider's NUCC taxonomy code."),
        *STATUS,
        required=True,
    ),
    table(
        "pharmacy_claim",
        "One row for each line of each version of a pharmacy claim.",
        CLAIM,
        PERSON,
        required("dispensing_date", "date", "The day of the fill."),
        NDC,
        LINE,
        Column("days_supply", "count", "The days that the fill covers."),
        Column("quantity", "number", "The quantity dispensed."),
        *STATUS,
    ),
    table(
        "immunization",
        "One row for each dose in a registry or health record.",
        PERSON,
        required("occurrence_date", "date", "The day of the dose."),
        Column("cvx_code", "cvx", "The vaccine's CVX code, at least 2 digits.", also=CODES),
        Column("status", "lower", "Only blank and completed count."),
    ),
    table(
        "lab_result",
        "One row for each laboratory result.",
        PERSON,
        required(
            "result_date",
            "date",
            "The day of collection, else of the result.",
            also=("collection_datetime", "result_datetime"),
        ),
        Column("loinc_code", "loinc", "The test's LOINC code.", also=LAB_CODES),
        *RESULT,
    ),
    table(
        "observation",
        "One row for each clinical observation, such as a blood pressure.",
        PERSON,
        required("observation_date", "date", "The day of the observation."),
        Column("loinc_code", "loinc", "The observation's LOINC code.", also=CODES),
        *RESULT,
    ),
    table(
        "provider_attribution",
        "One row for each month in which a member is attributed to a care system.",
        PERSON,
        required("year_month", "month", "The first day of the month."),
        required("payer_attributed_provider_organization", "text", "The care system."),
    ),
    table(
        "provider",
        "Providers' specialties, used where a claim line has no rendering_taxonomy.",
        required("npi", "id", "The provider's NPI."),
        required("taxonomy", "upper", "The NUCC taxonomy code."),
    ),
    table(
        "drug",
        "One row for each ingredient of a drug; adds to the shipped list.",
        NDC,
        required("ingredient", "lower", "The active ingredient."),
        Column("route", "lower", "The route of administration."),
    ),
    table(
        "fda_product",
        "The FDA's NDC directory, from its product.txt.",
        required("product_code", "product", "Labeler and product, 9 digits.", also=("productndc",)),
        Column(
            "substances",
            "lower",
            "The active ingredients, else the generic name.",
            also=("substancename", "nonproprietaryname"),
        ),
        Column("route", "lower", "The routes of administration.", also=("routename",)),
        Column("dosage_form", "lower", "The dosage form.", also=("dosageformname",)),
        Column("strength", "lower", "Each strength.", also=("active_numerator_strength",)),
    ),
    table(
        "person_alias",
        "Several recipient ids of one person, merged in every table.",
        required("alias_id", "id", "Another id of the member."),
        PERSON,
    ),
    table(
        "person_race", "A second source of race, used where eligibility has none.", PERSON, *RACE
    ),
    table(
        "screening",
        "One row for each health risk screening, or attempt at one.",
        PERSON,
        required("screening_date", "date", "The day of the screening."),
        required("outcome", "outcome", "completed, refused or exempt."),
    ),
    table(
        "ffs_request",
        "One row for each request by a fee-for-service clinic for an optimal-care reward.",
        ORGANIZATION,
        PERSON,
        required("request_date", "date", "The day of the request."),
        Column("valid_flag", "flag", "Whether the request was valid; true if blank."),
        Column("request_id", "id", "The request's id."),
        Column("condition", "text", "The condition that the request concerns."),
    ),
    table(
        "attestation",
        "Facts that no claim shows, such as meetings held and audits passed.",
        ORGANIZATION,
        YEAR,
        required("item", "lower", "What is attested."),
        required("value", "text", "A number, yes or no, or a word that the item defines."),
        CONTRACT,
        Column("measure", "lower", "The measure; blank for all."),
    ),
    table(
        "capitation",
        "What each organization was paid in a year.",
        ORGANIZATION,
        YEAR,
        required("amount", "money", "The capitation, in dollars."),
        CONTRACT,
        Column("excluded_amount", "money", "The part from which nothing is withheld."),
    ),
    table(
        "benchmark",
        "Percentiles of a measure's rate.",
        required("measure", "lower", "The measure."),
        YEAR,
        required("percentile", "percent", "The percentile, from 0 to 100."),
        required("rate", "percent", "The rate at that percentile."),
        CONTRACT,
        Column("source", "text", "Where the figure comes from."),
    ),
)
TABLES = {each.name: each for each in _TABLES}

# These two are given by path, and are no part of the data folder.
RATES = table(
    "rates",
    "Rates to score.",
    Column("program", "text", "The program."),
    required("contract", "lower", "The contract."),
    ORGANIZATION,
    required("measure", "lower", "The measure."),
    YEAR,
    Column("stratum", "lower", "The group of members; overall if blank."),
    Column("numerator", "hidden_count", "Those who met the measure."),
    Column("denominator", "hidden_count", "Those who were measured."),
    Column("rate", "percent", "A percentage, or per 1,000 member months."),
)
VALUE_SETS = table(
    "value_sets",
    "A user's own code lists.",
    required("value_set", "text", "The list.", instead=("value_set_name", "medication_list_name")),
    required("code_system", "text", "The code's system.", instead=("code_system_name",)),
    required("code", "upper", "A code, a prefix of ICD codes, or a range."),
)
