"""Questions put to published results. Nothing here reads the input, or starts Dagster or dbt."""
