name: quality_withhold
config-version: 2
profile: quality_withhold
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, ../measures_sql]

flags:
  send_anonymous_usage_stats: false

on-run-start: "{{ run_statements('before') }}"
on-run-end: "{{ run_statements('after') }}"

models:
  quality_withhold:
    +materialized: table
    +post-hook: "{{ log_summary() }}"
    staging:
      +pre-hook: "{{ join_as_written(true) }}"
    core:
      coded_events:
        +post-hook: "{{ join_as_written(false) }}"

seeds:
  quality_withhold:
    +post-hook: "{{ log_summary() }}"
    # dbt-duckdb's fast load reads the folder that was parsed, and each run works in a copy.
    +fast: false
