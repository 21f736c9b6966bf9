"""`fetched/SOURCE`, `parsed/SOURCE` and `landing`. Statements are partitioned by year.

They are one step that runs any subset. As steps of their own, a year that is not published would have to be green, or
Dagster would skip everything after it.
"""

from collections.abc import Iterator
from typing import Any, cast

import dagster as dg

from pipeline.assets.settings import AFTER_A_CRASH, RETRIES, Refresh, retry_later, table_metadata
from pipeline.core.catalog import FIRST_YEAR, LEXICON, REFERENCES, SOURCES, STATEMENTS
from pipeline.core.database import open_for_reading
from pipeline.core.files import fingerprint
from pipeline.core.run import Run
from pipeline.fetch.download import TransientInputError
from pipeline.fetch.update import Faults, take_in
from pipeline.parse.any_file import all_schemas
from pipeline.refresh import lay_out_sources
from pipeline.store.inbox import arrivals
from pipeline.store.parsed import parsed_version
from pipeline.store.raw import Provenance, versions_in_use
from pipeline.transform.plan import make_plan

YEARS = dg.TimeWindowPartitionsDefinition(
    start=str(FIRST_YEAR), cron_schedule="0 0 1 1 *", fmt="%Y", timezone="Europe/Prague", end_offset=1
)
"""Each year that has begun. A server that lives into January gets the new one by itself."""
LANDING = dg.AssetKey("landing")
_STAGES = {
    "fetched": "The {} files as downloaded: in data/raw, or in work/inbox until they are accepted.",
    "parsed": "The {} files that were read whole: byte for byte in data/raw, and as typed Parquet.",
}


def _specs() -> Iterator[dg.AssetSpec]:
    for source in SOURCES:
        is_statement = source in STATEMENTS
        parents: dict[str, list[list[str]]] = {"fetched": [], "parsed": [["fetched", source]]}
        if is_statement:
            parents["parsed"].append(["parsed", "register"])
        for stage, description in _STAGES.items():
            yield dg.AssetSpec(
                [stage, source],
                description=description.format(source),
                deps=parents[stage],
                group_name="csu" if source in ("population", LEXICON) else "monitor",
                partitions_def=YEARS if is_statement else None,
                skippable=True,
            )
    yield dg.AssetSpec(
        LANDING,
        description="A working database with everything that dbt reads. It starts empty when any of that changes.",
        deps=[dg.AssetKey(["parsed", source]) for source in SOURCES],
        group_name="staging",
        skippable=True,
    )


def _files(files: list[Provenance]) -> dict[str, object]:
    return {
        "file": ", ".join(file.name for file in files),
        "sha256": ", ".join(file.sha256 for file in files),
        "size_bytes": sum(file.size_bytes for file in files),
    }


def _found(run: Run, stage: str, source: str, year: int | None) -> tuple[dict[str, Any], str] | None:
    """The metadata and data version of what is there. A source that users need not have may be empty."""
    held = [version for version in versions_in_use(run.folder, source) if year in (None, version.slot.year)]
    waiting = [new for new in arrivals(run.folder, source) if year in (None, new.slot.year) and stage == "fetched"]
    if (not held and not waiting and (year or source in REFERENCES)) or any(new.is_refused for new in waiting):
        return None
    if stage == "fetched":
        files = list(
            ({one.slot: one.provenance for one in held} | {one.slot: one.provenance for one in waiting}).values()
        )
        columns = [("file", "text"), ("sha256", "text"), ("size_bytes", "integer")]
        return _files(files) | table_metadata(len(files), columns), fingerprint([file.sha256 for file in files])
    summaries, schemas = [parsed_version(run.folder, version).summary for version in held], all_schemas()
    tables = sorted({table for summary in summaries for table in summary.tables}) or [source]
    columns = [(f"{table}.{name}", str(kind)) for table in tables for name, kind in schemas[table].items()]
    described = table_metadata(sum(summary.rows_kept for summary in summaries), columns)
    files = [version.provenance for version in held]
    return _files(files) | described, fingerprint([file.sha256 for file in files])


