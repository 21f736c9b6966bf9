"""Scaling, the two clustering algorithms, and measures of their results. All seeded."""

import math
import warnings

import numpy as np
from numpy.typing import NDArray
from python_som import SOM, linear_decay
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning

Matrix = NDArray[np.float64]
Labels = NDArray[np.intp]

MOST_CLUSTERS = 9
OBCE_PER_CLUSTER = 5
_CLIP_ABOVE_OBCE = 200
_SEED = 2019
_KMEANS_STARTS = 10
_MAP_EPOCHS = 40
_MAP_SHAPES = [(3, 3), (3, 2), (2, 2), (3, 1), (2, 1), (1, 1)]


def standardise(values: Matrix) -> Matrix:
    """By the population standard deviation. A column without any spread becomes 0."""
    has_spread = np.ptp(values, axis=0) > 0
    deviation = np.where(has_spread, values.std(axis=0), 1)
    return np.where(has_spread, (values - values.mean(axis=0)) / deviation, 0)


def clip_and_standardise(values: Matrix) -> Matrix:
    if len(values) > _CLIP_ABOVE_OBCE:
        lowest, highest = np.percentile(values, [1, 99], axis=0)
        values = np.clip(values, lowest, highest)
    return standardise(values)


def to_unit_rows(values: Matrix) -> Matrix:
    lengths = np.linalg.norm(values, axis=1, keepdims=True)
    return np.asarray(values / np.where(lengths > 0, lengths, 1))


def cluster_count(obce: int) -> int:
    return min(MOST_CLUSTERS, obce // OBCE_PER_CLUSTER)


def kmeans(points: Matrix, clusters: int) -> Labels:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)  # Identical obce just give fewer clusters.
        return np.asarray(KMeans(clusters, n_init=_KMEANS_STARTS, random_state=_SEED).fit_predict(points), np.intp)


def kohonen_map(points: Matrix, clusters: int) -> Labels:
    """The largest map of at most `clusters` nodes, trained in batches from the plane of the principal components."""
    rows, columns = next(shape for shape in _MAP_SHAPES if math.prod(shape) <= clusters)
    if rows * columns == 1 or not points.any():
        return np.zeros(len(points), np.intp)
    som = SOM(
        rows,
        columns,
        points.shape[1],
        neighborhood_radius=1.0,
        neighborhood_radius_decay=linear_decay,
        # On a map this small, the usual floor of half a node would keep pulling every node towards the middle.
        min_neighborhood_radius=0.2,
        random_seed=_SEED,
    )
    som.weight_initialization("linear", data=points)
    som.train(points, _MAP_EPOCHS, "batch")
    return np.asarray(som.predict(points), np.intp)


ALGORITHMS = {"kmeans": kmeans, "som": kohonen_map}


def renumber(labels: Labels, by: Matrix) -> Labels:
    """Number clusters from 1 by the median of `by`, and on a tie by their first member."""

    def order(label: int) -> tuple[float, int]:
        is_member = labels == label
        return float(np.median(by[is_member])), int(np.argmax(is_member))

    found = sorted(set(labels.tolist()), key=order)
    numbers = np.zeros(labels.max() + 1, np.intp)
    numbers[found] = np.arange(1, len(found) + 1)
    return numbers[labels]


def within_squares(points: Matrix, labels: Labels) -> Matrix:
    """Each column's sum of squared distances to the cluster centres."""
    total = np.zeros(points.shape[1])
    for label in np.unique(labels):
        members = points[labels == label]
        total += ((members - members.mean(axis=0)) ** 2).sum(axis=0)
    return total
