"""Each value's place among those of its size band. Ranking columns takes a third of the time of SQL's windows."""

import polars as pl
from duckdb import DuckDBPyRelation

from pipeline.core.database import Connection, literal
from pipeline.core.settings import FEWEST_PEERS
from pipeline.transform.fitting.frames import to_frame, to_relation


def _percentiles_within(group: list[str], indicators: list[str]) -> pl.Expr:
    """For each indicator, the share in % of the group's values below this one. Equal ones, and itself, count half."""
    has_group = pl.all_horizontal(pl.col(group).is_not_null())
    shares = []
    for name in indicators:
        peers = pl.col(name).count().over(group)
        below = pl.col(name).rank("average").over(group) - 0.5
        shares.append(pl.when(has_group & (peers >= FEWEST_PEERS)).then(below * 100 / peers))
    return pl.concat_list(shares)


def percentiles(session: Connection, obec_years: DuckDBPyRelation, indicators: list[str]) -> DuckDBPyRelation:
    """`obec_years` has a column for each indicator. Only DuckDB makes rows of them, which would not fit in memory."""
    indicators = sorted(indicators)
    years = [year for (year,) in obec_years.select("year").distinct().order("year").fetchall()]
    frames = [
        to_frame(obec_years.filter(f"year = {year}").order("ico")).select(
            "ico",
            "year",
            "size_band",
            "kraj_code",
            in_country=_percentiles_within(["size_band"], indicators),
            in_kraj=_percentiles_within(["size_band", "kraj_code"], indicators),
        )
        for year in years or [0]
    ]
    return to_relation(session, pl.concat(frames)).select(
        f"""ico, year, unnest([{", ".join(map(literal, indicators))}]) as indicator, size_band, kraj_code,
        unnest(in_country) as national_percentile, unnest(in_kraj) as kraj_percentile"""
    )
