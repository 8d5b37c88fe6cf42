"""Ways to break the SQL on purpose. docs/reproduce.md lists them."""

from typing import NamedTuple


class Mutation(NamedTuple):
    """`model` is the measure model whose published cells must show the fault."""

    model: str
    file: str
    right: str
    wrong: str


CLAIMS, POPULATIONS = "dbt_project/macros/claims.sql", "dbt_project/macros/populations.sql"
MEMBERS = "dbt_project/models/core/members.sql"
HOSPITAL_STAYS = "dbt_project/models/cohorts/hospital_stays.sql"
RECEIVED = "{{ record }}.known_from <= {{ snapshot }}.cut_off"
NOT_ENDED = "{{ record }}.known_until > {{ snapshot }}.cut_off"
DENIED_COUNT = "{{ snapshot }}.count_denied_claims or"


def kept(ended_because):
    still_stands = f"{{{{ record }}}}.ended_because like '{ended_because}%'"
    return Mutation("wcv", CLAIMS, NOT_ENDED, f"({NOT_ENDED} or {still_stands})")


def in_measure(model, right, wrong):
    return Mutation(model, f"measures_sql/{model}.sql", right, wrong)


MUTATIONS = {
    "mn-2025": {
        "voided claims kept": kept("voided by"),
        "replaced claims kept": kept("replaced by"),
        "resent claims kept twice": kept("superseded"),
        "rejected claims kept": kept("rejected"),
        "cut-off ignored": Mutation("wcv", CLAIMS, RECEIVED, "true"),
        "cut-off a day early": Mutation("wcv", CLAIMS, RECEIVED, RECEIVED.replace("<=", "<")),
        "denied claims always counted": Mutation("adv", CLAIMS, DENIED_COUNT, "true or"),
        "denied claims never counted": Mutation("wcv", CLAIMS, DENIED_COUNT, "false or"),
        "second ids not merged": Mutation(
            "wcv", CLAIMS, "coalesce(person_ids.person_id,", "coalesce(null,"
        ),
        "race hierarchy reversed": Mutation(
            "wcv",
            MEMBERS,
            "when is_native_american then",
            "when is_white and not is_hispanic then 'white' when is_black then 'black' "
            "when is_asian_pacific then 'asian_pacific' when is_native_american then",
        ),
        "Hispanic members counted as White": Mutation(
            "wcv", MEMBERS, "is_white and not is_hispanic", "is_white"
        ),
        "allowed gap a day longer": Mutation(
            "wcv", POPULATIONS, "> allowed_gap_days", "> allowed_gap_days + 1"
        ),
        "youngest age a year lower": Mutation(
            "wcv", POPULATIONS, "not between min_age and", "not between min_age - 1 and"
        ),
        "hospice ignored": Mutation("wcv", POPULATIONS, "when exclude_hospice", "when false"),
        "death ignored": Mutation("wcv", POPULATIONS, "when exclude_death", "when false"),
        "specialty ignored": in_measure("wcv", "visits.is_primary_care or", "true or"),
        "interim bills and transfers not collapsed": Mutation(
            "iet",
            "dbt_project/models/core/stay_claims.sql",
            '"snapshot_id, person_id", "first_day"',
            '"snapshot_id, person_id, claim_id", "first_day"',
        ),
        "FUH window a day longer": in_measure(
            "fuh", 'discharges.last_day"', 'discharges.last_day + 1"'
        ),
        "FMC 8-day rule a day shorter": in_measure("fmc", '"event_date", 8', '"event_date", 7'),
        "IET initiation a day longer": Mutation(
            "iet", "dbt_project/models/cohorts/substance_use_episodes.sql", ", 0, 13)", ", 0, 14)"
        ),
        "first trimester a day longer": in_measure("ppc", "then -176", "then -175"),
        "15 months a day later": in_measure("w30", "1), 90)", "1), 91)"),
        "one DTaP dose too few": in_measure("cis", "dtap >= 4", "dtap >= 3"),
    },
    "mn-2015": {
        "hospital stays not collapsed": Mutation(
            "readmissions",
            HOSPITAL_STAYS,
            '"snapshot_id, person_id", "start_date"',
            '"snapshot_id, person_id, record_id", "start_date"',
        ),
        "readmission window a day longer": Mutation(
            "readmissions", HOSPITAL_STAYS, "<= 30", "<= 31"
        ),
        "ED visit on the eve of a stay kept": Mutation(
            "amb_ed", "dbt_project/macros/events.sql", '.admitted_on", -1)', '.admitted_on", 0)'
        ),
        "one covered day too few": in_measure("amm", "days_covered >= 180", "days_covered >= 179"),
    },
}
