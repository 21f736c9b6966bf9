import duckdb
import jinja2
import pytest

from pipeline.query.scales import read_scales
from tests import cases, limits
from tests.cases import YEAR, ico
from tests.seeds import built_in_scales
from tests.support import ROOT, call, one, succeed


def rating(rated, name, method, year=YEAR, columns="score, grade, status"):
    return one(
        rated, f"select {columns} from fct_rating where ico = ? and year = ? and method = ?", ico(name), year, method
    )


def mark(rated, name, method, indicator, columns, year=YEAR):
    query = f"select {columns} from fct_rating_detail where ico = ? and year = ? and method = ? and indicator = ?"
    return one(rated, query, ico(name), year, method, indicator)


def test_trebotov_gets_the_points_of_the_study(rated):
    query = """select list(points order by position) from fct_rating_detail
        join dim_method_indicator using (method, indicator) where ico = ? and year = 2016 and method = 'kral'"""
    assert one(rated, query, ico("Třebotov")) == [80, 50, 20, 100, 85, 100, 70, 100, 70, 90]
    assert rating(rated, "Třebotov", "kral", 2016, "score, grade, years_used") == (74.75, "very_good", 7)


def test_the_three_villages_get_the_published_grades(rated):
    rows = cases.published("three_villages")
    found = [rating(rated, row["name"], "pavlas_narrow", int(row["year"]), "score, grade") for row in rows]
    assert [grade for _, grade in found] == [row["published_grade"] for row in rows]
    assert [score for score, _ in found] == [75, 65, 65, 65, 80, 30, 50, 45, 75]


@pytest.mark.parametrize(("method", "indicator", "limit", "expected"), limits.LIMITS)
def test_both_sides_of_a_limit_and_the_value_on_it(rated, method, indicator, limit, expected):
    names = cases.limit_names(indicator, limit)
    assert mark(rated, names[1], method, indicator, "value") == float(limit)
    assert [
        mark(rated, name, method, indicator, "points" if method == "kral" else "grade") for name in names
    ] == expected


def test_no_limit_of_a_scale_is_left_untested(rated):
    query = """select method, indicator, lower_bound from dim_band join dim_method using (method)
        where lower_bound is not null and not is_user_method and method != 'kral_indexed'"""
    tested = {(method, indicator, float(limit)) for method, indicator, limit, _ in limits.LIMITS}
    assert set(rated.connection.execute(query).fetchall()) == tested - {("msk", "budget_balance_pct", -100)}


def grade_of(rated, method, marks):
    """Runs the model of fct_rating on made-up details, with the warehouse's own grade rules."""
    seeds = ROOT / "dbt_project/seeds"
    relations = {
        "fct_rating_detail": f"""(select 'a' as ico, 1 as year, '{method}' as method, 'ok' as status,
            1 as years_used, * from (values {", ".join(map(repr, marks))}) as marks (grade, weight, points))""",
        "dim_grade_rule": f"""(from '{seeds}/rating_methods.csv' as m
            join '{seeds}/rating_grade_rules.csv' as r using (grading) select method, r.*)""",
    }
    macros = (ROOT / "dbt_project/macros/ratings.sql").read_text()
    model = (ROOT / "dbt_project/models/marts/ratings/fct_rating.sql").read_text()
    sql = jinja2.Template(macros + model).render(ref=lambda name: relations.get(name, name))
    return rated.rows(sql)[0]["grade"]


@pytest.mark.parametrize(
    ("limit", "below", "from_it"),
    [
        (86, "very_good", "excellent"),
        (66, "good", "very_good"),
        (46, "sufficient", "good"),
        (26, "insufficient", "sufficient"),
    ],
)
def test_kral_grade_limits(rated, limit, below, from_it):
    grades = [grade_of(rated, "kral", [("", 100, limit + step)]) for step in (-0.01, 0, 0.01)]
    assert grades == [below, from_it, from_it]


@pytest.mark.parametrize(
    ("a", "b", "c", "grade"),
    [
        *[(75, 0, 25, "B"), (70, 0, 30, "C"), (65, 0, 35, "C"), (90, 0, 10, "B"), (0, 0, 0, "B")],
        *[(55, 30, 0, "B"), (60, 30, 0, "B"), (61, 30, 0, "A"), (61, 39, 0, "A"), (61, 40, 0, "B"), (61, 41, 0, "B")],
    ],
)
def test_pavlas_grade_limits(rated, a, b, c, grade):
    assert grade_of(rated, "pavlas", [("A", a, 100), ("B", b, 0), ("C", c, 0)]) == grade


