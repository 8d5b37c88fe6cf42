-- Discharges for mental illness in the year. A mental health readmission within 30 days moves the
-- discharge to its own, again and again; any other admission in those days drops it.
with principal_diagnoses as (
    select
        snapshot_id,
        person_id,
        record_id as last_claim_id,
        bool_or(value_set <> 'mental_health_diagnosis') as is_index
    from (
        {{ claims_with("fuh", ["mental_illness", "self_harm", "mental_health_diagnosis"]) }}
    ) as diagnoses
    where diagnosis_position = 1
    group by snapshot_id, person_id, record_id
),

stays as (
    select
        stays.*,
        snapshots.year,
        not stays.is_nonacute and principal_diagnoses.is_index is not null as is_mental_health,
        not stays.is_nonacute
        and coalesce(principal_diagnoses.is_index, false)
        and year(stays.discharged_on) = snapshots.year as is_index
    from {{ ref("stays") }} as stays
    inner join ({{ snapshots_of("fuh") }}) as snapshots using (snapshot_id)
    left join principal_diagnoses using (snapshot_id, person_id, last_claim_id)
),

{% set in_order = "partition by snapshot_id, person_id order by admitted_on" %}
neighbors as (
    select
        *,
        {{ days_between("lag(discharged_on) over (" ~ in_order ~ ")", "admitted_on") }} <= 30
        and is_mental_health as continues_chain,
        {{ days_between("discharged_on", "lead(admitted_on) over (" ~ in_order ~ ")") }} <= 30
            as is_readmitted,
        lead(is_mental_health) over ({{ in_order }}) as next_is_mental_health,
        lead(evidence) over ({{ in_order }}) as next_evidence
    from stays
),

chains as (
    select
        *,
        sum(case when continues_chain then 0 else 1 end) over ({{ in_order }}) as chain
    from neighbors
),

marked as (
    select
        *,
        min(case when is_index then discharged_on end) over (
            partition by snapshot_id, person_id, chain
        ) as first_index_date
    from chains
)

select
    snapshot_id,
    person_id,
    discharged_on as event_date,
    ends_in_death,
    case
        when discharged_on > make_date(year, 12, 1) then 'discharged after December 1'
        when is_readmitted and next_is_mental_health
            then 'readmitted for mental health within 30 days, so the later discharge counts'
        when is_readmitted then 'admitted for other or nonacute care within 30 days'
    end as removal,
    {{ together("evidence", "case when is_readmitted then next_evidence end") }} as stay_evidence
from marked
where discharged_on >= first_index_date
