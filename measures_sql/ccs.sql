-- CCS: a Pap test in the year or the two before. A hysterectomy removes an unscreened member.
with eligible as (
    {{ eligible_members("ccs") }}
),

tests as (
    {{ people_with(events_to_year_end("ccs", ["pap_test", "pap_test_2011"], years_back=2)) }}
),

hysterectomies as (
    {{ people_with(events_to_year_end("ccs", "hysterectomy", years_back=none)) }}
)

select
    {{ result(
        met="tests.evidence is not null",
        evidence="tests.evidence",
        missing="'a Pap test'",
        excluded=[(
            "hysterectomies.evidence is not null and tests.evidence is null",
            "hysterectomy",
            "hysterectomies.evidence",
        )],
    ) }}
from eligible
left join tests using (snapshot_id, person_id)
left join hysterectomies using (snapshot_id, person_id)
