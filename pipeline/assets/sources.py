"""`fetched/SOURCE`, `parsed/SOURCE` and `landing`. Statements are partitioned by year.

They are one step that runs any subset. As steps of their own, a year that is not published would have to be green, or
Dagster would skip everything after it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

import dagster as dg

from pipeline.assets.settings import AFTER_A_CRASH, RETRIES, Refresh, retry_later, table_metadata
from pipeline.core.catalog import FIRST_YEAR, LEXICON, REFERENCES, SOURCES, STATEMENTS
from pipeline.core.database import open_for_reading
from pipeline.core.files import fingerprint
from pipeline.core.run import Run, naming_log
from pipeline.fetch.failures import TransientInputError
from pipeline.fetch.inbox import arrivals
from pipeline.fetch.raw import Provenance
from pipeline.parse.any_file import all_schemas
from pipeline.parse.cache import parsed_version
from pipeline.refresh.alerts.notify import tell_of_run
from pipeline.refresh.intake import Faults, take_in
from pipeline.refresh.steps import lay_out_sources
from pipeline.transform.build_plan import plan_build
from pipeline.transform.periods import versions_in_use

YEARS = dg.TimeWindowPartitionsDefinition(
    start=str(FIRST_YEAR), cron_schedule="0 0 1 1 *", fmt="%Y", timezone="Europe/Prague", end_offset=1
)
"""Each year that has begun. A server that lives into January gets the new one by itself."""
LANDING = dg.AssetKey("landing")
_STAGES = {
    "fetched": "The {} files as downloaded: in data/raw, or in work/inbox until they are accepted.",
    "parsed": "The {} files that were read whole: byte for byte in data/raw, and as typed Parquet.",
}


def _source_spec(stage: str, source: str, deps: list[list[str]]) -> dg.AssetSpec:
    return dg.AssetSpec(
        [stage, source],
        description=_STAGES[stage].format(source),
        deps=deps,
        group_name="csu" if source in ("population", LEXICON) else "monitor",
        partitions_def=YEARS if source in STATEMENTS else None,
        skippable=True,
    )


def _specs() -> Iterator[dg.AssetSpec]:
    for source in SOURCES:
        yield _source_spec("fetched", source, deps=[])
        if source in STATEMENTS:
            # A statement is checked against the register.
            yield _source_spec("parsed", source, deps=[["fetched", source], ["parsed", "register"]])
        else:
            yield _source_spec("parsed", source, deps=[["fetched", source]])
    yield dg.AssetSpec(
        LANDING,
        description="A working database with everything that dbt reads. It starts empty when any of that changes.",
        deps=[dg.AssetKey(["parsed", source]) for source in SOURCES],
        group_name="staging",
        skippable=True,
    )


@dataclass(frozen=True)
class _Found:
    """What a stage holds of a source, or of one year of it."""

    files: list[Provenance]
    rows: int
    columns: list[tuple[str, str]]

    @property
    def version(self) -> str:
        return fingerprint([file.sha256 for file in self.files])

    @property
    def metadata(self) -> dict[str, Any]:
        return {
            "file": ", ".join(file.name for file in self.files) or "none at the source",
            "sha256": ", ".join(file.sha256 for file in self.files),
            "size_bytes": sum(file.size_bytes for file in self.files),
            **table_metadata(self.rows, self.columns),
        }


def _fetched(run: Run, source: str, year: int | None) -> _Found:
    newest = {version.slot: version.provenance for version in versions_in_use(run.folder, source)}
    newest |= {arrival.slot: arrival.provenance for arrival in arrivals(run.folder, source)}
    files = [file for slot, file in newest.items() if year in (None, slot.year)]
    return _Found(files, len(files), [("file", "text"), ("sha256", "text"), ("size_bytes", "integer")])


def _parsed(run: Run, source: str, year: int | None) -> _Found:
    held = [version for version in versions_in_use(run.folder, source) if year in (None, version.slot.year)]
    summaries = [parsed_version(run.folder, version).summary for version in held]
    schemas = all_schemas()
    tables: set[str] = set()
    for summary in summaries:
        tables.update(summary.tables)
    if not tables and source in schemas:
        tables = {source}
    columns = []
    for table in sorted(tables):
        columns += [(f"{table}.{name}", str(kind)) for name, kind in schemas[table].items()]
    return _Found([version.provenance for version in held], sum(summary.rows_kept for summary in summaries), columns)


def _materializations(run: Run, stage: str, source: str, faults: Faults, is_backfill: bool) -> Iterator[Any]:
    """What has no file stays grey, unless users need not have it, or this is a backfill.

    Dagster fails a backfill that leaves anything out, and the running year has no file until spring.
    """
    key = dg.AssetKey([stage, source])
    find = _fetched if stage == "fetched" else _parsed
    refused_years = {slot.year for slot in faults if slot.source == source}
    if source not in STATEMENTS:
        found = find(run, source, None)
        if not refused_years and (found.files or is_backfill or source not in REFERENCES):
            yield dg.MaterializeResult(
                asset_key=key, metadata=found.metadata, data_version=dg.DataVersion(found.version)
            )
        return
    # One by one, since a result would turn every partition of the run green.
    for year in map(int, YEARS.get_partition_keys()):
        if year in refused_years or (run.options.years and year not in run.options.years):
            continue
        found = find(run, source, year)
        if found.files or is_backfill:
            tags = {"dagster/data_version": found.version, "dagster/data_version_is_user_provided": "true"}
            yield dg.AssetMaterialization(key, metadata=found.metadata, partition=str(year), tags=tags)


def _landing(run: Run) -> dg.MaterializeResult[None]:
    build = lay_out_sources(run, plan_build(run), keep_unfinished=True)
    with open_for_reading(run.folder.database) as connection:
        ((rows,),) = connection.execute("select sum(rows_kept) from landing.source_file").fetchall()
        columns = connection.execute(
            "select table_name || '.' || column_name, data_type from duckdb_columns() where schema_name = 'landing'"
        ).fetchall()
    # A new version for each empty database, so that Dagster shows every table as stale.
    version = dg.DataVersion(build.landed_at.isoformat())
    return dg.MaterializeResult(asset_key=LANDING, metadata=table_metadata(rows, columns), data_version=version)


def _selected_sources(context: dg.AssetExecutionContext, stage: str) -> list[str]:
    return [source for source in SOURCES if dg.AssetKey([stage, source]) in context.selected_asset_keys]


def _partition_years(context: dg.AssetExecutionContext, has_statements: bool) -> str | None:
    """As `--years` takes them. None if the run has no partitions."""
    if has_statements and context.has_partition_key_range:
        return f"{context.partition_key_range.start}-{context.partition_key_range.end}"
    return context.partition_key if context.has_partition_key else None


def _tag_with_every_year(run: dg.DagsterRun) -> None:
    """Dagster asks the run for its partitions when it records what `landing` was made from."""
    years = YEARS.get_partition_keys()
    tags = cast(dict[str, str], run.tags)
    tags["dagster/asset_partition_range_start"] = years[0]
    tags["dagster/asset_partition_range_end"] = years[-1]


def _results(context: dg.AssetExecutionContext, run: Run, faults: Faults) -> Iterator[Any]:
    is_backfill = "dagster/backfill" in context.run.tags
    for source in SOURCES:
        for stage in _STAGES:
            if source in _selected_sources(context, stage):
                yield from _materializations(run, stage, source, faults, is_backfill)
    if LANDING in context.selected_asset_keys:
        yield _landing(run)
    elif faults:
        tell_of_run(run)  # This step ends the run.


@dg.multi_asset(
    specs=list(_specs()), can_subset=True, backfill_policy=dg.BackfillPolicy.single_run(), retry_policy=AFTER_A_CRASH
)
def sources(context: dg.AssetExecutionContext, run: Refresh) -> Iterator[Any]:
    to_fetch = _selected_sources(context, "fetched")
    to_read = _selected_sources(context, "parsed")
    has_statements = any(source in STATEMENTS for source in to_fetch + to_read)
    years = _partition_years(context, has_statements)
    if has_statements and not years:
        _tag_with_every_year(context.run)
    with run.step(context, years) as step:
        if context.retry_number or context.run.parent_run_id:
            # A retry adds to the first attempt's record, and judges every file again.
            step.outcome.refused = []
            step.outcome.unchanged = 0
        faults = take_in(step, to_fetch, to_read)
        for error in faults.values():
            context.log.error(f"Refused: {error}")
        may_pass = any(isinstance(error, TransientInputError) for error in faults.values())
        will_retry = may_pass and context.retry_number < RETRIES
        if not will_retry:
            yield from _results(context, step, faults)
    if will_retry:
        raise retry_later(context)
    # In a run that goes on to publish, the last asset fails the run, after the good files are published.
    if faults and LANDING not in context.selected_asset_keys:
        raise dg.Failure(naming_log("\n".join(map(str, faults.values())), step.outcome.log), allow_retries=False)
