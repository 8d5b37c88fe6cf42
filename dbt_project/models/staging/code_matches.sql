-- The value sets that each code in use belongs to. A code matches only in its own code system.
with rules as (
    select
        *,
        low <> high or contains(low, '_') as is_pattern
    from {{ ref("code_rules") }}
),

-- A licensed list holds many thousand single codes, so those are matched by equality.
stems as (
    select
        codes.code_system,
        codes.code,
        left(codes.code, lengths.characters) as stem
    from {{ ref("codes_in_use") }} as codes
    inner join (
        select distinct
            code_system,
            length(low) as characters
        from rules
    ) as lengths on codes.code_system = lengths.code_system
),

matches as (
    select
        rules.*,
        stems.code
    from stems
    inner join rules on stems.code_system = rules.code_system and stems.stem = rules.low
    where not rules.is_pattern and (rules.includes_children or stems.code = rules.low)
    union all
    select
        rules.*,
        codes.code
    from {{ ref("codes_in_use") }} as codes
    inner join rules on codes.code_system = rules.code_system
    where
        rules.is_pattern
        and case
            when rules.low = rules.high then codes.code like rules.low || '%'
            when rules.includes_children
                then
                    codes.code >= rules.low
                    and left(codes.code, length(rules.high)) <= rules.high
            -- A code must end as the range's do, in a digit or a letter: 1036F is no surgery.
            else
                codes.code between rules.low and rules.high
                and length(codes.code) = length(rules.low)
                and translate(right(codes.code, 1), '123456789', '000000000')
                = translate(right(rules.low, 1), '123456789', '000000000')
        end
),

listed as (
    select
        value_set,
        code_system,
        code,
        bool_or(is_everyday) and code_system in ('hcpcs', 'revenue') as is_everyday
    from matches
    group by value_set, code_list, code_system, code
    having not bool_or(is_exception)
)

select distinct * from listed
