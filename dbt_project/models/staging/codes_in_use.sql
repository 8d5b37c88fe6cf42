-- Each code in the input, once. Code lists are matched against these, not against every line.
with codes as (
    {% for column in code_columns() %}
        select distinct
            {{ column.system }} as code_system,
            {{ column.code }} as code
        from {{ source("landed", "medical_claim") }}
        where {{ column.code }} is not null
        union all
    {% endfor %}
    {% for table, system, code in [
        ("provider", "taxonomy", "taxonomy"),
        ("pharmacy_claim", "ndc", "ndc_code"),
        ("immunization", "cvx", "cvx_code"),
        ("lab_result", "loinc", "loinc_code"),
        ("observation", "loinc", "loinc_code"),
    ] %}
        select distinct
            '{{ system }}' as code_system,
            {{ code }} as code
        from {{ source("landed", table) }}
        {{ "union all" if not loop.last }}
    {% endfor %}
)

select distinct
    code_system,
    code
from codes
where code is not null and code_system is not null
