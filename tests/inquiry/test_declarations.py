"""A measure's `numerator_records` agree with what its SQL did, for every member of a run."""

import pytest

from pipeline.inquiry.published import Published, rows_of, scratch_database
from pipeline.inquiry.records import best_lines, causes_of, evidence_of, load_people
from pipeline.programs.catalog import NumeratorRecords, catalog
from tests.support import SHIPPED

# Their evidence also holds what put the member in the denominator.
WITH_COHORT = {"amm", "cbp", "diabetes_eye", "fmc", "fuh", "hba1c", "optimal_care", "ppc"}
# A stay starts treatment by itself.
WITH_STAYS = {"iet", "iet_2012"}
GENERIC = NumeratorRecords().otherwise


def judged_results(out):
    """Each result in a denominator, with its evidence's lines and the other lines."""
    run = Published(out)
    with scratch_database() as database:
        run.add_member_results(database, "member_results")
        run.attach_warehouse(database, "warehouse")
        people = rows_of(database, "select distinct person_id from member_results")
        load_people(database, [row["person_id"] for row in people])
        for name, model in catalog().items():
            results = rows_of(database, "from results where model = ? and denominator > 0", name)
            judged = {row["result_id"]: (row, [], []) for row in results}
            for line in best_lines(database, model.numerator_records, list(judged)):
                result, used, others = judged[line["result_id"]]
                line["causes"] = list(causes_of(line, result))
                is_used = line["stands"] and line["record_id"] in evidence_of(result)
                (used if is_used else others).append(line)
            yield from judged.values() if model.numerator_records else ()


def check_never_stricter(judged):
    met = 0
    for result, used, _ in judged:
        model, who = result["model"], (result["person_id"], result["measure"], result["year"])
        if model not in WITH_COHORT | WITH_STAYS:
            assert {line["record_id"] for line in used if not line["causes"]} == set(
                evidence_of(result) if model != "chl" or result["numerator"] else []
            ), who
        elif result["numerator"] and result["part"] != "poor_control":
            is_stay = model in WITH_STAYS and result["part"] != "engagement"
            has_later_visit = any(
                line["service_date"] > result["event_date"] for line in used if is_stay
            )
            if not is_stay or has_later_visit:
                assert any(not line["causes"] for line in used), who
        met += bool(result["numerator"])
    assert met


@pytest.mark.parametrize("program", SHIPPED)
def test_in_the_cases_what_counted_has_no_cause_and_what_did_not_has_one(case_run, program):
    judged = list(judged_results(case_run(program).out))
    check_never_stricter(judged)
    unexplained = {
        (result["person_id"], result["measure"], line["record_id"])
        for result, _, others in judged
        for line in others
        if not result["numerator"] and not line["causes"] and line["otherwise"] == GENERIC
        if result["model"] not in WITH_STAYS | {"amb_ed"}
    }
    assert not unexplained


@pytest.mark.slow
@pytest.mark.parametrize("program", SHIPPED)
def test_in_the_demo_what_counted_has_no_cause(demo_run, program):
    check_never_stricter(judged_results(demo_run(program).out))


def test_a_declaration_names_only_its_measures_code_lists():
    for name, model in catalog().items():
        for rule in model.numerator_records:
            assert set(rule.value_sets) <= set(model.value_sets), name
