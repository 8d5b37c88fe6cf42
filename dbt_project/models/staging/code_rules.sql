-- The code lists that the run needs, as ranges without dots. A single code is a range of one.
-- A list that the user supplies replaces the shipped one whole.
with shipped as (
    select
        value_set as code_list,
        code_system,
        {{ each("split(codes, ' ')") }} as entry
    from {{ ref("value_sets") }}
    where value_set not in (select own.value_set from {{ source("settings", "own_codes") }} as own)
),

entries as (
    select
        code_list,
        code_system,
        translate(entry, '.!', '') as entry,
        entry like '!%' as is_exception
    from shipped
    union all
    select
        value_set as code_list,
        code_system,
        code as entry,
        false as is_exception
    from {{ source("settings", "own_codes") }}
),

ranges as (
    select
        *,
        entry like '%-%' and code_system not in ('loinc', 'ingredient') as is_range
    from entries
)

select
    wanted.value_set,
    wanted.is_everyday,
    ranges.code_list,
    ranges.code_system,
    ranges.is_exception,
    case when ranges.is_range then split_part(ranges.entry, '-', 1) else ranges.entry end as low,
    case when ranges.is_range then split_part(ranges.entry, '-', 2) else ranges.entry end as high,
    ranges.code_system in (
        'icd-9-cm', 'icd-10-cm', 'icd-9-pcs', 'icd-10-pcs', 'revenue', 'bill_type', 'taxonomy'
    ) as includes_children
from ranges
inner join {{ source("settings", "code_lists") }} as wanted on ranges.code_list = wanted.code_list
