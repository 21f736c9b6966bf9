"""One fact's forecast: its last value, grown as the median obec's has lately, and pulled towards its own usual level.

Everything is in logarithms. The forecast from a year reads no later column.
"""

import warnings
from dataclasses import dataclass

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import HuberRegressor

from pipeline.transform.models.panel import Matrix, back, row_medians

HORIZONS = np.arange(1, 6)
FEWEST_YEARS = 3
_GROWTH_YEARS = 5
_FEWEST_OBCE_TO_FIT = 100
_ODD_FACTOR = 2
"""A base year further than this from the obec's usual level counts as only this far."""
_FASTEST_GROWTH = 0.15
_LEAST_UNIT = 0.001


@dataclass(frozen=True)
class _Start:
    level: Matrix
    clues: Matrix
    growth: float


def _start(logs: Matrix, people: Matrix, national: Matrix, at: int) -> _Start:
    # The recent years in the base year's crowns, as far as the whole country's growth explains them.
    recent = np.column_stack([back(logs, at, n) + np.nansum(national[at - n + 1 : at + 1]) for n in range(5)])
    usual = row_medians(recent)
    level = np.clip(
        np.where(np.isnan(recent[:, 0]), usual, recent[:, 0]), *(usual + np.log(_ODD_FACTOR) * np.c_[[-1, 1]])
    )
    gaps = np.where(np.isnan(recent[:, 1:4]), usual[:, None], recent[:, 1:4]) - level[:, None]
    newcomers = np.nan_to_num(people[:, at] - back(people, at, min(at, 3)))
    clues = np.column_stack([np.clip(gaps, -1, 1), usual - level, np.clip(newcomers, -0.3, 0.3)])
    # The median of a few obce is no national trend, and only a longer history evens out its accidents.
    years = _GROWTH_YEARS if np.isfinite(logs[:, at]).sum() >= _FEWEST_OBCE_TO_FIT else at
    changes = national[max(1, at - years + 1) : at + 1]
    growth = float(changes[np.isfinite(changes)].mean()) if np.isfinite(changes).any() else 0
    return _Start(level, clues, min(max(growth, -_FASTEST_GROWTH), _FASTEST_GROWTH))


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


def forecast(values: Matrix, population: Matrix) -> Matrix:
    """By obec, base year and horizon. A fact that has not been positive for five years is held still."""
    logs, people = (np.log(np.where(matrix > 0, matrix, np.nan)) for matrix in (values, population))
    steps = np.diff(logs, axis=1, prepend=np.nan).T
    national = np.array([np.median(step[known]) if (known := np.isfinite(step)).any() else np.nan for step in steps])
    starts: dict[int, _Start] = {}
    fits: dict[int, list[Matrix]] = {int(ahead): [] for ahead in HORIZONS}
    result = np.full((*values.shape, len(HORIZONS)), np.nan)
    for at in range(FEWEST_YEARS - 1, values.shape[1]):
        start = starts[at] = _start(logs, people, national, at)
        weights = np.zeros(start.clues.shape[1])
        for ahead, found in fits.items():
            if at - ahead in starts and (fit := _fit(starts[at - ahead], logs[:, at])) is not None:
                found.append(fit)
            # A horizon that nothing has reached yet borrows from the one before it.
            weights = np.mean(found, axis=0) if found else weights
            # Not a matrix product, whose last bits depend on the number of rows.
            pull = (start.clues * weights).sum(axis=1)
            grown = np.exp(start.level + pull + ahead * start.growth)
            result[:, at, ahead - 1] = np.where(np.isnan(grown), values[:, at], grown)
    return np.asarray(np.round(result))
