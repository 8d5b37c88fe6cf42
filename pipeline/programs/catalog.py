"""The measure models that exist, read from the YAML file beside each one."""

from functools import cache
from typing import Any, Literal

import yaml
from pydantic import Field

from pipeline.paths import MEASURES_SQL
from pipeline.programs.rules import Section
from pipeline.safe_yaml import FAST_LOADER

Value = bool | int | str


class Parameter(Section):
    about: str
    default: Value
    choices: list[Value] | None = None
    pattern: str | None = None
    names_code_list: bool = False


class NumeratorRecords(Section):
    """What a record must be to count toward a numerator, so that `explain` can say what it lacks.

    These never decide a result. Each is DuckDB SQL, over the names that docs/explain.md lists,
    and may be looser than the model but never stricter.
    """

    value_sets: list[str] = Field(default=[])
    when: str = "true"
    window: tuple[str, str] = ("year_start", "year_end")
    provider: str = "true"
    unless: dict[str, str] = Field(default={})
    otherwise: str = "not used, by another of the measure's rules"


class MeasureModel(Section):
    description: str
    value_sets: list[str]
    per: Literal[100, 1000] = 100
    parameters: dict[str, Parameter]
    tables: list[str]
    # True if the everyday visits in dbt_project/models/staging/visit_events.sql are all it needs.
    visits_need_context: bool = False
    needs_specialty: bool = False
    needs_lab_values: bool = False
    years_of_history: int = 0
    numerator_records: list[NumeratorRecords] = Field(default=[])


@cache
def catalog() -> dict[str, MeasureModel]:
    models = {}
    for path in sorted(MEASURES_SQL.glob("*.yml")):
        for model in yaml.load(path.read_text("utf-8"), FAST_LOADER)["models"]:
            meta: dict[str, Any] = {"parameters": {}, "tables": [], **model["config"]["meta"]}
            models[model["name"]] = MeasureModel(description=model["description"], **meta)
    return models
