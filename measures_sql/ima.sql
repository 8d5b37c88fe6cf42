-- IMA Combo 1: meningococcal ACWY from the 11th birthday and Tdap from the 10th, by the 13th.
with eligible as (
    {{ children_turning("ima", 13) }}
),

doses as (
    select
        eligible.measure_id,
        eligible.organization,
        person_id,
        bool_or(doses.value_set = 'meningococcal_vaccine') as has_meningococcal,
        bool_or(doses.value_set = 'tdap_vaccine') as has_tdap,
        {{ listed("doses.record_id") }} as evidence
    from eligible
    inner join (
        {{ events_to_year_end("ima", ["meningococcal_vaccine", "tdap_vaccine"], years_back=3) }}
    ) as doses using (snapshot_id, person_id)
    where
        doses.event_date
        between {{ birthday("birth_date", "if(doses.value_set = 'tdap_vaccine', 10, 11)") }}
        and eligible.event_date
    group by eligible.measure_id, eligible.organization, person_id
)

select
    {{ result(
        met="doses.has_meningococcal and doses.has_tdap",
        evidence="doses.evidence",
        missing="concat_ws(
            ', ', if(doses.has_meningococcal, null, 'meningococcal ACWY'), if(doses.has_tdap, null, 'Tdap')
        )",
        due_date="eligible.event_date",
    ) }}
from eligible
left join doses using (measure_id, organization, person_id)
