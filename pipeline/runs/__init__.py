"""One run, from its options to its published folder. Nothing here knows of Dagster."""
