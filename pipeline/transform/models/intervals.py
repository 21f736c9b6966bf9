"""The 80 % interval of a forecast, from the errors that were known when it was made."""

import numpy as np
from scipy.special import ndtri

from pipeline.transform.models.growth import HORIZONS
from pipeline.transform.models.panel import Matrix, row_medians

_ENDS = (0.1, 0.9)
_SIZE_CLASSES = (200, 500, 2000)
_FEWEST_OBCE = 30


def size_classes(population: Matrix) -> Matrix:
    return np.where(np.isnan(population), -1, np.digitize(population, _SIZE_CLASSES)).astype(float)


def margins(value: Matrix, actual: Matrix, scale: Matrix, sizes: Matrix, at: int) -> Matrix:
    """By end, obec and horizon: the errors of earlier forecasts for obce of its size, as shares of `scale`.

    What a year did to the whole country is measured apart. It is one error, however many obce share it.
    """
    found = np.full((len(_ENDS), len(value), len(HORIZONS)), np.nan)
    for column, ahead in enumerate(HORIZONS[at >= HORIZONS]):
        made = slice(0, at - ahead + 1)
        errors = (actual[:, ahead : at + 1] - value[:, made, column]) / scale[:, made, column]
        is_known = np.isfinite(errors)
        if is_known.any(axis=1).sum() < _FEWEST_OBCE:
            continue
        shared = row_medians(errors.T)
        own = errors - shared
        national = ndtri(_ENDS[1]) * np.sqrt(np.nanmean(shared**2))
        for size in np.unique(sizes[:, at]):
            theirs = is_known & (sizes[:, made] == size)
            ends = np.quantile(own[theirs if theirs.any(axis=1).sum() >= _FEWEST_OBCE else is_known], _ENDS)
            found[:, sizes[:, at] == size, column] = np.c_[np.hypot(ends, national) * [-1, 1]]
    return found
