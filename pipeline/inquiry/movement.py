"""The members whose results differ between two runs. All of it is done in DuckDB."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from pipeline.database import inert, literal
from pipeline.errors import InputError
from pipeline.inquiry.published import Published, Row, rows_of

RATE = "contract, organization, measure, year"
KEY = (*RATE.split(", "), "person_id", "event_date")
FIELDS = ("numerator", "denominator", "reason", "evidence", "groups")
TEXTS = ("contract", "organization", "measure", "person_id", "reason", "evidence")

# Reasons can hold a birthday or a day of care, which a log may not.
WITHOUT_DATES = r"regexp_replace({}, '\d{{4}}-\d\d-\d\d', 'the date', 'g')"
DENOMINATOR_CHANGE = """case
    when denominator_a = denominator_b then null
    when denominator_a = 0 then 'entered the denominator; before: ' || coalesce(reason_a, none)
    when denominator_b = 0 then 'left the denominator: ' || coalesce(reason_b, none)
    when denominator_b > denominator_a then 'added to the denominator'
    else 'took from the denominator' end"""
NUMERATOR_CHANGE = """case
    when numerator_a = numerator_b then null
    when numerator_a = 0 then 'entered the numerator'
    when numerator_b = 0 then 'left the numerator'
    when numerator_b > numerator_a then 'added to the numerator'
    else 'took from the numerator' end
    || case
    when denominator_a = 0 or denominator_b = 0 then ' with the denominator'
    when missing_b is not null then '; now lacking ' || missing_b
    when missing_a is not null then '; no longer lacking ' || missing_a
    else '' end"""
GROUP_CHANGE = """case when denominator_a > 0 and denominator_b > 0 and groups_a <> groups_b
    then 'changed race or ethnicity group' end"""


def find_movement(database: DuckDBPyConnection, before: Published, after: Published) -> None:
    """Make the table `moved`: a row for each member or event whose part in a rate changed."""
    before.add_member_results(database, "results_a")
    after.add_member_results(database, "results_b")
    _find_groups(database, before, after)
    key = ", ".join(KEY)
    # Sums first: reasons and evidence are then gathered only for the few rows that moved.
    database.execute(f"""
        create table changed as
        select {key}
        from (
            select {key}, -numerator as numerator, -denominator as denominator from results_a
            union all
            select {key}, numerator, denominator from results_b
        )
        where denominator <> 0
        group by all
        having sum(numerator) <> 0 or sum(denominator) <> 0 or person_id in (from regrouped)""")
    columns = ", ".join(f"{side}.* exclude ({key})" for side in "ab")
    counts = ", ".join(f"coalesce({c}_{s}, 0) as {c}_{s}" for c in FIELDS[:2] for s in "ab")
    database.execute(f"""
        create table moved as
        select
            * exclude (none), {DENOMINATOR_CHANGE} as denominator_change,
            {NUMERATOR_CHANGE} as numerator_change, {GROUP_CHANGE} as group_change
        from (
            select * replace ({counts}), 'no candidate' as none
            from (
                select changed.*, {columns}, groups_a, groups_b
                from changed
                left join ({_side_sql("a")}) as a on {_same_key("a")}
                left join ({_side_sql("b")}) as b on {_same_key("b")}
                left join groups on changed.person_id = groups.person_id
            )
        )""")


def _find_groups(database: DuckDBPyConnection, before: Published, after: Published) -> None:
    """A change of race moves a group's rate, and only the warehouses show it."""
    database.execute("""
        create table groups (person_id varchar, groups_a varchar, groups_b varchar);
        create view regrouped as select person_id from groups where groups_a <> groups_b""")
    if before.path.samefile(after.path):
        return
    if before.attach_warehouse(database, "run_a") and after.attach_warehouse(database, "run_b"):
        groups = (
            "concat_ws('; ', {0}.race_stratum, if({0}.is_hispanic, 'hispanic', null), "
            "if({0}.is_multiracial, 'multiracial', null))"
        )
        database.execute(f"""
            insert into groups select person_id, {groups.format("a")}, {groups.format("b")}
            from run_a.members as a full join run_b.members as b using (person_id)""")


def _same_key(side: str) -> str:
    return " and ".join(f"changed.{name} is not distinct from {side}.{name}" for name in KEY)


def _side_sql(side: str) -> str:
    """A member may have two rows for one date, as with two products that begin together."""
    texts = ", ".join(
        f"string_agg(distinct {name}, '; ' order by {name}) as {name}_{side}"
        for name in ("reason", "evidence", "missing")
    )
    return f"""
        select {", ".join(KEY)}, sum(numerator) as numerator_{side},
            sum(denominator) as denominator_{side}, {texts}
        from results_{side} semi join changed on {_same_key(f"results_{side}")}
        group by all"""


def count_movement(database: DuckDBPyConnection) -> list[Row]:
    """For each rate and kind of change: the members, and what they added to its count."""
    changes = {
        "denominator_change": "denominator_b - denominator_a",
        "numerator_change": "numerator_b - numerator_a",
        "group_change": "0",
    }
    parts = " union all ".join(
        f"select {RATE}, person_id, {place} as place, {WITHOUT_DATES.format(name)} as change, "
        f"{amount} as amount from moved where {name} is not null"
        for place, (name, amount) in enumerate(changes.items())
    )
    return rows_of(
        database,
        f"""select {RATE}, place, change, count(distinct person_id) as members,
            sum(amount) as amount
        from ({parts}) group by all order by {RATE}, place, members desc, change""",
    )


def check_target(path: Path, runs: list[Published]) -> None:
    if any(path.resolve() == (r.path / name).resolve() for r in runs for name in r.record["files"]):
        raise InputError(f"--members {path} is one of the results. Choose another name.")
    if not os.access(path.parent, os.W_OK) or (path.exists() and not path.is_file()):
        raise InputError(f"--members {path}: name a file in a folder that you can write to.")


def write_members(database: DuckDBPyConnection, path: Path) -> int:
    """The file is never readable by others, even while it is being written."""
    change = "concat_ws('; ', denominator_change, numerator_change, group_change) as change"
    columns = [
        f"{inert(name)} as {name}" if name.removesuffix("_a").removesuffix("_b") in TEXTS else name
        for name in (*KEY, change, *(f"{field}_{side}" for field in FIELDS for side in "ab"))
    ]
    path = path.resolve()
    with TemporaryDirectory(dir=path.parent, prefix=".members-") as private:
        draft = Path(private) / "members.csv"
        [(rows,)] = database.execute(
            f"copy (select {', '.join(columns)} from moved order by all) to {literal(draft)} "
            "(format csv, header)"
        ).fetchall()
        draft.chmod(0o600)
        draft.replace(path)
    return rows
