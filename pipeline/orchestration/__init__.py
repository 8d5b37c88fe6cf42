"""Dagster: thin assets, checks, schedules and a sensor around the stages of a run."""
