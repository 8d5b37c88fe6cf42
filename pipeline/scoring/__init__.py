"""From rates to points to dollars, in exact arithmetic. docs/scoring.md gives the rules."""

from pipeline.scoring.basis import Basis, choose_readings
from pipeline.scoring.facts import Facts
from pipeline.scoring.inputs import FACT_TABLES, load_facts, load_rates
from pipeline.scoring.results import Payout, Score, Scores
from pipeline.scoring.scorer import baseline_rates, pay, score, score_points
from pipeline.scoring.what_if import NextPoints, OtherReading, next_points, other_readings

__all__ = [
    "FACT_TABLES",
    "Basis",
    "Facts",
    "NextPoints",
    "OtherReading",
    "Payout",
    "Score",
    "Scores",
    "baseline_rates",
    "choose_readings",
    "load_facts",
    "load_rates",
    "next_points",
    "other_readings",
    "pay",
    "score",
    "score_points",
]
