-- The day on which each group of chronic conditions is first shown, counting from January 1 of
-- the year before: by one acute inpatient encounter, or by a second date of other care.
with encounters as (
    {{ diagnosed_encounters("fmc", [
        "copd_or_asthma", "dementia", "kidney_disease", "depression", "heart_failure",
        "past_or_acute_infarction", "atrial_fibrillation", "stroke",
    ], chronic_care_visits()) }}
),

no_stroke as (
    select distinct
        snapshot_id,
        person_id,
        record_id,
        'stroke' as diagnosis,
        true as is_ruled_out
    from ({{ claims_with("fmc", ["aftercare", "head_injury"]) }}) as diagnoses
    where value_set = 'head_injury' or diagnosis_position = 1
),

dates as (
    select
        snapshot_id,
        person_id,
        diagnosis,
        encounters.event_date,
        bool_or(encounters.is_acute) as is_acute,
        min(record_id) as record_id,
        row_number() over (
            partition by snapshot_id, person_id, diagnosis order by encounters.event_date
        ) as sequence
    from encounters
    left join no_stroke using (snapshot_id, person_id, record_id, diagnosis)
    where no_stroke.is_ruled_out is null
    group by snapshot_id, person_id, diagnosis, encounters.event_date
)

select
    snapshot_id,
    person_id,
    diagnosis,
    min(case when is_acute or sequence = 2 then event_date end) as shown_on,
    {{ listed("record_id") }} as evidence
from dates
where sequence <= 2
group by snapshot_id, person_id, diagnosis
having bool_or(is_acute or sequence = 2)
