"""Files as they arrive, to typed Parquet and a list of the rows that were set aside."""

from pipeline.ingest.folder import Inputs, find_inputs
from pipeline.ingest.landed import LandedFile, LandedTable
from pipeline.ingest.landing import land_table
from pipeline.ingest.mapping import mapping_path
from pipeline.ingest.rejects import TooManyRejected, write_rejected_rows
from pipeline.ingest.schema import Column, Table
from pipeline.ingest.small_tables import describe_files, read_rates, read_table
from pipeline.ingest.store import clear_unused, file_hash
from pipeline.ingest.tables import TABLES
from pipeline.ingest.value_sets import read_value_sets

__all__ = [
    "TABLES",
    "Column",
    "Inputs",
    "LandedFile",
    "LandedTable",
    "Table",
    "TooManyRejected",
    "clear_unused",
    "describe_files",
    "file_hash",
    "find_inputs",
    "land_table",
    "mapping_path",
    "read_rates",
    "read_table",
    "read_value_sets",
    "write_rejected_rows",
]
