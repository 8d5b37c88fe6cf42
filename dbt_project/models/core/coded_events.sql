-- Every coded event in one shape. Measures read this, never the wide claims.
{{ config(materialized="view") }}
{% set shared = [
    "person_id", "value_set", "event_date", "record_id", "code_system", "code",
    "claim_status", "known_from", "known_until", "ended_because",
] %}
{% set own_columns = {
    "claim_events": {
        "diagnosis_position": "int", "procedure_date": "date", "claim_start_date": "date",
        "claim_end_date": "date", "place_of_service_code": "string", "modifiers": "string",
        "provider_id": "string", "has_specialty": "boolean", "is_primary_care": "boolean",
        "is_obstetric": "boolean", "is_mental_health": "boolean",
        "is_preventive_medicine": "boolean", "is_eye_care": "boolean", "is_inpatient": "boolean",
        "is_dental_claim": "boolean", "is_facility": "boolean", "is_lab": "boolean",
    },
    "pharmacy_events": {"days_supply": "int", "drug": "string", "route": "string"},
    "clinical_events": {
        "result": "string", "result_value": "double", "result_comparator": "string",
    },
} %}
{% for model in own_columns %}
    select
        {% for name in shared %}
            {{ name }},
        {% endfor %}
        {% for owner, columns in own_columns.items() %}
            {% for name, type in columns.items() %}
                {% set absent = "false" if type == "boolean" else "null" %}
                cast({{ name if owner == model else absent }} as {{ type }}) as {{ name }},
            {% endfor %}
        {% endfor %}
        '{{ model | replace("_events", "") }}' as origin
    from {{ ref(model) }}
    {{ "union all" if not loop.last }}
{% endfor %}
