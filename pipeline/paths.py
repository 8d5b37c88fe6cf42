"""Where the SQL lives, and where the product keeps its own state."""

import atexit
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

# A wheel carries the SQL inside the package; a checkout keeps it beside the package.
SQL_ROOT = PACKAGE / "_sql" if (PACKAGE / "_sql").is_dir() else PACKAGE.parent
DBT_PROJECT = SQL_ROOT / "dbt_project"
MEASURES_SQL = SQL_ROOT / "measures_sql"


@cache
def home() -> Path:
    """The folder for run history and the parsed dbt project. It holds no member data."""
    if chosen := os.environ.get("WITHHOLD_HOME"):
        return Path(chosen).resolve()
    try:
        state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
        folder = Path(state) / "quality-withhold"
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        # A service account may have no home. It can still run, but keeps no history.
        folder = Path(tempfile.mkdtemp(prefix="quality-withhold-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
