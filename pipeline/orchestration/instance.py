"""Where Dagster keeps its run history."""

import os
from pathlib import Path

from pipeline.paths import home

# One run at a time would waste a backfill's wait; more than two would fight for memory.
# The limit is on a tag that command-line runs lack: a killed one would hold its place for ever.
SETTINGS = """\
telemetry:
  enabled: false
nux:
  enabled: false
concurrency:
  runs:
    max_concurrent_runs: -1
    tag_concurrency_limits:
      - {key: dagster/code_location, limit: 2}
"""


def use_dagster_home() -> Path:
    """Ours, unless the user has a DAGSTER_HOME of their own. Telemetry is off in both."""
    os.environ["DAGSTER_DISABLE_TELEMETRY"] = "1"
    if own := os.environ.get("DAGSTER_HOME"):
        return Path(own)
    folder = home() / "dagster"
    folder.mkdir(parents=True, exist_ok=True)
    if not (settings := folder / "dagster.yaml").exists():
        draft = folder / f"dagster.{os.getpid()}"
        draft.write_text(SETTINGS, "utf-8")
        draft.replace(settings)
    os.environ["DAGSTER_HOME"] = str(folder)
    return folder
