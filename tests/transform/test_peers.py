from collections import defaultdict

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import silhouette_score

from pipeline.query.rank_points import rank_points
from pipeline.transform.fitting import cluster_algorithms as algorithms
from pipeline.transform.fitting.clusters import INDICATORS, analyse_group
from tests.cases import PEERS, YEAR, ico, published
from tests.support import call, one, succeed

VILLAGES = ["Budčeves", "Volanice", "Vrbice"]
PER_HEAD = "revenue_per_capita"


def test_the_villages_get_the_published_rank_points(rated, cases_folder):
    result = rated.compare(VILLAGES, [2015, 2016, 2017], narrow=True).totals
    totals = [
        [result.filter(name=name, year=year)["points"].item() for name in VILLAGES] for year in (2015, 2016, 2017)
    ]
    assert totals == [[12, 11, 14], [12, 13, 11], [15, 8, 14]]
    printed = succeed(call("compare", *VILLAGES, "--years", "2015-2017", "--narrow", "--data-dir", cases_folder)).stdout
    assert [list(map(int, line.split()[1:])) for line in printed.splitlines() if line.startswith("Total")] == totals
    assert "Left out for all" in printed


@given(st.lists(st.integers(0, 5), min_size=1, max_size=8))
def test_rank_points_give_the_best_n_and_ties_the_higher(values):
    descending = sorted(values, reverse=True)
    assert rank_points(values, True) == [len(values) - descending.index(value) for value in values]
    assert rank_points(values, False) == rank_points([-value for value in values], True)


def test_percentiles_count_half_of_those_equal_and_need_ten_values(rated):
    query = "select national_percentile, kraj_percentile from fct_percentile where ico = ? and indicator = ?"
    found = [one(rated, query, ico(PEERS[n]), PER_HEAD) for n in (0, 8, 9, 10)]
    assert found == [(100 * share / 11, None) for share in (0.5, 9, 9, 10.5)]
    assert one(rated, query, ico("Praha"), PER_HEAD) == (None, None)
    assert one(rated, query, ico("Uncounted"), "debt") == (None, None)


def test_percentiles_agree_with_counting(demo):
    rows = demo.rows("from fct_percentile join fct_indicator using (ico, year, indicator) where year = 2025")
    groups = {}
    for row in rows:
        for area in ("CZ", row["kraj_code"]) if row["value"] is not None else ():
            groups.setdefault((row["indicator"], row["size_band"], area), []).append(row["value"])
    for row in rows:
        for area, column in (("CZ", "national_percentile"), (row["kraj_code"], "kraj_percentile")):
            values, own = groups.get((row["indicator"], row["size_band"], area), []), row["value"]
            if own is None or len(values) < 10:
                assert row[column] is None
            else:
                assert row[column] == pytest.approx(
                    100 * (sum(v < own for v in values) + values.count(own) / 2) / len(values)
                )
    assert any(row["kraj_percentile"] for row in rows)


def test_quartiles(rated):
    query = """select peers, lower_quartile, median, upper_quartile from fct_peer_quartile
        where size_band = '20000-49999' and indicator = ? and area = ?"""
    assert one(rated, query, PER_HEAD, "CZ") == (11, 3500, 6000, 8500)
    assert one(rated, query, PER_HEAD, "CZ052") == (9, None, None, None)


def test_summaries_are_ratios_of_sums_and_medians(rated):
    query = "select obce, ratio_of_sums, median from fct_summary where level = ? and area = ? and indicator = ?"
    assert one(rated, query, "size_band", "20000-49999", PER_HEAD) == (11, pytest.approx(74_000 / 11), 6000)
    assert (
        one(rated, query, "okres", "CZ0411", PER_HEAD)
        == one(rated, query, "kraj", "CZ041", PER_HEAD)
        == (2, 9000, 9000)
    )


@pytest.mark.parametrize(
    ("rule", "subject", "fires", "must_not"),
    [
        ("light_turned_red", "reserves_months", "Turned red", "Long red"),
        ("operating_balance_falling", "operating_balance", "Falling", "Level at last"),
        # 400 falling by 200 a year lasts exactly two years.
        ("reserves_running_out", "reserves", "Draining", "Draining slowly"),
        # From 0 % to 36 % in three years is 60 % in two more, which is not over the limit.
        ("debt_nearing_limit", "debt_rule_pct", "Borrowing", "Borrowing slowly"),
        ("debt_nearing_limit", "debt_rule_pct", "Borrowing", "Already over"),
        ("liabilities_overhang", "net_liabilities_years", "Owing more", "Owing three years"),
    ],
)
def test_a_watch_rule_fires_only_when_it_should(rated, rule, subject, fires, must_not):
    query = (
        "select count(reason_en || reason_cs) from fct_watch where ico = ? and year = ? and rule = ? and subject = ?"
    )
    assert [one(rated, query, ico(name), YEAR, rule, subject) for name in (fires, must_not)] == [1, 0]


def test_an_overhang_comes_first_in_show_and_in_the_watch_list(cases_folder):
    shown = succeed(call("show", "overhang", "--data-dir", cases_folder)).stdout
    assert shown.split("\n\n")[1].startswith("■ Serious. The obec owes 23.0 years of its mean revenue")
    assert shown.count("The obec owes") == 1
    listed = succeed(call("sql", "watch_list", "--data-dir", cases_folder)).stdout
    first = next(line for line in listed.splitlines() if str(YEAR) in line)
    assert ico("Overhang") in first
    assert "liabilities_overhang" in first


