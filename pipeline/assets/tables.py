"""An asset for each of dbt's seeds and models, with dbt's tests as their checks."""

from collections.abc import Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator, DagsterDbtTranslatorSettings, dbt_assets

from pipeline.assets.settings import Refresh, table_metadata
from pipeline.assets.sources import LANDING
from pipeline.core.database import Connection, identifier
from pipeline.transform.dbt import Dbt
from pipeline.transform.state import Content, contents, view_rows, working_database
from pipeline.transform.tables import Graph, build_tables


class _Translator(DagsterDbtTranslator):
    def __init__(self) -> None:
        super().__init__(DagsterDbtTranslatorSettings(enable_duplicate_source_asset_keys=True))

    def get_asset_key(self, dbt_resource_props: Mapping[str, Any]) -> dg.AssetKey:
        """Tables go by their bare names. All of dbt's sources are laid out by one asset."""
        return LANDING if dbt_resource_props["resource_type"] == "source" else dg.AssetKey(dbt_resource_props["name"])

    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        return "seeds" if dbt_resource_props["resource_type"] == "seed" else str(dbt_resource_props["fqn"][1])


def _result(connection: Connection, name: str, content: Content, is_behind: bool) -> dg.MaterializeResult[None]:
    ((table,),) = connection.execute("select relation from state.node where name = ?", [name]).fetchall()
    relation = table or f"staging.{identifier(name)}"
    columns = [row[:2] for row in connection.execute(f"describe from {relation}").fetchall() if row[0] != "rowid"]
    metadata = table_metadata(content.rows if table else view_rows(connection, name, content.digest), columns)
    metadata |= {"warning": "Built on an asset that is stale."} if is_behind else {}
    return dg.MaterializeResult(asset_key=name, metadata=metadata, data_version=dg.DataVersion(content.digest))


def table_assets(manifest: Path) -> dg.AssetsDefinition:
    graph = Graph.read(manifest)

    @dbt_assets(manifest=manifest, dagster_dbt_translator=_Translator())
    def tables(context: dg.AssetExecutionContext, run: Refresh) -> Iterator[Any]:
        wanted, checks = {key.path[-1] for key in context.selected_asset_keys}, context.selected_asset_check_keys
        alone = [check.name for check in checks if graph.tests[check.name] not in wanted]
        with run.step(context) as step, closing(Dbt(step.folder)) as dbt:
            built = build_tables(step, dbt, wanted, alone)
            behind = graph.with_descendants(graph.parents.keys() - built.current - wanted)
            with working_database(step.folder) as connection:
                there = [name for name in graph.parents if name in wanted & (built.current | built.ran)]
                held = contents(connection)
                results = [_result(connection, name, held[name], name in behind) for name in there]
            yield from results
            for check in checks:
                failure = built.failures.get(check.name)
                if failure or check.name in built.ran or graph.tests[check.name] in built.current:
                    yield dg.AssetCheckResult(
                        asset_key=check.asset_key, check_name=check.name, passed=not failure, description=failure
                    )
            built.raise_on_failure()

    return tables
