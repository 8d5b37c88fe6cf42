-- Lead screening: children enrolled on a day of the year on which they were 9 to 30 months old,
-- with a test in the year at that age. Thirty months lasts until the day before 31.
with children as (
    select
        *,
        greatest(year_start, {{ add_months("birth_date", 9) }}) as of_age_from,
        least(year_end, {{ add_days(add_months("birth_date", 31), -1) }}) as of_age_until
    from ({{ enrolled_members("lead", ages=(0, 3)) }}) as enrolled
),

eligible as (
    {{ screened("children", age_date="year_end") }}
),

enrolled_at_that_age as (
    select distinct
        children.measure_id,
        children.organization,
        children.person_id,
        true as is_enrolled
    from children
    inner join {{ ref("enrollment_spans") }} as spans
        on
            {{ same_enrollment("children", "spans") }}
            and greatest(spans.span_start, children.of_age_from)
            <= least(spans.span_end, children.of_age_until)
),

tests as (
    select
        children.measure_id,
        person_id,
        {{ listed("tests.record_id") }} as evidence
    from children
    inner join ({{ events_to_year_end("lead", "lead_test") }}) as tests
        using (snapshot_id, person_id)
    where tests.event_date between children.of_age_from and children.of_age_until
    group by children.measure_id, person_id
)

select
    {{ result(
        met="tests.evidence is not null",
        evidence="tests.evidence",
        missing="'a blood lead test'",
        due_date="eligible.of_age_until",
        excluded=[("is_enrolled is null", "not enrolled at 9 to 30 months of age in the year", none)],
    ) }}
from eligible
left join enrolled_at_that_age using (measure_id, organization, person_id)
left join tests using (measure_id, person_id)
