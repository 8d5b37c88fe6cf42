"""Time a command, and watch the memory of all its processes."""

import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import psutil

WITHHOLD = Path(sys.executable).with_name("withhold")
SAMPLE_SECONDS = 0.25


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_gigabytes: float


def timed(*command: object, cwd: Path | None = None) -> Timing:
    """The peak is of the resident memory of the process and its children, added up."""
    started, peaks, done = time.perf_counter(), [0], threading.Event()
    with subprocess.Popen(
        list(map(str, command)), cwd=cwd, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:

        def watch() -> None:
            while not done.wait(SAMPLE_SECONDS):
                peaks.append(_resident_bytes(process.pid))

        threading.Thread(target=watch).start()
        printed, _ = process.communicate()
        done.set()
    if process.returncode:
        sys.exit(f"{command} failed:\n{printed.decode()}")
    return Timing(time.perf_counter() - started, max(peaks) / 1e9)


def typical_seconds(*command: object, times: int = 5) -> float:
    return median(timed(*command).seconds for _ in range(times))


def _resident_bytes(pid: int) -> int:
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        return sum(each.memory_info().rss for each in (parent, *parent.children(recursive=True)))
    return 0
