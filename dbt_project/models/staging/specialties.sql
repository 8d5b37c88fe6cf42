-- What each provider is, by the taxonomy on a line or else by their NPI.
with taxonomies as (
    select distinct
        rendering_taxonomy as specialty_key,
        rendering_taxonomy as taxonomy
    from {{ source("landed", "medical_claim") }}
    where rendering_taxonomy is not null
    union all
    select
        npi as specialty_key,
        taxonomy
    from {{ source("landed", "provider") }}
)

select
    {% for specialty in [
        "primary_care", "obstetric", "mental_health", "preventive_medicine", "dental", "eye_care"
    ] %}
        coalesce(bool_or(matches.value_set = '{{ specialty }}_provider'), false)
            as is_{{ specialty }},
    {% endfor %}
    taxonomies.specialty_key
from taxonomies
left join {{ ref("code_matches") }} as matches
    on matches.code_system = 'taxonomy' and taxonomies.taxonomy = matches.code
group by taxonomies.specialty_key
