-- The year's latest HbA1c and LDL result. A claim and a result within 7 days of it are one test;
-- `is_outdated` says that a later test has no result.
{% set result_date = "max(case when at_most is not null then event_date end)" %}
select
    snapshot_id,
    person_id,
    kind,
    {{ latest("at_most", "event_date") }} as at_most,
    {{ latest("case when at_most is not null then evidence end", "event_date") }} as evidence,
    coalesce(
        {{ days_between(result_date, "max(event_date)") }} > if(max_by(is_billed, event_date), 7, 0),
        true
    ) as is_outdated,
    {{ latest("evidence", "event_date") }} as last_test_evidence
from {{ ref("readings") }}
where kind in ('hba1c_test', 'ldl_test')
group by snapshot_id, person_id, kind
