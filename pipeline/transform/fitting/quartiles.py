"""Each indicator's quartiles, by year and by every grouping of obce that is published.

A quantile cannot spill, and holds its values until the whole query ends. So each query takes a few indicators.
"""

import polars as pl
from duckdb import DuckDBPyRelation

from pipeline.core.database import Connection, identifier, literal
from pipeline.transform.fitting.frames import to_frame, to_relation

_VALUES_IN_A_QUERY = 1_000_000
_GROUPS = "year, indicator, grouping sets ((), (size_band), (kraj_code), (okres_code), (size_band, kraj_code))"
_COLUMNS = """
    year, indicator, size_band, kraj_code, okres_code,
    case
        when grouping(size_band, kraj_code) = 0 then 'size_band_in_kraj'
        when grouping(size_band) = 0 then 'size_band'
        when grouping(kraj_code) = 0 then 'kraj'
        when grouping(okres_code) = 0 then 'okres'
        else 'country'
    end as level,
    count(value)::integer as peers,
    quantile_cont(value, [0.25, 0.5, 0.75]) as quartiles"""


def quartiles(session: Connection, obec_years: DuckDBPyRelation, indicators: list[str]) -> DuckDBPyRelation:
    """`obec_years` has a column for each indicator."""
    at_a_time = 1 + _VALUES_IN_A_QUERY // max(len(obec_years), 1)
    frames = []
    for start in range(0, len(indicators), at_a_time):
        names = indicators[start : start + at_a_time]
        values = obec_years.select(
            f"""year, size_band, kraj_code, okres_code,
            unnest([{", ".join(map(literal, names))}]) as indicator,
            unnest([{", ".join(map(identifier, names))}]) as value"""
        )
        frames.append(to_frame(values.aggregate(_COLUMNS, _GROUPS)))
    return to_relation(session, pl.concat(frames))
