"""`warehouse` and `snapshot`."""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import Any

import dagster as dg

from pipeline.assets.settings import AFTER_A_CRASH, Refresh, table_metadata
from pipeline.core.catalog import SOURCES, all_years
from pipeline.core.database import identifier
from pipeline.core.freshness import overdue_notice
from pipeline.core.refusals import standing_refusals
from pipeline.core.run import Run
from pipeline.errors import ObceError
from pipeline.publish.published import published_warehouse
from pipeline.publish.swap import publish
from pipeline.refresh import write_due_snapshot
from pipeline.store.inbox import arrivals
from pipeline.transform.plan import make_plan

_FRESHNESS = dg.FreshnessPolicy.time_window(fail_window=timedelta(hours=50), warn_window=timedelta(hours=26))


def _published(run: Run, **more: Any) -> dg.MaterializeResult[None]:
    with published_warehouse(run.folder) as connection:
        ((built_at,),) = connection.execute("select built_at from internal.build").fetchall()
        counts = {}
        for (name,) in connection.execute("select table_name from internal.table_key order by 1").fetchall():
            counts[name] = connection.execute(f"select count(*) from {identifier(name)}").fetchall()[0][0]
    tables = [(name, f"table of {rows:,} rows") for name, rows in counts.items()]
    metadata = table_metadata(sum(counts.values()), tables)
    return dg.MaterializeResult(metadata=metadata, data_version=dg.DataVersion(built_at.isoformat()), **more)


def _require_everything_read(run: Run) -> None:
    years = (None, *(run.options.years or all_years()))
    waiting = (new for source in SOURCES for new in arrivals(run.folder, source) if not run.options.offline)
    if unread := [f"parsed/{new.slot}" for new in waiting if not new.is_refused and new.slot.year in years]:
        raise ObceError(f"The warehouse is published only whole, and these are stale: {', '.join(unread)}.")


def warehouse_asset(tables: Iterable[dg.AssetKey]) -> dg.AssetsDefinition:
    @dg.asset(deps=tables, group_name="publication", freshness_policy=_FRESHNESS, retry_policy=AFTER_A_CRASH)
    def warehouse(context: dg.AssetExecutionContext, run: Refresh) -> dg.MaterializeResult[None]:
        """The published DuckDB file. It is swapped in only when every table is current and has passed its tests."""
        with run.step(context) as step:
            _require_everything_read(step)
            publish(step, make_plan(step))
            return _published(step)

    return warehouse


@dg.asset(
    deps=["warehouse"],
    group_name="publication",
    retry_policy=AFTER_A_CRASH,
    check_specs=[
        dg.AssetCheckSpec("every_file_was_accepted", asset="snapshot", blocking=True),
        dg.AssetCheckSpec("statements_are_recent", asset="snapshot"),
    ],
)
def snapshot(context: dg.AssetExecutionContext, run: Refresh) -> Iterator[dg.MaterializeResult[None]]:
    """A Parquet snapshot of each new warehouse. As the last step, it also fails the run while a refusal stands."""
    with run.step(context) as step:
        write_due_snapshot(step)
        with published_warehouse(step.folder) as connection:
            overdue = overdue_notice(connection)
        refused = "\n".join(refusal.message for refusal in standing_refusals(step.folder))
        warn = dg.AssetCheckSeverity.WARN
        checks = [
            dg.AssetCheckResult(check_name="every_file_was_accepted", passed=not refused, description=refused),
            dg.AssetCheckResult(
                check_name="statements_are_recent", passed=not overdue, description=overdue, severity=warn
            ),
        ]
        result = _published(step, check_results=checks)
    yield result
    if refused:
        # Dagster's own failure for a blocking check would name the check, and not the file.
        raise dg.Failure(f"Refused: {refused}", allow_retries=False)
