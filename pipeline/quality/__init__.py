"""Checks on a run's input and results. Only gx_worker.py imports Great Expectations."""
