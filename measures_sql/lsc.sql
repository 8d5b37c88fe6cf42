-- LSC: a blood lead test by the second birthday.
with eligible as (
    {{ children_turning("lsc", 2) }}
),

tests as (
    select
        eligible.measure_id,
        person_id,
        {{ listed("tests.record_id") }} as evidence
    from eligible
    inner join ({{ events_to_year_end("lsc", "lead_test", years_back=2) }}) as tests
        using (snapshot_id, person_id)
    where tests.event_date <= eligible.event_date
    group by eligible.measure_id, person_id
)

select
    {{ result(
        met="tests.evidence is not null",
        evidence="tests.evidence",
        missing="'a blood lead test'",
        due_date="eligible.event_date",
    ) }}
from eligible
left join tests using (measure_id, person_id)
