{# Who is measured. A relation from here has the measure's parameters, and `exclusion` and
   `exclusion_evidence`, which are null for a candidate who is in. #}

{% macro parameters_of(model) -%}
    select * from {{ source("settings", "measure_parameters") }} where model = '{{ model }}'
{%- endmacro %}


{# Everyone with a covered day in the year, once for each plan. Members within a year of the age
   range are kept, so that the near misses get a reason. #}
{% macro enrolled_members(model, ages=none) -%}
    select
        parameters.*,
        member_years.person_id,
        member_years.organization,
        member_years.birth_date,
        member_years.age,
        member_years.months_enrolled,
        member_years.months_to_date,
        member_years.gaps,
        member_years.uncovered_days,
        member_years.covers_year_end,
        member_years.covers_december,
        member_years.is_institutional
    from {{ ref("member_years") }} as member_years
    inner join ({{ parameters_of(model) }}) as parameters
        on member_years.contract = parameters.contract
            and member_years.year = parameters.year
    where member_years.age between
        {%- if ages %} {{ ages[0] }} and {{ ages[1] }}
        {%- else %} parameters.min_age - 1 and parameters.max_age + 1
        {%- endif %}
{%- endmacro %}


{# Members under the enrollment rule that the program file gives for the year. #}
{% macro eligible_members(model) -%}
    {%- set enrollment -%}
        when enrollment = 'continuous' and (gaps > 1 or uncovered_days > allowed_gap_days)
            then 'not continuously enrolled'
        when enrollment = 'continuous' and needs_year_end and not covers_year_end
            then 'not enrolled on December 31'
        when enrollment = 'months' and months_enrolled < least_months
            then 'enrolled for fewer than ' || cast(least_months as string) || ' months'
        when enrollment = 'months' and not covers_december then 'not enrolled in December'
    {%- endset -%}
    {{ screened("(" ~ enrolled_members(model) ~ ")", enrollment, age_date="year_end") }}
{%- endmacro %}


{# Candidates who must be enrolled from `first_day` to `last_day` with one gap of at most
   `gap_days`, and with no gap from their `event_date` through `unbroken_days` after it. #}
{% macro continuously_enrolled(
    candidates, first_day, last_day, gap_days=0, unbroken_days=0, age_date=none
) -%}
    {%- set enrollment -%}
        when has_long_gap then 'not continuously enrolled'
        when not covers_event then 'not enrolled on ' || cast(event_date as string)
            {%- if unbroken_days %} || ' and the {{ unbroken_days }} days after' {%- endif %}
    {%- endset -%}
    {%- set covered -%}
        (
            select candidates.*, coverage.has_long_gap, coverage.covers_event
            from {{ candidates }} as candidates
            inner join ({{ coverage(candidates, first_day, last_day, gap_days, unbroken_days) }}) as coverage
                using (measure_id, organization, person_id, event_date)
        )
    {%- endset -%}
    {{ screened(covered, enrollment, age_date) }}
{%- endmacro %}


{% macro coverage(candidates, first_day, last_day, gap_days, unbroken_days=0) -%}
    select
        periods.measure_id,
        periods.organization,
        periods.person_id,
        periods.event_date,
        coalesce(
            {{ gap_count("first_day", "last_day") }} > 1
            or {{ uncovered_days("first_day", "last_day") }} > gap_days,
            true
        ) as has_long_gap,
        coalesce(
            bool_or(span_start <= event_date and span_end >= {{ add_days("event_date", unbroken_days) }}),
            false
        ) as covers_event
    from (
        select
            measure_id, organization, contract, person_id, event_date,
            {{ first_day }} as first_day, {{ last_day }} as last_day, {{ gap_days }} as gap_days
        from {{ candidates }}
    ) as periods
    left join {{ ref("enrollment_spans") }} as spans
        on {{ same_enrollment("periods", "spans") }}
            and spans.span_start <= periods.last_day
            and spans.span_end >= periods.first_day
    group by
        periods.measure_id, periods.organization, periods.person_id, periods.event_date,
        first_day, last_day, gap_days
{%- endmacro %}


{# Aggregates over the merged spans that touch a period. An uncovered start or end is a gap. #}
{% macro gap_count(first_day, last_day) -%}
    (
        count(span_start) - 1
        + cast(min(span_start) > {{ first_day }} as int)
        + cast(max(span_end) < {{ last_day }} as int)
    )
{%- endmacro %}

{% macro uncovered_days(first_day, last_day) -%}
    {%- set first_covered = "greatest(span_start, " ~ first_day ~ ")" -%}
    {%- set last_covered = "least(span_end, " ~ last_day ~ ")" -%}
    ({{ days_between(first_day, last_day) }} + 1 - sum({{ days_between(first_covered, last_covered) }} + 1))
{%- endmacro %}


{% macro same_enrollment(left, right) -%}
    {{ left }}.person_id = {{ right }}.person_id
    and {{ left }}.organization = {{ right }}.organization
    and {{ left }}.contract = {{ right }}.contract
{%- endmacro %}


{# The rules that every measure shares. `enrollment` holds the `when` clauses of its own rule. #}
{% macro screened(candidates, enrollment="", age_date=none) -%}
    {%- set age_date = age_date or "(case when age_on = 'event' then event_date else year_end end)" -%}
    select
        *,
        case when exclusion = 'hospice in the year' then hospice_evidence end as exclusion_evidence
    from (
        select
            candidates.*,
            hospice.evidence as hospice_evidence,
            case
                when {{ age_on("members.birth_date", age_date) }} not between min_age and max_age
                    then 'outside ages ' || cast(min_age as string) || ' to ' || cast(max_age as string)
                        || ' on ' || cast({{ age_date }} as string)
                when only_sex <> 'any' and only_sex <> coalesce(members.sex, 'unknown')
                    then 'sex is not ' || only_sex
                {{ enrollment }}
                when exclude_hospice and hospice.evidence is not null then 'hospice in the year'
                when exclude_death and year(members.death_date) = year then 'died in the year'
            end as exclusion
        from {{ candidates }} as candidates
        inner join {{ ref("members") }} as members on candidates.person_id = members.person_id
        left join {{ ref("hospice_members") }} as hospice
            on candidates.snapshot_id = hospice.snapshot_id
                and candidates.person_id = hospice.person_id
    ) as judged
{%- endmacro %}


{# Events (snapshot_id, person_id, event_date, ...) with their plan and the measure's parameters.
   The plan is the one that covers the date, else the month; of several, the one that began last. #}
{% macro owned_events(model, events) -%}
    select
        parameters.*,
        owned.person_id,
        owned.organization,
        owned.event_date
        {%- for column in varargs %}, owned.{{ column }}{% endfor %}
    from (
        select
            events.*,
            spans.organization,
            spans.contract,
            dense_rank() over (
                partition by events.snapshot_id, events.person_id, events.event_date
                order by
                    events.event_date between spans.span_start and spans.span_end desc,
                    spans.span_start desc,
                    spans.organization asc,
                    spans.contract asc
            ) as precedence
        from {{ events }} as events
        inner join {{ ref("enrollment_spans") }} as spans
            on events.person_id = spans.person_id
                and {{ month_number("events.event_date") }} between spans.first_month and spans.last_month
    ) as owned
    inner join ({{ parameters_of(model) }}) as parameters
        on owned.snapshot_id = parameters.snapshot_id
            and owned.contract = parameters.contract
    where owned.precedence = 1
{%- endmacro %}


{# Children who reach an age in the year, enrolled for the 12 months before that birthday,
   which is their `event_date`. #}
{% macro children_turning(model, age) -%}
    {%- set children -%}
        (
            select *, {{ birthday("birth_date", age) }} as event_date
            from ({{ enrolled_members(model, ages=(age, age)) }}) as enrolled
        )
    {%- endset -%}
    {{ continuously_enrolled(
        children, birthday("birth_date", age - 1), "event_date", gap_days="allowed_gap_days"
    ) }}
{%- endmacro %}


{# Over diabetes_members, joined as `diabetes`. #}
{% macro has_diabetes() -%}
    coalesce(diabetes.has_diabetes or (diabetes.has_ed_visit and one_ed_visit_suffices), false)
{%- endmacro %}
