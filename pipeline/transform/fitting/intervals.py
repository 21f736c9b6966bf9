"""The 80 % interval of a forecast, from the errors that were known when it was made.

An error is measured as a share of a scale, so that obce of all sizes can be pooled.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from pipeline.transform.fitting.growth import HORIZONS
from pipeline.transform.fitting.panel import Matrix, row_medians

_LOW_QUANTILE = 0.1
_HIGH_QUANTILE = 0.9
_SIZE_CLASSES = (200, 500, 2000)
_UNKNOWN_SIZE = -1
_FEWEST_OBCE = 30


@dataclass(frozen=True)
class Margins:
    """How far the interval's ends lie from the forecast, by obec and horizon. NaN if too few errors are known."""

    low: Matrix
    high: Matrix


def size_classes(population: Matrix) -> Matrix:
    return np.where(np.isnan(population), _UNKNOWN_SIZE, np.digitize(population, _SIZE_CLASSES)).astype(float)


def forecast_errors(forecast: Matrix, scale: Matrix, actual: Matrix, base: int) -> Matrix:
    """By obec and horizon, for a forecast from `base`. Years that have not come are gaps."""
    outcomes = np.full(forecast.shape, np.nan)
    have_come = actual[:, base + 1 : base + 1 + len(HORIZONS)]
    outcomes[:, : have_come.shape[1]] = have_come
    return np.asarray((outcomes - forecast) / scale)


def margins(errors_by_base: dict[int, Matrix], sizes: Matrix, base: int) -> Margins:
    """From the errors of earlier forecasts for obce of the same size."""
    low = np.full((len(sizes), len(HORIZONS)), np.nan)
    high = low.copy()
    for column, ahead in enumerate(HORIZONS):
        earlier = [made for made in errors_by_base if made + ahead <= base]
        if not earlier:
            continue
        errors = np.column_stack([errors_by_base[made][:, column] for made in earlier])  # By obec and earlier base.
        is_known = np.isfinite(errors)
        if is_known.any(axis=1).sum() < _FEWEST_OBCE:
            continue
        # What a year did to the whole country is measured apart. It is one error, however many obce share it.
        national_errors = row_medians(errors.T)
        national_margin = ndtri(_HIGH_QUANTILE) * np.sqrt(np.nanmean(national_errors**2))
        own_errors = errors - national_errors
        for size in np.unique(sizes[:, base]):
            is_pooled = is_known & (sizes[:, earlier] == size)
            if is_pooled.any(axis=1).sum() < _FEWEST_OBCE:
                is_pooled = is_known
            own_low, own_high = np.quantile(own_errors[is_pooled], [_LOW_QUANTILE, _HIGH_QUANTILE])
            # The two kinds of error are independent, so their squares add up.
            is_of_size = sizes[:, base] == size
            low[is_of_size, column] = -np.hypot(own_low, national_margin)
            high[is_of_size, column] = np.hypot(own_high, national_margin)
    return Margins(low, high)