def test_simu_counts_breaches(rated):
    assert rating(rated, "Sound", "simu") == (0, "ok", "ok")
    assert rating(rated, "debt_rule_pct 60 above", "simu") == (1, "watch", "ok")  # Its other ratios are undefined.
    assert rating(rated, "Two of three", "simu") == (2, "watch", "ok")
    assert rating(rated, "All three", "simu") == (3, "at_risk", "ok")


def test_a_missing_input_leaves_no_score_and_no_grade(rated):
    methods = rated.rows("select score, grade, status from fct_rating where ico = ?", [ico("No balance sheet")])
    assert methods == [{"score": None, "grade": None, "status": "missing_input"}] * 8
    assert rating(rated, "Gap", "simu") == (None, None, "missing_input")
    assert rating(rated, "No income statement", "pavlas") == (None, None, "missing_input")
    assert rating(rated, "Uncounted", "kral") == (None, None, "missing_input")
    assert rating(rated, "Nobody", "kral") == (None, None, "no_usable_year")


def test_msk_lights_what_it_can_without_a_balance_sheet(rated):
    assert mark(rated, "No balance sheet", "msk", "operating_margin_pct", "grade") == "green"
    assert mark(rated, "No balance sheet", "msk", "budget_balance_pct", "grade") == "green"
    assert mark(rated, "Deficit without balance sheet", "msk", "budget_balance_pct", "grade") is None


def test_msk_with_undefined_values(rated):
    capacity = ["debt_to_capacity_months", "debt_service_to_capacity_pct", "interest_to_capacity_pct"]
    assert [mark(rated, "Deficit with debt", "msk", name, "grade") for name in capacity] == ["red"] * 3
    assert [mark(rated, "Deficit without debt", "msk", name, "grade") for name in capacity] == ["green"] * 3
    for name in ("current_ratio", "cash_ratio", "reserves_to_liabilities"):
        assert [mark(rated, obec, "msk", name, "grade") for obec in ("Nothing", "Negative")] == ["green", None]
    assert mark(rated, "Nothing", "msk", "operating_margin_pct", "grade") is None
    assert mark(rated, "Two of three", "msk", "debt_to_liabilities_pct", "grade, weight") == (None, None)
    # Red: the operating margin, spending of 1.31 times revenue, the three above, and debt at half of revenue.
    assert rating(rated, "Deficit with debt", "msk") == (6, None, "ok")


def test_kral_gives_a_year_with_debt_and_a_deficit_no_payback_and_no_points(rated):
    assert mark(rated, "Deficit with debt", "kral", "debt_payback_years", "value, points") == (None, 0)
    # Paybacks of 1 year, never and 1.5 years have an infinite mean.
    for method in ("kral", "kral_indexed"):
        marked = mark(rated, "One bad year", method, "debt_payback_years", "value, points, status")
        assert marked == (None, 0, "never_repaid")
    assert rating(rated, "One bad year", "kral", columns="status") == "ok"
    assert mark(rated, "One bad year", "kral", "debt_payback_years", "value, points", 2017) == (1, 100)
    assert mark(rated, "Deficit without debt", "kral", "debt_payback_years", "points, status") == (100, "ok")


@pytest.mark.parametrize("command", [["show", "one bad year"], ["explain", "one bad year", "UZ3"]])
def test_the_reason_for_no_payback_points_is_shown(cases_folder, command):
    assert "never repays it" in succeed(call(*command, "--data-dir", cases_folder)).stdout


def test_a_lower_operating_balance_never_raises_uz3(rated):
    query = """select lower.points - higher.points as change, higher.status as before, lower.status as after
        from fct_rating_detail as higher join fct_rating_detail as lower using (year, method, indicator)
        where higher.ico = ? and lower.ico = ? and indicator = 'debt_payback_years'"""
    rows = [row for pair in cases.PAYBACK_PAIRS for row in rated.rows(query, list(map(ico, pair)))]
    assert max(row["change"] for row in rows) == 0
    # The draw holds the step from a surplus to a deficit, and plain falls too.
    assert {("ok", "never_repaid"), ("ok", "ok")} <= {(r["before"], r["after"]) for r in rows if r["change"] < 0}


