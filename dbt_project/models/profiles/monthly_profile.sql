-- How much of each table there is in each month, in one pass over each. A record goes under its
-- member's latest plan, which needs no join on dates, and enrollment is counted the same way.
{% set dated_by = {
    "medical_claim": "claim_start_date",
    "pharmacy_claim": "dispensing_date",
    "immunization": "occurrence_date",
    "lab_result": "result_date",
    "observation": "observation_date",
    "screening": "screening_date",
    "provider_attribution": "year_month",
} %}
{% set watched = [
    "hcpcs_code", "revenue_center_code", "bill_type_code", "place_of_service_code", "drg_code",
    "diagnosis_code_1", "procedure_code_1", "rendering_taxonomy",
] %}
with plans as (
    select
        person_id,
        {{ latest("organization", "span_start") }} as organization
    from {{ ref("enrollment_spans") }}
    group by person_id
),

merged_ids as (
    select
        members.person_id,
        plans.organization
    from {{ ref("members") }} as members
    left join plans on members.person_id = plans.person_id
),

known_ids as (
    select
        person_id,
        organization
    from merged_ids
    union all
    select
        aliases.alias_id as person_id,
        merged_ids.organization
    from {{ ref("person_ids") }} as aliases
    inner join merged_ids on aliases.person_id = merged_ids.person_id
    where aliases.alias_id <> aliases.person_id
),

periods as (
    select
        plans.organization,
        spans.first_new_month,
        spans.last_month,
        count(*) as members
    from {{ ref("enrollment_spans") }} as spans
    inner join plans on spans.person_id = plans.person_id
    group by plans.organization, spans.first_new_month, spans.last_month
),

months as (
    select distinct 12 * measured.year + numbers.number as month_number
    from {{ source("settings", "measure_parameters") }} as measured
    cross join ({{ numbers(1, 12) }}) as numbers
)

{% for table, day in dated_by.items() %}
    {% set is_medical = table == "medical_claim" %}
    select
        '{{ table }}' as source_table,
        cast({{ month_number("records." ~ day) }} as int) as month_number,
        known_ids.organization,
        cast({{ "records.payer" if is_medical else "null" }} as string) as payer,
        count(*) as records,
        count(known_ids.person_id) as with_member,
        {% for column in watched %}
            {{ "count(records." ~ column ~ ")" if is_medical else 0 }} as {{ column }},
        {% endfor %}
        max(greatest(records.{{ day }}, {{ "records.received_date" if is_medical else "null" }}))
            as latest_date
    from {{ source("landed", table) }} as records
    left join known_ids on records.person_id = known_ids.person_id
    {% if is_medical %}where {{ is_no_repeat("records") }}{% endif %}
    group by
        {% if is_medical %}records.payer,{% endif %}
        {{ month_number("records." ~ day) }},
        known_ids.organization
    union all
{% endfor %}
select
    'eligibility' as source_table,
    cast(months.month_number as int) as month_number,
    periods.organization,
    null as payer,
    cast(sum(periods.members) as bigint) as records,
    cast(sum(periods.members) as bigint) as with_member,
    {% for column in watched %}
        0 as {{ column }},
    {% endfor %}
    null as latest_date
from periods
inner join months on months.month_number between periods.first_new_month and periods.last_month
group by months.month_number, periods.organization
