{# Everything that DuckDB and Spark spell differently. The rest of the SQL is common to both. #}

{% macro add_days(day, days) -%}
    {{ adapter.dispatch("add_days", "quality_withhold")(day, days) }}
{%- endmacro %}
{% macro default__add_days(day, days) -%} ({{ day }} + cast({{ days }} as int)) {%- endmacro %}
{% macro spark__add_days(day, days) -%} date_add({{ day }}, cast({{ days }} as int)) {%- endmacro %}


{# Both engines move a day that the new month lacks to that month's last day. #}
{% macro add_months(day, months) -%}
    {{ adapter.dispatch("add_months", "quality_withhold")(day, months) }}
{%- endmacro %}
{% macro default__add_months(day, months) -%}
    cast({{ day }} + to_months(cast({{ months }} as int)) as date)
{%- endmacro %}
{% macro spark__add_months(day, months) -%} add_months({{ day }}, {{ months }}) {%- endmacro %}


{% macro days_between(first, last) -%}
    {{ adapter.dispatch("days_between", "quality_withhold")(first, last) }}
{%- endmacro %}
{% macro default__days_between(first, last) -%} ({{ last }} - {{ first }}) {%- endmacro %}
{% macro spark__days_between(first, last) -%} datediff({{ last }}, {{ first }}) {%- endmacro %}


{# In a select list: one row for each item of an array. #}
{% macro each(items) -%}
    {{ adapter.dispatch("each", "quality_withhold")(items) }}
{%- endmacro %}
{% macro default__each(items) -%} unnest({{ items }}) {%- endmacro %}
{% macro spark__each(items) -%} explode({{ items }}) {%- endmacro %}


{# Lower-case words parted by single spaces. The characters in `keep` stay. #}
{% macro words(text, keep="") -%}
    trim({{ adapter.dispatch("blank_out", "quality_withhold")(
        "lower(" ~ text ~ ")", "[^a-z0-9" ~ keep ~ "]+"
    ) }})
{%- endmacro %}
{% macro default__blank_out(text, pattern) -%}
    regexp_replace({{ text }}, '{{ pattern }}', ' ', 'g')
{%- endmacro %}
{% macro spark__blank_out(text, pattern) -%}
    regexp_replace({{ text }}, '{{ pattern }}', ' ')
{%- endmacro %}


{# Whether the text contains any of the space-separated fragments. #}
{% macro contains_any(text, fragments) -%}
    coalesce({{ adapter.dispatch("matches", "quality_withhold")(
        text, "replace(" ~ fragments ~ ", ' ', '|')"
    ) }}, false)
{%- endmacro %}
{% macro default__matches(text, pattern) -%} regexp_matches({{ text }}, {{ pattern }}) {%- endmacro %}
{% macro spark__matches(text, pattern) -%} regexp_like({{ text }}, {{ pattern }}) {%- endmacro %}


{# An aggregate: the distinct values in order, as one text; null if there are none. #}
{% macro listed(value) -%}
    nullif({{ adapter.dispatch("listed", "quality_withhold")(value) }}, '')
{%- endmacro %}
{% macro default__listed(value) -%}
    array_to_string(list_sort(list_distinct(list({{ value }}))), '; ')
{%- endmacro %}
{% macro spark__listed(value) -%} array_join(sort_array(collect_set({{ value }})), '; ') {%- endmacro %}


{# An aggregate: the first date, then each that is `days` or more after the last one kept.
   LAG cannot do this, because it would measure from dates that were skipped. #}
{% macro spaced_dates(day, days) -%}
    {{ adapter.dispatch("spaced_dates", "quality_withhold")(day, days) }}
{%- endmacro %}
{# sqlfluff cannot parse DuckDB's lambda with two parameters, so it is shown the older form. #}
{% macro default__spaced_dates(day, days) -%}
    list_reduce(
        list_sort(list([{{ day }}])),
        {{ "(kept, upcoming) ->" if target.name == "lint" else "lambda kept, upcoming:" }}
            if(upcoming[1] - kept[-1] >= {{ days }}, kept || upcoming, kept)
    )
{%- endmacro %}
{% macro spark__spaced_dates(day, days) -%}
    aggregate(
        sort_array(collect_set({{ day }})),
        cast(array() as array<date>),
        (kept, upcoming) -> if(
            datediff(upcoming, try_element_at(kept, -1)) < {{ days }},
            kept,
            concat(kept, array(upcoming))
        )
    )
{%- endmacro %}


{# Without the database's name, a view still works in a warehouse file that was renamed. #}
{% macro ref(model) -%}
    {{ return(builtins.ref(model).include(database=false)) }}
{%- endmacro %}


{# An aggregate: the value of the latest row that has one. A tie takes the greatest value. #}
{% macro latest(value, day) -%}
    {{ adapter.dispatch("latest", "quality_withhold")(value, day) }}
{%- endmacro %}
{% macro default__latest(value, day) -%}
    (max({'on_day': {{ day }}, 'held': {{ value }} }) filter (where {{ value }} is not null)).held
{%- endmacro %}
{% macro spark__latest(value, day) -%}
    max(if({{ value }} is null, null, struct({{ day }} as on_day, {{ value }} as held))).held
{%- endmacro %}


{% macro how_many(items) -%}
    {{ adapter.dispatch("how_many", "quality_withhold")(items) }}
{%- endmacro %}
{% macro default__how_many(items) -%} len({{ items }}) {%- endmacro %}
{% macro spark__how_many(items) -%} size({{ items }}) {%- endmacro %}


{# In a session, dbt-spark loads a seed's blank cell as the word None. #}
{% macro from_seed(column) -%} nullif({{ column }}, 'None') {%- endmacro %}


{% macro default__parquet_file(path) -%} read_parquet('{{ path }}') {%- endmacro %}
{% macro spark__parquet_file(path) -%} parquet.`{{ path }}` {%- endmacro %}


{# A hook. DuckDB guesses that filtered claims are few, and then holds them all in memory to join
   them. The staging models put the large side first, and are run as written. The setting
   holds for all threads, so it ends with coded_events, which waits for those models. #}
{% macro join_as_written(is_on) -%}
    {%- if target.type == "duckdb" -%}
        set disabled_optimizers = '{{ "join_order, build_side_probe_side" if is_on }}'
    {%- endif -%}
{%- endmacro %}
