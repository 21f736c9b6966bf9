"""Clustering each year's size bands, and finding each obec's nearest peers."""

import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import polars as pl
from sklearn import config_context
from sklearn.metrics import adjusted_rand_score, pairwise_distances, silhouette_score
from sklearn.neighbors import KDTree
from threadpoolctl import ThreadpoolController

from pipeline.transform.fitting import cluster_algorithms as algorithms
from pipeline.transform.fitting.cluster_algorithms import ALGORITHMS, Labels, Matrix

INDICATORS = [
    "budget_balance_per_capita",
    "revenue_per_capita",
    "own_revenue_share_pct",
    "self_sufficiency_pct",
    "current_expenditure_share_pct",
    "investment_transfer_cover_pct",
    "debt_service_pct",
]
NEAREST_PEERS = 10
_SKLEARN_SETTINGS = {"working_memory": 128, "assume_finite": True, "skip_parameter_validation": True}
_SILHOUETTE_OBCE = 3000
"""The silhouette costs the square of a band's size, so beyond this, more than any real band has, it is sampled."""
_COLUMNS = pl.Schema(
    {
        "table_name": pl.String,
        "ico": pl.String,
        "year": pl.Int32,
        "algorithm": pl.String,
        "size_band": pl.String,
        "cluster": pl.Int32,
        "reason": pl.String,
        "indicator": pl.String,
        "obce": pl.Int32,
        "mean": pl.Float64,
        "median": pl.Float64,
        "clusters": pl.Int32,
        "within_sum_of_squares": pl.Float64,
        "silhouette": pl.Float64,
        "agreement": pl.Float64,
        "weight": pl.Float64,
        "rank": pl.Int32,
        "peer_ico": pl.String,
        "distance": pl.Float64,
    }
)

_MOST_THREADS = 4
_THREAD_POOLS = ThreadpoolController()
"""Made once, since finding the loaded libraries is slow."""


