"""Any query's result as a Polars frame."""

import duckdb
import polars as pl
from duckdb.sqltypes import DuckDBPyType

from pipeline.core.database import distinct_names
from pipeline.errors import ObceError, quoted

_NESTED = ("list", "array", "struct", "tuple", "map")
_NOT_IN_POLARS = ("interval", "union")
# As DuckDB itself counts for a timedelta, with 30 days to a month.
_MICROSECONDS = """
    ((datepart('year', {0}) * 12 + datepart('month', {0})) * 30 + datepart('day', {0})) * 86400000000
    + (datepart('hour', {0}) * 60 + datepart('minute', {0})) * 60000000 + datepart('microsecond', {0})"""


def _fits_polars(kind: DuckDBPyType) -> bool:
    if kind.id in _NESTED:
        return all(_fits_polars(child) for _, child in kind.children if isinstance(child, DuckDBPyType))
    return kind.id not in _NOT_IN_POLARS


def frame_of_result(result: duckdb.DuckDBPyRelation | None) -> pl.DataFrame:
    """Like-named columns are named as in `rows`, and an interval becomes a duration. A statement may have no result."""
    if result is None:
        return pl.DataFrame()
    names = distinct_names(result.columns)
    selected = []
    durations = []
    for number, (name, kind) in enumerate(zip(names, result.types, strict=True), 1):
        if kind.id == "interval":
            selected.append(f"{_MICROSECONDS.format(f'#{number}')} as column_{number}")
            durations.append(pl.nth(number - 1).cast(pl.Duration("us")))
        elif _fits_polars(kind):
            selected.append(f"#{number} as column_{number}")
        else:
            raise ObceError(f"A frame cannot hold the column {quoted(name)}, of type {kind}. Cast it, or use `rows`.")
    if names == result.columns and not durations:
        return pl.DataFrame(result)
    frame = pl.DataFrame(result.project(", ".join(selected))).with_columns(durations)
    frame.columns = names
    return frame
