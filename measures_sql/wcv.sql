-- WCV: a well-care visit in the year with a primary care or OB/GYN provider.
with eligible as (
    {{ eligible_members("wcv") }}
),

visits as (
    select
        parameters.measure_id,
        visits.person_id,
        {{ listed("visits.record_id") }} as evidence
    from ({{ well_visits("wcv") }}) as visits
    inner join ({{ parameters_of("wcv") }}) as parameters using (snapshot_id)
    where
        (visits.is_primary_care or (visits.is_obstetric and parameters.count_obstetrics))
        and (parameters.count_telehealth or not visits.is_telehealth)
    group by parameters.measure_id, visits.person_id
)

select
    {{ result(
        met="visits.evidence is not null",
        evidence="visits.evidence",
        missing="'a well-care visit'",
    ) }}
from eligible
left join visits using (measure_id, person_id)
