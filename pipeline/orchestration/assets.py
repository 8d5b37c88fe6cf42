"""The assets before and after the dbt models."""

from collections.abc import Iterator
from typing import Any

import dagster as dg

from pipeline.ingest import TABLES, describe_files
from pipeline.orchestration import previews
from pipeline.orchestration.dbt import finish_building
from pipeline.runs.from_claims import ClaimsRun
from pipeline.scoring import FACT_TABLES
from pipeline.warehouse.project import aggregate_models, manifest

Result = dg.MaterializeResult[None]
SETTINGS_READ = {
    "run": ["eligibility", "medical_claim"],
    "measure_parameters": ["eligibility"],
    "repeated_lines": ["medical_claim"],
    "products": ["eligibility"],
    "care_system_names": ["provider_attribution"],
    "transition_days": ["attestation"],
}


def landed(name: str) -> dg.AssetKey:
    return dg.AssetKey(["landed", name])


def input_assets(partitions: dg.PartitionsDefinition) -> dg.AssetsDefinition:
    specs = [
        dg.AssetSpec(
            landed(name),
            description=table.description,
            group_name="inputs",
            kinds={"python", "parquet"},
            metadata={"dagster/column_schema": previews.input_schema(table)},
            skippable=True,
        )
        for name, table in TABLES.items()
    ]

    @dg.multi_asset(specs=specs, partitions_def=partitions, can_subset=True)
    def input_tables(
        context: dg.AssetExecutionContext, run: dg.ResourceParam[ClaimsRun]
    ) -> Iterator[Result]:
        for key in sorted(context.selected_asset_keys):
            yield dg.MaterializeResult(asset_key=key, metadata=_input_counts(run, key.path[-1]))

    return input_tables


def _input_counts(run: ClaimsRun, name: str) -> dict[str, int]:
    if name in FACT_TABLES:
        files = describe_files(run.inputs, name)
        return {"dagster/row_count": sum(rows for _, _, rows in files), "files": len(files)}
    table = run.landed[name]
    return {
        "dagster/row_count": table.loaded,
        "files": len(table.files),
        "files unchanged": sum(file.reused for file in table.files),
        "repeated rows": table.repeats,
        "rejected rows": table.rejected,
    }


def settings_assets(partitions: dg.PartitionsDefinition) -> dg.AssetsDefinition:
    specs = [
        dg.AssetSpec(
            ["settings", source["name"]],
            deps=[landed(name) for name in SETTINGS_READ.get(source["name"], [])],
            description=source["description"],
            group_name="settings",
            kinds={"python"},
            skippable=True,
        )
        for source in manifest()["sources"].values()
        if source["source_name"] == "settings"
    ]

    @dg.multi_asset(specs=specs, partitions_def=partitions, can_subset=True)
    def run_settings(
        context: dg.AssetExecutionContext, run: dg.ResourceParam[ClaimsRun]
    ) -> Iterator[Result]:
        for key in sorted(context.selected_asset_keys):
            rows = run.settings.row_counts[key.path[-1]]
            yield dg.MaterializeResult(asset_key=key, metadata={"dagster/row_count": rows})

    return run_settings


def scoring_assets(partitions: dg.PartitionsDefinition) -> list[dg.AssetsDefinition]:
    shared: dict[str, Any] = {"partitions_def": partitions, "kinds": {"python"}}

    @dg.asset(deps=["rate_counts"], group_name="scoring", **shared)
    def rates(run: dg.ResourceParam[ClaimsRun]) -> Result:
        """Each plan's rate of each measure and year, overall and by race and ethnicity."""
        finish_building(run)
        return dg.MaterializeResult(metadata=previews.of_rates(run))

    facts = [landed(name) for name in ("attestation", "benchmark", "ffs_request")]

    @dg.asset(deps=[rates, "product_counts", *facts], group_name="scoring", **shared)
    def points(run: dg.ResourceParam[ClaimsRun]) -> Result:
        """What each measure earns by the program's scoring rules, with the arithmetic."""
        finish_building(run)
        return dg.MaterializeResult(metadata=previews.of_points(run))

    @dg.asset(deps=[points, landed("capitation")], group_name="scoring", **shared)
    def payouts(run: dg.ResourceParam[ClaimsRun]) -> Result:
        """The dollars that each plan or care system gets in each contract."""
        finish_building(run)
        return dg.MaterializeResult(metadata=previews.of_payouts(run))

    @dg.asset(deps=[payouts, "care_gaps", *aggregate_models()], group_name="reports", **shared)
    def reports(run: dg.ResourceParam[ClaimsRun]) -> Result:
        """The results folder: reports, tables, member results and warehouse, published together."""
        finish_building(run)
        run.publish()
        folder = run.folder.path
        paths = {"folder": folder, "report": folder / "report.html"}
        links = {name: dg.MetadataValue.path(path) for name, path in paths.items()}
        return dg.MaterializeResult(metadata={**links, "warnings": len(run.findings)})

    return [rates, points, payouts, reports]
