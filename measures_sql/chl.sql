-- CHL: a chlamydia test in the year, among women whom a claim or a fill shows to be sexually active.
with eligible as (
    {{ eligible_members("chl") }}
),

signs as (
    {{ events_to_year_end("chl", [
        "sexual_activity", "pregnancy_test", "chlamydia_test", "pap_test", "contraceptive",
    ]) }}
),

activity as (
    select
        snapshot_id,
        person_id,
        bool_and(value_set = 'pregnancy_test') as by_pregnancy_test_alone,
        bool_or(value_set = 'chlamydia_test') as is_tested,
        {{ listed("if(value_set = 'chlamydia_test', record_id, null)") }} as test_evidence,
        min(if(origin <> 'clinical', record_id, null)) as evidence
    from signs
    group by snapshot_id, person_id
),

pregnancy_tests as (
    select distinct
        snapshot_id,
        person_id,
        event_date as tested_on
    from signs
    where value_set = 'pregnancy_test'
),

-- A test before an X-ray or isotretinoin is a precaution, and says nothing of sexual activity.
precautions as (
    select
        snapshot_id,
        person_id,
        {{ listed("care.record_id") }} as evidence
    from pregnancy_tests
    inner join ({{ standing_events("chl", ["x_ray", "isotretinoin"]) }}) as care
        using (snapshot_id, person_id)
    where {{ on_days("care.event_date", "pregnancy_tests.tested_on", 0, 6) }}
    group by snapshot_id, person_id
)

select
    {{ result(
        met="activity.is_tested",
        evidence="coalesce(activity.test_evidence, activity.evidence)",
        missing="'a chlamydia test'",
        excluded=[
            ("activity.evidence is null", "no sign of sexual activity", none),
            (
                "by_pregnancy_test_alone and precautions.evidence is not null",
                "only a pregnancy test, before an X-ray or isotretinoin",
                together("activity.evidence", "precautions.evidence"),
            ),
        ],
    ) }}
from eligible
left join activity using (snapshot_id, person_id)
left join precautions using (snapshot_id, person_id)
