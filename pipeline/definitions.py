"""What `dagster dev` and the daemon load. Settings come from the same OBCE_ variables as on the command line."""

import os
from collections.abc import Iterator

import dagster as dg

from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.assets.sources import SOURCE_ASSETS, year_tags
from pipeline.assets.tables import warehouse_assets
from pipeline.core.run import Run, open_run
from pipeline.core.catalog import all_years

_FOLDER = DataFolder.at()


@dg.resource(
    config_schema={
        "offline": dg.Field(bool, default_value=False, description="Build from data/raw alone."),
        "allow_shrink": dg.Field(bool, default_value=False, description="Accept a file that lost most of its obce."),
    }
)
def _run(context: dg.InitResourceContext) -> Iterator[Run]:
    """The data folder's lock, and the record of this run."""
    options = Options(
        source=os.environ.get("OBCE_SOURCE"),
        lexicons=tuple(os.environ.get("OBCE_LEXICON", "").split()),
        keep_versions=int(os.environ.get("OBCE_KEEP_VERSIONS", Options.keep_versions)),
        keep_snapshots=int(os.environ.get("OBCE_KEEP_SNAPSHOTS", Options.keep_snapshots)),
        **context.resource_config,
    )
    with open_run(_FOLDER, options) as run:
        yield run


refresh_job = dg.define_asset_job(
    "refresh",
    description="Fetch, build, test, publish and export.",
    # The side file lives for one run, so a retry starts from the top. What was accepted is not fetched again.
    tags={"dagster/max_retries": "2", "dagster/retry_strategy": "ALL_STEPS"},
)


@dg.schedule(
    job=refresh_job,
    cron_schedule=os.environ.get("OBCE_CRON", "30 3 * * *"),
    execution_timezone="Europe/Prague",
    default_status=dg.DefaultScheduleStatus.RUNNING if "OBCE_CRON" in os.environ else dg.DefaultScheduleStatus.STOPPED,
)
def nightly_refresh() -> dg.RunRequest:
    """Every night, after the hour that daylight saving skips or repeats."""
    return dg.RunRequest(tags=year_tags(all_years()))


defs = dg.Definitions(
    assets=[*SOURCE_ASSETS, *warehouse_assets(_FOLDER)],
    jobs=[refresh_job],
    schedules=[nightly_refresh],
    resources={"run": _run},
    # The steps share the lock and the side file, and a process for each would cost more than the steps.
    executor=dg.in_process_executor,
)
