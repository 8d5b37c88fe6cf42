"""Where the dbt models run. Both engines read the same landed Parquet and the same settings."""

import os
import shutil
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

import pyarrow as pa
import yaml
from duckdb import DuckDBPyConnection

from pipeline.database import file_literal, literal
from pipeline.errors import InputError
from pipeline.ingest import LandedTable
from pipeline.runs.options import RunOptions
from pipeline.warehouse.database import (
    MEMBER_ORDER,
    export_care_gaps,
    export_member_results,
    source_sql,
)
from pipeline.warehouse.project import aggregate_models

MEMBER_RESULTS, CARE_GAPS = "member_results.parquet", "care_gaps.csv"
# The rest of --memory-limit is for Python, dbt, and what DuckDB holds outside its own count.
ENGINE_SHARE = 0.6


class DuckDB:
    packages = ("dbt-duckdb",)

    def __init__(self, options: RunOptions, project: Path) -> None:
        self.options = options
        self.project = project

    def prepare(self, database: DuckDBPyConnection, tables: Sequence[LandedTable]) -> None:
        limit = engine_memory(self.options)
        before = [f"set memory_limit = {literal(limit)}"] if limit else []
        _leave_statements(database, self.project, before, after=[])

    def dbt_arguments(self) -> list[str]:
        return ["--profiles-dir", str(self.project)]

    def dbt_environment(self) -> dict[str, str]:
        return {"WITHHOLD_STATEMENTS": "statements.parquet"}

    def collect(self, database: DuckDBPyConnection) -> None:
        """The models are in the warehouse already."""

    def export(self, database: DuckDBPyConnection, folder: Path) -> None:
        export_member_results(database, folder / MEMBER_RESULTS)
        export_care_gaps(database, "care_gaps", folder / CARE_GAPS)


class Spark:
    """Everything on Spark goes through dbt, so that any dbt profile can reach the cluster."""

    packages = ("dbt-spark",)

    def __init__(self, options: RunOptions, project: Path) -> None:
        self.options = options
        self.project = project
        self.exchange = project / "exchange"

    def prepare(self, database: DuckDBPyConnection, tables: Sequence[LandedTable]) -> None:
        self.exchange.mkdir()
        before = ["create schema if not exists <landed>", "create schema if not exists <settings>"]
        for table in tables:
            before.append(
                f"create or replace view <landed>.{table.name} as {source_sql(table, 'spark')}"
            )
        for (name,) in database.execute("show tables from settings").fetchall():
            file = self.exchange / f"{name}.parquet"
            database.execute(f"copy settings.{name} to {literal(file)}")
            before.append(
                f"create or replace view <settings>.{name} as select * from parquet.`{file}`"
            )
        queries = {name: f"select * from <models>.{name}" for name in aggregate_models()}
        queries["care_gaps"] = "select * from <models>.care_gaps"
        queries["member_results"] = (
            f"select /*+ repartition(1) */ * from <models>.member_results sort by {MEMBER_ORDER}"
        )
        after = [
            f"insert overwrite directory {_spark_literal(self.exchange / name)} "
            f"using parquet {query}"
            for name, query in queries.items()
        ]
        _leave_statements(database, self.project, before, after)
        (self.project / "profiles.yml").write_text(yaml.safe_dump(self._profile()), "utf-8")

    def dbt_arguments(self) -> list[str]:
        if not self.options.dbt_profile:
            return ["--profiles-dir", str(self.project)]
        folder = Path(os.environ.get("DBT_PROFILES_DIR") or Path.home() / ".dbt").resolve()
        return ["--profiles-dir", str(folder), "--profile", self.options.dbt_profile]

    def dbt_environment(self) -> dict[str, str]:
        local = {"SPARK_LOCAL_IP": "127.0.0.1"} if self._is_local else {}
        return local | {"WITHHOLD_STATEMENTS": str(self.project / "statements.parquet")}

    def collect(self, database: DuckDBPyConnection) -> None:
        for name in aggregate_models():
            database.execute(f"create or replace table {name} as from {self._written(name)}")

    def export(self, database: DuckDBPyConnection, folder: Path) -> None:
        export_care_gaps(database, self._written("care_gaps"), folder / CARE_GAPS)
        [file] = (self.exchange / "member_results").glob("part-*.parquet")
        shutil.move(file, folder / MEMBER_RESULTS)

    @property
    def _is_local(self) -> bool:
        master = self.options.spark_master or "local"
        return not self.options.dbt_profile and master.startswith("local")

    def _written(self, name: str) -> str:
        files = sorted((self.exchange / name).glob("part-*.parquet"))
        return f"read_parquet([{', '.join(map(file_literal, files))}])"

    def _profile(self) -> dict[str, object]:
        megabytes = int(self.options.megabytes * ENGINE_SHARE) or 4000
        settings = {
            "spark.master": self.options.spark_master or "local[*]",
            "spark.sql.catalogImplementation": "in-memory",
            "spark.sql.warehouse.dir": str(self.exchange / "tables"),
            "spark.driver.memory": f"{max(1000, megabytes)}m",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.log.level": "FATAL",
        }
        if self._is_local:
            settings |= {
                "spark.driver.host": "127.0.0.1",
                "spark.driver.bindAddress": "127.0.0.1",
                "spark.local.dir": str(self.exchange / "spill"),
                "spark.sql.shuffle.partitions": str(2 * (os.cpu_count() or 1)),
            }
        output = {"type": "spark", "method": "session", "host": "unused", "schema": "main"}
        outputs = {"spark": output | {"threads": 2, "server_side_parameters": settings}}
        return {"quality_withhold": {"target": "spark", "outputs": outputs}}


ENGINES: dict[str, type[DuckDB] | type[Spark]] = {"duckdb": DuckDB, "spark": Spark}


def check_engine(options: RunOptions) -> None:
    """Say what to install, before any work is done."""
    if options.engine != "spark":
        return
    needs_session = not options.dbt_profile
    if not find_spec("dbt.adapters.spark") or (needs_session and not find_spec("pyspark")):
        raise InputError(
            "--engine spark needs the extra 'spark'. In the project's folder, run: "
            "pip install '.[spark]'"
        )
    java_home = os.environ.get("JAVA_HOME")
    if needs_session and not shutil.which("java", path=java_home and Path(java_home) / "bin"):
        raise InputError(
            "--engine spark needs Java 17 or later. Install it (on Debian: apt install "
            "default-jre-headless), and put java on PATH or set JAVA_HOME."
        )


def engine_memory(options: RunOptions) -> str | None:
    return f"{int(options.megabytes * ENGINE_SHARE)}MB" if options.memory_limit else None


def _leave_statements(
    database: DuckDBPyConnection, project: Path, before: list[str], after: list[str]
) -> None:
    """For the hook in dbt_project/macros/hooks.sql, which also fills in the <schemas>."""
    statements = pa.table(
        {
            "moment": pa.array(["before"] * len(before) + ["after"] * len(after), pa.string()),
            "sequence": pa.array(range(len(before) + len(after)), pa.int32()),
            "statement": pa.array(before + after, pa.string()),
        }
    )
    database.from_arrow(statements).write_parquet(str(project / "statements.parquet"))


def _spark_literal(path: Path) -> str:
    return "'" + str(path).replace("\\", "\\\\").replace("'", "\\'") + "'"
