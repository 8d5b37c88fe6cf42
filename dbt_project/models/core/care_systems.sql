-- Each member's care system in a year: their last attribution of that year.
select
    {{ merged_id("attribution") }} as person_id,
    year(attribution.year_month) as year,
    {{ latest("spellings.care_system", "attribution.year_month") }} as care_system
from {{ source("landed", "provider_attribution") }} as attribution
inner join {{ source("settings", "care_system_names") }} as spellings
    on attribution.payer_attributed_provider_organization = spellings.given_name
{{ join_person_ids("attribution") }}
group by {{ merged_id("attribution") }}, year(attribution.year_month)
