"""The five-year outlook from every base year, and the current one, which starts from the running year."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from pipeline.finance.plan import GROWN
from pipeline.transform.models.debt_path import DebtPath, debt_path
from pipeline.transform.models.growth import FEWEST_YEARS, HORIZONS, forecast, forecast_from_expected
from pipeline.transform.models.intervals import margins, size_classes
from pipeline.transform.models.panel import Matrix, Panel
from pipeline.transform.models.running_year import Interim, Running

_BALANCES = ("operating_balance", "free_funds")
_WITH_INTERVAL = (*GROWN, "current_revenue", *_BALANCES)
_CONTRACTED = ("debt", "principal_repaid", "interest_paid")
INPUTS = (*GROWN, *_CONTRACTED, "population")
_NOTES = ("schedule", "last_repayments", "missing_input", "short_history", "not_positive", "few_errors")
_NO_NOTE = -1
_COLUMNS = {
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
Facts = dict[str, Matrix]


def _with_sums(grown: Facts, principal: Matrix) -> Facts:
    revenue = grown["tax_revenue"] + grown["nontax_revenue"] + grown["operating_transfers"]
    balance = revenue - grown["current_expenditure"]
    return grown | {"current_revenue": revenue, "operating_balance": balance, "free_funds": balance - principal}


def _scale(values: Facts, fact: str) -> Matrix:
    """What a fact's errors are a share of. A balance can be near 0, so it takes the revenue."""
    size = values["current_revenue" if fact in _BALANCES else fact]
    return np.where(size > 0, size, np.nan)


@dataclass(frozen=True)
class _Outlook:
    """One base year's outlook. Every matrix is by obec and year ahead."""

    at: int
    """The base year's column."""
    obce: Matrix
    """Which rows are published."""
    values: Facts
    margins: Facts
    """As shares of each fact's scale, with the lower and the upper end in front."""
    debt: DebtPath
    running_month: Matrix | None = None


