-- Everyday visits and X-rays, which are a large share of all lines and mean nothing by themselves.
-- They are kept on a claim with a listed diagnosis, and for members whose measures look for care
-- near a stay, an ED visit or a pregnancy test.
{% set columns = code_columns() | selectattr("code", "in", ["hcpcs_code", "revenue_center_code"]) | list %}
-- Most of these codes are in several value sets. coded_events adds those, so a line is one row.
with listed_codes as (
    select distinct
        code_system,
        code,
        cast(null as string) as value_set
    from {{ ref("code_matches") }}
    where is_everyday
),

diagnosed_claims as (
    select record_id from {{ ref("claim_events") }}
    where
        diagnosis_position is not null
        and value_set in (
            select lists.value_set from {{ source("settings", "code_lists") }} as lists
            where lists.gives_context
        )
),

followed_members as (
    select distinct person_id from {{ ref("claim_events") }}
    where value_set in ('room_and_board', 'ed', 'prenatal_test', 'pregnancy_test')
),

followed_ids as (
    select person_id from followed_members
    union all
    select aliases.alias_id as person_id
    from {{ ref("person_ids") }} as aliases
    inner join followed_members on aliases.person_id = followed_members.person_id
),

visits as (
    {{ lines_with("listed_codes", columns) }}
),

claims as (
    select * from visits
    where
        claim_id in (select diagnosed_claims.record_id from diagnosed_claims)
        or person_id in (select followed_ids.person_id from followed_ids)
),

matched as (
    {{ matched_lines("claims", "listed_codes", columns) }}
)

{{ line_events("matched") }}
