"""A user's own program file: what it can do, and what it is told when it is wrong."""

import re
from decimal import Decimal as D

import pytest

from pipeline.errors import InputError
from pipeline.programs import load_program
from pipeline.rates import OVERALL
from pipeline.safe_yaml import MAX_BYTES, read_yaml
from pipeline.scoring import Basis, Facts, load_rates, score
from tests.scoring.builders import attest, basis_of, program, program_from, rates_of, row_of
from tests.support import write_csv

ADV = "extends: mn-2025\ncontracts: {snbc: {measures: {adv: %s}}}"
FUH = ADV.replace("adv", "fuh_7")
AT_ADV = "contracts.snbc.measures.adv"
BASELINE = "{contract: snbc, organization: Medica, measure: adv, year: 2023, %s}"
BASELINES = "extends: mn-2025\nbaselines: [%s]"


@pytest.mark.parametrize(
    ("text", "key", "advice"),
    [
        ("extends: mn-2052", "extends", "Did you mean 'mn-2025'"),
        ("extends: own.yaml", "extends", "extends itself"),
        ("extends: mn-2025\nwithold_percent: 3", "withold_percent", "'withhold_percent'"),
        ("extends: mn-2025\nwithhold_percent: 300", "withhold_percent", "100"),
        ("extends: mn-2025\ncut_off: 31-05", "cut_off", "such as '05-31'"),
        ("extends: mn-2025\nreadings: {closed_gaps: reward}", "readings", "'closed_gap'"),
        ("extends: mn-2025\nreadings: {closed_gap: rewrd}", "readings.closed_gap", "'reward'"),
        ("extends: mn-2025\ncode_lists: {wellcare: []}", "code_lists.wellcare", "'well_care'"),
        ("extends: mn-2025\ncontracts: {senior: null}", "contracts.senior", "'seniors'"),
        ("extends: mn-2025\ncontracts: {snbc: {product: [A]}}", "snbc.product", "'products'"),
        ("extends: mn-2025\ncontracts: {snbc: {products: [MnCare]}}", "products", "also in"),
        ("title: No year", "year", "missing"),
        (ADV % "{model: advv}", f"{AT_ADV}.model", "'adv'"),
        (ADV % "{population: {age: [1, 2]}}", f"{AT_ADV}.population.age", "'ages'"),
        (ADV % "{population: {ages: [9, 2]}}", f"{AT_ADV}.population.ages", "lower number first"),
        (ADV % "{population: {sex: f}}", f"{AT_ADV}.population.sex", "'female'"),
        (ADV % "{scoring: {method: gap_to_gaol}}", f"{AT_ADV}.scoring.method", "'gap_to_goal'"),
        (ADV % "{scoring: {method: fixed_target, points: 1}}", "scoring.change", "missing"),
        (ADV % "{scoring: {gaol: 70}}", f"{AT_ADV}.scoring.gaol", "'goal'"),
        (ADV % "{scoring: {goal: 70}}", f"{AT_ADV}.scoring.hold_at", "above the goal"),
        (ADV % "{scoring: {points: -1}}", f"{AT_ADV}.scoring.points", "0"),
        (ADV % "{lower_is_better: true}", AT_ADV, "rewards a rising rate"),
        (
            ADV % "{scoring: {method: threshold, points: 1, target: 9, small_target: 8}}",
            f"{AT_ADV}.scoring",
            "small_below",
        ),
        (ADV.replace("adv", "wvc") % "{scoring: {method: unscored}}", "wvc", "'wcv'"),
        (FUH % "{parameters: {last_days: 9}}", "fuh_7.parameters", "'last_day'"),
        (FUH % "{parameters: {last_day: soon}}", "parameters.last_day", "like 30"),
        (FUH % "{parameters: {without_practitioner: non}}", "without_practitioner", "'none'"),
        (BASELINES % (BASELINE % "numerator: 4"), "baselines.0", "or rate"),
        (BASELINES % (BASELINE % "numerator: 4, denominator: 3"), "0.numerator", "above"),
        (BASELINES % (BASELINE % "rate: 400"), "baselines.0.rate", "above 100"),
        (BASELINES % (BASELINE % "rate: 4, stratum: blak"), "0.stratum", "'black'"),
        (BASELINES % ", ".join([BASELINE % "rate: 4"] * 2), "baselines.1", "Keep one"),
    ],
)
def test_a_mistake_gets_the_file_the_key_and_the_remedy(text, key, advice, tmp_path):
    pattern = rf"own\.yaml: \S*{re.escape(key)}: .*{re.escape(advice)}"
    with pytest.raises(InputError, match=pattern):
        program_from(tmp_path, text)


