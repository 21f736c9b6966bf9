"""`warehouse`, `snapshot` and `site`."""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import Any

import dagster as dg

from pipeline.assets.settings import AFTER_A_CRASH, Refresh, table_metadata
from pipeline.core.catalog import SOURCES, all_years
from pipeline.core.database import identifier
from pipeline.core.refusals import standing_refusals
from pipeline.core.run import Run, naming_log
from pipeline.errors import ObceError
from pipeline.fetch.inbox import arrivals
from pipeline.publish.published import published_warehouse
from pipeline.publish.swap import publish
from pipeline.refresh.alerts.notify import tell_of_run
from pipeline.refresh.alerts.troubles import Kind, Trouble, published_outside_check, published_troubles
from pipeline.refresh.site import write_due_site
from pipeline.refresh.steps import write_due_snapshot
from pipeline.transform.build_plan import plan_build
from pipeline.wording.outside import outside_line
from pipeline.wording.texts import texts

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
    if run.options.offline:
        return
    years = (None, *(run.options.years or all_years()))
    unread = []
    for source in SOURCES:
        for new in arrivals(run.folder, source):
            if not new.is_refused and new.slot.year in years:
                unread.append(f"parsed/{new.slot}")
    if unread:
        raise ObceError(f"The warehouse is published only whole, and these are stale: {', '.join(unread)}.")


def _refused(run: Run) -> str:
    return "\n".join(refusal.message for refusal in standing_refusals(run.folder))


def _fail_if(refused: str, run: Run) -> None:
    """Only after everything good is published. A blocking check would hold up the site, and not name the file."""
    if refused:
        raise dg.Failure(naming_log(f"Refused: {refused}", run.outcome.log), allow_retries=False)


def _warning_check(name: str, kind: Kind, troubles: list[Trouble]) -> dg.AssetCheckResult:
    found = [trouble.message for trouble in troubles if trouble.kind is kind]
    return dg.AssetCheckResult(
        check_name=name, passed=not found, description="\n".join(found) or None, severity=dg.AssetCheckSeverity.WARN
    )


def warehouse_asset(tables: Iterable[dg.AssetKey]) -> dg.AssetsDefinition:
    @dg.asset(deps=tables, group_name="publication", freshness_policy=_FRESHNESS, retry_policy=AFTER_A_CRASH)
    def warehouse(context: dg.AssetExecutionContext, run: Refresh) -> dg.MaterializeResult[None]:
        """The published DuckDB file. It is swapped in only when every table is current and has passed its tests."""
        with run.step(context) as step:
            _require_everything_read(step)
            publish(step, plan_build(step))
            return _published(step)

    return warehouse


@dg.asset(
    deps=["warehouse"],
    group_name="publication",
    retry_policy=AFTER_A_CRASH,
    check_specs=[
        dg.AssetCheckSpec("every_file_was_accepted", asset="snapshot"),
        dg.AssetCheckSpec("statements_are_recent", asset="snapshot"),
        dg.AssetCheckSpec("sums_agree_with_published", asset="snapshot"),
    ],
)
def snapshot(context: dg.AssetExecutionContext, run: Refresh) -> Iterator[dg.MaterializeResult[None]]:
    """A Parquet snapshot of each new warehouse. Unless a site follows, it fails the run while a refusal stands."""
    is_last_step = not (run.site and context.job_def.has_node_named("site"))
    with run.step(context) as step:
        write_due_snapshot(step)
        refused = _refused(step)
        troubles = published_troubles(step.folder)
        checks = [
            dg.AssetCheckResult(check_name="every_file_was_accepted", passed=not refused, description=refused),
            _warning_check("statements_are_recent", Kind.OVERDUE, troubles),
            _warning_check("sums_agree_with_published", Kind.OUTSIDE, troubles),
        ]
        if outside := published_outside_check(step.folder):
            context.log.info(outside_line(outside, texts("en")))
        result = _published(step, check_results=checks)
        if is_last_step:
            tell_of_run(step)
    yield result
    if is_last_step:
        _fail_if(refused, step)


@dg.asset(deps=["snapshot"], group_name="publication", retry_policy=AFTER_A_CRASH)
def site(context: dg.AssetExecutionContext, run: Refresh) -> Iterator[dg.MaterializeResult[None]]:
    """The static site, in the folder that `site` or OBCE_SITE names. It is written when the warehouse has changed."""
    if not run.site:
        # Green and not skipped, since Dagster fails a backfill that leaves anything out.
        yield dg.MaterializeResult(metadata={"folder": "none is set"})
        return
    with run.step(context) as step:
        write_due_site(step)
        tell_of_run(step)
        refused = _refused(step)
    yield dg.MaterializeResult(
        metadata={"folder": run.site, "status": "written" if step.outcome.site else "up to date"}
    )
    _fail_if(refused, step)
