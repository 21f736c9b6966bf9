"""Between the relations of a dbt Python model and Polars."""

import polars as pl
from duckdb import DuckDBPyRelation

from pipeline.core.database import Connection


def to_frame(relation: DuckDBPyRelation) -> pl.DataFrame:
    return pl.DataFrame(relation)


def to_relation(session: Connection, rows: pl.DataFrame) -> DuckDBPyRelation:
    """Through Arrow's C interface, which needs no pyarrow."""
    return session.from_arrow(rows.__arrow_c_stream__())
