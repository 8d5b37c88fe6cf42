"""Which value sets a run needs, and which shipped or user's lists fill them."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pipeline.errors import InputError, nearest
from pipeline.findings import Finding
from pipeline.ingest import read_value_sets
from pipeline.programs import Measure, Program
from pipeline.programs.catalog import catalog
from pipeline.programs.code_lists import code_list_names, shipped_systems
from pipeline.warehouse.parameters import own_parameters

STAY_VALUE_SETS = {"room_and_board", "nonacute_stay"}
EVERYDAY = {"outpatient", "behavioral_outpatient", "office_visit", "primary_care_visit", "x_ray"}
UNMATCHED_SYSTEMS = {"place_of_service", "modifier", "snomed"}
DRUG_SYSTEMS = {"ndc", "ingredient"}


def value_sets_of(measure: Measure) -> set[str]:
    """Every value set that a measure's result can turn on."""
    model, parameters = catalog()[str(measure.model)], own_parameters(measure)
    named = {parameters[name] for name, known in model.parameters.items() if known.names_code_list}
    hospice = {"hospice"} if measure.population.exclude_hospice else set()
    return {*model.value_sets, *named, *hospice, *STAY_VALUE_SETS}


def wanted_lists(program: Program, replaced: set[str]) -> list[dict[str, Any]]:
    """A user's list also stands in for the editions that the program adds to it."""
    in_context: set[str] = set()
    in_full: set[str] = set()
    for _, _, measure in program.measures():
        if measure.model:
            needs_context = catalog()[measure.model].visits_need_context
            (in_context if needs_context else in_full).update(value_sets_of(measure))
    rows = []
    for name in sorted(in_context | in_full):
        lists = program.code_lists.get(name, [name])
        use = {"is_everyday": name in EVERYDAY - in_full, "gives_context": name in in_context}
        for code_list in [name] if lists and name in replaced else dict.fromkeys(lists):
            rows.append({"value_set": name, "code_list": code_list, **use})
    return rows


def read_own_codes(path: Path) -> tuple[list[dict[str, Any]], list[Finding]]:
    rows = read_value_sets(path)
    systems = defaultdict(set)
    for row in rows:
        name = "_".join(row["value_set"].lower().replace("-", " ").split())
        if name not in code_list_names():
            raise InputError(
                f"{path}, row {row['source_row']}, column value_set: no code list is named "
                f"'{row['value_set']}'. {nearest(name, code_list_names())} "
                "docs/measures.md says where the names are listed."
            )
        row["value_set"] = name
        systems[name].add(row["code_system"])
    return rows, [Finding("value_sets", text) for text in _cautions(path.name, systems)]


def _cautions(file: str, systems: dict[str, set[str]]) -> Iterator[str]:
    for name, given in sorted(systems.items()):
        if unused := given & UNMATCHED_SYSTEMS:
            yield f"{file}: the {', '.join(sorted(unused))} codes of {name} are never matched."
        covered = given | DRUG_SYSTEMS if given & DRUG_SYSTEMS else given
        if lost := shipped_systems()[name] - covered:
            yield (
                f"{file} replaces {name} whole, and has none of the {', '.join(sorted(lost))} "
                "codes that the starter list had. Add them if they should still count."
            )
