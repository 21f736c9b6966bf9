"""Clustering the years that changed, into the side file."""

import os
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import polars as pl
from sklearn import config_context
from threadpoolctl import threadpool_limits

from pipeline.core import progress
from pipeline.core.tables import public_tables
from pipeline.build.write_table import write_table
from pipeline.transform.clustering import TABLES
from pipeline.transform.clustering.groups import INDICATORS, analyse_group
from pipeline.core.database import Connection, parquet_files

_WORKING_MEMORY_MIB = 128


def _inputs(connection: Connection, years: list[int]) -> pl.DataFrame:
    cover = "investment_transfer_cover_pct"
    # An obec that invested nothing had none of it covered.
    values = [f"if(capital_expenditure = 0, 0, {name})" if name == cover else name for name in INDICATORS]
    rows = connection.execute(
        f"""select ico, year, size_band, obec_year.population, {", ".join(values)}
        from obec_year join fct_statement using (ico, year) where list_contains(?::integer[], year)""",
        [years],
    ).fetchall()
    schema = {"ico": pl.String, "year": pl.Int32, "size_band": pl.String, "population": pl.Int64}
    return pl.DataFrame(rows, schema | dict.fromkeys(INDICATORS, pl.Float64), orient="row")


def _analyse(group: pl.DataFrame) -> list[tuple[str, pl.DataFrame]]:
    # One thread for each group: sums split among threads would differ in the last bit from run to run.
    with threadpool_limits(1, "openmp"), config_context(working_memory=_WORKING_MEMORY_MIB):
        return analyse_group(group)


def write_clusters(connection: Connection, years: list[int], scratch: Path) -> None:
    groups = _inputs(connection, years).partition_by("year", "size_band")
    frames = defaultdict(list)
    with (
        threadpool_limits(1, "blas"),
        ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool,
        progress.bar("Clustering", len(groups)) as advance,
    ):
        for results in pool.map(_analyse, groups):
            for table, rows in results:
                frames[table].append(rows)
            advance()
    for table in TABLES:
        path = scratch / f"{table}.parquet"
        if frames[table]:
            rows = pl.concat(frames[table], how="diagonal_relaxed")
            names = [column.name for column in public_tables()[table].columns]
            rows.select(name for name in names if name in rows.columns).write_parquet(path, compression="lz4")
        write_table(connection, table, f"from {parquet_files([path])}" if frames[table] else None, years)
