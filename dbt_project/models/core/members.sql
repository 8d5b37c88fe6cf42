-- One row for each person. Where rows disagree, the latest span gives birth date and sex.
-- Race follows the hierarchy; person_race is used only where eligibility has none.
{% set races = ["native_american", "asian_pacific", "black", "white"] %}
{% set has_race = "enrolled.is_" ~ races | join(" or enrolled.is_") %}
with enrolled as (
    select
        people.person_id,
        {{ latest("people.birth_date", "people.span_start") }} as birth_date,
        {{ latest("people.sex", "people.span_start") }} as sex,
        max(people.death_date) as death_date,
        {{ races_said(races) }}
    from {{ ref("eligibility_rows") }} as people
    {{ join_race_texts("people") }}
    group by people.person_id
),

second_source as (
    select
        {{ merged_id("people") }} as person_id,
        {{ races_said(races) }}
    from {{ source("landed", "person_race") }} as people
    {{ join_person_ids("people") }}
    {{ join_race_texts("people") }}
    group by {{ merged_id("people") }}
),

combined as (
    select
        enrolled.person_id,
        enrolled.birth_date,
        enrolled.sex,
        enrolled.death_date,
        {% for race in races %}
            case
                when {{ has_race }} then enrolled.is_{{ race }}
                else coalesce(second_source.is_{{ race }}, false)
            end as is_{{ race }},
        {% endfor %}
        coalesce(enrolled.is_hispanic, second_source.is_hispanic, false) as is_hispanic
    from enrolled
    left join second_source on enrolled.person_id = second_source.person_id
)

select
    person_id,
    birth_date,
    sex,
    death_date,
    is_hispanic,
    case
        when is_native_american then 'native_american'
        when is_asian_pacific then 'asian_pacific'
        when is_black then 'black'
        when is_white and not is_hispanic then 'white'
    end as race_stratum,
    cast(is_native_american as int) + cast(is_asian_pacific as int)
    + cast(is_black as int) + cast(is_white as int) > 1 as is_multiracial,
    {{ together(
        "if(is_native_american, 'native_american', null)",
        "if(is_asian_pacific, 'asian_pacific', null)",
        "if(is_black, 'black', null)",
        "if(is_white, 'white', null)",
    ) }} as races
from combined
