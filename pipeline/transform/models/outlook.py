"""The five-year outlook from every base year, with intervals from the errors that were known in that year."""

from collections.abc import Iterator

import numpy as np
import polars as pl
from scipy.special import stdtrit
from threadpoolctl import threadpool_limits

from pipeline.transform.models.growth import FEWEST_YEARS, HORIZONS, forecast
from pipeline.transform.models.panel import Matrix, Panel, back, row_medians

_REVENUES = ("tax_revenue", "nontax_revenue", "operating_transfers")
_CONTRACTED = ("debt", "principal_repaid", "interest_paid")
INPUTS = (*_REVENUES, "current_expenditure", "current_revenue", "operating_balance", *_CONTRACTED, "population")
_NOTES = ("schedule", "last_repayments", "missing_input", "short_history", "not_positive", "few_errors")
_ENDS = (0.1, 0.9)
_SIZE_CLASSES = (200, 500, 2000)
_FEWEST_OBCE = 30
_HIGHEST_RATE = 0.15
_COLUMNS = {
    "ico": pl.String,
    "year": pl.Int32,
    "low": pl.Float64,
    "value": pl.Float64,
    "high": pl.Float64,
    "base_year": pl.Int32,
    "fact": pl.String,
    "note": pl.String,
}


def _debt_path(panel: Panel, schedule: pl.DataFrame) -> tuple[dict[str, Matrix], Matrix]:
    """From the schedule, or without one from the last year's repayments. Also says where there is a schedule."""
    debt, repaid, paid = (panel[fact] for fact in _CONTRACTED)
    closing = np.maximum(debt[..., None] - np.maximum(repaid, 0)[..., None] * HORIZONS, 0)
    closing = np.where(debt[..., None] <= 0, 0, closing)
    principal = -np.diff(closing, axis=2, prepend=np.maximum(debt, 0)[..., None])
    known = schedule.filter(pl.col("ico").is_in(panel.icos.implode()), pl.col("base_year").is_in(list(panel.years)))
    ahead = (known["year"] - known["base_year"] - 1).to_numpy()
    cells = panel.icos.search_sorted(known["ico"]).to_numpy(), known["base_year"].to_numpy() - panel.years.start, ahead
    interest, is_scheduled = np.full_like(closing, np.nan), np.zeros_like(closing)
    for matrix, column in ((closing, "debt"), (principal, "principal"), (interest, "interest")):
        matrix[cells] = known[column].cast(pl.Float64).to_numpy()
    is_scheduled[cells] = 1
    # Where the register gives no rate, the obec goes on paying what it paid on its mean debt.
    before = np.column_stack([back(debt, at, 1) for at in range(debt.shape[1])])
    mean_debt = np.where(np.isnan(before), debt, (before + debt) / 2)
    rate = np.clip(paid / np.where(mean_debt > 0, mean_debt, np.inf), 0, _HIGHEST_RATE)
    interest = np.where(np.isnan(interest), np.round(rate[..., None] * (closing + principal / 2)), interest)
    return dict(zip(_CONTRACTED, (closing, principal, interest), strict=True)), is_scheduled


def _margins(value: Matrix, actual: Matrix, scale: Matrix, sizes: Matrix, at: int) -> Matrix:
    """By end, obec and horizon: the errors of earlier forecasts for obce of its size, as shares of `scale`.

    What a year did to the whole country is measured apart. It is one error however many obce share it, and the fewer
    years there are to tell its size by, the wider it is taken.
    """
    margins = np.full((len(_ENDS), len(value), len(HORIZONS)), np.nan)
    for column, ahead in enumerate(HORIZONS[at >= HORIZONS]):
        made = slice(0, at - ahead + 1)
        errors = (actual[:, ahead : at + 1] - value[:, made, column]) / scale[:, made, column]
        is_known = np.isfinite(errors)
        if is_known.any(axis=1).sum() < _FEWEST_OBCE:
            continue
        shared = row_medians(errors.T)
        own, years = errors - shared, np.isfinite(shared).sum()
        national = stdtrit(years, _ENDS[1]) * np.sqrt(np.nanmean(shared**2))
        for size in np.unique(sizes[:, at]):
            theirs = is_known & (sizes[:, made] == size)
            ends = np.quantile(own[theirs if theirs.any(axis=1).sum() >= _FEWEST_OBCE else is_known], _ENDS)
            margins[:, sizes[:, at] == size, column] = np.c_[np.hypot(ends, national) * [-1, 1]]
    return margins


