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
            {%- do run_query(row[0]) -%}
        {%- endfor -%}
    {%- endif -%}
{% endmacro %}


{# DuckDB allows no reader while dbt writes, so each model reports its own size. #}
{% macro log_row_count() %}
    {%- if execute and config.get("materialized") != "view" -%}
        {%- set rows = run_query("select count(*) from " ~ this)[0][0] -%}
        {%- do log("row count: " ~ this.identifier ~ " " ~ rows, info=true) -%}
    {%- endif -%}
{% endmacro %}
