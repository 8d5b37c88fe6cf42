"""What a description of an input table is made of."""

from dataclasses import dataclass

SQL_TYPES = {
    "date": "DATE",
    "birth_date": "DATE",
    "month": "DATE",
    "flag": "BOOLEAN",
    "count": "INTEGER",
    "year": "INTEGER",
    "hidden_count": "BIGINT",
    "row": "BIGINT",
    "number": "DOUBLE",
    "lab_value": "DOUBLE",
}


@dataclass(frozen=True)
class Column:
    """`kind` says how a value is read: see `values.KINDS`.

    The value is the first filled of the file's columns named `name` and `also`. If the file
    has none of those, it is read from the first of `instead` that the file has.
    """

    name: str
    kind: str
    description: str
    required: bool = False
    may_be_blank: bool = False
    also: tuple[str, ...] = ()
    instead: tuple[str, ...] = ()

    @property
    def sql_type(self) -> str:
        return SQL_TYPES.get(self.kind, "VARCHAR")

    @property
    def headers(self) -> tuple[str, ...]:
        return (self.name, *self.also, *self.instead)


LINEAGE = (
    Column("source_file", "text", "The file that the row came from, within the data folder."),
    Column("source_row", "row", "The row's line in that file, or its row in a sheet or data set."),
)


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    columns: tuple[Column, ...]
    required: bool = False

    @property
    def landed_columns(self) -> tuple[Column, ...]:
        return (*self.columns, *LINEAGE)

    @property
    def headers(self) -> set[str]:
        """Every column name that a file of this table may use."""
        return {header for column in self.columns for header in column.headers}

    @property
    def names_members(self) -> bool:
        return any(column.name == "person_id" for column in self.columns)
