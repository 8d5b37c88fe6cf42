"""Enrollment spans, race as eligibility systems record it, and the tables that go with them."""

import numpy as np
import pyarrow as pa

from synthetic_claims.arrays import Ints, Mask, Random, expand
from synthetic_claims.dates import OPEN, day, month_of, month_start, year_of
from synthetic_claims.output.columns import dates, flags, ids, labels
from synthetic_claims.output.roster import Roster
from synthetic_claims.people import Event, Race

WHITE, BLACK = "white", "black or african american"
NATIVE, ASIAN = "american indian or alaska native", "asian"
PACIFIC = "native hawaiian or other pacific islander"

# Eight ways to record each group. Those of several races fall to it by the state's hierarchy.
BLACKS = [*[BLACK] * 7, f"{WHITE};{BLACK}"]
NATIVES = [*[NATIVE] * 5, f"{WHITE};{NATIVE}", f"{NATIVE};{BLACK}", f"{ASIAN};{NATIVE}"]
ASIANS = [*[ASIAN] * 5, PACIFIC, f"{ASIAN};{WHITE}", f"{BLACK};{ASIAN}"]
UNKNOWNS = [*[None] * 4, *["unknown"] * 3, "other"]
RECORDED = [*[WHITE] * 8, *BLACKS, *NATIVES, *ASIANS, *[WHITE] * 5, *UNKNOWNS[3:6], *UNKNOWNS]
RECORDED += [*BLACKS, *NATIVES, *ASIANS]
ETHNICITIES = ["not hispanic or latino", "hispanic or latino", None]

FEE_FOR_SERVICE = -1
Spans = dict[str, Ints]


def tables(roster: Roster, rng: Random) -> dict[str, pa.Table]:
    people, size = roster.people, len(roster.people)
    hispanic = (people.race == Race.HISPANIC) | (people.race > Race.UNKNOWN)
    race = labels(RECORDED, people.race * 8 + rng.integers(0, 8, size))
    ethnicity = labels(ETHNICITIES, np.where(people.race == Race.UNKNOWN, 2, hispanic))
    known_elsewhere = (rng.random(size) < 0.05) & (people.race != Race.UNKNOWN)
    person_race = {"person_id": ids(roster.person_id), "race": race, "ethnicity": ethnicity}
    aliases = {"alias_id": ids(roster.second_id), "person_id": ids(roster.person_id)}
    return {
        "eligibility": _eligibility(roster, rng, race, ethnicity, known_elsewhere),
        "person_race": pa.table(person_race).filter(known_elsewhere).sort_by("person_id"),
        "person_alias": pa.table(aliases)
        .filter(roster.second_id != roster.person_id)
        .sort_by("alias_id"),
    }


def _spans(who: Mask, first: Ints, last: Ints, payer: Ints | int, **marks: int) -> Spans:
    """`marks`: `renewed` for a span that follows a renewal, `hospice` for one with that flag."""
    rows = np.flatnonzero(who & (first <= last))
    columns = {"first": first, "last": last, "payer": payer, "renewed": 0, "hospice": 0} | marks
    return {"row": rows} | {k: np.broadcast_to(v, who.shape)[rows] for k, v in columns.items()}


