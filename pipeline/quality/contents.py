"""Can the codes, corrections, specialties, drugs, races and ids in the input be understood?"""

from collections.abc import Callable, Iterator

from pipeline.quality.check import Check, Observation
from pipeline.quality.profile import Fault, Profile
from pipeline.quality.reach import Reach

# A handful of fills may well include no drug that a measure looks for.
LEAST_FILLS = 200

Observe = Callable[[Profile], Iterator[Observation]]


def _faults(profile: Profile, name: str) -> list[Fault]:
    return [row for row in profile.faults if row.fault == name]


def _shares(name: str, touched: Callable[[Reach, str], set[str]]) -> Observe:
    def observe(profile: Profile) -> Iterator[Observation]:
        for row in _faults(profile, name):
            if measures := touched(profile.reach, row.subject):
                yield Observation(row.subject, profile.share(row.faulty, row.total), measures)

    return observe


_unknown_fills = _shares("unknown_drugs", Reach.of_table)


def _lists_drugs(profile: Profile) -> bool:
    return profile.has("drug") or profile.has("fda_product")


def _fills_by_own_list(profile: Profile) -> Iterator[Observation]:
    if _lists_drugs(profile):
        yield from _unknown_fills(profile)


def _fills_by_shipped_list(profile: Profile) -> Iterator[Observation]:
    """The shipped list has only the measures' ingredients, so most fills are rightly not on it."""
    fills = sum(row.total for row in _faults(profile, "unknown_drugs"))
    if not _lists_drugs(profile) and fills >= LEAST_FILLS:
        yield from _unknown_fills(profile)


def _ambiguous_aliases(profile: Profile) -> Iterator[Observation]:
    """One is too many, and how many would be a small count of members."""
    for row in _faults(profile, "ambiguous_aliases"):
        yield Observation(row.subject, min(row.faulty, 1), profile.reach.everything())


MISSING_ORIGINALS = Check(
    name="missing_originals",
    observe=_shares("missing_originals", Reach.of_table),
    most=10,
    expects="At most {most}% of void and replacement lines name a claim that is not in the data.",
    message="Voids and replacements name no claim in the data: {}. If the originals are there "
    "under other ids, they still count. Check original_claim_id.",
)
MALFORMED_CODES = Check(
    name="malformed_codes",
    observe=_shares("malformed_codes", Reach.of_systems),
    most=5,
    expects="At most {most}% of the distinct codes of a code system lack that system's shape.",
    each="{subject} ({value:g}% of distinct codes)",
    message="Codes do not have their system's shape, and match no code list: {}. Check the code "
    "type columns, or translate local codes with --mapping.",
)
UNKNOWN_SPECIALTIES = Check(
    name="unknown_specialties",
    observe=_shares("unknown_specialties", lambda reach, _: reach.by_specialty()),
    most=10,
    expects="At most {most}% of the professional services that measures read have no specialty.",
    each="{value:g}%",
    message="{} of the professional services that measures read have no known specialty, and "
    "fail any rule that needs one. Fill rendering_taxonomy, or add a provider table.",
)
UNKNOWN_DRUGS = Check(
    name="unknown_drugs",
    observe=_fills_by_own_list,
    most=20,
    expects="Given product.txt or a drug table, at most {most}% of fills match no known drug.",
    each="{value:g}%",
    message="{} of fills match no known drug, so no measure sees them. Check ndc_code, and add "
    "the FDA's current product.txt or more rows of the drug table.",
)
FEW_LISTED_DRUGS = Check(
    name="few_listed_drugs",
    observe=_fills_by_shipped_list,
    most=97,
    expects="Given no list of drugs, at most {most}% of fills are missing from the shipped one.",
    message="Almost no fill matches a known drug. Check that ndc_code holds 11-digit NDCs, and "
    "add the FDA's current product.txt or a drug table.",
)
UNKNOWN_RACE_TERMS = Check(
    name="unknown_race_terms",
    observe=_shares("unknown_race_terms", lambda reach, _: reach.stratified()),
    most=1,
    expects="At most {most}% of rows give a race or ethnicity in terms that are not known.",
    each="{subject} ({value:g}% of rows)",
    message="Unknown terms for race or ethnicity put nobody in a group: {}. The warehouse's "
    "race_texts lists them. Translate them with --mapping.",
)
MISSING_RACE = Check(
    name="missing_race",
    observe=_shares("missing_race", lambda reach, _: reach.stratified()),
    most=40,
    expects="At most {most}% of members are in no race or ethnicity group.",
    each="{value:g}%",
    message="{} of members are in no race or ethnicity group, so the groups' rates may mislead. "
    "Fill race and ethnicity, or add a person_race table.",
)
AMBIGUOUS_ALIASES = Check(
    name="ambiguous_aliases",
    observe=_ambiguous_aliases,
    most=0,
    expects="Each alias leads to one person.",
    message="In person_alias, an alias leads to more than one person, and its records go to the "
    "lowest id. The warehouse's person_ids marks each such alias. Keep one row for it.",
)
