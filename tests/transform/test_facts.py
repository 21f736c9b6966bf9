from decimal import Decimal

import pytest

from tests.cases import YEAR, ico
from tests.support import one


def facts(rated, name, columns, year=YEAR):
    return one(rated, f"select {columns} from fct_statement where ico = ? and year = ?", ico(name), year)


def indicator(rated, name, which):
    query = "select value, status from fct_indicator where ico = ? and year = ? and indicator = ?"
    return one(rated, query, ico(name), YEAR, which)


def issues(rated, name):
    query = "select year, issue, subject, difference from fct_data_issue where ico = ? order by all"
    return rated.connection.execute(query, [ico(name)]).fetchall()


def test_transfers_between_own_accounts_are_dropped_from_facts_and_marked_in_lines(rated):
    assert facts(rated, "Internal", "total_revenue, total_expenditure") == (1000, 800)
    assert (
        one(rated, "select sum(actual) from fct_budget_line where ico = ? and is_internal", ico("Internal")) == 14_000
    )


def test_net_repayment_offsets_new_loans_within_each_term_only(rated):
    # Bonds 5, short-term max(0, 70 - 90) and long-term max(0, 40 - 10).
    assert facts(rated, "Refinanced", "principal_repaid, borrowed, net_principal_repaid") == (115, 100, 35)


def test_2011_takes_accounts_from_the_code_list_and_totals_from_the_old_lines(rated):
    columns = "debt, long_term_debt, long_term_liabilities, short_term_liabilities, short_term_financial_assets"
    assert facts(rated, "Old loan", columns, 2011) == (350, 300, 300, 150, 900)


def test_a_statement_that_was_not_filed_gives_null_and_an_empty_one_zero(rated):
    assert facts(rated, "No balance sheet", "total_revenue, debt, cash, organisations_debt") == (1000, None, None, None)
    assert facts(rated, "No income statement", "debt, depreciation") == (0, None)
    assert facts(rated, "Nothing", "total_revenue, financing, debt, depreciation") == (0, 0, 0, 0)


def test_statutory_debt_is_debt_and_from_2023_account_459(rated):
    query = "select code, measure, sign, valid_from, valid_to from dim_fact_mapping where fact = ?"
    debt, statutory = (set(rated.connection.execute(query, [fact]).fetchall()) for fact in ("debt", "statutory_debt"))
    assert statutory == debt | {("459", "net", 1, 2023, None)}
    assert facts(rated, "Old loan", "statutory_debt", 2011) == 350
    assert facts(rated, "No balance sheet", "statutory_debt") is None
    assert one(rated, "select indicator from dim_indicator where formula like '%statutory_debt%'") == "debt_rule_pct"


def test_the_four_year_mean_needs_all_four_years(rated):
    assert facts(rated, "Sound", "mean_revenue_4y") == 1000
    assert facts(rated, "Sound", "mean_revenue_4y", YEAR - 1) is None
    assert facts(rated, "Gap", "mean_revenue_4y") is None


def test_organisations_are_summed_for_their_founder(rated):
    columns = "organisations_assets_gross, organisations_liabilities, organisations_debt, organisations_cash"
    assert facts(rated, "Founder", columns) == (2100, 1650, 50, 100)
    assert facts(rated, "Sound", columns) == (0, 0, 0, 0)
    assert indicator(rated, "Founder", "group_current_ratio") == ((900 + 100) / (100 + 1600), "ok")


def test_an_ico_may_have_a_letter(rated):
    assert facts(rated, "Lettered", "total_revenue") == 1000
    assert one(rated, "select actual from fct_budget_line where ico = 'M0077778' and item = '1511'") == 1000


def test_units_that_are_not_obce_stay_out(rated):
    for table in ("dim_obec", "fct_statement", "fct_budget_line", "fct_balance_line"):
        assert one(rated, f"select count(*) from {table} where ico in ('00077777', '00090001')") == 0


@pytest.mark.parametrize(
    ("name", "which", "expected"),
    [
        ("No balance sheet", "debt_per_capita", (None, "missing_input")),
        ("Uncounted", "debt_per_capita", (None, "missing_input")),
        ("Nobody", "debt_per_capita", (0, "ok")),
        ("Nobody", "revenue_per_capita", (None, "zero_denominator")),
        ("Deficit without debt", "debt_payback_years", (0, "ok")),
        ("Deficit with debt", "debt_payback_years", (None, "negative_denominator")),
        ("Overhang", "net_liabilities_years", (23, "ok")),
        ("Sound", "net_liabilities_years", (-0.8, "ok")),
        ("Gap", "net_liabilities_years", (None, "missing_input")),
        ("Sound", "debt_cover", (None, "zero_denominator")),
        ("Negative", "self_sufficiency_pct", (None, "negative_denominator")),
        ("Negative", "revenue_per_capita", (-10, "ok")),
    ],
)
def test_zero_negative_and_missing_inputs(rated, name, which, expected):
    assert indicator(rated, name, which) == expected


def test_every_indicator_is_its_formula_in_both_tables(demo):
    definitions = demo.rows("from dim_indicator")
    assert len(definitions) == 65
    wide = {(row["ico"], row["year"]): row for row in demo.rows("from obec_year where year = 2024")}
    long = demo.rows("from fct_indicator where year = 2024")
    assert all(wide[row["ico"], row["year"]][row["indicator"]] == row["value"] for row in long)
    for statement in demo.rows("from fct_statement where year = 2024 and debt > 0 and capital_expenditure > 0"):
        for definition in definitions:
            if (value := wide[statement["ico"], 2024][definition["indicator"]]) is not None:
                assert value == pytest.approx(float(eval(definition["formula"], {}, statement)), rel=1e-14)


def test_inconsistent_filings_are_recorded_and_block_nothing(rated):
    assert issues(rated, "Wrong recapitulation") == [(YEAR, "recapitulation_mismatch", "4010", Decimal("0.56"))]
    assert issues(rated, "Wrong financing") == [(YEAR, "financing_mismatch", "budget", 5)]
    assert issues(rated, "Wrong balance sheet") == [(YEAR, "balance_sheet_mismatch", "balance", 3)]
    assert facts(rated, "Wrong recapitulation", "tax_revenue") == Decimal("1234.56")
    assert issues(rated, "Sound") == []


def test_statements_not_filed_are_recorded_only_for_years_in_which_the_obec_existed(rated):
    assert issues(rated, "Gap") == [(2018, "budget_not_filed", "budget", None)]
    assert issues(rated, "No balance sheet") == [(YEAR, "balance_sheet_not_filed", "balance", None)]
    assert issues(rated, "No income statement") == [(YEAR, "income_statement_not_filed", "income", None)]
    assert issues(rated, "Founded late") == []


def test_the_running_year_is_its_latest_period_and_stays_apart(rated):
    columns = "year, month, total_revenue, revenue_execution_pct, expenditure_execution_pct, balance_sheet_month, debt"
    assert one(rated, f"select {columns} from fct_interim where year > {YEAR}") == (2020, 8, 750, 75, None, 6, 60)
    for table in ("fct_statement", "fct_rating", "fct_budget_line", "fct_balance_line", "obec_year"):
        assert one(rated, f"select max(year) from {table}") == YEAR
