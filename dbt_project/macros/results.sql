{# The select list that ends a measure, over a relation named `eligible`.

   met          whether the numerator is met; null is not met
   evidence     the records that decided it
   missing      what a candidate with a care gap lacks, and `due_date` the last day to supply it
   excluded     the measure's own exclusions in order, each (condition, reason, evidence)
   removed      (reason, evidence) columns of an event that its cohort model already left out
   has_gap      who has a care gap, if not those who miss the numerator #}
{% macro result(
    met, evidence, missing="null", due_date="eligible.year_end", excluded=[],
    removed=none, event_date="null", has_gap=none
) -%}
    {%- set reason -%}
        case
            {%- if removed %}
            when {{ removed[0] }} is not null then {{ removed[0] }}
            {%- endif %}
            when eligible.exclusion is not null then eligible.exclusion
            {%- for condition, why, _ in excluded %}
            when {{ condition }} then '{{ why }}'
            {%- endfor %}
        end
    {%- endset -%}
    {%- set is_met = "coalesce(" ~ met ~ ", false)" -%}
    {%- set is_gap = reason ~ " is null and " ~ (has_gap or "not " ~ is_met) -%}
    eligible.measure_id,
    eligible.organization,
    eligible.person_id,
    cast({{ event_date }} as date) as event_date,
    cast({{ reason }} is null and {{ is_met }} as int) as numerator,
    cast({{ reason }} is null as int) as denominator,
    {{ reason }} as reason,
    case
        {%- if removed %}
        when {{ removed[0] }} is not null then {{ removed[1] }}
        {%- endif %}
        when eligible.exclusion is not null then eligible.exclusion_evidence
        {%- for condition, _, records in excluded %}
        when {{ condition }} then {{ records or "null" }}
        {%- endfor %}
        else {{ evidence }}
    end as evidence,
    cast(case when {{ is_gap }} then {{ missing }} end as string) as missing,
    cast(case when {{ is_gap }} then {{ due_date }} end as date) as due_date
{%- endmacro %}


{# Several pieces of evidence as one. #}
{% macro together() -%} nullif(concat_ws('; ', {{ varargs | join(", ") }}), '') {%- endmacro %}


{# Services per member month: a row for each member, and one for each event that was dropped.
   `events` comes from `owned_events`, one row a service, with `exclusion` and `evidence`. #}
{% macro per_member_month(eligible, events) -%}
    select
        eligible.measure_id,
        eligible.organization,
        eligible.person_id,
        cast(null as date) as event_date,
        cast(case when eligible.exclusion is null then coalesce(counted.services, 0) else 0 end as int) as numerator,
        cast(case when eligible.exclusion is null then eligible.months_to_date else 0 end as int) as denominator,
        eligible.exclusion as reason,
        case when eligible.exclusion is null then counted.evidence else eligible.exclusion_evidence end as evidence,
        cast(null as string) as missing,
        cast(null as date) as due_date
    from {{ eligible }} as eligible
    left join (
        select measure_id, organization, person_id, count(*) as services, {{ listed("evidence") }} as evidence
        from {{ events }}
        where exclusion is null
        group by measure_id, organization, person_id
    ) as counted using (measure_id, organization, person_id)
    where eligible.months_to_date > 0
    union all
    select measure_id, organization, person_id, event_date, 0, 0, exclusion, evidence, null, null
    from {{ events }}
    where exclusion is not null
{%- endmacro %}


{# The days from `first_day` to `last_day` that the fills cover, by the columns in `keys`.
   An early refill starts when the same drug runs out, and a day under two drugs counts once.
   `fills` has the keys, those two days, and `event_date`, `drug`, `days_supply` and `record_id`. #}
{% macro days_covered(fills, keys) -%}
    {%- set in_order -%}
        partition by {{ keys }}, drug order by event_date, record_id, days_supply
        rows between unbounded preceding and current row
    {%- endset -%}
    select
        {{ keys }},
        sum(
            greatest(0, least(runs_out, period_days) - greatest(runs_out - days_supply, coalesce(covered_until, 0)))
        ) as days_covered,
        {{ listed("record_id") }} as evidence
    from (
        select
            *,
            max(runs_out) over (
                partition by {{ keys }} order by runs_out - days_supply
                rows between unbounded preceding and 1 preceding
            ) as covered_until
        from (
            -- A fill runs out at the latest of: any earlier fill's day, plus all supply since.
            select *, supplied + max(filled_on - supplied + days_supply) over ({{ in_order }}) as runs_out
            from (
                select
                    *,
                    {{ days_between("first_day", "event_date") }} as filled_on,
                    {{ days_between("first_day", "last_day") }} + 1 as period_days,
                    sum(days_supply) over ({{ in_order }}) as supplied
                from {{ fills }}
                where days_supply > 0 and event_date between first_day and last_day
            ) as supplies
        ) as shifted
    ) as merged
    group by {{ keys }}
{%- endmacro %}


{# Those of the relations that exist. Before any does, as when the SQL is linted, all of them. #}
{% macro built(relations) %}
    {%- set found = [] -%}
    {%- for relation in relations if execute and load_relation(relation) -%}
        {%- do found.append(relation) -%}
    {%- endfor -%}
    {{ return(found or relations) }}
{% endmacro %}
