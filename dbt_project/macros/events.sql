{% macro quoted(names) -%}
    {%- for name in ([names] if names is string else names) -%}
        '{{ name }}'{{ ", " if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# The snapshots in which any of these measure models is measured. #}
{% macro snapshots_of(models) -%}
    select distinct snapshot_id, year, year_start, year_end, cut_off, count_denied_claims
    from {{ source("settings", "measure_parameters") }}
    {%- if models %}
    where model in ({{ quoted(models) }})
    {%- endif %}
{%- endmacro %}


{# The events of some value sets that stand at each year's cut-off, with that snapshot's columns.
   They run to the cut-off, from January 1 `years_back` years earlier (none: from any time).
   `among` is (column, relation): only events that share that column with a row of the relation. #}
{% macro standing_events(models, value_sets, years_back=0, among=none) -%}
    select
        events.*,
        snapshots.snapshot_id, snapshots.year, snapshots.year_start, snapshots.year_end, snapshots.cut_off
    from {{ ref("coded_events") }} as events
    inner join ({{ snapshots_of(models) }}) as snapshots
        on {{ stands_in("events", "snapshots") }}
            and events.event_date <= snapshots.cut_off
            {%- if years_back is not none %}
            and events.event_date >= make_date(snapshots.year - {{ years_back }}, 1, 1)
            {%- endif %}
    {%- if value_sets %}
    where events.value_set in ({{ quoted(value_sets) }})
    {%- endif %}
    {%- if among %}
        {#- Without `is true`, DuckDB may turn the join round and hold every visit in memory. #}
        and (events.{{ among[0] }} in (select few.{{ among[0] }} from {{ among[1] }} as few)) is true
    {%- endif %}
{%- endmacro %}


{# As `standing_events`, through December 31. #}
{% macro events_to_year_end(models, value_sets, years_back=0) -%}
    select *
    from ({{ standing_events(models, value_sets, years_back) }}) as standing
    where event_date <= year_end
{%- endmacro %}


{# The claims that carry a code of some value sets, whatever their dates. #}
{% macro claims_with(models, value_sets) -%}
    select snapshot_id, person_id, record_id, value_set, min(diagnosis_position) as diagnosis_position
    from ({{ standing_events(models, value_sets, years_back=none) }}) as standing
    group by snapshot_id, person_id, record_id, value_set
{%- endmacro %}


{# One row for each snapshot and person who has any of the events. #}
{% macro people_with(events) -%}
    select snapshot_id, person_id, {{ listed("record_id") }} as evidence
    from ({{ events }}) as found
    group by snapshot_id, person_id
{%- endmacro %}


{# Care in the year or the one before that carries one of the diagnoses. `setting` is the value set
   of the visit, or `acute_stay` or `nonacute_stay` for an inpatient claim, dated at discharge. #}
{% macro diagnosed_encounters(models, diagnoses, visits) -%}
    select
        encounters.*,
        diagnoses.value_set as diagnosis,
        coalesce(diagnoses.diagnosis_position = 1, false) as is_principal,
        encounters.setting in ('acute_stay', 'acute_inpatient_care') as is_acute
    from (
        select
            snapshot_id, year, person_id, record_id, event_date, place_of_service_code,
            value_set as setting
        from ({{ events_to_year_end(models, visits, years_back=1) }}) as visits
        where not is_inpatient
        union all
        select
            stay_claims.snapshot_id, snapshots.year, person_id, claim_id, discharged_on, null,
            case when is_nonacute then 'nonacute_stay' else 'acute_stay' end
        from {{ ref("stay_claims") }} as stay_claims
        inner join ({{ snapshots_of(models) }}) as snapshots
            on stay_claims.snapshot_id = snapshots.snapshot_id
        where year(discharged_on) between snapshots.year - 1 and snapshots.year
    ) as encounters
    inner join ({{ claims_with(models, diagnoses) }}) as diagnoses
        using (snapshot_id, person_id, record_id)
{%- endmacro %}


{# The visits at which a chronic condition can be shown. #}
{% macro chronic_care_visits() %}
    {{ return([
        "outpatient", "observation", "ed", "telephone", "e_visit",
        "acute_inpatient_care", "nonacute_inpatient_care",
    ]) }}
{% endmacro %}


{% macro outpatient_places() -%}
    '03', '05', '07', '09', '11', '12', '13', '14', '15', '16', '17', '18', '19', '20',
    '22', '33', '49', '50', '71', '72'
{%- endmacro %}

{% macro telehealth_places() -%} '02', '10' {%- endmacro %}


{# A psychiatric code is billed in any setting, so it is a visit only at some places. #}
{% macro is_ambulatory(value_set, more_places="'52', '53'") -%}
    (
        {{ value_set }} <> 'psychiatric_visit'
        or place_of_service_code in ({{ outpatient_places() }}, {{ telehealth_places() }}, {{ more_places }})
    )
{%- endmacro %}


{% macro substance_use_visits() %}
    {{ return([
        "behavioral_outpatient", "partial_hospital", "behavioral_revenue", "observation",
        "telephone", "e_visit", "psychiatric_visit", "substance_use_visit",
    ]) }}
{% endmacro %}

{% macro substance_use_places() -%} '52', '53', '57', '58' {%- endmacro %}


{% macro has_modifier(codes) -%}
    {{ contains_any("modifiers", "'" ~ codes | join(" ") ~ "'") }}
{%- endmacro %}


{# An ED visit becomes a stay if it is dated from the day before admission through discharge. #}
{% macro becomes_stay(day, stay) -%}
    {{ day }} between {{ add_days(stay ~ ".admitted_on", -1) }} and {{ stay }}.discharged_on
{%- endmacro %}


{# The candidates that have any of `history` in the `days` before their `counted_from` day, with
   the latest such evidence. One pass in date order, since some members are seen every day. #}
{% macro history_within(days, candidates, counted_from, history, history_start) -%}
    {%- set earlier -%}
        partition by snapshot_id, person_id order by on_day, is_history
        rows between unbounded preceding and current row
    {%- endset -%}
    select snapshot_id, person_id, event_date, substring(latest_evidence, 11) as evidence
    from (
        select
            *,
            max(case when is_history then event_date end) over ({{ earlier }}) as latest_date,
            max(cast(event_date as string) || evidence) over ({{ earlier }}) as latest_evidence
        from (
            select
                snapshot_id, person_id, event_date, {{ counted_from }} as on_day,
                false as is_history, cast(null as string) as evidence
            from {{ candidates }}
            union all
            select snapshot_id, person_id, event_date, {{ history_start }}, true, evidence
            from {{ history }} as history
        ) as timeline
    ) as swept
    where not is_history and {{ days_between("latest_date", "on_day") }} <= {{ days }}
{%- endmacro %}


{# Lines that show a well-care visit. Each measure adds the providers that may give one. #}
{% macro well_visits(model, years_back=0) -%}
    select
        *,
        coalesce(place_of_service_code in ({{ telehealth_places() }}), false)
        or {{ has_modifier(["95", "GT"]) }} as is_telehealth
    from ({{ events_to_year_end(model, "well_care", years_back) }}) as lines
    where not is_lab and not is_inpatient
{%- endmacro %}
