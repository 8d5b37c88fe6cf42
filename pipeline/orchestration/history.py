"""The Dagster instance that a command-line run is recorded in."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import dagster as dg
import sqlalchemy
from dagster._core.instance.ref import InstanceRef
from dagster._core.storage.event_log import SqliteEventLogStorage
from filelock import FileLock

from pipeline.orchestration.instance import SETTINGS, use_dagster_home

BUSY_SECONDS = 60


class ConnectedEventLog(SqliteEventLogStorage):
    """Dagster's own event log in its own files. The stock class connects and compiles its SQL anew
    for each statement, which takes longer than the models of a small run do."""

    @cached_property
    def engines(self) -> dict[str, sqlalchemy.Engine]:
        return {}

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> "ConnectedEventLog":
        return cls(inst_data=inst_data, **config_value)

    @contextmanager
    def _connect(self, shard: str) -> Iterator[sqlalchemy.Connection]:
        with self._db_lock:
            if shard not in self.engines:
                self.engines[shard] = self._open(shard)
            with self.engines[shard].begin() as connection:
                yield connection

    def _open(self, shard: str) -> sqlalchemy.Engine:
        engine = sqlalchemy.create_engine(
            self.conn_string_for_shard(shard), connect_args={"timeout": BUSY_SECONDS}
        )
        self._initdb(engine)
        with engine.connect() as connection:
            connection.exec_driver_sql("pragma synchronous = normal")
        return engine

    def dispose(self) -> None:
        for engine in self.engines.values():
            engine.dispose()
        super().dispose()


def open_instance() -> dg.DagsterInstance:
    folder = use_dagster_home()
    # Two first runs would both try to create Dagster's tables.
    with FileLock(folder / "open.lock"):
        if not _has_our_settings(folder):
            return dg.DagsterInstance.get()
        storage = {
            "module": __name__,
            "class": ConnectedEventLog.__name__,
            "config": {"base_dir": os.fspath(folder / "history" / "runs")},
        }
        overrides = {"event_log_storage": storage}
        return dg.DagsterInstance.from_ref(InstanceRef.from_dir(str(folder), overrides=overrides))


def _has_our_settings(folder: Path) -> bool:
    settings = folder / "dagster.yaml"
    return settings.is_file() and settings.read_text("utf-8") == SETTINGS
