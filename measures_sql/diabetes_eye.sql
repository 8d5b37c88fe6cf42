-- Eye exam among members with diabetes: by an eye care provider in the year, or a coded result from
-- any provider. Last year's exam counts only through this year's code for a negative result.
with eligible as (
    {{ eligible_members("diabetes_eye") }}
),

exam_lines as (
    select *
    from ({{ events_to_year_end("diabetes_eye", ["eye_exam", "eye_exam_result"]) }}) as lines
    where is_eye_care or value_set = 'eye_exam_result'
),

exams as (
    {{ people_with("select * from exam_lines") }}
)

select
    {{ result(
        met="exams.evidence is not null",
        evidence=together("exams.evidence", "diabetes.evidence"),
        missing="'a retinal eye exam'",
        excluded=[
            ("not " ~ has_diabetes(), "diabetes not shown", "diabetes.evidence"),
            (
                "other_cause_evidence is not null and exams.evidence is null",
                "gestational or secondary diabetes",
                "other_cause_evidence",
            ),
        ],
    ) }}
from eligible
left join {{ ref("diabetes_members") }} as diabetes using (snapshot_id, person_id)
left join exams using (snapshot_id, person_id)
