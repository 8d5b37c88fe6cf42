-- FUH: a mental health visit soon after a discharge for mental illness.
with discharges as (
    {{ owned_events(
        "fuh", ref("mental_health_discharges"), "ends_in_death", "removal", "stay_evidence"
    ) }}
),

eligible as (
    {{ continuously_enrolled("discharges", "event_date", add_days("event_date", 30)) }}
),

lines as (
    select
        discharges.measure_id,
        discharges.event_date as discharged_on,
        discharges.without_practitioner,
        discharges.count_primary_care,
        discharges.count_remote_care,
        lines.*
    from discharges
    inner join (
        {{ standing_events("fuh", [
            "behavioral_outpatient", "psychiatric_visit", "observation", "telephone",
            "transitional_care", "partial_hospital", "electroconvulsive_therapy",
            "behavioral_revenue", "collaborative_care", "primary_care_visit",
        ]) }}
    ) as lines using (snapshot_id, person_id)
    where
        {{ on_days("lines.event_date", "discharges.event_date", "discharges.first_day", "discharges.last_day") }}
        and not lines.is_inpatient
),

diagnosed as (
    select
        snapshot_id,
        person_id,
        record_id,
        true as has_index_diagnosis
    from ({{ claims_with("fuh", "mental_illness") }}) as diagnoses
    where diagnosis_position <= 4
),

classified as (
    select
        lines.*,
        diagnosed.has_index_diagnosis,
        -- Care that is a follow-up visit when a mental health provider gives it.
        lines.value_set in ('behavioral_outpatient', 'observation', 'transitional_care')
        or (lines.value_set = 'psychiatric_visit' and {{ is_ambulatory("lines.value_set") }})
        or (lines.value_set = 'telephone' and lines.count_remote_care) as is_visit,
        -- Care that is mental health care by its nature or its place.
        case lines.value_set
            when 'partial_hospital' then true
            when 'behavioral_revenue' then true
            when 'collaborative_care' then lines.count_remote_care
            when 'psychiatric_visit' then lines.place_of_service_code in ('52', '53')
            when 'electroconvulsive_therapy'
                then lines.place_of_service_code in ({{ outpatient_places() }}, '24', '52', '53')
            when 'telephone' then false
            when 'primary_care_visit' then false
            else lines.place_of_service_code = '53'
        end as is_mental_health_care
    from lines
    left join diagnosed using (snapshot_id, person_id, record_id)
),

visits as (
    select
        measure_id,
        person_id,
        discharged_on as event_date,
        {{ listed("record_id") }} as evidence
    from classified
    where
        (is_mental_health and (is_visit or is_mental_health_care))
        or (is_mental_health_care and without_practitioner in ('all', value_set))
        or (
            count_primary_care
            and value_set = 'primary_care_visit'
            and has_index_diagnosis
            and (is_primary_care or is_obstetric or is_preventive_medicine)
        )
    group by measure_id, person_id, discharged_on
)

select
    {{ result(
        met="visits.evidence is not null",
        evidence=together("stay_evidence", "visits.evidence"),
        event_date="eligible.event_date",
        missing="'a mental health follow-up visit'",
        due_date=add_days("eligible.event_date", "eligible.last_day"),
        removed=("removal", "stay_evidence"),
        excluded=[("discharged_alive and ends_in_death", "not discharged alive", "stay_evidence")],
    ) }}
from eligible
left join visits using (measure_id, person_id, event_date)