def test_kral_averages_points_and_rounds_half_up(rated):
    assert mark(rated, "Half a step", "kral", "current_ratio", "points") == 20  # 10 and 20.


def test_kral_at_a_zero_or_negative_denominator(rated):
    assert mark(rated, "Sound", "kral", "debt_cover", "points") == 100
    assert mark(rated, "Deficit without debt", "kral", "debt_cover", "points") == 0
    assert mark(rated, "Nothing", "kral", "debt_cover", "points") == 0
    assert mark(rated, "Nothing", "kral", "cash_ratio", "points") == 100
    assert mark(rated, "Negative", "kral", "cash_ratio", "points, status") == (None, "no_usable_year")


def test_kral_looks_back_six_years_and_no_further(rated):
    assert mark(rated, "Long ago", "kral", "revenue_per_capita", "value, years_used") == (15_000, 2)


def test_the_indexed_scale_moves_with_the_size_band_and_praha_takes_the_top_one(rated):
    # The band's median is 6,000, so 6,000 stands for 14,228 (from 14,221: 50) and 9,000 for 21,342 (from 19,601: 70).
    points = [mark(rated, name, "kral_indexed", "revenue_per_capita", "points") for name in ("Peer 5", "Peer 8")]
    assert points == [50, 70]
    # The top band's median is twice the study's, so Praha's 33,802 is exactly on the bound of 16,901.
    assert mark(rated, "Praha", "kral_indexed", "revenue_per_capita", "value, points") == (33_802, 60)
    assert mark(rated, "Praha", "kral", "revenue_per_capita", "points") == 100


def test_the_monitoring_table_has_the_eighteen_figures(rated):
    (row,) = rated.rows("from fct_monitoring where ico = ? and year = ?", [ico("All three"), YEAR])
    assert len(row) == 2 + 18
    assert (row["debt_rule_pct"], row["liabilities"], row["current_ratio"]) == (200, 2900, 1)


def test_a_breach_that_rests_on_account_459_alone_is_a_data_issue():
    parts = ("macros/ratings.sql", "models/intermediate/issues/int_method_issues.sql")
    model = jinja2.Template("".join((ROOT / "dbt_project" / part).read_text(encoding="utf-8") for part in parts))
    with duckdb.connect() as connection:
        connection.execute(
            """create table rating_bands as select 'simu_debt' as scale, 'red' as grade, 60::double as threshold;
            create table fct_debt_rule as select *, 2023 as year, 1000 as mean_revenue_4y from (values
                ('only by 459', 600, 650, true), ('over anyway', 600.01, 650, true), ('within', 500, 600, false)
            ) as given (ico, debt, statutory_debt, is_over_limit)"""
        )
        issues = connection.sql(model.render(ref=str, config=lambda **_: "")).select("ico, issue, difference")
        assert issues.fetchall() == [("only by 459", "over_limit_by_account_459", 50)]


def test_the_example_method_rates_every_obec_year(rated, cases_folder):
    assert one(rated, "select count(*) from fct_rating where method = 'bank_screen'") == one(
        rated, "select count(*) from obec_year"
    )
    assert rating(rated, "Sound", "bank_screen") == (100, "accept", "ok")
    # Debt is 50 % (50 points, weight 50), the margin negative (0, 30), and free cash 8.6 months (100, 20).
    assert rating(rated, "Deficit with debt", "bank_screen") == (45, "review", "ok")
    assert mark(rated, "Negative", "bank_screen", "free_cash_months", "value, points") == (None, 0)
    assert rating(rated, "Nothing", "bank_screen") == (None, None, "zero_denominator")
    shown = succeed(call("show", "deficit with debt", "--data-dir", cases_folder)).stdout
    assert "▲ review" in shown
    assert "Debt to own revenue" in shown


def test_the_scales_that_tests_make_without_dbt_are_the_warehouses(demo):
    stored, made = ([(one.indicator, one.bands) for one in scales] for scales in (read_scales(demo), built_in_scales()))
    assert made == stored != []
