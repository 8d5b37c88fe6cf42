-- What each race or ethnicity text in the input says. A text may hold several terms.
with texts as (
    {% for relation in [ref("eligibility_rows"), source("landed", "person_race")] %}
        select race as race_text from {{ relation }}
        union distinct
        select ethnicity as race_text from {{ relation }}
        {{ "union distinct" if not loop.last }}
    {% endfor %}
),

terms as (
    select
        race_text,
        {{ each("split(replace(race_text, '|', ';'), ';')") }} as term
    from texts
    where race_text is not null
)

select
    terms.race_text,
    {% for category in ["native_american", "asian_pacific", "black", "white", "hispanic"] %}
        coalesce(bool_or(known.category = '{{ category }}'), false) as is_{{ category }},
    {% endfor %}
    coalesce(bool_or(known.category = 'not_hispanic'), false) as is_not_hispanic,
    bool_or(known.category is null and trim(terms.term) <> '') as has_unknown_term
from terms
left join {{ ref("race_terms") }} as known on {{ words("terms.term") }} = known.term
group by terms.race_text