def _for_table(name: str, rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(table_name=pl.lit(name))


def _nearest_peers(obce: pl.DataFrame, standardised: Matrix) -> pl.DataFrame:
    size = algorithms.standardise(np.log(obce["population"].to_numpy())[:, np.newaxis])
    points = np.hstack([standardised, size])
    count = min(NEAREST_PEERS, obce.height - 1)
    distances, found = KDTree(points).query(points, count + 1)
    # An obec is normally its own first hit, but an identical twin can take that place.
    is_itself = found == np.arange(obce.height)[:, np.newaxis]
    others = np.argsort(is_itself, axis=1, kind="stable")[:, :count]
    columns = {
        "ico": obce["ico"].gather(np.repeat(np.arange(obce.height), count)),
        "rank": np.tile(np.arange(1, count + 1), obce.height),
        "peer_ico": obce["ico"].gather(np.take_along_axis(found, others, axis=1).ravel()),
        "distance": np.take_along_axis(distances, others, axis=1).ravel(),
    }
    return _for_table("fct_nearest_peer", pl.DataFrame(columns))


def _profile(values: Matrix, labels: Labels) -> pl.DataFrame:
    rows = []
    for label in np.unique(labels):
        members = values[labels == label]
        means = members.mean(axis=0)
        medians = np.median(members, axis=0)
        for indicator, mean, median in zip(INDICATORS, means, medians, strict=True):
            rows.append((int(label), indicator, len(members), mean, median))
    return pl.DataFrame(rows, ["cluster", "indicator", "obce", "mean", "median"], orient="row")


def _clusters(obce: pl.DataFrame, values: Matrix, points: Matrix) -> list[pl.DataFrame]:
    """`values` are the indicators as they are, and `points` as the algorithms see them."""
    count = algorithms.cluster_count(obce.height)
    revenue = obce["revenue_per_capita"].to_numpy()
    labels_by = {name: algorithms.renumber(cluster(points, count), revenue) for name, cluster in ALGORITHMS.items()}
    agreement = adjusted_rand_score(labels_by["kmeans"], labels_by["som"])
    sample = np.sort(np.random.default_rng(0).permutation(obce.height)[:_SILHOUETTE_OBCE])
    distances = pairwise_distances(points[sample])
    squares_in_one_cluster = algorithms.within_squares(points, np.zeros(obce.height, np.intp))

    frames = []
    for name, labels in labels_by.items():
        squares = algorithms.within_squares(points, labels)
        silhouette = weights = None
        if labels.max() > 1:
            silhouette = silhouette_score(distances, labels[sample], metric="precomputed")
            explained = squares_in_one_cluster - squares
            weights = explained / explained.sum()
        fit = {
            "obce": obce.height,
            "clusters": int(labels.max()),
            "within_sum_of_squares": squares.sum(),
            "silhouette": silhouette,
            "agreement": agreement,
        }
        tables = [
            _for_table("fct_cluster", pl.DataFrame({"ico": obce["ico"], "cluster": labels})),
            _for_table("fct_cluster_profile", _profile(values, labels)),
            _for_table("fct_cluster_fit", pl.DataFrame([fit])),
            _for_table("fct_cluster_weight", pl.DataFrame({"indicator": INDICATORS, "weight": weights})),
        ]
        frames += [rows.with_columns(algorithm=pl.lit(name)) for rows in tables]
    return frames


def _left_out(obce: pl.DataFrame, reason: pl.Expr) -> list[pl.DataFrame]:
    if obce.is_empty():
        return []
    return [_for_table("fct_cluster", obce.select("ico", algorithm=pl.lit(name), reason=reason)) for name in ALGORITHMS]


def _analyse(obce: pl.DataFrame, size_band: str | None) -> list[pl.DataFrame]:
    if size_band is None:
        return _left_out(obce, pl.lit("its population is unknown"))
    if size_band == "Praha":
        return _left_out(obce, pl.lit("Praha has no peers"))
    first_lacking = pl.coalesce(pl.when(pl.col(name).is_null()).then(pl.lit(name)) for name in INDICATORS)
    frames = _left_out(obce.filter(first_lacking.is_not_null()), pl.format("it has no value of {}", first_lacking))
    obce = obce.drop_nulls(INDICATORS)
    has_clusters = algorithms.cluster_count(obce.height) > 0
    if not has_clusters:
        frames += _left_out(obce, pl.lit(f"its size band has fewer than {algorithms.OBCE_PER_CLUSTER} usable obce"))
    if obce.height < 2:
        return frames
    values = obce.select(INDICATORS).to_numpy(order="c")
    standardised = algorithms.clip_and_standardise(values)
    frames.append(_nearest_peers(obce, standardised))
    if has_clusters:
        frames += _clusters(obce, values, algorithms.to_unit_rows(standardised))
    return frames


def analyse_group(obce: pl.DataFrame) -> list[pl.DataFrame]:
    """`obce` is one year and size band, with ico, population and the indicators. Each frame has one `table_name`."""
    year = obce["year"][0]
    size_band = obce["size_band"][0]
    # One thread for each group: sums split among threads would differ in the last bit from run to run.
    with _THREAD_POOLS.limit(limits=1, user_api="openmp"), config_context(**_SKLEARN_SETTINGS):
        frames = _analyse(obce.sort("ico"), size_band)
    return [rows.with_columns(year=pl.lit(year), size_band=pl.lit(size_band, pl.String)) for rows in frames]


def cluster_results(obce: pl.DataFrame) -> pl.DataFrame:
    """The rows of all five tables, told apart by `table_name`."""
    # An obec that invested nothing had none of it covered.
    cover = pl.when(pl.col("capital_expenditure") == 0).then(0).otherwise("investment_transfer_cover_pct")
    groups = obce.with_columns(investment_transfer_cover_pct=cover).partition_by("year", "size_band")
    frames = [pl.DataFrame(schema=_COLUMNS)]
    threads = min(os.cpu_count() or 1, _MOST_THREADS)
    with _THREAD_POOLS.limit(limits=1, user_api="blas"), ThreadPoolExecutor(threads) as pool:
        for frames_of_group in pool.map(analyse_group, groups):
            frames += frames_of_group
    return pl.concat(frames, how="diagonal_relaxed").cast(_COLUMNS).rechunk()
