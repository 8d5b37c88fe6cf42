-- Unbroken enrollment in one plan and contract, across its products. Both ends are covered days.
with measured as (
    select
        person_id,
        organization,
        contract,
        span_start,
        span_end
    from {{ ref("eligibility_rows") }}
    where contract is not null
),

runs as (
    {{ collapse("measured", "person_id, organization, contract", "span_start", "span_end") }}
),

spans as (
    select
        person_id,
        organization,
        contract,
        run_start as span_start,
        max(span_end) as span_end,
        max(case when latest_end < run_start then latest_end end) as previous_end
    from runs
    group by person_id, organization, contract, run_start
)

select
    person_id,
    organization,
    contract,
    span_start,
    span_end,
    {{ month_number("span_start") }} as first_month,
    {{ month_number("span_end") }} as last_month,
    -- A month that two spans share is counted with the first.
    greatest({{ month_number("span_start") }}, {{ month_number("previous_end") }} + 1)
        as first_new_month
from spans
