-- One row for each medical claim line and value set that one of its codes is in.
-- Everyday visits are in visit_events instead.
with listed_codes as (
    select
        value_set,
        code_system,
        code
    from {{ ref("code_matches") }}
    where code_system <> 'taxonomy' and not is_everyday
    union all
    -- Any line from a dentist is dental care, whatever it bills.
    select
        'dental_provider' as value_set,
        'taxonomy' as code_system,
        specialty_key as code
    from {{ ref("specialties") }}
    where is_dental
),

{% set columns = code_columns() %}
-- Few lines hold a listed code, so those are found first, and only they are turned code by code.
claims as (
    {{ lines_with("listed_codes", columns) }}
),

matched as (
    select * from ({{ matched_lines("claims", "listed_codes", columns) }}) as matches
    -- Surgery matters only as a sign of an ED visit.
    where value_set <> 'ed_surgery' or place_of_service_code = '23'
)

{{ line_events("matched") }}
