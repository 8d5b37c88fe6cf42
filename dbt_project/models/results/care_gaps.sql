-- Who missed a numerator in the scored year, what they lack, and the last day to supply it.
select
    results.contract,
    results.organization,
    results.measure,
    results.person_id,
    coalesce(
        {{ together("members.race_stratum", "if(members.is_hispanic, 'hispanic', null)") }},
        'overall'
    ) as stratum,
    results.missing,
    results.due_date,
    results.event_date
from {{ ref("member_results") }} as results
inner join {{ source("settings", "run") }} as settings on results.year = settings.scored_year
inner join {{ ref("members") }} as members on results.person_id = members.person_id
where results.missing is not null
