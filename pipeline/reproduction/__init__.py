"""Compare what the pipeline computes with what a program's document prints."""

from pipeline.reproduction.cells import compare_cells
from pipeline.reproduction.command import Request, reproduce
from pipeline.reproduction.comparisons import Reconciliation, Status
from pipeline.reproduction.summary import summary

__all__ = ["Reconciliation", "Request", "Status", "compare_cells", "reproduce", "summary"]