def _rows(panel: Panel, schedule: pl.DataFrame) -> Iterator[pl.DataFrame]:
    actual = {fact: panel[fact] for fact in INPUTS}
    people = actual.pop("population")
    actual["free_funds"] = actual["operating_balance"] - actual["principal_repaid"]
    values = {fact: forecast(actual[fact], people) for fact in (*_REVENUES, "current_expenditure")}
    values["current_revenue"] = np.sum([values[fact] for fact in _REVENUES], axis=0)
    values["operating_balance"] = values["current_revenue"] - values["current_expenditure"]
    contracted, is_scheduled = _debt_path(panel, schedule)
    values |= {"free_funds": values["operating_balance"] - contracted["principal_repaid"]} | contracted
    has_history = np.cumsum(panel.is_filed, axis=1) >= FEWEST_YEARS
    sizes = np.where(np.isnan(people), -1, np.digitize(people, _SIZE_CLASSES)).astype(float)
    # Enums take a quarter of the memory of text, in millions of rows.
    scales, code, icos = {}, _NOTES.index, panel.icos.cast(pl.Enum(panel.icos))
    for fact in values.keys() - contracted.keys():
        size = values["current_revenue" if fact in ("operating_balance", "free_funds") else fact]
        scales[fact] = np.where((size > 0) & (panel.is_filed & has_history)[..., None], size, np.nan)
    for at in range(FEWEST_YEARS - 1, len(panel.years)):
        filed = panel.is_filed[:, at]
        place = {
            "ico": icos.gather(np.repeat(np.flatnonzero(filed), len(HORIZONS))),
            "year": np.tile(panel.years[at] + HORIZONS, filed.sum()).astype(np.int32),
        }
        for fact, value in values.items():
            now = value[:, at]
            if fact in contracted:
                ends, note = (
                    np.full((2, *now.shape), np.nan),
                    np.where(is_scheduled[:, at], code("schedule"), code("last_repayments")),
                )
            else:
                ends = np.round(now + scales[fact][:, at] * _margins(value, actual[fact], scales[fact], sizes, at))
                causes = [~has_history[:, at, None], np.isnan(scales[fact][:, at]), np.isnan(ends[0])]
                note = np.select(causes, list(map(code, ("short_history", "not_positive", "few_errors"))), -1)
            notes = pl.Series(np.where(np.isnan(now), code("missing_input"), note)[filed].ravel())
            amounts = {"low": ends[0][filed].ravel(), "value": now[filed].ravel(), "high": ends[1][filed].ravel()}
            yield pl.DataFrame(place | amounts, nan_to_null=True).with_columns(
                base_year=pl.lit(panel.years[at], pl.Int32),
                fact=pl.lit(fact, pl.Enum(list(values))),
                note=notes.replace_strict(dict(enumerate(_NOTES)), default=None, return_dtype=pl.Enum(_NOTES)),
            )


def outlook(statements: pl.DataFrame, schedule: pl.DataFrame) -> pl.DataFrame:
    """`schedule` has the first five years of fct_debt_schedule."""
    with threadpool_limits(1):
        frames = [] if statements.is_empty() else list(_rows(Panel(statements), schedule))
    return pl.concat(frames, rechunk=False) if frames else pl.DataFrame(schema=_COLUMNS)
