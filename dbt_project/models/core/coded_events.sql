-- Every coded event in one shape. Measures read this, never the wide claims.
{{ config(materialized="view") }}
{% set shared = [
    "person_id", "event_date", "record_id", "code_system", "code",
    "claim_status", "known_from", "known_until", "ended_because",
] %}
{% set own_columns = {
    "claim": {
        "diagnosis_position": "int", "procedure_date": "date", "claim_start_date": "date",
        "claim_end_date": "date", "place_of_service_code": "string", "modifiers": "string",
        "provider_id": "string", "has_specialty": "boolean", "is_primary_care": "boolean",
        "is_obstetric": "boolean", "is_mental_health": "boolean",
        "is_preventive_medicine": "boolean", "is_eye_care": "boolean", "is_inpatient": "boolean",
        "is_dental_claim": "boolean", "is_facility": "boolean", "is_lab": "boolean",
    },
    "pharmacy": {"days_supply": "int", "drug": "string", "route": "string"},
    "clinical": {
        "result": "string", "result_value": "double", "result_comparator": "string",
    },
} %}
{% for model, shape in {
    "claim_events": "claim", "visit_events": "claim",
    "pharmacy_events": "pharmacy", "clinical_events": "clinical",
}.items() %}
    select
        {{ "matches" if model == "visit_events" else "events" }}.value_set,
        {% for name in shared %}
            events.{{ name }},
        {% endfor %}
        {% for owner, columns in own_columns.items() %}
            {% for name, type in columns.items() %}
                {% set absent = "false" if type == "boolean" else "null" %}
                cast({{ "events." ~ name if owner == shape else absent }} as {{ type }}) as {{ name }},
            {% endfor %}
        {% endfor %}
        '{{ shape }}' as origin
    from {{ ref(model) }} as events
    {% if model == "visit_events" %}
        inner join {{ ref("code_matches") }} as matches
            on
                events.code_system = matches.code_system
                and events.code = matches.code
                and matches.is_everyday
    {% endif %}
    {{ "union all" if not loop.last }}
{% endfor %}
