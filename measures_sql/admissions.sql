-- Index admissions per 1,000 member months. A stay counts in the year and plan of its first day.
with eligible as (
    {{ eligible_members("admissions") }}
),

judged_stays as (
    select
        *,
        coalesce(removal, if(is_readmission, 'a readmission, not an index admission', null))
            as exclusion
    from {{ ref("hospital_stays") }}
),

stays as (
    {{ owned_events("admissions", "judged_stays", "exclusion", "evidence") }}
)

{{ per_member_month("eligible", "stays") }}
