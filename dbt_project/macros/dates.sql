{# The end of whatever has not ended. #}
{% macro open_end() -%} date '9999-12-31' {%- endmacro %}


{# A February 29 birthday falls on February 28 in other years. #}
{% macro birthday(birth_date, age) -%}
    {{ add_months(birth_date, "12 * (" ~ age ~ ")") }}
{%- endmacro %}


{% macro age_on(birth_date, day) -%}
    {%- set years = "year(" ~ day ~ ") - year(" ~ birth_date ~ ")" -%}
    ({{ years }} - case when {{ birthday(birth_date, years) }} > {{ day }} then 1 else 0 end)
{%- endmacro %}


{# Months counted from year 0, so that they can be subtracted. #}
{% macro month_number(day) -%} (12 * year({{ day }}) + month({{ day }})) {%- endmacro %}


{# Whether a day falls on days `first` to `last`, both included, where `origin` is day 0. #}
{% macro on_days(day, origin, first, last) -%}
    {{ days_between(origin, day) }} between {{ first }} and {{ last }}
{%- endmacro %}


{# The rows of a relation, each with `run_start`: the first day of the unbroken run that holds it.
   A row joins a run when it begins at most a day after the latest end so far. #}
{% macro collapse(relation, keys, first_day, last_day) -%}
    select
        *,
        max(
            case
                when latest_end is null or {{ days_between("latest_end", first_day) }} > 1
                    then {{ first_day }}
            end
        ) over (partition by {{ keys }} order by {{ first_day }}) as run_start
    from (
        select
            *,
            max({{ last_day }}) over (
                partition by {{ keys }}
                order by {{ first_day }}
                rows between unbounded preceding and 1 preceding
            ) as latest_end
        from {{ relation }}
    ) as ordered
{%- endmacro %}


{# One row for each `number` from first to last. #}
{% macro numbers(first, last) -%}
    select number from (values ({{ range(first, last + 1) | join("), (") }})) as numbers (number)
{%- endmacro %}
