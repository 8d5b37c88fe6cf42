-- Readmissions within 30 days, as a share of index admissions and readmissions together.
with stays as (
    {{ owned_events("readmissions", ref("hospital_stays"), "is_readmission", "removal", "evidence") }}
),

eligible as (
    {{ screened("stays") }}
)

select
    {{ result(
        met="is_readmission",
        evidence="eligible.evidence",
        event_date="eligible.event_date",
        removed=("removal", "eligible.evidence"),
        has_gap="false",
    ) }}
from eligible
