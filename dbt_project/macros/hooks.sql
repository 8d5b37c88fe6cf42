{# Runs the statements that Python left for this build: DuckDB's memory limit, or for Spark the
   views of the input and the exports. They are read when run, so that no run needs a new parse. #}
{% macro run_statements(moment) %}
    {%- set file = env_var("WITHHOLD_STATEMENTS", "") if execute -%}
    {%- if file -%}
        {%- set query -%}
            select statement from {{ adapter.dispatch("parquet_file", "quality_withhold")(file) }}
            where moment = '{{ moment }}' order by sequence
        {%- endset -%}
        {%- for row in run_query(query) -%}
            {%- do run_query(row[0] | replace("<landed>", landed_schema("landed"))
                | replace("<settings>", landed_schema("settings")) | replace("<models>", target.schema)) -%}
        {%- endfor -%}
    {%- endif -%}
{% endmacro %}


{# DuckDB allows no reader while dbt writes, so each model reports its own size and columns. #}
{% macro log_summary() %}
    {%- if execute -%}
        {%- set is_view = config.get("materialized") == "view" -%}
        {%- set rows = "view" if is_view else run_query("select count(*) from " ~ this)[0][0] -%}
        {%- set columns = [] -%}
        {%- for column in run_query("describe " ~ this) -%}
            {%- do columns.append(column[0] ~ " " ~ column[1]) -%}
        {%- endfor -%}
        {%- do log("built " ~ this.identifier ~ ": " ~ rows ~ " (" ~ columns | join("; ") ~ ")", info=true) -%}
    {%- endif -%}
{% endmacro %}
