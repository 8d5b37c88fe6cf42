-- One row for each medical claim line and value set that one of its codes is in.
{% set columns = code_columns() %}
with listed_codes as (
    select
        value_set,
        code_system,
        code
    from {{ ref("code_matches") }}
    where code_system <> 'taxonomy'
    union all
    -- Any line from a dentist is dental care, whatever it bills.
    select
        'dental_provider' as value_set,
        'taxonomy' as code_system,
        specialty_key as code
    from {{ ref("specialties") }}
    where is_dental
),

slots as (
    select slot
    from (values {% for _ in columns %}({{ loop.index }}){{ "," if not loop.last }}{% endfor %}) as numbers (slot)
),

line_codes as (
    select
        claims.*,
        {{ specialty_key() }} as specialty_key,
        {{ in_slot(columns, "system", "string") }} as code_system,
        {{ in_slot(columns, "code", "string") }} as code,
        {{ in_slot(columns, "position", "int") }} as diagnosis_position,
        {{ in_slot(columns, "date", "date") }} as procedure_date
    from {{ source("landed", "medical_claim") }} as claims
    cross join slots
),

lines as (
    select
        line_codes.*,
        listed_codes.value_set
    from line_codes
    inner join listed_codes
        on line_codes.code_system = listed_codes.code_system and line_codes.code = listed_codes.code
    -- Surgery matters only as a sign of an ED visit.
    where listed_codes.value_set <> 'ed_surgery' or line_codes.place_of_service_code = '23'
)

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
from lines
{{ join_versions("lines", "medical_claim") }}
left join {{ ref("specialties") }} as specialties on lines.specialty_key = specialties.specialty_key
left join {{ ref("inpatient_claims") }} as inpatient
    on
        lines.claim_id = inpatient.claim_id
        and {{ merged_id("lines") }} = inpatient.person_id
        and {{ received_on("lines") }} = inpatient.known_from
        and {{ version_rank("lines") }} = inpatient.version_rank
