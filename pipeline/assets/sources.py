"""For each source, an asset that fetches it and one that reads it. Statements are partitioned by year."""

from collections.abc import Callable

import dagster as dg

from pipeline.assets.settings import RETRY, CurrentRun, step
from pipeline.fetch.accept import accept_fetched
from pipeline.core.catalog import LEXICON, REFERENCES, STATEMENTS, all_years
from pipeline.fetch.discover import fetch_lexicons, fetch_reference, fetch_statement

YEARS = dg.StaticPartitionsDefinition([str(year) for year in all_years()])


def parsed_key(source: str) -> list[str]:
    return ["parsed", source]


def year_tags(years: range) -> dict[str, str]:
    """Run tags that make one run cover all these partitions."""
    return {
        "dagster/asset_partition_range_start": str(years[0]),
        "dagster/asset_partition_range_end": str(years[-1]),
    }


def _assets_of(source: str) -> list[dg.AssetsDefinition]:
    is_statement = source in STATEMENTS

    def asset(
        key: list[str], description: str, deps: list[list[str]]
    ) -> Callable[[Callable[..., None]], dg.AssetsDefinition]:
        return dg.asset(
            key=key,
            description=description,
            deps=deps,
            group_name="csu" if source in ("population", LEXICON) else "monitor",
            retry_policy=RETRY,
            partitions_def=YEARS if is_statement else None,
            backfill_policy=dg.BackfillPolicy.single_run() if is_statement else None,
        )

    @asset(["fetched", source], f"New {source} files, downloaded and not yet trusted.", [])
    def fetched(context: dg.AssetExecutionContext, run: CurrentRun) -> None:
        with step(run, "fetch"):
            if is_statement:
                fetch_statement(run, source, map(int, context.partition_keys))
            elif source == LEXICON:
                fetch_lexicons(run)
            else:
                fetch_reference(run, source)

    # Vetting a statement needs the register, which says who the obce are.
    @asset(
        parsed_key(source),
        f"The {source} files that were read whole: byte for byte in data/raw, and as typed Parquet.",
        [["fetched", source], *[parsed_key("register")] * is_statement],
    )
    def parsed(run: CurrentRun) -> None:
        with step(run, f"read {source}" if is_statement else "read lists"):
            accept_fetched(run, source)

    return [fetched, parsed]


SOURCES = (*REFERENCES, LEXICON, *STATEMENTS)
SOURCE_ASSETS = [asset for source in SOURCES for asset in _assets_of(source)]
