"""What an option is when it is not given: on the command line, in Dagster and in Python alike."""

PROGRAM = "mn-2025"
HIDE_BELOW = 6
MAX_REJECTED_PERCENT = 5.0
