{# Failing rows are only counted, never stored or printed: they would name members. #}

{% test one_row_for_each(model, columns) %}
    select count(*) as copies from {{ model }} group by {{ columns | join(", ") }} having count(*) > 1
{% endtest %}


{# A row is counted or has a reason, never both, and a numerator has its evidence. #}
{% test measure_shape(model, is_share=true) %}
    select measure_id
    from {{ model }}
    where (reason is null) <> (denominator > 0)
        or (numerator > 0 and (evidence is null or reason is not null))
        {%- if is_share %} or numerator > denominator {%- endif %}
    union all
    select measure_id
    from {{ model }}
    group by measure_id, organization, person_id, event_date
    having count(*) > 1
{% endtest %}
