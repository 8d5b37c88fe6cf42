"""Facts from the rows of the four tables that scoring reads."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pipeline.arithmetic import plain, rounded
from pipeline.findings import Finding
from pipeline.programs import Program, rules
from pipeline.scoring.facts import Benchmark, Capitation, ClinicRequests, Facts
from pipeline.scoring.inputs.attestation_rows import attestations_from_rows
from pipeline.scoring.inputs.rows import Row, Unique, Vocabulary, reported_names

FACT_TABLES = ("attestation", "capitation", "benchmark", "ffs_request")


def facts_from_rows(tables: Mapping[str, Iterable[Mapping[str, Any]]], program: Program) -> Facts:
    vocabulary = Vocabulary(program)
    rows = {
        name: [row for row in map(Row, tables.get(name, ())) if not vocabulary.is_left_out(row)]
        for name in FACT_TABLES
    }
    attestations, warnings = attestations_from_rows(rows["attestation"], program)
    benchmarks = _benchmarks(rows["benchmark"], program, vocabulary)
    return Facts(
        attestations=tuple(attestations),
        capitation=tuple(_capitation(rows["capitation"], program, vocabulary)),
        benchmarks=tuple(benchmarks),
        requests=tuple(_requests(rows["ffs_request"], program)),
        warnings=(*warnings, *_about_benchmarks(benchmarks, program)),
    )


def _capitation(rows: list[Row], program: Program, vocabulary: Vocabulary) -> Iterator[Capitation]:
    names = reported_names(rows, program)
    for row in rows:
        amount, excluded = row.required_number("amount"), row.number("excluded_amount") or 0
        if excluded > amount:
            raise row.error(
                "excluded_amount",
                f"{plain(excluded)} is above the amount, {plain(amount)}. The amount must "
                "include what is excluded.",
            )
        contract = vocabulary.optional_contract(row)
        yield Capitation(names[row.text("organization")], row.year(), amount - excluded, contract)


def _benchmarks(rows: list[Row], program: Program, vocabulary: Vocabulary) -> dict[Benchmark, Row]:
    benchmarks, unique = {}, Unique()
    for row in rows:
        contract = vocabulary.optional_contract(row)
        measure, year = vocabulary.measure(row, contract), row.year()
        percentile, rate = (rounded(row.required_number(name)) for name in ("percentile", "rate"))
        if percentile > 100:
            raise row.error("percentile", f"{plain(percentile)} is above 100. Give one such as 50.")
        if rate > 100 and all(m.per == 100 for _, name, m in program.measures() if name == measure):
            raise row.error("rate", f"{rate} is above 100. Give a percentage.")
        if unique.is_new((measure, year, percentile, contract), rate, row, "rate"):
            is_invented = row.text("source").lower() == "invented"
            benchmarks[Benchmark(measure, year, percentile, rate, contract, is_invented)] = row
    return benchmarks


def _about_benchmarks(benchmarks: dict[Benchmark, Row], program: Program) -> Iterator[Finding]:
    """A full table of percentiles is welcome; a near miss of one that pays is likely a slip."""
    wanted = {rule.percentile for rule in program.supplements}
    for _, _, measure in program.measures():
        if isinstance(measure.scoring, rules.Tiers):
            wanted |= measure.scoring.by_percentile.keys()
        elif isinstance(measure.scoring, rules.NetworkPercentile):
            wanted.add(measure.scoring.percentile)
    given = {benchmark.percentile: row for benchmark, row in reversed(benchmarks.items())}
    for missing in sorted(wanted - given.keys()):
        for percentile, row in sorted(given.items(), key=lambda item: item[0]):
            if abs(percentile - missing) < 1 or rounded(missing / 100) == percentile:
                yield Finding(
                    "unknown_percentile",
                    f"{row.place}: percentile {plain(percentile)} is not one that {program.name} "
                    f"pays by. Did you mean {plain(missing)}?",
                )


def _requests(rows: list[Row], program: Program) -> Iterator[ClinicRequests]:
    names, unique = reported_names(rows, program), Unique()
    valid: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)
    for row in rows:
        clinic, patient = names[row.text("organization")], row.required_text("person_id")
        day, is_valid = row.values["request_date"], row.values.get("valid_flag") in (None, True)
        # Without an id, the same patient, day and condition is one request sent twice.
        request = row.text("request_id") or (patient, day, row.text("condition").lower())
        if unique.is_new((clinic, request), (patient, day, is_valid), row, "valid_flag"):
            valid[clinic, day.year][patient] += is_valid
    for (clinic, year), by_patient in sorted(valid.items()):
        yield ClinicRequests(clinic, year, tuple(sorted((+by_patient).values())))
