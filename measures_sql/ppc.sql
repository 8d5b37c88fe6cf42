-- PPC: a prenatal visit early in pregnancy, or a postpartum visit, with an OB or primary care
-- provider. A bundle shows a visit only by a date other than the delivery's.
with owned as (
    {{ owned_events("ppc", ref("deliveries"), "removal", "delivery_evidence") }}
),

-- The prenatal window depends on when the unbroken enrollment began.
deliveries as (
    select
        owned.*,
        case
            when owned.part = 'postpartum' then owned.postpartum_first_day
            when owned.prenatal_edition = 2019
                then greatest(-280, {{ days_between("owned.event_date", "spans.span_start") }})
            else -280
        end as opens_on_day,
        case
            when owned.part = 'postpartum' then owned.postpartum_last_day
            when {{ days_between("owned.event_date", "spans.span_start") }} <= -219 then -176
            else least(-1, {{ days_between("owned.event_date", "spans.span_start") }} + 42)
        end as closes_on_day
    from owned
    left join {{ ref("enrollment_spans") }} as spans
        on
            {{ same_enrollment("owned", "spans") }}
            and owned.event_date between spans.span_start and spans.span_end
    where
        owned.event_date > cast(cast(owned.year - 1 as string) || '-' || owned.last_delivery as date)
        and owned.event_date <= cast(cast(owned.year as string) || '-' || owned.last_delivery as date)
),

eligible as (
    {{ continuously_enrolled(
        "deliveries", add_days("event_date", -43), add_days("event_date", "enrolled_through_day")
    ) }}
),

lines as (
    select
        deliveries.measure_id,
        deliveries.event_date as delivered_on,
        deliveries.part,
        deliveries.prenatal_edition,
        lines.*
    from deliveries
    inner join (
        {{ standing_events("ppc", [
            "prenatal_visit", "prenatal_bundle", "prenatal_diagnosis", "prenatal_test",
            "office_visit", "telephone", "e_visit",
            "postpartum_visit", "postpartum_bundle", "pap_test",
        ], years_back=2, among=("person_id", ref("deliveries"))) }}
    ) as lines using (snapshot_id, person_id)
    where
        {{ on_days("lines.event_date", "deliveries.event_date", "opens_on_day", "closes_on_day") }}
        and not lines.is_inpatient
),

in_context as (
    select
        *,
        bool_or(value_set = 'prenatal_diagnosis') over (
            partition by measure_id, person_id, delivered_on, record_id
        ) as has_diagnosis,
        min(if(value_set = 'prenatal_test', record_id, null)) over (
            partition by measure_id, person_id, delivered_on
        ) as test_evidence
    from lines
),

visits as (
    select
        measure_id,
        person_id,
        delivered_on as event_date,
        {{ listed("record_id") }} as evidence,
        min(if(part = 'prenatal' and prenatal_edition = 2019, test_evidence, null)) as test_evidence
    from in_context
    where
        (is_obstetric or is_primary_care)
        and case
            when part = 'postpartum'
                then
                    value_set in ('postpartum_visit', 'postpartum_bundle', 'pap_test')
                    -- A bundle carries the delivery's place, whatever visit its date shows.
                    and (value_set = 'postpartum_bundle' or coalesce(place_of_service_code <> '21', true))
            when value_set in ('prenatal_visit', 'prenatal_bundle') then true
            when prenatal_edition = 2023
                then value_set in ('office_visit', 'telephone', 'e_visit') and has_diagnosis
            when is_obstetric
                then value_set = 'office_visit' and (has_diagnosis or test_evidence is not null)
            else value_set = 'office_visit' and has_diagnosis and test_evidence is not null
        end
    group by measure_id, person_id, delivered_on
)

select
    {{ result(
        met="visits.evidence is not null",
        evidence=together("delivery_evidence", "visits.evidence", "visits.test_evidence"),
        event_date="eligible.event_date",
        missing="'a ' || part || ' visit'",
        due_date=add_days("eligible.event_date", "closes_on_day"),
        removed=("removal", "delivery_evidence"),
    ) }}
from eligible
left join visits using (measure_id, person_id, event_date)
