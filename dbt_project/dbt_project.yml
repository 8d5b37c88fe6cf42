name: quality_withhold
config-version: 2
profile: quality_withhold
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, ../measures_sql]

flags:
  send_anonymous_usage_stats: false

models:
  quality_withhold:
    +materialized: table

data_tests:
  quality_withhold:
    +store_failures: false