class _Model:
    def __init__(self, panel: Panel, schedule: pl.DataFrame, rates: pl.DataFrame) -> None:
        self.panel = panel
        self.base_columns = range(FEWEST_YEARS - 1, len(panel.years))
        self._rates = {
            at: rates.filter(base_year=panel.years[at]).sort("year")["rate_pct"].to_list() for at in self.base_columns
        }
        self._debts = {at: debt_path(panel, schedule, at) for at in self.base_columns}
        self._forecasts = {fact: forecast(panel[fact], panel["population"], self._rates) for fact in GROWN}
        principal = np.full((*panel.is_filed.shape, len(HORIZONS)), np.nan)
        for at, path in self._debts.items():
            principal[:, at] = path.principal[:, : len(HORIZONS)]
        self._values = _with_sums({fact: made.values for fact, made in self._forecasts.items()}, principal)
        self._actual = _with_sums({fact: panel[fact] for fact in GROWN}, panel["principal_repaid"])
        self._has_history = np.cumsum(panel.is_filed, axis=1) >= FEWEST_YEARS
        self._sizes = size_classes(panel["population"])

    def from_base_year(self, at: int) -> _Outlook:
        counts = (self.panel.is_filed & self._has_history)[..., None]
        found = {}
        for fact in _WITH_INTERVAL:
            scale = np.where(counts, _scale(self._values, fact), np.nan)
            found[fact] = margins(self._values[fact], self._actual[fact], scale, self._sizes, at)
        values = {fact: matrix[:, at] for fact, matrix in self._values.items()}
        return _Outlook(at, self.panel.is_filed[:, at], values, found, self._debts[at])

    def from_running_year(self, latest: _Outlook, running: Running) -> _Outlook:
        debt, new_interest = running.debt_path(latest.debt)
        grown = {}
        for fact, made in self._forecasts.items():
            expected = running.expected(fact, latest.values[fact][:, 0])
            later = forecast_from_expected(
                self.panel[fact], expected, self.panel["population"], made.latest_weights, self._rates[latest.at][1:]
            )
            grown[fact] = np.column_stack([expected, later])
        grown["current_expenditure"] += new_interest
        found = {}
        for fact, whole_years in latest.margins.items():
            # Only the rest of the year is unknown. If months err apart from each other, the error is this much smaller.
            share = running.share_remaining(fact if fact in GROWN else "current_expenditure")
            found[fact] = np.concatenate([whole_years[..., :1] * np.sqrt(share)[:, None], whole_years], axis=2)
        obce = latest.obce & running.is_filed
        return _Outlook(latest.at, obce, _with_sums(grown, debt.principal), found, debt, running.month)

    def rows(self, outlook: _Outlook) -> Iterator[pl.DataFrame]:
        code = _NOTES.index
        has_history = self._has_history[:, outlook.at, None]
        for fact in _WITH_INTERVAL:
            value, scale = outlook.values[fact], np.where(has_history, _scale(outlook.values, fact), np.nan)
            ends = np.round(value + scale * outlook.margins[fact])
            if fact not in _BALANCES:
                ends = np.maximum(ends, 0)
            causes = [~has_history, np.isnan(scale), np.isnan(ends[0])]
            note = np.select(causes, [code("short_history"), code("not_positive"), code("few_errors")], _NO_NOTE)
            yield self._frame(outlook, fact, value, ends, note)
        years_ahead, path = outlook.values["tax_revenue"].shape[1], outlook.debt
        source = np.where(path.is_scheduled, code("schedule"), code("last_repayments"))[:, None]
        for fact, matrix in zip(_CONTRACTED, (path.debt, path.principal, path.interest), strict=True):
            value = matrix[:, :years_ahead]
            yield self._frame(outlook, fact, value, np.full((2, *value.shape), np.nan), source)

    def _frame(self, outlook: _Outlook, fact: str, value: Matrix, ends: Matrix, note: Matrix) -> pl.DataFrame:
        chosen, years_ahead = np.flatnonzero(outlook.obce), value.shape[1]
        base_year, icos = self.panel.years[outlook.at], self.panel.icos
        obec_of_row = np.repeat(chosen, years_ahead)
        notes = pl.Series(np.where(np.isnan(value), _NOTES.index("missing_input"), note)[chosen].ravel())
        months = outlook.running_month
        # Enums take a quarter of the memory of text, in millions of rows.
        columns = {
            "ico": icos.cast(pl.Enum(icos)).gather(obec_of_row),
            "year": np.tile(np.arange(base_year + 1, base_year + years_ahead + 1, dtype=np.int32), len(chosen)),
            "low": ends[0][chosen].ravel(),
            "value": value[chosen].ravel(),
            "high": ends[1][chosen].ravel(),
        }
        return pl.DataFrame(columns, nan_to_null=True).with_columns(
            base_year=pl.lit(base_year, pl.Int32),
            running_month=pl.lit(None if months is None else pl.Series(months[obec_of_row])).cast(pl.Int32),
            fact=pl.lit(fact, pl.Enum([*_WITH_INTERVAL, *_CONTRACTED])),
            note=notes.replace_strict(dict(enumerate(_NOTES)), default=None, return_dtype=pl.Enum(_NOTES)),
        )


def outlook(
    statements: pl.DataFrame, schedule: pl.DataFrame, rates: pl.DataFrame, interim: Interim | None = None
) -> pl.DataFrame:
    """The rows of the outlook from a running year have its `running_month`."""
    if rates.is_empty():
        return pl.DataFrame(schema=_COLUMNS)
    frames: list[pl.DataFrame] = []
    with threadpool_limits(1):
        model = _Model(Panel(statements), schedule, rates)
        for at in model.base_columns:
            latest = model.from_base_year(at)
            frames += model.rows(latest)
        if interim is not None:
            running = Running(model.panel, interim)
            if running.is_filed.any():
                frames += model.rows(model.from_running_year(latest, running))
    return pl.concat(frames, rechunk=False)
