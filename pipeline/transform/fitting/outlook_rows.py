"""An outlook of the whole country, from matrices to a row for each obec, fact and year."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pipeline.finance.plan import GROWN
from pipeline.transform.fitting.debt_path import DebtPath
from pipeline.transform.fitting.intervals import Margins
from pipeline.transform.fitting.panel import Mask, Matrix, if_positive

Facts = dict[str, Matrix]

_BALANCES = ("operating_balance", "free_funds")
WITH_INTERVAL = (*GROWN, "current_revenue", *_BALANCES)
_FACTS = (*WITH_INTERVAL, "debt", "principal_repaid", "interest_paid")
_NOTES = ("schedule", "last_repayments", "missing_input", "short_history", "not_positive", "few_errors")
_NO_NOTE = -1
COLUMNS = {
    "ico": pl.String,
    "year": pl.Int32,
    "low": pl.Float64,
    "value": pl.Float64,
    "high": pl.Float64,
    "base_year": pl.Int32,
    "running_month": pl.Int32,
    "fact": pl.String,
    "note": pl.String,
}


@dataclass(frozen=True)
class CountryOutlook:
    """From one base year. Every matrix is by obec and year ahead, and every mask by obec."""

    icos: pl.Series
    base_year: int
    is_published: Mask
    has_history: Mask
    values: Facts
    margins: dict[str, Margins]
    """As shares of each fact's scale."""
    debt: DebtPath
    running_month: int | None = None


@dataclass(frozen=True)
class _Figures:
    """Of one fact, by obec and year ahead."""

    fact: str
    low: Matrix
    value: Matrix
    high: Matrix
    note: NDArray[np.int_]
    """A place in `_NOTES`."""


def scale_of(values: Facts, fact: str) -> Matrix:
    """What a fact's errors are a share of. A balance can be near 0, so it takes the revenue."""
    return if_positive(values["current_revenue" if fact in _BALANCES else fact])


def _with_interval(outlook: CountryOutlook, fact: str) -> _Figures:
    value = outlook.values[fact]
    scale = scale_of(outlook.values, fact)
    scale[~outlook.has_history] = np.nan
    low = np.round(value + scale * outlook.margins[fact].low)
    high = np.round(value + scale * outlook.margins[fact].high)
    if fact not in _BALANCES:
        low = np.maximum(low, 0)
        high = np.maximum(high, 0)
    # Why there is no interval. Each cause overrides those before it.
    note = np.full(value.shape, _NO_NOTE)
    note[np.isnan(low)] = _NOTES.index("few_errors")
    note[np.isnan(scale)] = _NOTES.index("not_positive")
    note[~outlook.has_history] = _NOTES.index("short_history")
    note[np.isnan(value)] = _NOTES.index("missing_input")
    return _Figures(fact, low, value, high, note)


def _by_contract(outlook: CountryOutlook, fact: str, path: Matrix) -> _Figures:
    years_ahead = outlook.values["tax_revenue"].shape[1]
    value = path[:, :years_ahead]
    note = np.full(value.shape, _NOTES.index("last_repayments"))
    note[outlook.debt.is_scheduled] = _NOTES.index("schedule")
    note[np.isnan(value)] = _NOTES.index("missing_input")
    no_interval = np.full(value.shape, np.nan)
    return _Figures(fact, no_interval, value, no_interval, note)


def _frame(outlook: CountryOutlook, figures: _Figures) -> pl.DataFrame:
    """A row for each cell of the published obce, read obec by obec."""
    obce = np.flatnonzero(outlook.is_published)
    years = outlook.base_year + 1 + np.arange(figures.value.shape[1], dtype=np.int32)
    obec_of_row = np.repeat(obce, len(years))
    notes = pl.Series(figures.note[obce].ravel())
    # Enums take a quarter of the memory of text, in millions of rows.
    columns = {
        "ico": outlook.icos.cast(pl.Enum(outlook.icos)).gather(obec_of_row),
        "year": np.tile(years, len(obce)),
        "low": figures.low[obce].ravel(),
        "value": figures.value[obce].ravel(),
        "high": figures.high[obce].ravel(),
    }
    return pl.DataFrame(columns, nan_to_null=True).with_columns(
        base_year=pl.lit(outlook.base_year, pl.Int32),
        running_month=pl.lit(outlook.running_month, pl.Int32),
        fact=pl.lit(figures.fact, pl.Enum(_FACTS)),
        note=notes.replace_strict(dict(enumerate(_NOTES)), default=None, return_dtype=pl.Enum(_NOTES)),
    )


def rows_of(outlook: CountryOutlook) -> list[pl.DataFrame]:
    """A frame for each fact."""
    all_figures = [_with_interval(outlook, fact) for fact in WITH_INTERVAL]
    all_figures.append(_by_contract(outlook, "debt", outlook.debt.debt))
    all_figures.append(_by_contract(outlook, "principal_repaid", outlook.debt.principal))
    all_figures.append(_by_contract(outlook, "interest_paid", outlook.debt.interest))
    return [_frame(outlook, figures) for figures in all_figures]
