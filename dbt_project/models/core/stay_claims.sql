-- Each standing inpatient claim, with the first and last day of the stay that it is part of.
-- Interim bills and transfers collapse into one stay, at any hospital.
with dated as (
    select
        snapshots.snapshot_id,
        claims.person_id,
        claims.claim_id,
        claims.start_date,
        claims.ends_in_death,
        coalesce(claims.admission_date, claims.start_date) as first_day,
        greatest(
            coalesce(claims.admission_date, claims.start_date),
            coalesce(claims.discharge_date, claims.end_date)
        ) as last_day
    from {{ ref("inpatient_claims") }} as claims
    inner join ({{ snapshots_of(none) }}) as snapshots
        on {{ stands_in("claims", "snapshots") }} and claims.start_date <= snapshots.cut_off
),

runs as (
    {{ collapse("dated", "snapshot_id, person_id", "first_day", "last_day") }}
),

nonacute as (
    {{ claims_with(none, "nonacute_stay") }}
)

select
    runs.snapshot_id,
    runs.person_id,
    runs.claim_id,
    runs.run_start as admitted_on,
    max(runs.last_day) over (
        partition by runs.snapshot_id, runs.person_id, runs.run_start
    ) as discharged_on,
    row_number() over (
        partition by runs.snapshot_id, runs.person_id, runs.run_start
        order by runs.last_day desc, runs.start_date desc, runs.claim_id desc
    ) = 1 as is_last,
    runs.ends_in_death,
    nonacute.record_id is not null as is_nonacute
from runs
left join nonacute
    on
        runs.snapshot_id = nonacute.snapshot_id
        and runs.person_id = nonacute.person_id
        and runs.claim_id = nonacute.record_id
