"""The outlook from every base year, and the current one, which starts from the running year."""

from collections.abc import Iterator

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from pipeline.finance.plan import GROWN
from pipeline.transform.fitting.debt_path import debt_path
from pipeline.transform.fitting.growth import FEWEST_YEARS, HORIZONS, forecast, forecast_from_expected
from pipeline.transform.fitting.intervals import Margins, forecast_errors, margins, size_classes
from pipeline.transform.fitting.outlook_rows import COLUMNS, WITH_INTERVAL, CountryOutlook, Facts, rows_of, scale_of
from pipeline.transform.fitting.panel import Matrix, Panel
from pipeline.transform.fitting.running_year import InterimTables, RunningPanel

INPUTS = (*GROWN, "debt", "principal_repaid", "interest_paid", "population")


def _with_sums(grown: Facts, principal: Matrix) -> Facts:
    revenue = grown["tax_revenue"] + grown["nontax_revenue"] + grown["operating_transfers"]
    balance = revenue - grown["current_expenditure"]
    return grown | {"current_revenue": revenue, "operating_balance": balance, "free_funds": balance - principal}


def _with_running_year(whole_years: Margins, share_remaining: float) -> Margins:
    """The running year goes in front. Only its rest is unknown, and months are taken to err apart from each other."""
    shrinkage = np.sqrt(share_remaining)
    return Margins(
        low=np.column_stack([whole_years.low[:, 0] * shrinkage, whole_years.low]),
        high=np.column_stack([whole_years.high[:, 0] * shrinkage, whole_years.high]),
    )


class _Forecaster:
    def __init__(self, panel: Panel, schedule: pl.DataFrame, rates: pl.DataFrame) -> None:
        self._panel = panel
        self._schedule = schedule
        self._bases = range(FEWEST_YEARS - 1, len(panel.years))
        self._rates = {}
        for base in self._bases:
            self._rates[base] = rates.filter(base_year=panel.years[base]).sort("year")["rate_pct"].to_list()
        self._forecasts = {fact: forecast(panel[fact], panel["population"], self._rates) for fact in GROWN}
        self._actual = _with_sums({fact: panel[fact] for fact in GROWN}, panel["principal_repaid"])
        self._has_history = np.cumsum(panel.is_filed, axis=1) >= FEWEST_YEARS
        self._sizes = size_classes(panel["population"])

    def from_each_base_year(self) -> Iterator[CountryOutlook]:
        """In turn, since an interval rests on the errors of the outlooks before."""
        errors: dict[str, dict[int, Matrix]] = {fact: {} for fact in WITH_INTERVAL}  # By fact and base.
        for base in self._bases:
            debt = debt_path(self._panel, self._schedule, base)
            grown = {fact: self._forecasts[fact][base].values for fact in GROWN}
            made = CountryOutlook(
                icos=self._panel.icos,
                base_year=self._panel.years[base],
                is_published=self._panel.is_filed[:, base],
                has_history=self._has_history[:, base],
                values=_with_sums(grown, debt.principal[:, : len(HORIZONS)]),
                margins={fact: margins(errors[fact], self._sizes, base) for fact in WITH_INTERVAL},
                debt=debt,
            )
            is_scored = made.is_published & made.has_history
            for fact in WITH_INTERVAL:
                scale = np.where(is_scored[:, np.newaxis], scale_of(made.values, fact), np.nan)
                errors[fact][base] = forecast_errors(made.values[fact], scale, self._actual[fact], base)
            yield made

    def from_running_year(self, latest: CountryOutlook, running: RunningPanel) -> CountryOutlook:
        """`latest` is the outlook from the base year that the running year follows."""
        base = running.base
        population = self._panel["population"][:, : base + 1]
        debt, new_interest = running.debt_path(latest.debt)
        grown = {}
        for fact in GROWN:
            expected = running.expected(fact, whole_year=latest.values[fact][:, 0])
            weights = self._forecasts[fact][base].weights
            later_rates = self._rates[base][1:]
            later = forecast_from_expected(self._panel[fact][:, : base + 1], expected, population, weights, later_rates)
            grown[fact] = np.column_stack([expected, later])
        grown["current_expenditure"] += new_interest

        running_margins = {}
        for fact in WITH_INTERVAL:
            # A sum is taken to advance through the year as spending does.
            share_remaining = running.share_remaining(fact if fact in GROWN else "current_expenditure")
            running_margins[fact] = _with_running_year(latest.margins[fact], share_remaining)
        return CountryOutlook(
            icos=latest.icos,
            base_year=latest.base_year,
            is_published=latest.is_published & running.is_latest,
            has_history=latest.has_history,
            values=_with_sums(grown, debt.principal),
            margins=running_margins,
            debt=debt,
            running_month=running.month,
        )


def outlook(
    statements: pl.DataFrame, schedule: pl.DataFrame, rates: pl.DataFrame, interim: InterimTables | None = None
) -> pl.DataFrame:
    """The rows of the outlook from a running year have its `running_month`."""
    if rates.is_empty():
        return pl.DataFrame(schema=COLUMNS)
    panel = Panel(statements)
    with threadpool_limits(1):  # Sums split among threads would differ in the last bit from run to run.
        forecaster = _Forecaster(panel, schedule, rates)
        outlooks = list(forecaster.from_each_base_year())
        by_base_year = {one.base_year: one for one in outlooks}
        periods = [RunningPanel(panel, interim, end) for end in interim.period_ends] if interim else []
        for running in periods:
            if running.year - 1 in by_base_year:
                outlooks.append(forecaster.from_running_year(by_base_year[running.year - 1], running))
    frames: list[pl.DataFrame] = []
    for one in outlooks:
        frames += rows_of(one)
    return pl.concat(frames, rechunk=False)
