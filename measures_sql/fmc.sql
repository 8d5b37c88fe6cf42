-- FMC: follow-up on days 0-7 after an ED visit by a member with two groups of chronic conditions.
with ed_visits as (
    select * from {{ ref("ed_visits") }}
    where has_ed_code
),

visits as (
    {{ owned_events("fmc", "ed_visits", "evidence", "stay_evidence") }}
),

enrolled as (
    {{ continuously_enrolled(
        "visits", add_days("event_date", -365), add_days("event_date", 7),
        gap_days="allowed_gap_days", unbroken_days=7,
    ) }}
),

admissions as (
    select
        visits.measure_id,
        person_id,
        visits.event_date,
        {{ listed("stays.evidence") }} as evidence
    from visits
    inner join {{ ref("stays") }} as stays using (snapshot_id, person_id)
    where {{ on_days("stays.admitted_on", "visits.event_date", 0, 7) }}
    group by visits.measure_id, person_id, visits.event_date
),

conditions as (
    select
        visits.measure_id,
        person_id,
        visits.event_date,
        {{ listed("conditions.evidence") }} as evidence
    from visits
    inner join {{ ref("chronic_conditions") }} as conditions using (snapshot_id, person_id)
    where conditions.shown_on < visits.event_date
    group by visits.measure_id, person_id, visits.event_date
    having count(*) >= 2
),

eligible as (
    select
        enrolled.*,
        conditions.evidence as condition_evidence,
        coalesce(enrolled.stay_evidence, admissions.evidence) as admission_evidence,
        case
            when enrolled.event_date > make_date(enrolled.year, 12, 24) then 'after December 24'
            when coalesce(enrolled.stay_evidence, admissions.evidence) is not null
                then 'admitted within 7 days'
            when conditions.evidence is null then 'fewer than two groups of chronic conditions'
        end as removal
    from enrolled
    left join admissions using (measure_id, person_id, event_date)
    left join conditions using (measure_id, person_id, event_date)
),

-- Keep a visit, skip days 1-7 after it, and resume at day 8.
kept as (
    select
        snapshot_id,
        measure,
        person_id,
        true as is_kept,
        {{ each("dates") }} as event_date
    from (
        select
            snapshot_id,
            measure,
            person_id,
            {{ spaced_dates("event_date", 8) }} as dates
        from eligible
        where exclusion is null and removal is null
        group by snapshot_id, measure, person_id
    ) as spaced
),

ed_claims as (
    {{ claims_with("fmc", "ed") }}
),

follow_up as (
    select
        snapshot_id,
        kept.measure,
        person_id,
        kept.event_date,
        {{ listed("record_id") }} as evidence
    from kept
    inner join (
        {{ standing_events("fmc", substance_use_visits() + [
            "outpatient", "electroconvulsive_therapy", "transitional_care", "care_management",
        ]) }}
    ) as lines using (snapshot_id, person_id)
    left join ed_claims using (snapshot_id, person_id, record_id)
    where
        {{ on_days("lines.event_date", "kept.event_date", 0, 7) }}
        and {{ is_ambulatory("lines.value_set") }}
        and not lines.is_inpatient
        and ed_claims.value_set is null
    group by snapshot_id, kept.measure, person_id, kept.event_date
)

select
    {{ result(
        met="follow_up.evidence is not null",
        evidence=together("eligible.evidence", "follow_up.evidence", "condition_evidence"),
        event_date="eligible.event_date",
        missing="'a follow-up visit'",
        due_date=add_days("eligible.event_date", 7),
        removed=("removal", together("eligible.evidence", "admission_evidence")),
        excluded=[("is_kept is null", "within 7 days of a counted ED visit", "eligible.evidence")],
    ) }}
from eligible
left join kept using (snapshot_id, measure, person_id, event_date)
left join follow_up using (snapshot_id, measure, person_id, event_date)
