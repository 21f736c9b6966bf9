"""The assets that build the side file, publish it and export it."""

import graphlib
import importlib
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from datetime import timedelta
from functools import cached_property
from importlib.metadata import version
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator, DagsterDbtTranslatorSettings, DbtCliResource, dbt_assets
from packaging.version import Version

from pipeline import clustering, progress
from pipeline.transform.dbt import DBT, parsed_project
from pipeline.publish.history import write_revisions
from pipeline.transform.plan import make_plan, published_warehouse
from pipeline.publish.swap import SideBuild, publish, start_side_build
from pipeline.errors import ObceError
from pipeline.core.files import read_json
from pipeline.core.folder import DataFolder
from pipeline.core.freshness import overdue_notice
from pipeline.assets.sources import SOURCES, parsed_key
from pipeline.assets.settings import RETRY, CurrentRun, step
from pipeline.publish.snapshot import has_snapshot, write_snapshot

_NODES_BUILT = ("model", "seed", "test")
_STEPS = {"dbt", "clusters", "revisions"}
_FRESHNESS = dg.FreshnessPolicy.time_window(fail_window=timedelta(hours=50), warn_window=timedelta(hours=26))


class _Translator(DagsterDbtTranslator):
    def __init__(self) -> None:
        super().__init__(DagsterDbtTranslatorSettings(enable_duplicate_source_asset_keys=True))

    def get_asset_key(self, dbt_resource_props: Mapping[str, Any]) -> dg.AssetKey:
        """Tables go by their bare names. All of dbt's sources are laid out by one asset."""
        is_source = dbt_resource_props["resource_type"] == "source"
        return dg.AssetKey("landing" if is_source else dbt_resource_props["name"])

    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        return "seeds" if dbt_resource_props["resource_type"] == "seed" else str(dbt_resource_props["fqn"][1])


class _Dbt(DbtCliResource):
    @cached_property
    def _cli_version(self) -> Version:
        """dagster-dbt would run `dbt --version`, which takes seconds and asks the network."""
        return Version(version("dbt-core"))

    def _initialize_dbt_core_adapter(self, args: object) -> None:  # type: ignore[override]
        """The adapter serves only metadata that we do not fetch, and costs seconds."""


@dg.asset(deps=[parsed_key(source) for source in SOURCES], group_name="staging", retry_policy=RETRY)
def landing(run: CurrentRun) -> None:
    """The side file, with all that dbt reads. If the warehouse is current there is none, and later steps do nothing."""
    with step(run, "side file"):
        plan = make_plan(run)
        run.side = None if plan.is_current else start_side_build(run.folder, plan)


def _run_dbt(
    context: dg.AssetExecutionContext, side: SideBuild, manifest: dict[str, Any], seconds: dict[str, float]
) -> Iterator[Any]:
    dbt = _Dbt(
        project_dir=str(side.project),
        profiles_dir=str(side.project),
        dbt_executable=DBT[0],
        global_config_flags=DBT[1:],
    )
    arguments = ["build", "--exclude-resource-type", "unit_test", "--no-write-json", "--log-level-file", "none"]
    invocation = dbt.cli(arguments, context=context, target_path=side.project / "target", raise_on_error=False)
    errors = []
    # dbt needs seconds to start, on one core. So does scikit-learn, which the next step needs.
    threading.Thread(target=importlib.import_module, args=["pipeline.transform.clustering.store"]).start()
    nodes = sum(node["resource_type"] in _NODES_BUILT for node in manifest["nodes"].values())
    with progress.bar("Building and testing tables", nodes) as advance, ExitStack() as stack:
        events = invocation.stream_raw_events()
        # If this step is interrupted, dbt must not live on, and dagster-dbt's reader must run to its end.
        stack.callback(list, events)
        stack.callback(invocation.process.kill)
        for event in events:
            info = event.raw_event["info"]
            if info["level"] == "error" and not event.is_result_event:
                errors.append(info["msg"].strip())
            if event.is_result_event:
                advance()
                node = event.raw_event["data"]
                seconds[node["node_info"]["node_name"]] = round(node.get("execution_time", 0), 2)
                yield from event.to_default_asset_events(manifest, invocation.dagster_dbt_translator, context)
        invocation.process.wait()
    if not invocation.is_successful():
        raise ObceError("The build failed, so nothing is published. dbt says:\n" + "\n".join(errors)[:3000])


