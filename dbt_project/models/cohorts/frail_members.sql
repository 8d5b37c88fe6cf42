-- Members with frailty in the year and advanced illness in that year or the one before: on two
-- non-acute dates, on one acute stay, or by a dementia drug. The measures add the age.
{% set models = ["col", "hba1c"] %}
with frailty as (
    select
        snapshot_id,
        person_id,
        count(distinct event_date) as frailty_dates,
        {{ listed("record_id") }} as evidence
    from ({{ events_to_year_end(models, "frailty") }}) as signs
    group by snapshot_id, person_id
),

advanced_illness as (
    select
        snapshot_id,
        person_id,
        {{ listed("record_id") }} as evidence
    from (
        {{ diagnosed_encounters(models, "advanced_illness", chronic_care_visits()) }}
    ) as encounters
    group by snapshot_id, person_id
    having bool_or(is_acute) or count(distinct event_date) >= 2
),

dementia_drugs as (
    {{ people_with(events_to_year_end(models, "dementia_medication", years_back=1)) }}
)

select
    snapshot_id,
    person_id,
    frailty.frailty_dates,
    {{ together("frailty.evidence", "advanced_illness.evidence", "dementia_drugs.evidence") }}
        as evidence
from frailty
left join advanced_illness using (snapshot_id, person_id)
left join dementia_drugs using (snapshot_id, person_id)
where coalesce(advanced_illness.evidence, dementia_drugs.evidence) is not null
