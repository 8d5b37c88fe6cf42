-- COL: a colorectal cancer screening. Look-backs are whole calendar years and need no enrollment.
{% set years_back = {
    "occult_blood_test": 0,
    "stool_dna_test": 2,
    "sigmoidoscopy": 4,
    "ct_colonography": 4,
    "colonoscopy": 9,
} %}
with eligible as (
    {{ eligible_members("col") }}
),

screenings as (
    select
        parameters.measure_id,
        tests.person_id,
        {{ listed("tests.record_id") }} as evidence
    from ({{ events_to_year_end("col", years_back | list, years_back=9) }}) as tests
    inner join ({{ parameters_of("col") }}) as parameters using (snapshot_id)
    where
        tests.year - year(tests.event_date) <= case tests.value_set
            {% for value_set, years in years_back.items() %}
                when '{{ value_set }}' then {{ years }}
            {% endfor %}
        end
        and (
            parameters.count_newer_tests
            or tests.value_set not in ('stool_dna_test', 'ct_colonography')
        )
    group by parameters.measure_id, tests.person_id
),

cancer as (
    {{ people_with(events_to_year_end("col", ["colorectal_cancer", "colectomy"], none)) }}
),

palliative as (
    {{ people_with(events_to_year_end("col", "palliative_care")) }}
)

select
    {{ result(
        met="screenings.evidence is not null",
        evidence="screenings.evidence",
        missing="'a colorectal cancer screening'",
        excluded=[
            (
                "cancer.evidence is not null and (screenings.evidence is null or not optional_exclusions)",
                "colorectal cancer or colectomy",
                "cancer.evidence",
            ),
            (
                "exclude_frailty and palliative.evidence is not null",
                "palliative care in the year",
                "palliative.evidence",
            ),
            (
                "exclude_institutional and is_institutional and eligible.age >= 66",
                "66 or older and living in an institution",
                "'eligibility long_term_institutional_flag'",
            ),
            (
                "exclude_frailty and frail.frailty_dates >= 2 and eligible.age >= 66",
                "66 or older with frailty and advanced illness",
                "frail.evidence",
            ),
        ],
    ) }}
from eligible
left join screenings using (measure_id, person_id)
left join cancer using (snapshot_id, person_id)
left join palliative using (snapshot_id, person_id)
left join {{ ref("frail_members") }} as frail using (snapshot_id, person_id)
