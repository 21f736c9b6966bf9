"""The forecast and the early warnings."""

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from threadpoolctl import threadpool_limits

from pipeline.transform.models import early_warnings as warnings
from pipeline.transform.models.growth import forecast
from pipeline.transform.models.outlook import INPUTS, outlook
from pipeline.transform.models.panel import Panel
from tests.support import one

NO_SCHEDULE = pl.DataFrame(
    schema={"ico": str, "base_year": int, "year": int} | dict.fromkeys(("debt", "principal", "interest"), float)
)


def outlook_of(*amounts, **facts):
    """One obec's outlook from its last year, where every fact had these amounts. None is a year not filed."""
    rows = [
        {"ico": "1", "year": 2010 + n} | dict.fromkeys(INPUTS, float(amount)) | facts
        for n, amount in enumerate(amounts)
        if amount is not None
    ]
    return outlook(pl.DataFrame(rows), NO_SCHEDULE).filter(base_year=rows[-1]["year"])


def test_loading_later_years_changes_no_earlier_forecast_or_probability(demo):
    """The warehouse was built from all years, and this from those up to 2022, with the obce in another order."""
    known = demo.frame(
        """select fct_statement.*, reserves_months, operating_margin_pct, debt_service_pct
        from fct_statement join obec_year using (ico, year) where year <= 2022 order by ico desc"""
    )
    schedule = demo.frame("from fct_debt_schedule where base_year <= 2022 and year <= base_year + 5")
    for table, year, made in (
        ("fct_outlook", "base_year", outlook(known, schedule)),
        ("fct_warning", "year", warnings.early_warnings(known)),
    ):
        stored = demo.frame(f"from {table} where {year} <= 2022").select(made.columns).cast(made.schema)
        assert len(stored) > 250
        assert stored.sort(made.columns).equals(made.with_columns(pl.col("^value$").round(2)).sort(made.columns))


def test_steady_growth_goes_on_and_one_obec_gets_no_interval():
    tax = outlook_of(1000, 1100, 1210, 1331).filter(fact="tax_revenue")
    assert tax["value"].to_list() == [round(1331 * 1.1**n) for n in range(1, 6)]
    assert set(tax.select("low", "high", "note").rows()) == {(None, None, "few_errors")}


def test_debt_without_a_register_falls_by_the_last_repayment():
    rows = outlook_of(1, 1, 1, debt=250.0, principal_repaid=100.0, interest_paid=10.0)
    values = {fact: rows.filter(fact=fact)["value"].to_list() for fact in ("debt", "principal_repaid", "interest_paid")}
    # It paid 4 %, which runs on each year's mean debt: 200, 100 and 25.
    assert values == {
        "debt": [150, 50, 0, 0, 0],
        "principal_repaid": [100, 100, 50, 0, 0],
        "interest_paid": [8, 4, 1, 0, 0],
    }


def test_one_huge_year_counts_as_twice_the_usual():
    values = np.full((9, 6), 100.0)
    values[0, -1] = 100_000
    assert forecast(values, values)[:2, -1].tolist() == [[200] * 5, [100] * 5]


def test_odd_histories_say_why_they_have_no_interval():
    def note(rows):
        return rows.filter(fact="current_expenditure").select("value", "note").row(0)

    assert note(outlook_of(-5, -5, -5)) == (-5, "not_positive")
    assert note(outlook_of(100, None, None, 100)) == (100, "short_history")
    assert note(outlook_of(1, 1, 1, current_expenditure=None)) == (None, "missing_input")
    assert outlook_of(100, 100).is_empty()


@settings(max_examples=25)
@given(st.lists(st.none() | st.integers(-(10**6), 10**11), min_size=1, max_size=6))
def test_any_history_gives_a_finite_forecast(between):
    assert outlook_of(100, *between, 100)["value"].is_finite().all(ignore_nulls=False)


def test_intervals_hold_their_value_and_sums_add_up(demo):
    assert one(demo, "select count(low) > 0, bool_and(low <= value and value <= high) from fct_outlook") == (True, True)
    wide = demo.frame("select ico, year, fact, value from fct_outlook where base_year = 2025").pivot(
        "fact", values="value"
    )
    revenue = wide["tax_revenue"] + wide["nontax_revenue"] + wide["operating_transfers"]
    assert (revenue - wide["current_expenditure"] - wide["principal_repaid"] - wide["free_funds"]).abs().max() == 0


def test_the_record_counts_what_happened(demo):
    record = demo.frame("outlook_record").filter(fact="tax_revenue", horizon=1, base_year=2024).row(0, named=True)
    rows = demo.frame(
        """select value::double as value, low, high, tax_revenue from fct_outlook join fct_statement using (ico, year)
        where fact = 'tax_revenue' and base_year = 2024 and year = 2025"""
    )
    actual = rows["tax_revenue"]
    assert record["median_error_pct"] == pytest.approx(100 * (rows["value"] / actual.cast(float) - 1).abs().median())
    assert record["coverage_pct"] == pytest.approx(100 * actual.is_between(rows["low"], rows["high"]).mean())


@threadpool_limits.wrap(1)
def test_on_real_history_the_forecast_is_as_good_as_published_simple_models(shared):
    panel = Panel(pl.read_parquet(shared / "data/national/totals.parquet"))
    first = panel.years.index(2017)
    for fact, limits in {"tax_revenue": {1: 5.0, 3: 11.0}, "current_expenditure": {1: 11.5, 3: 14.2}}.items():
        made, actual = forecast(panel[fact], panel["population"]), np.where(panel[fact] == 0, np.nan, panel[fact])
        for ahead, limit in limits.items():
            errors = made[:, first:-ahead, ahead - 1] / actual[:, first + ahead :] - 1
            assert 100 * np.nanmedian(np.abs(errors)) <= limit
