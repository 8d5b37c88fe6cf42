"""A script that loads dbt, which takes seconds, and then waits on stdin for its command."""

import gc
import json
import os
import sys
import threading


def main() -> None:
    # Nothing that an import makes is garbage, and looking for some costs a quarter of the time.
    gc.disable()
    import dbt.adapters.duckdb.environments.local
    import dbt.task.build  # noqa: F401
    from dbt.cli.main import cli

    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    if not (line := sys.stdin.readline()):
        return
    request = json.loads(line)
    os.chdir(request["folder"])
    os.environ.update(request["environment"])
    threading.Thread(target=_end_with_parent, daemon=True).start()
    cli(request["arguments"])


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    main()
