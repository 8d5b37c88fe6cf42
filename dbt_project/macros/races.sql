{# Joins a relation's race and ethnicity texts to what they say. #}
{% macro join_race_texts(people) -%}
    left join {{ ref("race_texts") }} as races on {{ people }}.race = races.race_text
    left join {{ ref("race_texts") }} as ethnicities on {{ people }}.ethnicity = ethnicities.race_text
{%- endmacro %}


{# Aggregates over that join. `is_hispanic` is null if no row says either way. #}
{% macro races_said(races) -%}
    {%- for race in races -%}
    coalesce(bool_or(races.is_{{ race }}), false) as is_{{ race }},
    {% endfor -%}
    bool_or(
        case
            when races.is_hispanic or ethnicities.is_hispanic then true
            when ethnicities.is_not_hispanic then false
        end
    ) as is_hispanic
{%- endmacro %}