def laughs(levels):
    lines = (f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]" for n in range(1, levels))
    return "\n".join(("a0: &a0 [x]", *lines))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        pytest.param(b"#" * (MAX_BYTES + 1), "bytes", id="large"),
        pytest.param(b"a: " + b"[" * 20 + b"]" * 20, "nested", id="deep"),
        pytest.param(b"a: " + b"[" * 5000 + b"]" * 5000, "nest", id="very deep"),
        pytest.param(laughs(12).encode(), "expands", id="aliases"),
        (b"a: &a [*a]", "expands"),
        (b"year: 1\nyear: 2", "line 2: 'year' is given twice"),
        (b"a: !!python/name:os.getcwd ''", "not valid YAML"),
        (b"a: [1", "not valid YAML"),
        (b"a: 2025-13-45", "not valid YAML"),
        (b"a: 1\ntitle: caf\xe9", "line 2: not UTF-8"),
        (b"- a list", "keys and values"),
        (b"", "keys and values"),
    ],
)
def test_yaml_that_no_real_file_holds_is_refused(content, words, tmp_path):
    (tmp_path / "own.yaml").write_bytes(content)
    with pytest.raises(InputError, match=f"own.yaml.*{words}"):
        read_yaml(tmp_path / "own.yaml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_under_any_name_loads(encoding, tmp_path):
    (tmp_path / "plan (1).yaml").write_text("extends: mn-2015\r\ntitle: Café", encoding)
    assert load_program(str(tmp_path / "plan (1).yaml")).title == "Café"


def test_extends_merges_through_a_chain_of_files(tmp_path):
    (tmp_path / "base.yaml").write_text(ADV % "{scoring: {points: 20}}")
    own = program_from(
        tmp_path,
        """
        extends: base.yaml
        contracts:
          seniors: null
          snbc:
            products: [AbilityCare]
            measures:
              adv: {population: {ages: [21, 64]}}
              fmc: {scoring: {method: threshold, points: 5, target: 60}}
              fuh_7: null
        """,
    )
    adv = own.measure("snbc", "adv")
    assert (own.name, list(own.contracts)) == ("own", ["families_children", "snbc"])
    assert own.contracts["snbc"].products == ["AbilityCare"]
    assert (adv.scoring.points, adv.scoring.share_decimals) == (20, 3)
    assert (adv.population.ages, adv.population.allowed_gap_days) == ((21, 64), 31)
    assert own.measure("snbc", "fmc").scoring.target == 60
    assert own.contracts["families_children"] == program("mn-2025").contracts["families_children"]

    cell = {"organization": "Medica", "year": 2025, "rate": 50}
    places = ("snbc", "adv"), ("snbc", "fuh_7"), ("seniors", "adv")
    write_csv(tmp_path / "r.csv", [{"contract": c, "measure": m, **cell} for c, m in places])
    assert [key[::2] for key in load_rates(tmp_path / "r.csv", own)] == [("snbc", "adv", OVERALL)]


def test_own_baselines_outrank_the_document_and_the_data(tmp_path):
    own = program_from(tmp_path, BASELINES % (BASELINE % "numerator: 4, denominator: 10"))
    rates = rates_of("mn-2025", "snbc", "adv", {2023: "10", 2025: "42"}, "MEDICA")

    def baseline(basis):
        return row_of(score(basis), "snbc", "adv", "MEDICA").baseline_rate

    assert baseline(Basis(own, 2025, rates)) == 40
    assert baseline(Basis(own, 2025, rates, baseline="computed")) == 10
    assert baseline(basis_of("mn-2025", rates)) not in (10, 40)


def test_an_own_reference_replaces_the_pooled_one(tmp_path):
    own = program_from(
        tmp_path,
        "extends: mn-2025\nreferences: [{contract: snbc, measure: fmc, year: 2023, rate: 70}]",
    )
    by_year = {year: {OVERALL: (50, 100), "black": (20, 40)} for year in (2023, 2025)}
    scores = score(Basis(own, 2025, rates_of("mn-2025", "snbc", "fmc", by_year)))
    assert row_of(scores, "snbc", "fmc").groups[1].gap == 20


def test_methods_mix_and_turn_round_where_lower_is_better(tmp_path):
    own = program_from(
        tmp_path,
        """
        year: 2025
        contracts:
          snbc:
            measures:
              amb_ed:
                lower_is_better: true
                scoring: {method: fixed_target, points: 10, change: 4}
              fmc:
                lower_is_better: true
                scoring: {method: tiers, points: 8, by_rise: {1: 0.5, 3: 1}}
              fuh_7:
                rate_per: 100
                lower_is_better: true
                scoring: {method: threshold, points: 5, target: 48}
              adv: {scoring: {method: unscored}}
              audit: {scoring: {method: attested, points: 2, accept: [yes, waived]}}
        """,
    )
    rates = {}
    for measure in ("amb_ed", "fmc", "fuh_7", "adv"):
        rates |= rates_of("mn-2025", "snbc", measure, {2024: "50", 2025: "48"})
    scores = score(Basis(own, 2025, rates, Facts(attest(2025, audit="yes"))))
    assert [row.points_earned for row in scores.points] == [5, 4, 5, None, 2]
    assert (scores.payouts[0].points_earned, scores.payouts[0].points_available) == (D(16), 25)
