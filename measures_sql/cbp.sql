-- CBP: the latest blood pressure after a hypertension visit in the first half of the year is below
-- 140/90. Members with diabetes or cardiovascular disease are in those measures instead.
with eligible as (
    {{ eligible_members("cbp") }}
),

hypertension as (
    select
        snapshot_id,
        person_id,
        min(event_date) as diagnosed_on,
        {{ listed("record_id") }} as evidence
    from ({{ diagnosed_encounters("cbp", "hypertension", "outpatient") }}) as encounters
    where
        setting = 'outpatient'
        and event_date between make_date(year, 1, 1) and make_date(year, 6, 30)
    group by snapshot_id, person_id
),

hospital_days as (
    select
        snapshot_id,
        person_id,
        admitted_on as first_day,
        discharged_on as last_day
    from {{ ref("stays") }}
    union distinct
    select
        snapshot_id,
        person_id,
        event_date as first_day,
        event_date as last_day
    from ({{ events_to_year_end("cbp", "ed") }}) as visits
),

pressures as (
    select
        readings.snapshot_id,
        readings.person_id,
        max_by(readings.is_in_control, readings.event_date) as is_in_control,
        max_by(readings.evidence, readings.event_date) as evidence
    from {{ ref("blood_pressures") }} as readings
    inner join hypertension
        on
            readings.snapshot_id = hypertension.snapshot_id
            and readings.person_id = hypertension.person_id
    left join hospital_days
        on
            readings.snapshot_id = hospital_days.snapshot_id
            and readings.person_id = hospital_days.person_id
            and readings.event_date between hospital_days.first_day and hospital_days.last_day
    where readings.event_date > hypertension.diagnosed_on and hospital_days.first_day is null
    group by readings.snapshot_id, readings.person_id
),

clinical_signs as (
    select
        snapshot_id,
        person_id,
        record_id
    from ({{ events_to_year_end("cbp", ["kidney_failure", "pregnancy"], none) }}) as diagnoses
    where value_set = 'kidney_failure' or event_date >= year_start
    union all
    select
        snapshot_id,
        stays.person_id,
        stays.evidence as record_id
    from {{ ref("stays") }} as stays
    inner join ({{ snapshots_of("cbp") }}) as snapshots using (snapshot_id)
    where
        stays.is_nonacute
        and stays.admitted_on <= snapshots.year_end
        and stays.discharged_on >= snapshots.year_start
),

clinical_exclusions as (
    {{ people_with("select * from clinical_signs") }}
)

select
    {{ result(
        met="pressures.is_in_control",
        evidence=together("pressures.evidence", "hypertension.evidence"),
        missing="'a blood pressure below 140/90'",
        excluded=[
            ("hypertension.evidence is null", "no hypertension visit by June 30", none),
            (has_diabetes(), "has diabetes", "diabetes.evidence"),
            ("cardiovascular.evidence is not null", "has cardiovascular disease", "cardiovascular.evidence"),
            (
                "clinical_exclusions.evidence is not null and pressures.is_in_control is not true",
                "kidney failure, pregnancy or a nonacute stay",
                "clinical_exclusions.evidence",
            ),
        ],
    ) }}
from eligible
left join hypertension using (snapshot_id, person_id)
left join pressures using (snapshot_id, person_id)
left join clinical_exclusions using (snapshot_id, person_id)
left join {{ ref("diabetes_members") }} as diabetes using (snapshot_id, person_id)
left join {{ ref("cardiovascular_members") }} as cardiovascular using (snapshot_id, person_id)
