"""`warehouse` and `snapshot`."""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import Any

import dagster as dg

from pipeline.assets.settings import Refresh, table_metadata
from pipeline.core.catalog import SOURCES, all_years
from pipeline.core.files import fingerprint
from pipeline.core.freshness import overdue_notice
from pipeline.core.run import Run
from pipeline.errors import ObceError
from pipeline.fetch.inbox import arrivals
from pipeline.publish.published import published_warehouse
from pipeline.publish.swap import publish
from pipeline.refresh import write_due_snapshot
from pipeline.transform.plan import make_plan

_FRESHNESS = dg.FreshnessPolicy.time_window(fail_window=timedelta(hours=50), warn_window=timedelta(hours=26))


def _published(run: Run, **more: Any) -> dg.MaterializeResult[None]:
    with published_warehouse(run.folder) as connection:
        listed = connection.execute("from internal.table_key order by 1").fetchall()
        counts = {name: connection.execute(f"select count(*) from {name}").fetchall()[0][0] for name, *_ in listed}
    metadata = table_metadata(
        sum(counts.values()), [(name, f"table of {rows:,} rows") for name, rows in counts.items()]
    )
    return dg.MaterializeResult(metadata=metadata, data_version=dg.DataVersion(fingerprint(listed)), **more)


def _require_everything_read(run: Run) -> None:
    years = (None, *(run.options.years or all_years()))
    waiting = (new for source in SOURCES for new in arrivals(run.folder, source) if not run.options.offline)
    if unread := [f"parsed/{new.slot}" for new in waiting if not new.is_refused and new.slot.year in years]:
        raise ObceError(f"The warehouse is published only whole, and these are stale: {', '.join(unread)}.")


def warehouse_asset(tables: Iterable[dg.AssetKey]) -> dg.AssetsDefinition:
    @dg.asset(deps=tables, group_name="publication", freshness_policy=_FRESHNESS)
    def warehouse(context: dg.AssetExecutionContext, run: Refresh) -> dg.MaterializeResult[None]:
        """The published DuckDB file. It is swapped in only when every table is current and has passed its tests."""
        with run.step(context) as step:
            _require_everything_read(step)
            publish(step, make_plan(step).recipe)
            return _published(step)

    return warehouse


@dg.asset(
    deps=["warehouse"],
    group_name="publication",
    check_specs=[
        dg.AssetCheckSpec("every_file_was_accepted", asset="snapshot", blocking=True),
        dg.AssetCheckSpec("statements_are_recent", asset="snapshot"),
    ],
)
def snapshot(context: dg.AssetExecutionContext, run: Refresh) -> Iterator[dg.MaterializeResult[None]]:
    """A Parquet snapshot of each new warehouse. As the last step, it also fails the run if a file was refused."""
    with run.step(context) as step:
        write_due_snapshot(step)
        with published_warehouse(step.folder) as connection:
            overdue, refused = overdue_notice(connection), "\n".join(step.outcome.refused)
        warn = dg.AssetCheckSeverity.WARN
        checks = [
            dg.AssetCheckResult(check_name="every_file_was_accepted", passed=not refused, description=refused),
            dg.AssetCheckResult(
                check_name="statements_are_recent", passed=not overdue, description=overdue, severity=warn
            ),
        ]
        result = _published(step, check_results=checks)
    yield result
