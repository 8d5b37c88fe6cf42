"""The suites, and the process in which Great Expectations judges them."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeline.errors import RunFailure
from pipeline.quality import columns, contents, coverage, results, volumes
from pipeline.quality.check import Check, Observation, Verdict
from pipeline.quality.profile import Profile

WORKER = Path(__file__).with_name("gx_worker.py")

# Each suite is named for the asset that it judges.
SUITES = {
    "monthly_profile": (
        coverage.MISSING_TABLES,
        volumes.MONTH_VOLUME,
        volumes.PHARMACY_VOLUME,
        volumes.PLAN_VOLUME,
        columns.BLANK_IN_FILE,
        columns.BLANK_IN_MONTH_OR_PLAN,
        coverage.WITHOUT_MEMBER,
        coverage.UNKNOWN_PAYERS,
        coverage.SHORT_HISTORY,
        coverage.SHORT_RUN_OUT,
    ),
    "fault_profile": (
        contents.MISSING_ORIGINALS,
        contents.MALFORMED_CODES,
        contents.UNKNOWN_SPECIALTIES,
        contents.UNKNOWN_DRUGS,
        contents.FEW_LISTED_DRUGS,
        contents.UNKNOWN_RACE_TERMS,
        contents.MISSING_RACE,
        contents.AMBIGUOUS_ALIASES,
    ),
    "rates": (results.NUMERATORS, results.FAR_FROM_BASELINE),
    "points": (results.POINTS,),
}


@dataclass(frozen=True)
class Judgement:
    """`pages` holds each suite's validation result, as Great Expectations renders it."""

    verdicts: list[Verdict]
    pages: dict[str, str]


@contextmanager
def gx_process() -> Iterator[subprocess.Popen[bytes]]:
    """It idles until it is woken or asked, and ends when its input closes, as a kill does."""
    pipe = subprocess.PIPE
    command = [sys.executable, "-P", str(WORKER)]
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as process:
        try:
            yield process
        finally:
            process.kill()


def wake(process: subprocess.Popen[bytes]) -> None:
    """Let it load now. If it has died, `judge` says why."""
    assert process.stdin
    with suppress(OSError):
        os.write(process.stdin.fileno(), b"\n")


def judge(process: subprocess.Popen[bytes], profile: Profile) -> Judgement:
    seen = {check.name: list(check.observe(profile)) for s in SUITES.values() for check in s}
    request = {
        suite: [_expectation(check, seen[check.name]) for check in checks]
        for suite, checks in SUITES.items()
    }
    reply = _ask(process, request)
    verdicts = []
    for suite, checks in SUITES.items():
        for check in checks:
            unexpected = set(reply["unexpected"][check.name])
            failed = [each for each in seen[check.name] if each.subject in unexpected]
            verdicts.append(
                Verdict(check.name, suite, len(seen[check.name]), check.finding(failed))
            )
    return Judgement(verdicts, reply["pages"])


def _expectation(check: Check, observations: list[Observation]) -> dict[str, Any]:
    return {
        "arguments": {
            "column": check.name,
            "min_value": check.least,
            "max_value": check.most,
            "description": check.description,
        },
        "values": {each.subject: each.value for each in observations},
    }


def _ask(process: subprocess.Popen[bytes], request: object) -> dict[str, Any]:
    assert process.stdin and process.stdout and process.stderr
    try:
        process.stdin.write(json.dumps(request).encode() + b"\n")
        process.stdin.flush()
        reply: dict[str, Any] = json.loads(process.stdout.readline())
    except (OSError, ValueError) as error:
        process.kill()
        printed = process.communicate()[1].decode(errors="replace").strip()
        cause = printed.rpartition("\n")[2] or f"it ended with status {process.returncode}"
        raise RunFailure(
            f"Great Expectations could not check the data, so nothing was published: {cause}"
        ) from error
    return reply
