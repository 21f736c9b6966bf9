"""One fact's forecast: its last value, grown at the national rate, and pulled towards the obec's own usual level.

The pull is a weighted sum of a few clues, such as how far last year lay from the usual level. The weights are learned
from earlier base years whose outcome has come. Everything is in logarithms, and no later column is ever read.
"""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import HuberRegressor

from pipeline.core.settings import OUTLOOK_YEARS
from pipeline.transform.fitting.panel import Matrix, Vector, as_column, filled, if_positive, row_medians, years_before

Weights = NDArray[np.float64]
"""One for each clue."""

HORIZONS = range(1, OUTLOOK_YEARS + 1)
"""How many years ahead a forecast looks."""
FEWEST_YEARS = 3
_USUAL_YEARS = 5
_CLUE_YEARS = 3
_FEWEST_OBCE_TO_FIT = 100
_ODD_FACTOR = 2
"""A base year further than this from the obec's usual level counts as only this far."""
_LARGEST_GAP = 1
_LARGEST_CHANGE_OF_POPULATION = 0.3
_LEAST_UNIT = 0.001


@dataclass(frozen=True)
class _Start:
    """What a base year tells of each obec."""

    level: Vector
    clues: Matrix
    """By obec and clue."""


@dataclass(frozen=True)
class Forecast:
    values: Matrix
    """By obec and horizon."""
    weights: dict[int, Weights]
    """By horizon."""


def _logs(values: Matrix) -> Matrix:
    return np.log(if_positive(values))


def median_steps(values: Matrix) -> NDArray[np.float64]:
    """For each year, how the median obec's value grew since the year before."""
    steps = np.diff(_logs(values), axis=1, prepend=np.nan)
    medians = []
    for steps_of_year in steps.T:
        known = steps_of_year[np.isfinite(steps_of_year)]
        medians.append(np.median(known) if len(known) else np.nan)
    return np.array(medians)


def _start(logs: Matrix, log_population: Matrix, national_steps: NDArray[np.float64], base: int) -> _Start:
    # The recent years, latest first. Each is raised by the whole country's growth since, to compare with the base year.
    columns = []
    for back in range(_USUAL_YEARS):
        growth_since = np.nansum(national_steps[max(base - back + 1, 0) : base + 1])
        columns.append(years_before(logs, base, back) + growth_since)
    recent = np.column_stack(columns)
    usual = row_medians(recent)
    recent = filled(recent, as_column(usual))

    level = np.clip(recent[:, 0], usual - np.log(_ODD_FACTOR), usual + np.log(_ODD_FACTOR))
    gaps_to_earlier_years = recent[:, 1 : 1 + _CLUE_YEARS] - as_column(level)
    earlier_population = years_before(log_population, base, min(base, _CLUE_YEARS))
    change_of_population = np.nan_to_num(log_population[:, base] - earlier_population)
    clues = [
        np.clip(gaps_to_earlier_years, -_LARGEST_GAP, _LARGEST_GAP),
        usual - level,
        np.clip(change_of_population, -_LARGEST_CHANGE_OF_POPULATION, _LARGEST_CHANGE_OF_POPULATION),
    ]
    return _Start(level, np.column_stack(clues))


def _fit(start: _Start, outcome: Vector) -> Weights | None:
    """How the clues of one year foretold which obce would grow faster than others. Outliers count for little."""
    change = outcome - start.level
    is_known = np.isfinite(change)
    if is_known.sum() < _FEWEST_OBCE_TO_FIT:
        return None
    clues = start.clues[is_known]
    own_change = change[is_known] - np.median(change[is_known])
    # The optimum is the same in any units, but in these the solver finds it in half the steps.
    clue_units = np.maximum(clues.std(axis=0), _LEAST_UNIT)
    change_unit = max(np.median(np.abs(own_change)) / 2, _LEAST_UNIT)
    model = HuberRegressor(epsilon=1.1, tol=1e-3 * len(own_change))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        model.fit(clues / clue_units, own_change / change_unit)
    return np.asarray(model.coef_ * change_unit / clue_units)


def _mean_weights(fits: dict[int, list[Weights]], clue_count: int) -> dict[int, Weights]:
    """A horizon that no outcome has reached yet borrows from the one before it. The first starts without any pull."""
    weights = {}
    latest = np.zeros(clue_count)
    for ahead in HORIZONS:
        if fits[ahead]:
            latest = np.mean(fits[ahead], axis=0)
        weights[ahead] = latest
    return weights


def _grown(start: _Start, last_values: Vector, weights: dict[int, Weights], rates_pct: Sequence[float]) -> Matrix:
    """By obec and horizon. A fact that was not positive in any recent year is held still."""
    national_growth = np.cumsum(np.log1p(np.asarray(rates_pct) / 100))
    columns = []
    for ahead in HORIZONS:
        # Not a matrix product, whose last bits depend on the number of rows.
        pull = (start.clues * weights[ahead]).sum(axis=1)
        grown = np.exp(start.level + pull + national_growth[ahead - 1])
        columns.append(filled(grown, last_values))
    return np.asarray(np.round(np.column_stack(columns)))


def forecast(values: Matrix, population: Matrix, rates_pct: dict[int, list[float]]) -> dict[int, Forecast]:
    """By base. `rates_pct` has, also by base, the national rate of each year ahead."""
    logs = _logs(values)
    log_population = _logs(population)
    national_steps = median_steps(values)
    starts: dict[int, _Start] = {}
    fits: dict[int, list[Weights]] = {ahead: [] for ahead in HORIZONS}
    forecasts = {}
    for base in range(FEWEST_YEARS - 1, values.shape[1]):
        # This year is the outcome of one earlier start for each horizon.
        for ahead in HORIZONS:
            earlier = starts.get(base - ahead)
            fit = _fit(earlier, logs[:, base]) if earlier else None
            if fit is not None:
                fits[ahead].append(fit)
        start = _start(logs, log_population, national_steps, base)
        starts[base] = start
        weights = _mean_weights(fits, clue_count=start.clues.shape[1])
        forecasts[base] = Forecast(_grown(start, values[:, base], weights, rates_pct[base]), weights)
    return forecasts


def forecast_from_expected(
    values: Matrix, expected: Vector, population: Matrix, weights: dict[int, Weights], rates_pct: Sequence[float]
) -> Matrix:
    """From the year after the last of `values`. That year is only expected, so nothing is learned from it."""
    base = values.shape[1]
    values = np.column_stack([values, expected])
    population = np.column_stack([population, population[:, -1]])
    start = _start(_logs(values), _logs(population), median_steps(values), base)
    return _grown(start, expected, weights, rates_pct)
