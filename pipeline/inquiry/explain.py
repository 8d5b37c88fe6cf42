"""`withhold explain`: one member's enrollment, race and results, down to the claim."""

from collections.abc import Iterator
from pathlib import Path

from duckdb import DuckDBPyConnection

from pipeline.errors import InputError, nearest
from pipeline.inquiry import person as people
from pipeline.inquiry.layout import Line, section
from pipeline.inquiry.outcomes import Outcomes
from pipeline.inquiry.published import Published, Row, rows_of, scratch_database
from pipeline.inquiry.records import load_people
from pipeline.warehouse.project import has_todays_rules

NO_DETAIL = (
    "This folder has no member-level warehouse, as after a run on Spark. Below is what "
    "member_results.parquet holds. Enrollment, race, merged ids and the claims that did not "
    "count are not here: query the models where they ran, or run with --engine duckdb."
)
OTHER_SQL = (
    "These results came from other SQL than this release has, so no record is judged by its "
    "date, provider or setting. Run again to get those causes."
)


def explain(
    folder: Path,
    person_id: str,
    *,
    measure: str | None = None,
    year: int | None = None,
    in_full: bool = False,
) -> list[Line]:
    run = Published(folder)
    if not run.has_members:
        raise InputError(
            f"{folder} was scored from rates, so it knows no member. "
            "Name the --out folder of `withhold run`."
        )
    measures, years = _measures(run, measure), _years(run, year)
    with scratch_database() as database:
        run.add_member_results(database, "member_results")
        has_detail = run.attach_warehouse(database, "warehouse")
        person = _load(database, run, person_id.strip(), has_detail)
        rules_hold = has_todays_rules(run.record["hashes"].get("models"))
        outcomes = Outcomes(database, has_events=has_detail, rules_hold=rules_hold, in_full=in_full)
        lines = [Line(0, f"Member {person} in {run.record['options']['program']}")]
        if has_detail:
            lines += people.describe_person(database, person, in_full)
        if not (has_detail and rules_hold):
            lines += [Line(), Line(0, OTHER_SQL if has_detail else NO_DETAIL, "Note:")]
        for each in years:
            lines += section(f"Measures in {each}", _year(database, outcomes, measures, each))
        if has_detail:
            lines += section("Other records set aside, in any year", _set_aside(database, outcomes))
    return lines


def _measures(run: Published, wanted: str | None) -> dict[tuple[str, str], str]:
    """The model of each contract's measures, in the program's order."""
    models = {
        (contract_name, name): measure["model"]
        for contract_name, contract in run.record["program_settings"]["contracts"].items()
        for name, measure in contract["measures"].items()
        if measure.get("model")
    }
    if wanted is None:
        return models
    if chosen := {key: model for key, model in models.items() if key[1] == wanted.lower()}:
        return chosen
    raise InputError(
        f"--measure {wanted}: {run.record['options']['program']} computes no such measure from "
        f"claims. {nearest(wanted, {name for _, name in models})}"
    )


def _years(run: Published, wanted: int | None) -> list[int]:
    years = sorted(run.record["years"], reverse=True)
    if wanted is not None and wanted not in years:
        raise InputError(
            f"--year {wanted} was not measured. Choose from: {', '.join(map(str, years))}."
        )
    return years if wanted is None else [wanted]


def _load(database: DuckDBPyConnection, run: Published, given: str, has_detail: bool) -> str:
    """Make the table `results`, and give the id that they are filed under."""
    if has_detail:
        person = people.merged_id(database, given)
        if people.is_known(database, person):
            load_people(database, [person])
            return person
        remedy = "Check its case and leading zeros, and whether it is in rejected_rows.csv."
    else:
        database.execute(
            "create table results as select row_number() over () as result_id, * "
            "from member_results where person_id = ?",
            [given],
        )
        if rows_of(database, "from results limit 1"):
            return given
        remedy = "With no member-level warehouse, only candidates are known, by their merged id."
    raise InputError(f"No member in {run.path} has that id. {remedy}")


def _year(
    database: DuckDBPyConnection, outcomes: Outcomes, models: dict[tuple[str, str], str], year: int
) -> Iterator[Line]:
    order = "denominator = 0, event_date nulls first, organization, evidence"
    results = rows_of(database, f"from results where year = ? order by {order}", year)
    shown = set()
    for (contract, name), model in models.items():
        if own := [row for row in results if (row["contract"], row["measure"]) == (contract, name)]:
            shown.add(name)
            yield from outcomes.of_measure(name, model, own)
    measured = _measured(database, year)
    others = [name for name in dict.fromkeys(name for _, name in models) if name not in shown]
    if absent := [name for name in others if measured is None or name in measured]:
        yield Line(1, f"No candidate for: {', '.join(absent)}")
    elif not shown:
        yield Line(1, f"Not measured in this year: {', '.join(others)}")


def _measured(database: DuckDBPyConnection, year: int) -> set[str] | None:
    """None if the folder has no warehouse to tell."""
    if not rows_of(database, "from duckdb_tables() where table_name = 'measure_parameters'"):
        return None
    return {row["measure"] for row in _parameters(database) if row["year"] == year}


def _parameters(database: DuckDBPyConnection) -> list[Row]:
    return rows_of(
        database,
        "select measure, year, cut_off, count_denied_claims "
        "from warehouse.settings.measure_parameters",
    )


def _set_aside(database: DuckDBPyConnection, outcomes: Outcomes) -> Iterator[Line]:
    cut_offs = {row["year"]: row["cut_off"] for row in _parameters(database)}
    strict = rows_of(
        database, "select distinct measure from results where not count_denied_claims order by 1"
    )
    return outcomes.set_aside(cut_offs, [row["measure"] for row in strict])
