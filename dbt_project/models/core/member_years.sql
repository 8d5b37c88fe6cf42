-- Each member's enrollment in each measured year, plan and contract.
-- A month with any covered day is a member month.
with years as (
    select distinct
        year,
        year_start,
        year_end,
        {{ month_number("year_start") }} as january,
        {{ month_number("year_end") }} as december,
        {{ month_number("least(year_end, cut_off)") }} as month_reached
    from {{ source("settings", "measure_parameters") }}
),

enrolled as (
    select
        spans.person_id,
        spans.organization,
        spans.contract,
        years.year,
        years.year_end,
        {% for name, last in [("months_enrolled", "december"), ("months_to_date", "month_reached")] %}
            cast(sum(greatest(
                0,
                least(spans.last_month, years.{{ last }})
                - greatest(spans.first_new_month, years.january) + 1
            )) as int) as {{ name }},
        {% endfor %}
        cast({{ gap_count("years.year_start", "years.year_end") }} as int) as gaps,
        cast({{ uncovered_days("years.year_start", "years.year_end") }} as int) as uncovered_days,
        bool_or(spans.span_end >= years.year_end) as covers_year_end,
        bool_or(spans.last_month >= years.december) as covers_december
    from {{ ref("enrollment_spans") }} as spans
    inner join years on spans.span_start <= years.year_end and spans.span_end >= years.year_start
    group by
        spans.person_id, spans.organization, spans.contract,
        years.year, years.year_start, years.year_end
),

institutional as (
    select distinct
        flagged.person_id,
        years.year
    from {{ ref("eligibility_rows") }} as flagged
    inner join years
        on flagged.span_start <= years.year_end and flagged.span_end >= years.year_start
    where flagged.long_term_institutional_flag
)

select
    enrolled.person_id,
    enrolled.organization,
    enrolled.contract,
    enrolled.year,
    members.birth_date,
    enrolled.months_enrolled,
    enrolled.months_to_date,
    enrolled.gaps,
    enrolled.uncovered_days,
    enrolled.covers_year_end,
    enrolled.covers_december,
    -- By December 31, everyone has had their birthday.
    enrolled.year - year(members.birth_date) as age,
    institutional.person_id is not null as is_institutional
from enrolled
inner join {{ ref("members") }} as members on enrolled.person_id = members.person_id
left join institutional
    on enrolled.person_id = institutional.person_id and enrolled.year = institutional.year
