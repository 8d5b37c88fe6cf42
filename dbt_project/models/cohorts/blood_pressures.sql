-- The dates that have both pressures. In control is below 140 and below 90.
select
    snapshot_id,
    person_id,
    event_date,
    systolic.at_most < 140 and diastolic.at_most < 90 as is_in_control,
    {{ together("systolic.evidence", "nullif(diastolic.evidence, systolic.evidence)") }} as evidence
from {{ ref("readings") }} as systolic
inner join {{ ref("readings") }} as diastolic using (snapshot_id, person_id, event_date)
where
    systolic.kind = 'systolic_pressure'
    and diastolic.kind = 'diastolic_pressure'
    and systolic.at_most + diastolic.at_most is not null
