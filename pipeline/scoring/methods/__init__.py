"""One module for each scoring method. Each turns a case and its rule into an outcome."""

from collections.abc import Callable
from typing import Any

from pipeline.scoring.case import Case
from pipeline.scoring.methods import (
    added_services,
    attested,
    element,
    equity,
    fall_in_rate,
    fixed_target,
    flat_price,
    gap_to_goal,
    meetings,
    network_percentile,
    reduction,
    requests,
    threshold,
    tiers,
    unscored,
)
from pipeline.scoring.results import Outcome

METHODS: dict[str, Callable[[Case, Any], Outcome]] = {
    "added_services": added_services.score,
    "attested": attested.score,
    "element": element.score,
    "equity": equity.score,
    "fall_in_rate": fall_in_rate.score,
    "fixed_target": fixed_target.score,
    "flat_price": flat_price.score,
    "gap_to_goal": gap_to_goal.score,
    "meetings": meetings.score,
    "network_percentile": network_percentile.score,
    "reduction": reduction.score,
    "requests": requests.score,
    "threshold": threshold.score,
    "tiers": tiers.score,
    "unscored": unscored.score,
}