def _materializations(run: Run, stage: str, source: str, faults: Faults, is_backfill: bool) -> Iterator[Any]:
    key, refused = dg.AssetKey([stage, source]), {slot.year for slot in faults if slot.source == source}
    if source not in STATEMENTS:
        if not refused and (found := _found(run, stage, source, None)):
            yield dg.MaterializeResult(asset_key=key, metadata=found[0], data_version=dg.DataVersion(found[1]))
        return
    # One by one, since a result would turn every partition of the run green.
    for partition in YEARS.get_partition_keys():
        year = int(partition)
        if year in refused or (run.options.years and year not in run.options.years):
            continue
        if found := _found(run, stage, source, year):
            tags = {"dagster/data_version": found[1], "dagster/data_version_is_user_provided": "true"}
            yield dg.AssetMaterialization(key, metadata=found[0], partition=partition, tags=tags)
        elif is_backfill:
            # Dagster fails a backfill that leaves a partition out, and the running year has no file until spring.
            note = "The source has no file for this year."
            yield dg.AssetMaterialization(key, note, table_metadata(0, []), partition)


def _landing(run: Run) -> dg.MaterializeResult[None]:
    build = lay_out_sources(run, make_plan(run), keep_unfinished=True)
    with open_for_reading(run.folder.database) as connection:
        ((rows,),) = connection.execute("select sum(rows_kept) from landing.source_file").fetchall()
        columns = connection.execute(
            "select table_name || '.' || column_name, data_type from duckdb_columns() where schema_name = 'landing'"
        ).fetchall()
    # A new version for each empty database, so that Dagster shows every table as stale.
    version = dg.DataVersion(build.landed_at.isoformat())
    return dg.MaterializeResult(asset_key=LANDING, metadata=table_metadata(rows, columns), data_version=version)


@dg.multi_asset(
    specs=list(_specs()), can_subset=True, backfill_policy=dg.BackfillPolicy.single_run(), retry_policy=AFTER_A_CRASH
)
def sources(context: dg.AssetExecutionContext, run: Refresh) -> Iterator[Any]:
    selected = context.selected_asset_keys
    chosen = {stage: [s for s in SOURCES if dg.AssetKey([stage, s]) in selected] for stage in _STAGES}
    has_years = {*chosen["fetched"], *chosen["parsed"]} & STATEMENTS.keys()
    span = context.partition_key_range if has_years and context.has_partition_key_range else None
    years = f"{span.start}-{span.end}" if span else context.partition_key if context.has_partition_key else None
    if has_years and not years:
        # Dagster asks the run for its partitions when it records what `landing` was made from.
        ends = {"start": YEARS.get_partition_keys()[0], "end": YEARS.get_partition_keys()[-1]}
        cast(dict[str, str], context.run.tags).update({f"dagster/asset_partition_range_{e}": ends[e] for e in ends})
    with run.step(context, years) as step:
        if context.retry_number or context.run.parent_run_id:
            step.outcome.refused, step.outcome.unchanged = [], 0
        faults = take_in(step, chosen["fetched"], chosen["parsed"])
        for error in faults.values():
            context.log.error(f"Refused: {error}")
        is_mendable = any(isinstance(error, TransientInputError) for error in faults.values())
        will_retry = is_mendable and context.retry_number < RETRIES
        if not will_retry:
            for source in SOURCES:
                for stage in (stage for stage in _STAGES if source in chosen[stage]):
                    yield from _materializations(step, stage, source, faults, "dagster/backfill" in context.run.tags)
            if LANDING in selected:
                yield _landing(step)
    if will_retry:
        raise retry_later(context)
    # In a run that goes on to publish, the check on `snapshot` fails the run after the good files are in.
    if faults and LANDING not in selected:
        raise dg.Failure("\n".join(map(str, faults.values())), allow_retries=False)
