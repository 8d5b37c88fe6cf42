{# One event for each row of `lines`, which comes from `matched_lines`. #}
{% macro line_events(lines) -%}
    select
        {{ merged_id("lines") }} as person_id,
        lines.value_set,
        lines.claim_id as record_id,
        lines.code_system,
        lines.code,
        lines.diagnosis_position,
        lines.procedure_date,
        lines.claim_start_date,
        lines.claim_end_date,
        lines.place_of_service_code,
        coalesce(lines.procedure_date, lines.claim_line_start_date, lines.claim_start_date)
            as event_date,
        nullif(
            concat_ws(' '{% for number in range(1, 6) %}, lines.hcpcs_modifier_{{ number }}{% endfor %}),
            ''
        ) as modifiers,
        coalesce(lines.rendering_npi, lines.billing_npi) as provider_id,
        specialties.specialty_key is not null as has_specialty,
        {% for specialty in [
            "primary_care", "obstetric", "mental_health", "preventive_medicine", "eye_care"
        ] %}
            coalesce(specialties.is_{{ specialty }}, false) as is_{{ specialty }},
        {% endfor %}
        inpatient.claim_id is not null as is_inpatient,
        coalesce(lines.claim_type = 'dental', false) as is_dental_claim,
        coalesce(lines.claim_type = 'institutional', false)
        or coalesce(lines.bill_type_code, lines.revenue_center_code) is not null as is_facility,
        coalesce(
            lines.place_of_service_code = '81'
            or lines.hcpcs_code between '80000' and '89999'
            or lines.revenue_center_code between '0300' and '0319',
            false
        ) as is_lab,
        {{ lifetime("lines") }}
    from {{ lines }} as lines
    {{ join_versions("lines", "medical_claim") }}
    left join {{ ref("specialties") }} as specialties on {{ specialty_key() }} = specialties.specialty_key
    left join {{ ref("inpatient_claims") }} as inpatient
        on
            lines.claim_id = inpatient.claim_id
            and {{ merged_id("lines") }} = inpatient.person_id
            and {{ received_on("lines") }} = inpatient.known_from
            and {{ version_rank("lines") }} = inpatient.version_rank
{%- endmacro %}


{# The lines that have a listed code in any of the `columns`. #}
{% macro lines_with(listed_codes, columns) -%}
    select * from {{ source("landed", "medical_claim") }}
    where
        {%- for column in columns %}
        {{ "or" if not loop.first }} {{ column.code }} in (select code from {{ listed_codes }})
        {%- endfor %}
{%- endmacro %}


{# One row for each of the claim lines and each row of `listed_codes` that a code of it matches. #}
{% macro matched_lines(claims, listed_codes, columns) -%}
    select line_codes.*, listed.value_set
    from (
        select
            claims.*,
            {{ in_slot(columns, "system", "string") }} as code_system,
            {{ in_slot(columns, "code", "string") }} as code,
            {{ in_slot(columns, "position", "int") }} as diagnosis_position,
            {{ in_slot(columns, "date", "date") }} as procedure_date
        from (select * from {{ claims }} as claims where {{ is_no_repeat("claims") }}) as claims
        cross join ({{ numbers(1, columns | length) }}) as slots
    ) as line_codes
    inner join {{ listed_codes }} as listed
        on line_codes.code_system = listed.code_system and line_codes.code = listed.code
{%- endmacro %}


{% macro is_no_repeat(line) -%}
    not exists (
        select 1 from {{ source("settings", "repeated_lines") }} as repeats
        where repeats.place = {{ line }}.place and repeats.source_file = {{ line }}.source_file
    )
{%- endmacro %}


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


{# One field of the code column whose number is `slots.number`. #}
{% macro in_slot(columns, field, type) -%}
    case slots.number
        when 0 then cast(null as {{ type }})
        {%- for column in columns %}{% if field in column %}
        when {{ loop.index }} then {{ column[field] }}
        {%- endif %}{% endfor %}
    end
{%- endmacro %}


{# What a line's specialty is looked up by. #}
{% macro specialty_key() -%} coalesce(rendering_taxonomy, rendering_npi, billing_npi) {%- endmacro %}
