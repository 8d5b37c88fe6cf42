-- Members with a sign of diabetes in the year or the one before. `has_diabetes` needs two dates
-- of care, one acute inpatient encounter or one fill; older editions also accept one ED visit.
{% set models = ["hba1c", "diabetes_eye", "optimal_care", "cbp"] %}
with encounters as (
    {{ diagnosed_encounters(models, "diabetes", [
        "outpatient", "observation", "ed", "acute_inpatient_care", "nonacute_inpatient_care",
    ]) }}
),

signs as (
    select
        snapshot_id,
        person_id,
        record_id,
        event_date,
        setting,
        is_acute as suffices
    from encounters
    union all
    select
        snapshot_id,
        person_id,
        record_id,
        event_date,
        'pharmacy' as setting,
        true as suffices
    from ({{ events_to_year_end(models, "diabetes_medication", years_back=1) }}) as fills
),

shown as (
    select
        snapshot_id,
        person_id,
        bool_or(suffices) or count(distinct event_date) >= 2 as has_diabetes,
        bool_or(setting = 'ed') as has_ed_visit,
        bool_or(setting <> 'pharmacy') as has_diagnosis,
        {{ listed("record_id") }} as evidence
    from signs
    group by snapshot_id, person_id
),

any_diagnosis as (
    {{ people_with(events_to_year_end(models, "diabetes", years_back=1)) }}
),

other_causes as (
    select
        snapshot_id,
        person_id,
        {{ listed("record_id") }} as evidence
    from (
        {{ events_to_year_end(models, ["secondary_diabetes", "polycystic_ovaries"], none) }}
    ) as diagnoses
    where value_set = 'polycystic_ovaries' or year(event_date) >= year - 1
    group by snapshot_id, person_id
)

select
    snapshot_id,
    person_id,
    shown.has_diabetes,
    shown.has_ed_visit,
    shown.evidence,
    any_diagnosis.evidence is not null as has_any_diagnosis,
    case when not shown.has_diagnosis then other_causes.evidence end as other_cause_evidence
from shown
left join any_diagnosis using (snapshot_id, person_id)
left join other_causes using (snapshot_id, person_id)
