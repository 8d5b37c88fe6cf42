-- The value sets that each dispensed NDC belongs to, by its ingredients and route.
with rules as (
    select
        wanted.value_set,
        rules.ingredient,
        {% for column in ["only_routes", "not_routes", "only_with", "not_with"] %}
            {{ from_seed("rules." ~ column) }} as {{ column }},
        {% endfor %}
        try_cast(rules.over_mg as double) as over_mg
    from {{ ref("drug_rules") }} as rules
    inner join {{ source("settings", "code_lists") }} as wanted
        on rules.value_set = wanted.code_list
    where
        rules.value_set not in (
            select own.value_set from {{ source("settings", "own_codes") }} as own
        )
    union all
    select
        value_set,
        {{ words("low") }} as ingredient,
        null as only_routes,
        null as not_routes,
        null as only_with,
        null as not_with,
        null as over_mg
    from {{ ref("code_rules") }}
    where code_system = 'ingredient'
),

matches as (
    select
        drugs.ndc_code,
        rules.value_set,
        rules.ingredient,
        drugs.route
    from {{ ref("drugs") }} as drugs
    inner join rules on ' ' || drugs.substances || ' ' like '% ' || rules.ingredient || ' %'
    where
        (rules.only_routes is null or {{ contains_any("drugs.route", "rules.only_routes") }})
        and not {{ contains_any("drugs.route", "rules.not_routes") }}
        and (rules.only_with is null or {{ contains_any("drugs.substances", "rules.only_with") }})
        and not {{ contains_any("drugs.substances", "rules.not_with") }}
        and coalesce(drugs.strength > rules.over_mg, true)
    union all
    select
        listed.code as ndc_code,
        listed.value_set,
        coalesce(drugs.substances, left(listed.code, 9)) as ingredient,
        drugs.route
    from {{ ref("code_matches") }} as listed
    left join {{ ref("drugs") }} as drugs on listed.code = drugs.ndc_code
    where listed.code_system = 'ndc'
)

select
    ndc_code,
    value_set,
    {{ listed("ingredient") }} as drug,
    {{ listed("route") }} as route
from matches
group by ndc_code, value_set
