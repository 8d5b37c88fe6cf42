-- One row for each fill and value set that its drug is in.
with fills as (
    select distinct
        {{ merged_id("fills") }} as person_id,
        matches.value_set,
        fills.claim_id as record_id,
        fills.claim_line_number,
        fills.ndc_code as code,
        fills.dispensing_date as event_date,
        fills.days_supply,
        matches.drug,
        matches.route,
        {{ lifetime("fills") }}
    from {{ source("landed", "pharmacy_claim") }} as fills
    inner join {{ ref("drug_matches") }} as matches on fills.ndc_code = matches.ndc_code
    {{ join_versions("fills", "pharmacy_claim") }}
)

select
    person_id,
    value_set,
    record_id,
    'ndc' as code_system,
    code,
    event_date,
    days_supply,
    drug,
    route,
    claim_status,
    known_from,
    -- A denied fill was not dispensed, so it never stands.
    case when claim_status = 'denied' then known_from else known_until end as known_until,
    case when claim_status = 'denied' then 'a denied fill' else ended_because end as ended_because
from fills
