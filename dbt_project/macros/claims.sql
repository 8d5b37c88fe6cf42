{# A record with no received date is on time, and older than any other. #}
{% macro received_on(record) -%}
    coalesce({{ record }}.received_date, date '1900-01-01')
{%- endmacro %}


{# Of versions received on one day, a replacement follows its original and a void comes last. #}
{% macro version_rank(record) -%}
    case {{ record }}.claim_frequency_code when '7' then 1 when '8' then 2 else 0 end
{%- endmacro %}


{# Joins claim records to what `lifetime` and `merged_id` need. #}
{% macro join_versions(record, source_table) -%}
    {{ join_person_ids(record) }}
    left join {{ ref("ended_claims") }} as ended_claims
        on ended_claims.source_table = '{{ source_table }}'
            and {{ record }}.claim_id = ended_claims.claim_id
            and {{ received_on(record) }} = ended_claims.received_on
            and {{ version_rank(record) }} = ended_claims.version_rank
{%- endmacro %}


{# A record stands from `known_from` until the day before `known_until`. A void, and a record that
   is rejected or marked voided, never stands; it is kept so that its absence can be explained. #}
{% macro lifetime(record) -%}
    {%- set never_stands -%}
        {{ record }}.claim_status in ('rejected', 'voided') or {{ record }}.claim_frequency_code = '8'
    {%- endset -%}
    {{ record }}.claim_status,
    {{ received_on(record) }} as known_from,
    case
        when {{ never_stands }} then {{ received_on(record) }}
        else coalesce(ended_claims.ended_on, {{ open_end() }})
    end as known_until,
    case
        when {{ record }}.claim_status in ('rejected', 'voided') then {{ record }}.claim_status
        when {{ record }}.claim_frequency_code = '8' then 'a void, which is no service'
        else ended_claims.ended_because
    end as ended_because
{%- endmacro %}


{% macro stands_in(record, snapshot) -%}
    {{ record }}.known_from <= {{ snapshot }}.cut_off
    and {{ record }}.known_until > {{ snapshot }}.cut_off
    and ({{ snapshot }}.count_denied_claims or {{ record }}.claim_status <> 'denied')
{%- endmacro %}


{% macro join_person_ids(record) -%}
    left join {{ ref("person_ids") }} as person_ids on {{ record }}.person_id = person_ids.alias_id
{%- endmacro %}


{% macro merged_id(record) -%} coalesce(person_ids.person_id, {{ record }}.person_id) {%- endmacro %}


{# The schemas that Python fills sit beside the models' own: `landed`, or `run_1_landed`. #}
{% macro landed_schema(name) -%}
    {{ return(name if target.schema == "main" else target.schema ~ "_" ~ name) }}
{%- endmacro %}
