"""The dbt models as assets, and their tests as checks."""

import re
from collections.abc import Iterable, Iterator, Mapping
from importlib.metadata import version
from pathlib import Path
from subprocess import Popen
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator, DbtCliInvocation, dbt_assets
from dagster_dbt.core.dbt_cli_event import DbtCliEventMessage
from packaging.version import Version

from pipeline.errors import RunFailure
from pipeline.paths import DBT_PROJECT
from pipeline.runs.from_claims import ClaimsRun
from pipeline.warehouse import project
from pipeline.warehouse.dbt_process import command

BUILD = (
    "build",
    "--fail-fast",
    "--exclude-resource-type=unit_test",
    "--log-format=json",
    "--log-level-file=none",
    "--no-write-json",
    "--no-use-colors",
)
SUMMARY = re.compile(r"built (\w+): (\d+|view) \((.*)\)")
NOT_BUILT: dict[str, Any] = {"dagster/row_count": 0, "not built": "This program does not use it."}


class Translator(DagsterDbtTranslator):
    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        folder = Path(dbt_resource_props["original_file_path"]).parent.name
        return {"seeds": "code_lists", "measures_sql": "measures"}.get(folder, folder)

    def get_metadata(self, dbt_resource_props: Mapping[str, Any]) -> Mapping[str, Any]:
        source = (DBT_PROJECT / dbt_resource_props["original_file_path"]).resolve()
        link = dg.LocalFileCodeReference(file_path=str(source), label=source.name)
        references = dg.CodeReferencesMetadataValue(code_references=[link])
        return {**super().get_metadata(dbt_resource_props), "dagster/code_references": references}


def model_assets(partitions: dg.PartitionsDefinition) -> dg.AssetsDefinition:
    translator = Translator()

    @dbt_assets(
        manifest=project.manifest(),
        dagster_dbt_translator=translator,
        partitions_def=partitions,
        required_resource_keys={"run"},
    )
    def dbt_models(context: dg.AssetExecutionContext) -> Iterator[Any]:
        run: ClaimsRun = context.resources.run
        selected = {key.path[-1] for key in context.selected_asset_keys}
        checked = {key.asset_key.path[-1] for key in context.selected_asset_check_keys}
        summaries: dict[str, dict[str, Any]] = {}
        unused = {
            k.path[-1]: k for k in context.selected_asset_keys if k.path[-1] not in run.models
        }
        for message in build(run, project.with_ancestors(selected | checked)):
            summaries |= _summary(message)
            for event in message.to_default_asset_events(project.manifest(), translator):
                if isinstance(event, dg.AssetMaterialization):
                    yield from _pass_over(unused, project.with_ancestors(event.asset_key.path[-1:]))
                yield from _selected(event, context, summaries)
        yield from _pass_over(unused, selected)

    return dbt_models


def _pass_over(
    unused: dict[str, dg.AssetKey], due: set[str]
) -> Iterator[dg.MaterializeResult[None]]:
    """Report the unused models that are due as empty, parents first, as Dagster demands.

    Left unreported, they would fail every backfill and leave every partition missing.
    """
    for name in sorted(unused.keys() & due, key=lambda name: len(project.with_ancestors([name]))):
        yield dg.MaterializeResult(asset_key=unused.pop(name), metadata=NOT_BUILT)


def build(run: ClaimsRun, models: Iterable[str]) -> Iterator[DbtCliEventMessage]:
    """Build those of the models that the run needs and still lacks."""
    # A Spark session's tables end with it, so there everything is built at once.
    wanted = run.models if run.options.engine == "spark" else run.models & set(models)
    if not (lacking := sorted(wanted - run.built)):
        return
    with run.stage("Building the models"), run.take_dbt() as process:
        arguments = [*BUILD, *run.engine.dbt_arguments(), "--select", *lacking]
        command(process, run.project, arguments, run.engine.dbt_environment())
        invocation = _invocation(process, run.project)
        for message in invocation.stream_raw_events():
            if message.raw_event["info"]["name"] == "LogModelResult":
                name = message.raw_event["data"]["node_info"]["node_name"]
                run.say(f"Building the models: {name}")
            yield message
        if error := invocation.get_error():
            details = str(error).partition("Errors parsed from dbt logs:")[2]
            raise RunFailure(f"dbt stopped with status {process.returncode}.{details}")
    run.built.update(lacking)


def _invocation(process: Popen[bytes], folder: Path) -> DbtCliInvocation:
    """Not through DbtCliResource, which runs `dbt --version`: that asks the package index."""
    return DbtCliInvocation(
        process=process,
        manifest=project.manifest(),
        dagster_dbt_translator=Translator(),
        project_dir=folder,
        target_path=folder / "target",
        raise_on_error=False,
        cli_version=Version(version("dbt-core")),
    )


def finish_building(run: ClaimsRun) -> None:
    """For an asset that was selected without the models before it."""
    for _ in build(run, run.models):
        pass


def _summary(message: DbtCliEventMessage) -> dict[str, dict[str, Any]]:
    """What the hook `log_summary` says of a model that was just built."""
    if not (found := SUMMARY.fullmatch(message.raw_event["info"]["msg"])):
        return {}
    name, rows, columns = found.groups()
    schema = dg.TableSchema([dg.TableColumn(*c.split(" ", 1)) for c in columns.split("; ")])
    counted = {} if rows == "view" else {"dagster/row_count": int(rows)}
    return {name: {"dagster/column_schema": schema, **counted}}


def _selected(
    event: Any, context: dg.AssetExecutionContext, summaries: dict[str, dict[str, Any]]
) -> Iterator[dg.MaterializeResult[None] | dg.AssetCheckResult]:
    """dbt also builds what a selection depends on, but only the selection is reported."""
    assets, checks = context.selected_asset_keys, context.selected_asset_check_keys
    if isinstance(event, dg.AssetMaterialization) and event.asset_key in assets:
        metadata = {**event.metadata, **summaries.get(event.asset_key.path[-1], {})}
        yield dg.MaterializeResult(asset_key=event.asset_key, metadata=metadata)
    elif isinstance(event, dg.AssetCheckEvaluation) and event.asset_check_key in checks:
        yield dg.AssetCheckResult(
            passed=event.passed,
            asset_key=event.asset_key,
            check_name=event.check_name,
            metadata=event.metadata,
            severity=event.severity,
        )
