"""The command's options, each described once."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

from typer import Option

Program = Annotated[
    str, Option("--program", metavar="P", help="A shipped program's name, or a program file.")
]
Out = Annotated[Path, Option("--out", metavar="DIR", help="The results folder.")]
Year = Annotated[int | None, Option(help="The calendar year to score. Default: the program's.")]
Baseline = Annotated[
    Literal["published", "computed"] | None,
    Option(help="Default: the published baseline where there is one, else the computed one."),
]
Readings = Annotated[
    list[str] | None,
    Option("--reading", metavar="NAME=VALUE", help="Another reading of an unclear passage."),
]
AsOf = Annotated[
    datetime | None,
    Option(formats=["%Y-%m-%d"], metavar="DATE", help="The scored year's cut-off for records."),
]
Contract = Annotated[str | None, Option(metavar="C", help="Put every member in this contract.")]
Mapping = Annotated[
    str | None, Option(metavar="FILE", help="Your own layout's mapping file, or cms-rif.")
]
ValueSets = Annotated[
    Path | None, Option(metavar="FILE", help="Code lists that replace the starter ones.")
]
MaxRejected = Annotated[
    float, Option(metavar="PERCENT", help="Stop if more of a table's rows are rejected.")
]
HideBelow = Annotated[int, Option(metavar="N", help="Reports hide counts under this.")]
InFull = Annotated[bool, Option("--all", help="Cut no list short.")]
MemoryLimit = Annotated[
    str | None, Option(metavar="SIZE", help="Such as 4GB. Work beyond it spills to disk.")
]
Engine = Annotated[Literal["duckdb", "spark"], Option(help="Where the models run.")]
SparkMaster = Annotated[str | None, Option(metavar="URL", help="Default: a local session.")]
DbtProfile = Annotated[
    str | None, Option(metavar="NAME", help="A dbt-spark profile of yours to run the models on.")
]
