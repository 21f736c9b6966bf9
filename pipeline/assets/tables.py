"""An asset for each of dbt's seeds and models, with dbt's tests as their checks."""

import graphlib
import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

import dagster as dg
from dagster_dbt import (
    DagsterDbtTranslator,
    DagsterDbtTranslatorSettings,
    DbtCliInvocation,
    DbtCliResource,
    DbtProject,
    dbt_assets,
)
from packaging.version import Version

from pipeline.assets.settings import AFTER_A_CRASH, Refresh, table_metadata
from pipeline.assets.sources import LANDING
from pipeline.core.database import identifier, open_for_reading
from pipeline.core.folder import DBT_PROJECT
from pipeline.core.run import Run
from pipeline.refresh.steps import lay_out_sources
from pipeline.transform.build_plan import BuildPlan, plan_build
from pipeline.transform.dbt import BUILD, DBT_MAIN, build_environment
from pipeline.transform.dbt_build import dbt_target, recorded_dbt_run
from pipeline.transform.landing import parse_inputs
from pipeline.transform.working_database import Build, read_build


class _OfflineDbt(DbtCliResource):
    @cached_property
    def _cli_version(self) -> Version:
        """dagster-dbt would run `dbt --version`, which asks the internet for the latest release."""
        return Version(version("dbt-core"))

    def _initialize_dbt_core_adapter(self, args: Sequence[str]) -> Any:
        """It takes seconds to load, and serves only dagster-dbt's own row counts, which we do not ask for."""
        return None


def dbt_resource() -> DbtCliResource:
    """It starts dbt as `obce refresh` does."""
    return _OfflineDbt(
        project_dir=str(DBT_PROJECT),
        profiles_dir=str(DBT_PROJECT),
        dbt_executable=sys.executable,
        global_config_flags=DBT_MAIN,
    )


class _Translator(DagsterDbtTranslator):
    def __init__(self) -> None:
        super().__init__(DagsterDbtTranslatorSettings(enable_duplicate_source_asset_keys=True))

    def get_asset_key(self, dbt_resource_props: Mapping[str, Any]) -> dg.AssetKey:
        """Tables go by their bare names. All of dbt's sources are laid out by one asset."""
        if dbt_resource_props["resource_type"] == "source":
            return LANDING
        name = dbt_resource_props["name"]
        model_version = dbt_resource_props.get("version")
        return dg.AssetKey(name if model_version is None else f"{name}_v{model_version}")

    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        return "seeds" if dbt_resource_props["resource_type"] == "seed" else str(dbt_resource_props["fqn"][1])

    def get_asset_spec(self, manifest: Mapping[str, Any], unique_id: str, project: DbtProject | None) -> dg.AssetSpec:
        """Even a seed comes after `landing`, which starts the database that it goes into."""
        spec = super().get_asset_spec(manifest, unique_id, project)
        return spec if spec.deps or spec.key == LANDING else spec.merge_attributes(deps=[LANDING])


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    """DbtCliResource gives dbt this process's environment, and takes no other."""
    before = dict(os.environ)
    os.environ.clear()
    os.environ.update(variables)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(before)


def _build_to_add_to(run: Run, plan: BuildPlan, is_whole_graph: bool) -> Build | None:
    build = read_build(run.folder)
    if build is None and is_whole_graph:
        return lay_out_sources(run, plan)  # As when this step is retried after dbt was killed.
    if build and build.recipe == plan.recipe:
        parse_inputs(run.folder, plan)
        return build
    run.warn("`landing` is missing or stale, so what is built now cannot be published. Materialize it first.")
    return None


def _finished_results(context: dg.AssetExecutionContext, run: Run, warned: set[str]) -> Iterator[Any]:
    """For a quiet night. Without results, Dagster would skip `warehouse` and the checks after it."""
    specs = context.assets_def.specs_by_key
    parents = {key: [dep.asset_key for dep in spec.deps if dep.asset_key in specs] for key, spec in specs.items()}
    parents_first = graphlib.TopologicalSorter(parents).static_order()
    with open_for_reading(run.folder.database) as connection:
        for key in parents_first:
            _database, schema, table = specs[key].metadata["dagster/table_name"].split(".")
            relation = f"{identifier(schema)}.{identifier(table)}"
            ((rows,),) = connection.execute(f"select count(*) from {relation}").fetchall()
            columns = [column[:2] for column in connection.execute(f"describe {relation}").fetchall()]
            yield dg.MaterializeResult(asset_key=key, metadata=table_metadata(rows, columns) | {"status": "up to date"})
    for check in context.selected_asset_check_keys:
        yield dg.AssetCheckResult(
            asset_key=check.asset_key,
            check_name=check.name,
            passed=check.name not in warned,
            severity=dg.AssetCheckSeverity.WARN,
        )


def _with_row_counts(invocation: DbtCliInvocation, context: dg.AssetExecutionContext) -> Iterator[Any]:
    """dbt's events as Dagster's, as each node ends. The macro describe_for_dagster has logged its rows by then."""
    row_counts: dict[str, int] = {}
    for event in invocation.stream_raw_events():
        node_id = event.raw_event["data"].get("node_info", {}).get("unique_id")
        if logged := re.fullmatch(r"\w+ has ([0-9]+) rows", event.raw_event["info"]["msg"]):
            row_counts[node_id] = int(logged[1])
        translator = invocation.dagster_dbt_translator
        for result in event.to_default_asset_events(invocation.manifest, translator, context, invocation.target_path):
            if isinstance(result, dg.Output) and node_id in row_counts:
                yield result.with_metadata({**result.metadata, "dagster/row_count": row_counts[node_id]})
            else:
                yield result


def _stream_dbt_build(
    context: dg.AssetExecutionContext, dbt: DbtCliResource, run: Run, plan: BuildPlan, build: Build | None
) -> Iterator[Any]:
    with dbt_target(run) as target:
        with recorded_dbt_run(run, plan.project, build, target):
            with _environment(build_environment(str(run.folder.database_root))):
                arguments = [str(os.getpid()), *BUILD]
                invocation = dbt.cli(arguments, context=context, target_path=target, raise_on_error=False)
            try:
                yield from _with_row_counts(invocation, context)
            finally:
                # A hung dbt does not heed the interrupt of a run that is ended, and would keep the database locked.
                invocation.process.kill()
        if error := invocation.get_error():
            raise error


def table_assets(manifest: Path) -> dg.AssetsDefinition:
    @dbt_assets(manifest=manifest, dagster_dbt_translator=_Translator(), retry_policy=AFTER_A_CRASH)
    def tables(context: dg.AssetExecutionContext, run: Refresh, dbt: DbtCliResource) -> Iterator[Any]:
        is_whole_graph = context.selected_asset_keys == set(context.assets_def.node_keys_by_output_name.values())
        with run.step(context) as step:
            plan = plan_build(step)
            build = _build_to_add_to(step, plan, is_whole_graph)
            if is_whole_graph and build and not build.still_to_do(plan.project):
                yield from _finished_results(context, step, {plan.project.nodes[test] for test in build.warned})
            else:
                yield from _stream_dbt_build(context, dbt, step, plan, build)

    return tables
