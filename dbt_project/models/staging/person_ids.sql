-- The one id of each person who has several. An alias may point to another alias.
{% set doublings = 4 %}
with reach_0 as (
    select distinct
        alias_id,
        person_id
    from {{ source("landed", "person_alias") }}
    where alias_id <> person_id
),

-- Each round doubles the length of chain that is followed, and a loop cannot make it run on.
{% for round in range(doublings) %}
    reach_{{ round + 1 }} as (
        select
            alias_id,
            person_id
        from reach_{{ round }}
        union distinct
        select
            near.alias_id,
            far.person_id
        from reach_{{ round }} as near
        inner join reach_{{ round }} as far on near.person_id = far.alias_id
    ),
{% endfor %}

aliases as (
    select
        alias_id,
        bool_or(alias_id = person_id) as is_in_loop
    from reach_{{ doublings }}
    group by alias_id
),

-- A chain ends at an id that is no alias. Ids that point to each other take their lowest.
ends as (
    select
        reach.alias_id,
        min(case when aliases.alias_id is null then reach.person_id end) as lowest_end,
        max(case when aliases.alias_id is null then reach.person_id end) as highest_end,
        min(case when aliases.is_in_loop then reach.person_id end) as lowest_in_loop
    from reach_{{ doublings }} as reach
    left join aliases on reach.person_id = aliases.alias_id
    group by reach.alias_id
)

select
    alias_id,
    coalesce(lowest_end, lowest_in_loop, alias_id) as person_id,
    coalesce(lowest_end <> highest_end, lowest_in_loop is null) as is_ambiguous
from ends
