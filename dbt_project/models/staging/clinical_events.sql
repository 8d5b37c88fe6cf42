-- One row for each immunization, lab result or observation and value set that its code is in.
with records as (
    select
        'immunization' as source_table,
        person_id,
        occurrence_date as event_date,
        'cvx' as code_system,
        cvx_code as code,
        null as result,
        null as result_value,
        null as result_comparator,
        case when status <> 'completed' then 'not completed' end as ended_because
    from {{ source("landed", "immunization") }}
    {% for table, day in [("lab_result", "result_date"), ("observation", "observation_date")] %}
        union all
        select
            '{{ table }}' as source_table,
            person_id,
            {{ day }} as event_date,
            'loinc' as code_system,
            loinc_code as code,
            result,
            result_value,
            result_comparator,
            null as ended_because
        from {{ source("landed", table) }}
    {% endfor %}
)

select
    {{ merged_id("records") }} as person_id,
    matches.value_set,
    records.code_system,
    records.code,
    records.event_date,
    records.result,
    records.result_value,
    records.result_comparator,
    records.ended_because,
    'paid' as claim_status,
    -- These records have no id of their own, and a row number would change with the file's order.
    concat_ws(' ', records.source_table, records.code, cast(records.event_date as string))
        as record_id,
    date '1900-01-01' as known_from,
    case when records.ended_because is null then {{ open_end() }} else date '1900-01-01' end
        as known_until
from records
inner join {{ ref("code_matches") }} as matches
    on records.code_system = matches.code_system and records.code = matches.code
{{ join_person_ids("records") }}
