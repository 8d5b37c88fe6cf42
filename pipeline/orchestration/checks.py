"""The data-quality checks as asset checks. They warn, and never stop a run."""

from collections.abc import Iterable, Iterator

import dagster as dg

from pipeline.orchestration.assets import landed
from pipeline.orchestration.dbt import finish_building
from pipeline.quality.accounting import ROWS_ADD_UP
from pipeline.quality.check import Verdict
from pipeline.quality.suites import SUITES
from pipeline.runs.from_claims import CLAIM_TABLES, ClaimsRun

ACCOUNTING = "Each row is loaded, dropped as a repeat, or rejected."


def quality_checks() -> list[dg.AssetChecksDefinition]:
    """Two steps, so that an input table can be materialized without building the models."""
    accounts = [
        dg.AssetCheckSpec(ROWS_ADD_UP, asset=landed(name), description=ACCOUNTING)
        for name in CLAIM_TABLES
    ]
    expectations = [
        dg.AssetCheckSpec(check.name, asset=asset, description=check.description)
        for asset, checks in SUITES.items()
        for check in checks
    ]

    @dg.multi_asset_check(specs=accounts, can_subset=True)
    def row_accounting(
        context: dg.AssetCheckExecutionContext, run: dg.ResourceParam[ClaimsRun]
    ) -> Iterator[dg.AssetCheckResult]:
        yield from _results(context, run.accounting)

    @dg.multi_asset_check(specs=expectations, can_subset=True)
    def great_expectations(
        context: dg.AssetCheckExecutionContext, run: dg.ResourceParam[ClaimsRun]
    ) -> Iterator[dg.AssetCheckResult]:
        finish_building(run)
        yield from _results(context, run.judgement.verdicts)

    return [row_accounting, great_expectations]


def _results(
    context: dg.AssetCheckExecutionContext, verdicts: Iterable[Verdict]
) -> Iterator[dg.AssetCheckResult]:
    selected = context.selected_asset_check_keys
    for verdict in verdicts:
        asset = dg.AssetKey.from_user_string(verdict.asset)
        if dg.AssetCheckKey(asset, verdict.check) in selected:
            # As metadata, since the UI would read a description as Markdown.
            finding = {"finding": str(verdict.finding)} if verdict.finding else {}
            yield dg.AssetCheckResult(
                passed=verdict.passed,
                asset_key=asset,
                check_name=verdict.check,
                severity=dg.AssetCheckSeverity.WARN,
                metadata={"figures judged": verdict.judged, **finding},
            )
