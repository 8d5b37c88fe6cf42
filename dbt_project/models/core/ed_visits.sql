-- ED visits in the year, one for each member and date.
-- A behavioral exclusion on any ED claim of a date marks the date.
{% set models = ["amb_ed", "fmc"] %}
with ed_lines as (
    select *
    from ({{ events_to_year_end(models, ["ed", "ed_surgery"]) }}) as lines
    where not is_inpatient
),

signs as (
    {{ claims_with(models, [
        "behavioral_diagnosis", "behavioral_procedure", "electroconvulsive_therapy", "poisoning",
    ]) }}
),

substance_use as (
    select
        snapshot_id,
        person_id,
        record_id
    from ({{ standing_events(models, "poisoning_with_substance_use") }}) as diagnoses
    where diagnosis_position > 1
),

behavioral_claims as (
    select distinct
        snapshot_id,
        person_id,
        record_id,
        true as is_behavioral
    from signs
    left join substance_use using (snapshot_id, person_id, record_id)
    where
        case signs.value_set
            when 'behavioral_diagnosis' then signs.diagnosis_position = 1
            when 'poisoning'
                then signs.diagnosis_position = 1 and substance_use.record_id is not null
            else true
        end
),

visits as (
    select
        snapshot_id,
        person_id,
        ed_lines.event_date,
        bool_or(ed_lines.value_set = 'ed') as has_ed_code,
        coalesce(bool_or(behavioral_claims.is_behavioral), false) as is_behavioral,
        {{ listed("record_id") }} as evidence
    from ed_lines
    left join behavioral_claims using (snapshot_id, person_id, record_id)
    group by snapshot_id, person_id, ed_lines.event_date
)

-- Stays are at least two days apart, so a visit becomes at most one.
select
    visits.*,
    stays.evidence as stay_evidence
from visits
left join {{ ref("stays") }} as stays
    on
        visits.snapshot_id = stays.snapshot_id
        and visits.person_id = stays.person_id
        and {{ becomes_stay("visits.event_date", "stays") }}
