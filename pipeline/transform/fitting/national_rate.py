"""The one rate at which every obec's current revenue and spending are forecast to grow.

Separate rates for revenue and spending would invent a surplus, and a rate taken from the last few years would carry a
wave of inflation on for ever.
"""

from collections.abc import Mapping

import numpy as np
import polars as pl

from pipeline.transform.fitting.debt_path import YEARS_AHEAD
from pipeline.transform.fitting.growth import FEWEST_YEARS, median_steps
from pipeline.transform.fitting.panel import Panel

_INFLATION_TARGET_PCT = 2
_FASTEST_REAL_GROWTH_PCT = 15
_COLUMNS = {
    "base_year": pl.Int32,
    "year": pl.Int32,
    "real_growth_pct": pl.Float64,
    "inflation_pct": pl.Float64,
    "rate_pct": pl.Float64,
    "inflation_year": pl.Int32,
    "obce": pl.Int32,
}


def _real_growth_pct(steps: Mapping[int, float], inflation: Mapping[int, float], base_year: int) -> float:
    """The mean over all the years up to the base year that have both a step and an inflation figure."""
    real_steps = [
        step - np.log1p(inflation[year] / 100)
        for year, step in steps.items()
        if year <= base_year and year in inflation and np.isfinite(step)
    ]
    if not real_steps:
        return 0.0
    growth = 100 * np.expm1(np.mean(real_steps))
    return float(np.clip(growth, -_FASTEST_REAL_GROWTH_PCT, _FASTEST_REAL_GROWTH_PCT))


def national_rates(statements: pl.DataFrame, inflation: Mapping[int, float]) -> pl.DataFrame:
    """By base year and year ahead. `inflation` is in %, and a base year without it starts from the last one known."""
    if statements.is_empty():
        return pl.DataFrame(schema=_COLUMNS)
    panel = Panel(statements)
    steps = dict(zip(panel.years, median_steps(panel["tax_revenue"]), strict=True))
    rows = []
    for base_year in panel.years[FEWEST_YEARS - 1 :]:
        real_pct = round(_real_growth_pct(steps, inflation, base_year), 2)
        known_year = max(year for year in inflation if year <= base_year)
        obce = statements.filter(year=base_year).height
        for year in range(base_year + 1, base_year + YEARS_AHEAD + 1):
            # Inflation halves its distance from the central bank's target each year.
            distance = (inflation[known_year] - _INFLATION_TARGET_PCT) / 2 ** (year - known_year)
            inflation_pct = round(_INFLATION_TARGET_PCT + distance, 2)
            rate_pct = round(100 * ((1 + real_pct / 100) * (1 + inflation_pct / 100) - 1), 2)
            rows.append((base_year, year, real_pct, inflation_pct, rate_pct, known_year, obce))
    return pl.DataFrame(rows, schema=_COLUMNS, orient="row")
