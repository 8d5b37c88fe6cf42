-- Eligibility under merged ids, with each row's plan and contract. A row that is in no contract
-- is kept: it still tells the person's race, death or hospice care.
select
    {{ merged_id("eligibility") }} as person_id,
    products.organization,
    products.contract,
    products.product,
    eligibility.enrollment_start_date as span_start,
    case
        when eligibility.enrollment_end_date >= settings.assumed_open_from then {{ open_end() }}
        else coalesce(eligibility.enrollment_end_date, {{ open_end() }})
    end as span_end,
    eligibility.birth_date,
    eligibility.death_date,
    eligibility.sex,
    eligibility.race,
    eligibility.ethnicity,
    eligibility.hospice_flag,
    eligibility.long_term_institutional_flag,
    eligibility.elderly_waiver_flag,
    eligibility.retroactive_flag
from {{ source("landed", "eligibility") }} as eligibility
cross join {{ source("settings", "run") }} as settings
{{ join_person_ids("eligibility") }}
left join {{ source("settings", "products") }} as products
    on
        eligibility.payer = products.payer
        and coalesce(eligibility.plan, '') = products.plan
