"""Running the assets in this process, for the command line."""

import io
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout

import dagster as dg

from pipeline.transform.dbt import parsed_project
from pipeline.transform.plan import make_plan, published_warehouse
from pipeline.assets.sources import SOURCE_ASSETS, year_tags
from pipeline.core.run import Run
from pipeline.publish.snapshot import has_snapshot


def _materialize(assets: list[dg.AssetsDefinition], run: Run, tags: dict[str, str] | None = None) -> bool:
    quiet = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    # dagster-dbt copies dbt's log to standard output, which here is for results.
    with redirect_stdout(io.StringIO()):
        result = dg.materialize_to_memory(
            assets, run_config=quiet, resources={"run": run}, tags=tags, raise_on_error=False
        )
    for event in result.get_step_failure_events():
        error = event.step_failure_data.error
        # The blocking check on refused files fails the last step, and those are reported one by one.
        if error and error.cls_name != "DagsterAssetCheckFailedError":
            while error.cause:
                error = error.cause
            run.outcome.failure = run.outcome.failure or f"Step {event.step_key} failed: {error.message.strip()}"
    return result.success


def _lacks_snapshot(run: Run) -> bool:
    with published_warehouse(run.folder) as connection:
        return bool(run.options.keep_snapshots) and not has_snapshot(connection, run.folder.snapshots)


def rebuild(run: Run) -> None:
    """Build and publish from data/raw, unless the warehouse is current."""
    is_current = make_plan(run).is_current
    if not is_current or _lacks_snapshot(run):
        # Imported here because dagster-dbt takes longer to load than a quiet night takes to run.
        from pipeline.assets.tables import snapshot, warehouse_assets

        _materialize([snapshot] if is_current else warehouse_assets(run.folder), run)


def refresh(run: Run, years: range) -> None:
    # The first run of a release parses the dbt project, which need not wait for the sources. If that fails here, it
    # fails again in `rebuild`, and is reported there.
    with ThreadPoolExecutor(1) as background:
        background.submit(parsed_project, run.folder)
        has_sources = _materialize(SOURCE_ASSETS, run, year_tags(years))
    if has_sources:
        rebuild(run)
