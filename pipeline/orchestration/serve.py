"""Start Dagster's web server and daemon on this machine only."""

import os
import socket
import sys
from pathlib import Path

from pipeline.errors import InputError
from pipeline.orchestration.instance import use_dagster_home
from pipeline.paths import PACKAGE
from pipeline.programs import load_program, shipped_programs
from pipeline.warehouse.project import parsed

HOST = "127.0.0.1"
# Its advice, to use `dg dev` instead, is not for our users.
NO_ADVICE = "ignore:Function `dev_command` is superseded"


def serve(data: Path | None, out: Path | None, program: str | None, port: int) -> None:
    """Replace this process with Dagster's. pipeline/definitions.py reads what is set here."""
    if data and not data.is_dir():
        raise InputError(f"--data {data} is not a folder. Check the path.")
    _check_free(port)
    os.environ["WITHHOLD_OUT"] = str(
        (out or Path(os.environ.get("WITHHOLD_OUT", "results"))).resolve()
    )
    if data:
        os.environ["WITHHOLD_DATA"] = str(data.resolve())
    if program:
        os.environ["WITHHOLD_PROGRAM"] = load_program(program).name
        if program.lower() not in shipped_programs():
            files = [os.environ.get("WITHHOLD_PROGRAMS", ""), str(Path(program).resolve())]
            os.environ["WITHHOLD_PROGRAMS"] = os.pathsep.join(filter(None, files))
    use_dagster_home()
    # Here, so that Dagster's wait for the definitions does not include dbt's first parse.
    parsed()
    print(f"Open http://{HOST}:{port} once it is serving. Stop it with Ctrl-C.", flush=True)
    # -P and --working-directory keep a user's own folder named `pipeline` from hiding ours.
    command = [sys.executable, "-P", "-W", NO_ADVICE, "-m", "dagster", "dev"]
    command += ["--working-directory", str(PACKAGE.parent), "--module-name", "pipeline.definitions"]
    os.execv(sys.executable, [*command, "--host", HOST, "--port", str(port)])


def _check_free(port: int) -> None:
    """Dagster would find out only after loading everything, and then exit with status 0."""
    try:
        socket.create_server((HOST, port)).close()
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise InputError(f"Cannot serve on port {port}: {reason}. Choose another --port.") from None
