-- W30: well-child visits with a primary care provider, from birth to 15 months or from 15 to 30.
-- 15 months is the first birthday plus 90 days, and 30 months the second plus 180.
{% set at_15_months = add_days(birthday("birth_date", 1), 90) %}
{% set at_30_months = add_days(birthday("birth_date", 2), 180) %}
with children as (
    select
        *,
        if(by_months = 15, {{ at_15_months }}, {{ at_30_months }}) as event_date,
        if(by_months = 15, birth_date, {{ add_days(at_15_months, 1) }}) as visits_from,
        if(by_months = 15, {{ add_days("birth_date", 31) }}, {{ add_days(at_15_months, 1) }})
            as enrolled_from
    from ({{ enrolled_members("w30", ages=(1, 3)) }}) as enrolled
),

candidates as (
    select * from children
    where event_date between year_start and year_end
),

eligible as (
    {{ continuously_enrolled("candidates", "enrolled_from", "event_date", "allowed_gap_days") }}
),

seen as (
    select
        candidates.measure_id,
        candidates.organization,
        person_id,
        {{ listed("visits.record_id") }} as evidence,
        {{ how_many(spaced_dates("visits.event_date", "candidates.days_apart")) }} as dates
    from candidates
    inner join ({{ well_visits("w30", years_back=2) }}) as visits using (snapshot_id, person_id)
    where
        visits.event_date between candidates.visits_from and candidates.event_date
        and visits.is_primary_care
        and (candidates.count_telehealth or not visits.is_telehealth)
    group by candidates.measure_id, candidates.organization, person_id, candidates.days_apart
)

select
    {{ result(
        met="seen.dates >= eligible.visits",
        evidence="seen.evidence",
        missing="cast(eligible.visits - coalesce(seen.dates, 0) as string) || ' more well-child visit(s)'",
        due_date="eligible.event_date",
    ) }}
from eligible
left join seen using (measure_id, organization, person_id)
