-- Optimal diabetes or cardiovascular care, by the year's latest result of each kind.
-- A member is in control, or has merely submitted the results, but never both.
with members as (
    {{ eligible_members("optimal_care") }}
),

lab_results as (
    select
        snapshot_id,
        person_id,
        min(if(kind = 'hba1c_test', at_most, null)) as hba1c,
        min(if(kind = 'ldl_test', at_most, null)) as ldl,
        {{ listed("evidence") }} as evidence
    from {{ ref("latest_results") }}
    group by snapshot_id, person_id
),

pressures as (
    select
        snapshot_id,
        person_id,
        max_by(is_in_control, event_date) as is_in_control,
        max_by(evidence, event_date) as evidence
    from {{ ref("blood_pressures") }}
    group by snapshot_id, person_id
),

-- Beside the words, the SNOMED and LOINC answers for never and former smoker.
tobacco_records as (
    select
        *,
        value_set = 'tobacco_non_user'
        or {{ contains_any(
            "replace(lower(result), '-', '')",
            "'never former exsmoker nonsmoker nonuser 266919005 8517006 la189789 la159204'",
        ) }} as is_non_user
    from (
        {{ events_to_year_end("optimal_care", ["tobacco_status", "tobacco_non_user", "tobacco_user"]) }}
    ) as records
    where value_set <> 'tobacco_status' or result is not null
),

tobacco as (
    select
        snapshot_id,
        person_id,
        {{ latest("is_non_user", "event_date") }} as is_non_user,
        {{ latest("record_id", "event_date") }} as evidence
    from tobacco_records
    group by snapshot_id, person_id
),

aspirin as (
    {{ people_with(events_to_year_end("optimal_care", "aspirin")) }}
),

vascular_disease as (
    {{ people_with(events_to_year_end("optimal_care", "vascular_disease", years_back=1)) }}
),

gathered as (
    select
        members.*,
        lab_results.hba1c,
        lab_results.ldl,
        pressures.is_in_control as pressure_is_in_control,
        diabetes.other_cause_evidence,
        members.part = 'cardiovascular_in_control' as is_cardiovascular,
        {{ has_diabetes() }} as has_diabetes,
        cardiovascular.evidence is not null as has_cardiovascular_disease,
        {{ together(
            "if(tobacco.is_non_user, null, 'non-use of tobacco')",
            "if(
                aspirin.evidence is null
                and (members.part = 'cardiovascular_in_control' or vascular_disease.evidence is not null),
                'aspirin, or a reason against it',
                null
            )",
        ) }} as lacking_in_any_case,
        {{ together(
            "lab_results.evidence", "pressures.evidence", "tobacco.evidence", "aspirin.evidence",
            "if(members.part = 'cardiovascular_in_control', cardiovascular.evidence, diabetes.evidence)",
        ) }} as evidence
    from members
    left join {{ ref("diabetes_members") }} as diabetes using (snapshot_id, person_id)
    left join {{ ref("cardiovascular_members") }} as cardiovascular using (snapshot_id, person_id)
    left join lab_results using (snapshot_id, person_id)
    left join pressures using (snapshot_id, person_id)
    left join tobacco using (snapshot_id, person_id)
    left join aspirin using (snapshot_id, person_id)
    left join vascular_disease using (snapshot_id, person_id)
),

eligible as (
    select
        *,
        {{ together(
            "if(hba1c < 8 or is_cardiovascular, null, 'HbA1c below 8%')",
            "if(ldl < 100, null, 'LDL below 100')",
            "if(pressure_is_in_control, null, 'blood pressure below 140/90')",
            "lacking_in_any_case",
        ) }} as lacking_for_control,
        {{ together(
            "if(hba1c is null, 'an HbA1c result', null)",
            "if(ldl is null, 'an LDL result', null)",
            "if(pressure_is_in_control is null, 'a blood pressure', null)",
            "lacking_in_any_case",
        ) }} as lacking_for_submission
    from gathered
)

{% set lacking = "if(part = 'diabetes_submitted', lacking_for_submission, lacking_for_control)" %}
select
    {{ result(
        met=lacking ~ " is null and (part <> 'diabetes_submitted' or lacking_for_control is not null)",
        evidence="eligible.evidence",
        has_gap=lacking ~ " is not null",
        missing=lacking,
        excluded=[
            ("is_cardiovascular and not has_cardiovascular_disease", "cardiovascular disease not shown", none),
            ("not is_cardiovascular and not has_diabetes", "diabetes not shown", none),
            (
                "not is_cardiovascular and other_cause_evidence is not null and " ~ lacking ~ " is not null",
                "gestational or secondary diabetes",
                "other_cause_evidence",
            ),
        ],
    ) }}
from eligible
