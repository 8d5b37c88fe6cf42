-- Billed services of one code list per 1,000 member months, one for each member and date.
-- From October 5, 2006, the modifier UC marks a screening as one for mental health.
with eligible as (
    {{ eligible_members("service_rate") }}
),

lines as (
    select
        lines.snapshot_id,
        lines.person_id,
        lines.event_date,
        lines.record_id,
        parameters.measure_id as service_of
    from ({{ events_to_year_end("service_rate", none) }}) as lines
    inner join ({{ parameters_of("service_rate") }}) as parameters
        on lines.snapshot_id = parameters.snapshot_id and lines.value_set = parameters.services
    where
        lines.origin <> 'clinical'
        and not (parameters.visits_only and (lines.is_lab or lines.is_inpatient))
        and parameters.mental_health_modifier in (
            'any',
            if({{ has_modifier(["UC"]) }} and lines.event_date >= date '2006-10-05', 'present', 'absent')
        )
),

dates as (
    select
        snapshot_id,
        person_id,
        event_date,
        service_of,
        cast(null as string) as exclusion,
        {{ listed("record_id") }} as evidence
    from lines
    group by snapshot_id, person_id, event_date, service_of
),

services as (
    select *
    from ({{ owned_events("service_rate", "dates", "service_of", "exclusion", "evidence") }}) as owned
    where measure_id = service_of
)

{{ per_member_month("eligible", "services") }}
