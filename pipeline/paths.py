"""Where the SQL lives, and where the product keeps its own state."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

# A wheel carries the SQL inside the package; a checkout keeps it beside the package.
SQL_ROOT = PACKAGE / "_sql" if (PACKAGE / "_sql").is_dir() else PACKAGE.parent
DBT_PROJECT = SQL_ROOT / "dbt_project"
MEASURES_SQL = SQL_ROOT / "measures_sql"


def home() -> Path:
    """The folder for run history and the parsed dbt project. It holds no member data."""
    if chosen := os.environ.get("WITHHOLD_HOME"):
        return Path(chosen).resolve()
    state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
    return Path(state) / "quality-withhold"