def _all_spans(roster: Roster, rng: Random) -> Spans:
    """One enrollment comes as several spans that touch, overlap or leave a break between them."""
    people, size, plan = roster.people, len(roster.people), roster.organization
    everyone, has_break = np.ones(size, bool), people.break_days > 0
    returns = people.break_start + people.break_days
    renewal = rng.integers(roster.timeline.first_day, roster.timeline.last_day, size)
    renewal = month_start(month_of(renewal))
    renews = ~has_break & (renewal > people.start) & (renewal <= people.end)
    overlap = np.where(rng.random(size) < 0.1, 40, 0)
    first_end = np.where(renews, np.minimum(renewal - 1 + overlap, people.end), people.end)
    first_end = np.where(has_break, people.break_start - 1, first_end)
    hospice, switched = people.event == Event.HOSPICE_FLAG, people.earlier_organization >= 0
    parts = [
        _spans(everyone, people.start, first_end, plan),
        _spans(has_break | renews, np.where(renews, renewal, returns), people.end, plan, renewed=1),
        _spans(hospice, people.event_day, people.event_day + 30, plan, hospice=1),
        _spans(switched, people.earlier_start, people.start - 1, roster.earlier_organization),
        _spans(rng.random(size) < 0.4, people.break_start, returns - 1, FEE_FOR_SERVICE),
    ]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _products(roster: Roster, rng: Random, spans: Spans) -> pa.Array:
    """Some change product at renewal, but no senior: that would be a new enrollment."""
    people, size, rows = roster.people, len(roster.people), spans["row"]
    names = [product for world in roster.worlds for product in world.products]
    counts = np.array([len(world.products) for world in roster.worlds])
    count, first = (values[roster.world_number] for values in (counts, np.cumsum(counts) - counts))
    usual = rng.integers(0, count)
    changes = (rng.random(size) < 0.2) & (people.age(roster.timeline.last_year) < 60)
    product = first[rows] + (usual[rows] + changes[rows] * spans["renewed"]) % count[rows]
    return labels([*names, "FFS"], np.where(spans["payer"] == FEE_FOR_SERVICE, len(names), product))


def _eligibility(
    roster: Roster, rng: Random, race: pa.Array, ethnicity: pa.Array, known_elsewhere: Mask
) -> pa.Table:
    people, spans = roster.people, _all_spans(roster, rng)
    rows, last = spans["row"], spans["last"]
    event = people.event[rows]
    race_rows = pa.array(rows, mask=known_elsewhere[rows])
    waiver = np.concatenate([world.elderly_waiver for world in roster.worlds])
    person_id = np.where(spans["renewed"], roster.person_id[rows], roster.second_id[rows])
    payers = [*roster.payers, "FFS"]
    table = {
        "person_id": ids(person_id),
        "birth_date": dates(people.birth[rows]),
        "sex": labels(["male", "female"], people.female[rows].astype(np.int64)),
        "race": race.take(race_rows),
        "ethnicity": ethnicity.take(race_rows),
        "death_date": dates(people.event_day[rows], event == Event.DEATH),
        "enrollment_start_date": dates(spans["first"]),
        "enrollment_end_date": dates(
            np.where(last == OPEN, day(9999, 12, 31), last), (last != OPEN) | (person_id % 2 == 0)
        ),
        "payer": labels(payers, spans["payer"] % len(payers)),
        "plan": _products(roster, rng, spans),
        "hospice_flag": flags(spans["hospice"] == 1),
        "long_term_institutional_flag": flags(event == Event.INSTITUTION),
        "elderly_waiver_flag": flags(waiver[rows]),
    }
    return pa.table(table).take(np.lexsort((spans["first"], person_id)))


def attribution(roster: Roster, rng: Random) -> pa.Table:
    """Care systems in June and December. Some members were with another system in June."""
    people, timeline = roster.people, roster.timeline
    rows, half = expand(np.full(len(people), 2 * len(timeline.measured)))
    month = timeline.first_year * 12 + half * 6 + 5
    enrolled = (month_of(people.start[rows]) <= month) & (month_of(people.end[rows]) > month - 6)
    rows, month = rows[enrolled], np.minimum(month, month_of(people.end[rows]))[enrolled]
    stays = year_of(people.end[rows]) > month // 12
    moved = (month % 12 == 5) & stays & (rng.random(len(rows)) < 0.05)
    system = roster.organization[rows]
    table = {
        "person_id": ids(roster.person_id[rows]),
        "year_month": ids(month // 12 * 100 + month % 12 + 1),
        "payer_attributed_provider_organization": labels(
            roster.organizations, np.where(moved, rng.permutation(system), system)
        ),
    }
    return pa.table(table).take(np.lexsort((month, roster.person_id[rows])))
