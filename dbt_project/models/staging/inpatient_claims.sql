-- The claim versions that have a room and board line.
with lines as (
    select
        {{ merged_id("claims") }} as person_id,
        claims.claim_id,
        {{ version_rank("claims") }} as version_rank,
        claims.claim_start_date,
        claims.claim_end_date,
        claims.admission_date,
        claims.discharge_date,
        claims.bill_type_code,
        claims.discharge_disposition_code,
        {{ lifetime("claims") }}
    from {{ source("landed", "medical_claim") }} as claims
    {{ join_versions("claims", "medical_claim") }}
    where
        claims.revenue_center_code in (
            select matches.code
            from {{ ref("code_matches") }} as matches
            where matches.value_set = 'room_and_board' and matches.code_system = 'revenue'
        )
)

select
    person_id,
    claim_id,
    known_from,
    version_rank,
    max(known_until) as known_until,
    min(claim_start_date) as start_date,
    greatest(max(claim_start_date), max(claim_end_date)) as end_date,
    min(admission_date) as admission_date,
    max(discharge_date) as discharge_date,
    case when bool_or(claim_status = 'paid') then 'paid' else 'denied' end as claim_status,
    coalesce(bool_or(bill_type_code like '11_'), false) as is_hospital_bill,
    coalesce(bool_or(discharge_disposition_code in ('20', '41')), false) as ends_in_death
from lines
where known_until > known_from
group by person_id, claim_id, known_from, version_rank
