-- Child and Teen Checkups: as many complete checkups as the schedule puts in the year. At odd ages
-- from 7 it puts none, and one in that year or the one before is enough.
{% set due_at_months = [0, 2, 4, 6, 9, 12, 15, 18, 24, 36, 48, 60] + range(72, 241, 24) | list %}
with members as (
    {{ eligible_members("ctc") }}
),

eligible as (
    select
        *,
        {% for months in due_at_months %}
            cast(year({{ add_months("birth_date", months) }}) = year as int) {{ "+" if not loop.last }}
        {% endfor %} as due
    from members
),

-- A preventive visit is complete when it carries a referral code.
checkups as (
    select
        snapshot_id,
        person_id,
        count(distinct if(event_date >= year_start, event_date, null)) as dates_this_year,
        {{ listed("if(event_date >= year_start, record_id, null)") }} as evidence_this_year,
        {{ listed("record_id") }} as evidence
    from (
        {{ events_to_year_end("ctc", ["preventive_checkup", "complete_checkup"], years_back=1) }}
    ) as lines
    where
        not is_inpatient
        and (value_set = 'complete_checkup' or {{ has_modifier(["NU", "ST", "S2", "AV"]) }})
    group by snapshot_id, person_id
)

select
    {{ result(
        met="checkups.dates_this_year >= eligible.due",
        evidence="if(eligible.due = 0, checkups.evidence, checkups.evidence_this_year)",
        missing="cast(greatest(1, due) - coalesce(dates_this_year, 0) as string) || ' more complete checkup(s)'",
    ) }}
from eligible
left join checkups using (snapshot_id, person_id)
