-- Members discharged alive by November 1 of the year before after an infarction, bypass or
-- angioplasty, or seen for ischemic vascular disease in both years.
{% set models = ["optimal_care", "cbp"] %}
with events as (
    {{ events_to_year_end(models, ["acute_infarction", "coronary_bypass", "angioplasty"], 2) }}
),

-- A surgeon's claim is inpatient care by its place, or by its date within a stay.
treated as (
    select
        events.snapshot_id,
        events.person_id,
        events.record_id
    from events
    left join {{ ref("stays") }} as stays
        on
            events.snapshot_id = stays.snapshot_id
            and events.person_id = stays.person_id
            and events.event_date between stays.admitted_on and stays.discharged_on
    where
        coalesce(stays.discharged_on, events.event_date)
        between make_date(events.year - 1, 1, 1) and make_date(events.year - 1, 11, 1)
        and not coalesce(stays.ends_in_death, false)
        and case events.value_set
            when 'acute_infarction' then events.is_inpatient
            when 'coronary_bypass'
                then stays.admitted_on is not null or events.place_of_service_code = '21'
            else true
        end
),

diagnosed as (
    select
        snapshot_id,
        person_id,
        {{ listed("record_id") }} as record_id
    from (
        {{ diagnosed_encounters(models, "vascular_disease", ["outpatient", "acute_inpatient_care"]) }}
    ) as encounters
    where setting <> 'nonacute_stay'
    group by snapshot_id, person_id
    having count(distinct year(event_date)) = 2
)

{{ people_with("select * from treated union all select * from diagnosed") }}
