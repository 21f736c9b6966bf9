"""The headline year and each obec's latest period, as pipeline/transform/periods.py finds them."""

from dataclasses import astuple

import polars as pl

from pipeline.core.database import Connection
from pipeline.core.folder import DataFolder
from pipeline.transform.fitting.frames import to_relation
from pipeline.transform.periods import headline_year, latest_periods

_COLUMNS = {
    "ico": pl.String,
    "year": pl.Int32,
    "period_end": pl.Date,
    "country_period_end": pl.Date,
    "is_outdated": pl.Boolean,
}


def create_period_tables(connection: Connection, folder: DataFolder) -> None:
    connection.execute("create table landing.headline as select ?::integer as year", [headline_year(folder)])
    rows = pl.DataFrame([astuple(period) for period in latest_periods(folder)], schema=_COLUMNS, orient="row")
    to_relation(connection, rows).create("landing.latest_period")
