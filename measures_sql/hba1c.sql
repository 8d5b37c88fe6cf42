-- HbA1c among members with diabetes, by the year's latest test: below 8%, or in poor control.
-- Poor control is above 9%, a test without a result, or no test.
with eligible as (
    {{ eligible_members("hba1c") }}
),

tests as (
    select
        snapshot_id,
        person_id,
        if(is_outdated, null, at_most) as at_most,
        if(is_outdated, last_test_evidence, evidence) as evidence
    from {{ ref("latest_results") }}
    where kind = 'hba1c_test'
)

{% set is_in_control = "coalesce(if(part = 'below_8', at_most < 8, at_most <= 9), false)" %}
select
    {{ result(
        met=is_in_control ~ " = (part = 'below_8')",
        evidence=together("tests.evidence", "diabetes.evidence"),
        has_gap="not " ~ is_in_control,
        missing="if(part = 'below_8', 'an HbA1c result below 8%', 'an HbA1c result of at most 9%')",
        excluded=[
            ("not " ~ has_diabetes(), "diabetes not shown", "diabetes.evidence"),
            (
                "exclude_frailty and frail.frailty_dates >= 1 and eligible.age >= 66",
                "66 or older with frailty and advanced illness",
                "frail.evidence",
            ),
            (
                "part = 'below_8' and other_cause_evidence is not null"
                ~ " and not has_any_diagnosis and not " ~ is_in_control,
                "gestational or secondary diabetes",
                "other_cause_evidence",
            ),
        ],
    ) }}
from eligible
left join {{ ref("diabetes_members") }} as diabetes using (snapshot_id, person_id)
left join {{ ref("frail_members") }} as frail using (snapshot_id, person_id)
left join tests using (snapshot_id, person_id)
