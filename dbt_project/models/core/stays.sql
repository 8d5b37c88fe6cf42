-- Inpatient stays. A stay is nonacute if any of its claims is.
select
    snapshot_id,
    person_id,
    admitted_on,
    discharged_on,
    bool_or(is_nonacute) as is_nonacute,
    bool_or(is_last and ends_in_death) as ends_in_death,
    max(case when is_last then claim_id end) as last_claim_id,
    {{ listed("claim_id") }} as evidence
from {{ ref("stay_claims") }}
group by snapshot_id, person_id, admitted_on, discharged_on
