"""dbt in a process of its own, started early so that it loads while the input does."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

WORKER = Path(__file__).with_name("dbt_worker.py")
# Room for dbt's whole log, so that it never waits for Dagster to record an event.
PIPE_BYTES = 2**20


@contextmanager
def dbt_process() -> Iterator[subprocess.Popen[bytes]]:
    # The settings of a user's other dbt projects are not ours. Secrets are for their profile.
    environment = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("DBT_") or name.startswith("DBT_ENV_")
    }
    with subprocess.Popen(
        [sys.executable, "-P", "-u", str(WORKER)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=environment | {"DO_NOT_TRACK": "1"},
    ) as process:
        _widen_pipe(process)
        try:
            yield process
        finally:
            process.kill()


def command(
    process: subprocess.Popen[bytes],
    project: Path,
    arguments: list[str],
    environment: dict[str, str],
) -> None:
    """Give a waiting process its one dbt command."""
    assert process.stdin
    request = {"folder": str(project), "arguments": arguments, "environment": environment}
    process.stdin.write(json.dumps(request).encode() + b"\n")
    process.stdin.flush()


def _widen_pipe(process: subprocess.Popen[bytes]) -> None:
    with suppress(ImportError, AttributeError, OSError):
        import fcntl

        assert process.stdout
        fcntl.fcntl(process.stdout, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
