"""Between the relations of a dbt Python model and Polars."""

from typing import Any

import polars as pl
from duckdb import DuckDBPyRelation

from pipeline.core.database import Connection


def stale_years(dbt: Any, session: Connection) -> list[int]:
    """The years that a model with a `reach` is being asked for."""
    query = "select year from state.stale(?) where digest is not null order by 1"
    return [year for (year,) in session.execute(query, [dbt.this.identifier]).fetchall()]


def to_frame(relation: DuckDBPyRelation) -> pl.DataFrame:
    return pl.DataFrame(relation)


def to_relation(session: Connection, rows: pl.DataFrame) -> DuckDBPyRelation:
    """Through Arrow's C interface, which needs no pyarrow."""
    return session.from_arrow(rows.cast({pl.Null: pl.String}).__arrow_c_stream__())