@pytest.mark.parametrize(("name", "squares", "silhouette"), [("kmeans", 39.77, 0.247), ("som", 53.44, 0.135)])
def test_each_algorithm_beats_the_study(name, squares, silhouette):
    towns = published("towns_2019")
    values = np.array([[float(value) for value in list(town.values())[1:8]] for town in towns])
    points = algorithms.to_unit_rows(algorithms.clip_and_standardise(values))
    theirs = np.array([int(t["kmeans"] if name == "kmeans" else t["som_x"] + t["som_y"]) for t in towns])
    # The study's own partition gives its printed figures, so the scaling and the measures are the same.
    assert algorithms.within_squares(points, theirs).sum() == pytest.approx(squares, abs=0.005)
    assert silhouette_score(points, theirs) == pytest.approx(silhouette, abs=0.0005)
    ours = algorithms.ALGORITHMS[name](points, 9)
    print(f"{name}: {algorithms.within_squares(points, ours).sum():.2f}, {silhouette_score(points, ours):.3f}")
    assert len(set(ours)) == 9
    assert algorithms.within_squares(points, ours).sum() < squares - 0.005
    assert silhouette_score(points, ours) > silhouette + 0.0005


def tables_of(values, band="200-499"):
    frame = pl.DataFrame(values, INDICATORS, orient="row").with_columns(
        ico=pl.int_range(pl.len()).cast(pl.String).str.zfill(3), year=2019, size_band=pl.lit(band), population=300
    )
    results = analyse_group(frame.sample(fraction=1, shuffle=True, seed=len(band)))
    frames = defaultdict(list)
    for rows in results:
        frames[rows["table_name"][0]].append(rows)
    return {name: pl.concat(parts, how="diagonal_relaxed") for name, parts in frames.items()}


@pytest.mark.parametrize(("obce", "kmeans", "most_nodes"), [(5, 1, 1), (10, 2, 2), (27, 5, 4), (44, 8, 6), (45, 9, 9)])
def test_small_bands_get_fewer_clusters(obce, kmeans, most_nodes):
    fit = dict(
        tables_of(np.random.default_rng(1).random((obce, 7)))["fct_cluster_fit"].select("algorithm", "clusters").rows()
    )
    assert fit["kmeans"] == kmeans
    assert min(2, most_nodes) <= fit["som"] <= most_nodes


def test_identical_obce_and_tiny_bands_do_not_break_clustering():
    twins = tables_of(np.ones((30, 7)))
    assert twins["fct_cluster"]["cluster"].to_list() == [1] * 60
    assert twins["fct_nearest_peer"].filter(pl.col("ico") == pl.col("peer_ico")).is_empty()
    assert tables_of(np.eye(4, 7))["fct_cluster"]["reason"].unique().to_list() == [
        "its size band has fewer than 5 usable obce"
    ]


def test_clusters_do_not_depend_on_the_order_of_rows_and_weights_find_the_telling_indicator():
    values = np.random.default_rng(2).random((10, 7))
    values[:, [0, 2, 3, 4, 5, 6]] = 1
    first, second = tables_of(values), tables_of(values, "1000-1999")
    assert first["fct_cluster"].drop("size_band").equals(second["fct_cluster"].drop("size_band"))
    assert first["fct_cluster_weight"].filter(pl.col("weight") > 0.999)["indicator"].to_list() == [PER_HEAD] * 2


def test_clusters_are_numbered_by_revenue_and_profiled_in_real_units(demo):
    profiles = """select list(median order by cluster) as medians from fct_cluster_profile
        where indicator = 'revenue_per_capita' group by year, size_band, algorithm"""
    assert all(row["medians"] == sorted(row["medians"]) for row in demo.rows(profiles))
    recomputed = """select max(abs(mean - own)) from fct_cluster_profile join (
        select year, obec_year.size_band, algorithm, cluster, avg(revenue_per_capita) as own
        from fct_cluster join obec_year using (ico, year) group by all
    ) using (year, size_band, algorithm, cluster) where indicator = 'revenue_per_capita'"""
    assert one(demo, recomputed) < 1e-6


def test_an_obec_left_out_has_a_reason(rated):
    query = "select distinct cluster, reason from fct_cluster where ico = ?"
    assert one(rated, query, ico("Praha")) == (None, "Praha has no peers")
    assert one(rated, query, ico("Negative")) == (None, "it has no value of own_revenue_share_pct")
    assert one(rated, "select count(*) from fct_cluster where (cluster is null) = (reason is null)") == 0
    assert one(rated, "select count(*) from fct_cluster") == 2 * one(rated, "select count(*) from fct_statement")


def test_nearest_peers_agree_with_measuring_every_distance(demo):
    band = demo.rows("from obec_year where year = 2025 and size_band = '500-999' order by ico")
    values = np.array([[row[name] or 0 for name in INDICATORS] + [np.log(row["population"])] for row in band])
    points = (values - values.mean(axis=0)) / values.std(axis=0)
    expected = [band[at]["ico"] for at in np.argsort(np.linalg.norm(points - points[0], axis=1))[1:11]]
    query = "select list(peer_ico order by rank) from fct_nearest_peer where ico = ? and year = 2025"
    assert one(demo, query, band[0]["ico"]) == expected
