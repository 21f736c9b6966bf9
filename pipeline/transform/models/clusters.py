"""Clustering each year's size bands, and finding each obec's nearest peers."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import polars as pl
from sklearn import config_context
from sklearn.metrics import adjusted_rand_score, pairwise_distances, silhouette_score
from sklearn.neighbors import KDTree
from threadpoolctl import threadpool_limits

from pipeline.transform.models import cluster_algorithms as algorithms
from pipeline.transform.models.cluster_algorithms import ALGORITHMS, Labels, Matrix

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

Rows = Iterator[tuple[str, pl.DataFrame]]
"""Rows for tables, by the table's name."""


def _nearest_peers(obce: pl.DataFrame, standardised: Matrix) -> pl.DataFrame:
    size = algorithms.standardise(np.log(obce["population"].to_numpy())[:, None])
    points, count = np.hstack([standardised, size]), min(NEAREST_PEERS, obce.height - 1)
    distances, found = KDTree(points).query(points, count + 1)
    # An obec is normally its own first hit, but an identical twin can take that place.
    others = np.argsort(found == np.arange(obce.height)[:, None], axis=1, kind="stable")[:, :count]
    return pl.DataFrame(
        {
            "ico": obce["ico"].gather(np.repeat(np.arange(obce.height), count)),
            "rank": np.tile(np.arange(1, count + 1), obce.height),
            "peer_ico": obce["ico"].gather(np.take_along_axis(found, others, axis=1).ravel()),
            "distance": np.take_along_axis(distances, others, axis=1).ravel(),
        }
    )


def _profile(values: Matrix, labels: Labels) -> pl.DataFrame:
    members = {int(label): values[labels == label] for label in np.unique(labels)}
    rows = [
        (label, indicator, len(rows), mean, median)
        for label, rows in members.items()
        for indicator, mean, median in zip(INDICATORS, rows.mean(axis=0), np.median(rows, axis=0), strict=True)
    ]
    return pl.DataFrame(rows, ["cluster", "indicator", "obce", "mean", "median"], orient="row")


def _clusters(obce: pl.DataFrame, values: Matrix, points: Matrix) -> Rows:
    count, revenue = algorithms.cluster_count(obce.height), obce["revenue_per_capita"].to_numpy()
    found = {name: algorithms.renumber(cluster(points, count), revenue) for name, cluster in ALGORITHMS.items()}
    agreement = adjusted_rand_score(*found.values())
    sample = np.sort(np.random.default_rng(0).permutation(obce.height)[:_SILHOUETTE_OBCE])
    distances = pairwise_distances(points[sample])
    total = algorithms.within_squares(points, np.zeros(obce.height, np.intp))
    for name, labels in found.items():
        within, is_split = algorithms.within_squares(points, labels), labels.max() > 1
        fit = {
            "obce": obce.height,
            "clusters": int(labels.max()),
            "within_sum_of_squares": within.sum(),
            "silhouette": silhouette_score(distances, labels[sample], metric="precomputed") if is_split else None,
            "agreement": agreement,
        }
        weights = (total - within) / (total - within).sum() if is_split else None
        tables = {
            "fct_cluster": pl.DataFrame({"ico": obce["ico"], "cluster": labels}),
            "fct_cluster_profile": _profile(values, labels),
            "fct_cluster_fit": pl.DataFrame([fit]),
            "fct_cluster_weight": pl.DataFrame({"indicator": INDICATORS, "weight": weights}),
        }
        yield from ((table, rows.with_columns(algorithm=pl.lit(name))) for table, rows in tables.items())


def _left_out(obce: pl.DataFrame, reason: pl.Expr) -> Rows:
    for name in ALGORITHMS if obce.height else ():
        yield "fct_cluster", obce.select("ico", algorithm=pl.lit(name), reason=reason)


def _analyse(obce: pl.DataFrame, size_band: str | None) -> Rows:
    if size_band in (None, "Praha"):
        yield from _left_out(obce, pl.lit("Praha has no peers" if size_band else "its population is unknown"))
        return
    lacking = pl.coalesce(pl.when(pl.col(name).is_null()).then(pl.lit(name)) for name in INDICATORS)
    yield from _left_out(obce.filter(lacking.is_not_null()), pl.format("it has no value of {}", lacking))
    obce = obce.drop_nulls(INDICATORS)
    if not algorithms.cluster_count(obce.height):
        yield from _left_out(obce, pl.lit(f"its size band has fewer than {algorithms.OBCE_PER_CLUSTER} usable obce"))
    if obce.height < 2:
        return
    values = obce.select(INDICATORS).to_numpy(order="c")
    standardised = algorithms.clip_and_standardise(values)
    yield "fct_nearest_peer", _nearest_peers(obce, standardised)
    if algorithms.cluster_count(obce.height):
        yield from _clusters(obce, values, algorithms.to_unit_rows(standardised))


def analyse_group(obce: pl.DataFrame) -> list[tuple[str, pl.DataFrame]]:
    """`obce` is one year and size band, with ico, population and the indicators."""
    group = {"year": pl.lit(obce["year"][0]), "size_band": pl.lit(obce["size_band"][0], pl.String)}
    # One thread for each group: sums split among threads would differ in the last bit from run to run.
    with threadpool_limits(1, "openmp"), config_context(**_SKLEARN_SETTINGS):
        return [(table, rows.with_columns(**group)) for table, rows in _analyse(obce.sort("ico"), obce["size_band"][0])]


def cluster_results(obce: pl.DataFrame) -> pl.DataFrame:
    """The rows of all five tables, told apart by `table_name`."""
    # An obec that invested nothing had none of it covered.
    cover = pl.when(pl.col("capital_expenditure") == 0).then(0).otherwise("investment_transfer_cover_pct")
    groups = obce.with_columns(investment_transfer_cover_pct=cover).partition_by("year", "size_band")
    with threadpool_limits(1, "blas"), ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        results = [pair for pairs in pool.map(analyse_group, groups) for pair in pairs]
    frames = [rows.with_columns(table_name=pl.lit(table)) for table, rows in results]
    return pl.concat([pl.DataFrame(schema=_COLUMNS), *frames], how="diagonal_relaxed").cast(_COLUMNS).rechunk()
