-- AMB: ED visits per 1,000 member months, less those that became stays or were behavioral.
with eligible as (
    {{ eligible_members("amb_ed") }}
),

judged_visits as (
    select
        snapshot_id,
        person_id,
        event_date,
        case
            when stay_evidence is not null then 'ED visit became a stay'
            when is_behavioral then 'ED visit for mental health or substance use'
        end as exclusion,
        {{ together("evidence", "stay_evidence") }} as evidence
    from {{ ref("ed_visits") }}
),

visits as (
    {{ owned_events("amb_ed", "judged_visits", "exclusion", "evidence") }}
)

{{ per_member_month("eligible", "visits") }}
