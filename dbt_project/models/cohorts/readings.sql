-- HbA1c, LDL and blood pressure in the year: the lowest of each kind on each date.
-- `at_most` is the highest value that the record allows, and null for a test without a result.
{% set result_codes = {
    "hba1c_below_8": ("hba1c_test", 7.999),
    "hba1c_up_to_9": ("hba1c_test", 9),
    "hba1c_above_9": ("hba1c_test", 9999),
    "ldl_below_100": ("ldl_test", 99.999),
    "ldl_from_100": ("ldl_test", 9999),
    "systolic_below_140": ("systolic_pressure", 139.999),
    "systolic_from_140": ("systolic_pressure", 9999),
    "diastolic_below_90": ("diastolic_pressure", 89.999),
    "diastolic_from_90": ("diastolic_pressure", 9999),
} %}
{% set kinds = ["hba1c_test", "ldl_test", "systolic_pressure", "diastolic_pressure"] %}
with records as (
    select
        snapshot_id,
        person_id,
        event_date,
        record_id,
        origin,
        case value_set
            {% for name, meaning in result_codes.items() %}
                when '{{ name }}' then '{{ meaning[0] }}'
            {% endfor %}
            else value_set
        end as kind,
        case
            {% for name, meaning in result_codes.items() %}
                when value_set = '{{ name }}' then {{ meaning[1] }}
            {% endfor %}
            when result_comparator in ('>', '>=') then 9999
            when result_comparator = '<' then result_value - 0.001
            else result_value
        end as at_most
    from (
        {{ events_to_year_end(["hba1c", "optimal_care", "cbp"], kinds + result_codes | list) }}
    ) as tests
)

select
    snapshot_id,
    person_id,
    kind,
    event_date,
    min(at_most) as at_most,
    bool_or(origin = 'claim') as is_billed,
    {{ listed("record_id") }} as evidence
from records
group by snapshot_id, person_id, kind, event_date
