"""Compliance, all or nothing."""

from pipeline.arithmetic import plain, rounded
from pipeline.programs.rules import Attested
from pipeline.scoring.case import MISSING_ATTESTATION, ZERO, Case
from pipeline.scoring.results import Outcome


def score(case: Case, rule: Attested) -> Outcome:
    if rule.at_least:
        checks = [_count(case, item, least) for item, least in rule.at_least.items()]
    else:
        checks = [_word(case, rule)]
    is_met = all(passed for passed, _ in checks)
    verdict = (
        f"That earns all {plain(rule.points)} points."
        if is_met
        else "There is no partial credit: 0 points."
    )
    return Outcome(
        steps=(*(words for _, words in checks), verdict),
        points_earned=rounded(rule.points if is_met else ZERO),
        points_available=rule.points,
        warnings=(MISSING_ATTESTATION,) if any(passed is None for passed, _ in checks) else (),
    )


def _count(case: Case, item: str, least: int) -> tuple[bool | None, str]:
    if (count := case.attested_number(item)) is None:
        return None, f"Item {item} must be {least} or more, and is not attested."
    return count >= least, f"Item {item} must be {least} or more, and is {plain(count)}."


def _word(case: Case, rule: Attested) -> tuple[bool | None, str]:
    needed = f"Item {case.measure_id} must be {' or '.join(rule.accept)}"
    if (word := case.attested(case.measure_id)) is None:
        return None, f"{needed}, and is not attested."
    return word in rule.accept, f"{needed}, and is attested as {word}."
