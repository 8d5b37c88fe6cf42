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


{# Where a medical claim line holds codes. Most feeds fill few of the 25 diagnosis and procedure
   columns, so only as many are read as the input uses. #}
{% macro code_columns() %}
    {%- set settings = adapter.get_relation(target.get("database"), landed_schema("settings"), "run") if execute -%}
    {%- set used = run_query("select diagnosis_columns, procedure_columns from " ~ settings)[0]
        if settings else (2, 1) -%}
    {%- set columns = [
        {"system": "'hcpcs'", "code": "hcpcs_code"},
        {"system": "'revenue'", "code": "revenue_center_code"},
        {"system": "'bill_type'", "code": "bill_type_code"},
        {"system": "drg_code_type", "code": "drg_code"},
        {"system": "'taxonomy'", "code": specialty_key()},
    ] -%}
    {%- for number in range(1, used[0] | int + 1) -%}
        {%- do columns.append(
            {"system": "diagnosis_code_type", "code": "diagnosis_code_" ~ number, "position": number}
        ) -%}
    {%- endfor -%}
    {%- for number in range(1, used[1] | int + 1) -%}
        {%- do columns.append(
            {"system": "procedure_code_type", "code": "procedure_code_" ~ number, "date": "procedure_date_" ~ number}
        ) -%}
    {%- endfor -%}
    {{ return(columns) }}
{% endmacro %}


{# One field of the code column whose number is `slot`. #}
{% macro in_slot(columns, field, type) -%}
    case slot
        when 0 then cast(null as {{ type }})
        {%- for column in columns %}{% if field in column %}
        when {{ loop.index }} then {{ column[field] }}
        {%- endif %}{% endfor %}
    end
{%- endmacro %}


{# What a line's specialty is looked up by. #}
{% macro specialty_key() -%} coalesce(rendering_taxonomy, rendering_npi, billing_npi) {%- endmacro %}


{# The schemas that Python fills sit beside the models' own: `landed`, or `run_1_landed`. #}
{% macro landed_schema(name) -%}
    {{ return(name if target.schema == "main" else target.schema ~ "_" ~ name) }}
{%- endmacro %}
