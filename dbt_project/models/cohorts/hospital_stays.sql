-- Hospital stays as Minnesota's admission and readmission rules see them: bill type 11x, dated by
-- the claims' start and end, with pregnancy, perinatal and behavioral stays removed whole.
{% set models = ["admissions", "readmissions"] %}
with claims as (
    select
        snapshots.snapshot_id,
        snapshots.year,
        claims.person_id,
        claims.claim_id as record_id,
        claims.start_date,
        claims.end_date,
        claims.ends_in_death
    from {{ ref("inpatient_claims") }} as claims
    inner join ({{ snapshots_of(models) }}) as snapshots
        on {{ stands_in("claims", "snapshots") }} and claims.start_date <= snapshots.cut_off
    where claims.is_hospital_bill
),

runs as (
    {{ collapse("claims", "snapshot_id, person_id", "start_date", "end_date") }}
),

removals as (
    {{ claims_with(models, ["pregnancy", "perinatal_condition", "behavioral_drg"]) }}
),

stays as (
    select
        snapshot_id,
        person_id,
        runs.year,
        runs.run_start as event_date,
        max(runs.end_date) as end_date,
        max(case when runs.ends_in_death then runs.end_date end) = max(runs.end_date)
            as ends_in_death,
        max(removals.value_set) as removed_for,
        {{ listed("record_id") }} as evidence
    from runs
    left join removals using (snapshot_id, person_id, record_id)
    group by snapshot_id, person_id, runs.year, runs.run_start
),

-- The 30 days run from the previous remaining stay, in any plan or year.
followed as (
    select
        *,
        lag(end_date) over in_order as previous_end_date,
        lag(evidence) over in_order as previous_evidence
    from stays
    window in_order as (partition by snapshot_id, person_id, removed_for is null order by event_date)
),

classified as (
    select
        *,
        removed_for is null
        and coalesce({{ days_between("previous_end_date", "event_date") }} <= 30, false)
            as is_readmission
    from followed
)

select
    snapshot_id,
    person_id,
    event_date,
    end_date,
    is_readmission,
    case
        when removed_for = 'behavioral_drg' then 'mental health or chemical dependency stay'
        when removed_for is not null then 'pregnancy or perinatal stay'
        when ends_in_death and not is_readmission then 'stay ended in death'
    end as removal,
    {{ together("evidence", "case when is_readmission then previous_evidence end") }} as evidence
from classified
where year(event_date) = year