def _table_assets(manifest: dict[str, Any]) -> dg.AssetsDefinition:
    @dbt_assets(manifest=manifest, dagster_dbt_translator=_Translator(), required_resource_keys={"run"})
    def tables(context: dg.AssetExecutionContext) -> Iterator[Any]:
        run = context.resources.run
        if run.side:
            with step(run, "dbt"):
                yield from _run_dbt(context, run.side, manifest, run.outcome.dbt_seconds)
                if not context.is_subset:
                    run.side.steps_done.add("dbt")
        else:
            # Without outputs Dagster would skip the later steps, which report refused files and keep freshness.
            for key in graphlib.TopologicalSorter(context.assets_def.asset_deps).static_order():
                if key in context.selected_asset_keys:
                    yield dg.MaterializeResult(asset_key=key, metadata={"unchanged": True})

    return tables


@dg.multi_asset(
    specs=[dg.AssetSpec(table, deps=["obec_year", "fct_statement"]) for table in clustering.TABLES],
    group_name="analysis",
    retry_policy=RETRY,
)
def clusters(run: CurrentRun) -> Iterator[dg.MaterializeResult[None]]:
    """K-means, the Kohonen map and nearest peers, for the years that changed."""
    if run.side:
        from pipeline.transform.clustering.store import write_clusters  # scikit-learn takes seconds to import.

        with step(run, "clusters"), run.side.connect() as connection:
            write_clusters(connection, run.side.plan.changed_years, run.side.project)
        run.side.steps_done.add("clusters")
    yield from (dg.MaterializeResult(asset_key=table) for table in clustering.TABLES)


@dg.asset(deps=["fct_statement", "fct_rating"], group_name="analysis", retry_policy=RETRY)
def fct_revision(run: CurrentRun) -> None:
    """Facts that differ from those last published."""
    if run.side:
        with step(run, "revisions"), run.side.connect() as connection:
            write_revisions(connection, run.folder, run.side.plan.recipe, run.side.started_at)
        run.side.steps_done.add("revisions")


def _warehouse_asset(parts: list[dg.AssetsDefinition]) -> dg.AssetsDefinition:
    @dg.asset(deps=[key for part in parts for key in part.keys], group_name="publication", freshness_policy=_FRESHNESS)
    def warehouse(run: CurrentRun) -> None:
        """The published DuckDB file, swapped in only when every table is built and every test has passed."""
        with step(run, "publish"):
            if run.side and run.side.steps_done == _STEPS:
                publish(run.folder, run.side)
                run.outcome.published, run.outcome.rebuilt_years = True, run.side.plan.changed_years
            elif run.side or not make_plan(run).is_current:
                raise ObceError("The warehouse is published only whole. Materialize all assets, or run the job.")

    return warehouse


@dg.asset(
    deps=["warehouse"],
    group_name="publication",
    check_specs=[
        dg.AssetCheckSpec("every_file_was_accepted", asset="snapshot", blocking=True),
        dg.AssetCheckSpec("statements_are_recent", asset="snapshot"),
    ],
)
def snapshot(run: CurrentRun) -> Iterator[dg.MaterializeResult[None]]:
    """A Parquet snapshot of each new warehouse. As the last step, it also fails the run if a file was refused."""
    with step(run, "snapshot"), published_warehouse(run.folder) as connection:
        if run.options.keep_snapshots and not has_snapshot(connection, run.folder.snapshots):
            written = write_snapshot(connection, run.folder.snapshots, keep=run.options.keep_snapshots)
            run.outcome.snapshot = str(written)
        overdue = overdue_notice(connection)
    refused = run.outcome.refused
    checks = [
        dg.AssetCheckResult(check_name="every_file_was_accepted", passed=not refused, description="\n".join(refused)),
        dg.AssetCheckResult(
            check_name="statements_are_recent",
            passed=not overdue,
            description=overdue,
            severity=dg.AssetCheckSeverity.WARN,
        ),
    ]
    yield dg.MaterializeResult(check_results=checks)


def warehouse_assets(folder: DataFolder) -> list[dg.AssetsDefinition]:
    manifest = read_json(parsed_project(folder) / "target" / "manifest.json")
    parts = [_table_assets(manifest), clusters, fct_revision]
    return [landing, *parts, _warehouse_asset(parts), snapshot]
