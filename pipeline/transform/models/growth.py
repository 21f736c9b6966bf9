"""One fact's forecast: its last value, grown at the national rate, and pulled towards the obec's own usual level.

Everything is in logarithms. The forecast from a year reads no later column.
"""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import HuberRegressor

from pipeline.transform.models.panel import Matrix, back, row_medians

HORIZONS = np.arange(1, 6)
FEWEST_YEARS = 3
_FEWEST_OBCE_TO_FIT = 100
_ODD_FACTOR = 2
"""A base year further than this from the obec's usual level counts as only this far."""
_LEAST_UNIT = 0.001


@dataclass(frozen=True)
class _Start:
    level: Matrix
    clues: Matrix


@dataclass(frozen=True)
class Forecast:
    values: Matrix
    """By obec, base year and horizon."""
    latest_weights: list[Matrix]
    """For each horizon, what the clues counted for in the last base year."""


def _logs(values: Matrix) -> Matrix:
    return np.log(np.where(values > 0, values, np.nan))


def median_steps(values: Matrix) -> Matrix:
    """For each year, how the median obec's value grew since the year before."""
    steps = np.diff(_logs(values), axis=1, prepend=np.nan).T
    return np.array([np.median(step[known]) if (known := np.isfinite(step)).any() else np.nan for step in steps])


def _start(logs: Matrix, people: Matrix, national: Matrix, at: int) -> _Start:
    # The recent years in the base year's crowns, as far as the whole country's growth explains them.
    recent = np.column_stack([back(logs, at, n) + np.nansum(national[at - n + 1 : at + 1]) for n in range(5)])
    usual = row_medians(recent)
    latest = np.where(np.isnan(recent[:, 0]), usual, recent[:, 0])
    level = np.clip(latest, usual - np.log(_ODD_FACTOR), usual + np.log(_ODD_FACTOR))
    gaps = np.where(np.isnan(recent[:, 1:4]), usual[:, None], recent[:, 1:4]) - level[:, None]
    newcomers = np.nan_to_num(people[:, at] - back(people, at, min(at, 3)))
    return _Start(level, np.column_stack([np.clip(gaps, -1, 1), usual - level, np.clip(newcomers, -0.3, 0.3)]))


def _fit(start: _Start, outcome: Matrix) -> Matrix | None:
    """How the clues of one year foretold which obce would grow faster than others. Outliers count for little."""
    change = outcome - start.level
    if (known := np.isfinite(change)).sum() < _FEWEST_OBCE_TO_FIT:
        return None
    # The same optimum, but in these units the solver finds it in half the steps.
    clues, change = start.clues[known], change[known] - np.median(change[known])
    units, spread = np.maximum(clues.std(axis=0), _LEAST_UNIT), max(np.median(np.abs(change)) / 2, _LEAST_UNIT)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        model = HuberRegressor(epsilon=1.1, tol=1e-3 * len(change)).fit(clues / units, change / spread)
    return np.asarray(model.coef_ * spread / units)


def _grown(start: _Start, last_values: Matrix, weights: list[Matrix], rates_pct: Sequence[float]) -> Matrix:
    """By obec and horizon. A fact that has not been positive for five years is held still."""
    growth = np.cumsum(np.log1p(np.asarray(rates_pct) / 100))
    columns = []
    for ahead in HORIZONS:
        # Not a matrix product, whose last bits depend on the number of rows.
        pull = (start.clues * weights[ahead - 1]).sum(axis=1)
        grown = np.exp(start.level + pull + growth[ahead - 1])
        columns.append(np.where(np.isnan(grown), last_values, grown))
    return np.asarray(np.round(np.column_stack(columns)))


def forecast(values: Matrix, population: Matrix, rates_pct: dict[int, list[float]]) -> Forecast:
    """`rates_pct` has the national rate of each year ahead, by the base year's column."""
    logs, people, national = _logs(values), _logs(population), median_steps(values)
    starts: dict[int, _Start] = {}
    fits: dict[int, list[Matrix]] = {int(ahead): [] for ahead in HORIZONS}
    result = np.full((*values.shape, len(HORIZONS)), np.nan)
    weights: list[Matrix] = []
    for at in range(FEWEST_YEARS - 1, values.shape[1]):
        start = starts[at] = _start(logs, people, national, at)
        weights = []
        for ahead, found in fits.items():
            if at - ahead in starts and (fit := _fit(starts[at - ahead], logs[:, at])) is not None:
                found.append(fit)
            if found:
                weights.append(np.mean(found, axis=0))
            else:
                # A horizon that nothing has reached yet borrows from the one before it.
                weights.append(weights[-1] if weights else np.zeros(start.clues.shape[1]))
        result[:, at] = _grown(start, values[:, at], weights, rates_pct[at])
    return Forecast(result, weights)


def forecast_from_expected(
    values: Matrix, expected: Matrix, population: Matrix, weights: list[Matrix], rates_pct: Sequence[float]
) -> Matrix:
    """From the year after the last of `values`. That year is only expected, so nothing is learned from it."""
    values = np.column_stack([values, expected])
    people = _logs(np.column_stack([population, population[:, -1]]))
    start = _start(_logs(values), people, median_steps(values), values.shape[1] - 1)
    return _grown(start, expected, weights, rates_pct)
