from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.read.headroom import capacity, failing, headroom
from pipeline.read.loan_terms import Loan, with_loan
from pipeline.read.scales import debt_scales
from tests.cases import YEAR, ico
from tests.support import call, succeed


def statement(rated, name):
    return rated.rows("from fct_statement where ico = ? and year = ?", [ico(name), YEAR])[0]


@pytest.mark.parametrize("source", ["rated", "demo"])
def test_a_loan_of_zero_gives_exactly_the_warehouses_values(request, source):
    warehouse = request.getfixturevalue(source)
    scales = debt_scales(warehouse)
    assert len(scales) == 9
    stored = warehouse.rows("from fct_rating_detail where year = ? and method in ('simu', 'msk')", [YEAR])
    marks = {
        (row["ico"], row["method"], row["indicator"]): (row["value"], row["status"], row["grade"]) for row in stored
    }
    for facts in warehouse.rows("from fct_statement where year = ?", [YEAR]):
        for scale in scales:
            mark = scale.judge(with_loan(facts, Loan()))
            assert (mark.value, mark.status, mark.light) == marks[
                facts["ico"], scale.row["method"], scale.row["indicator"]
            ]


def test_the_test_case_is_all_the_debt_with_the_first_payments(rated):
    before = statement(rated, "Sound")
    after = with_loan(before, Loan(Decimal(10_000_000), 10, Decimal(5)))
    changes = {"debt": 10**7, "assets_gross": 10**7, "principal_repaid": 10**6, "interest_paid": 500_000}
    changes |= {"operating_balance": -500_000, "statutory_debt": 10**7, "debt_capacity": 0, "current_assets": 0}
    assert {fact: after[fact] - before[fact] for fact in changes} == changes


@given(st.integers(0, 10**12), st.integers(1, 40), st.integers(0, 20))
def test_equal_parts_repay_the_loan_to_the_haler(halere, term, rate):
    loan = Loan(Decimal(halere) / 100, term, Decimal(rate))
    parts = [loan.payments_in(year)[0] for year in range(1, term + 1)]
    assert sum(parts) == loan.amount
    assert max(parts) - min(parts) <= Decimal("0.01")


def test_a_positive_headroom_passes_and_one_per_cent_more_does_not(demo):
    scales, positive = debt_scales(demo), 0
    for facts in demo.rows("from fct_statement where year = 2025"):
        if amount := headroom(scales, facts, Loan()).amount:
            positive += 1
            assert not failing(scales, with_loan(facts, Loan(amount)))
            assert failing(scales, with_loan(facts, Loan(amount * Decimal("1.01"))))
    assert positive > 100


def test_headroom_by_hand(rated):
    # Debt may reach 40 % of current revenue of 1,000. At 10 %, interest reaches 8 % of a capacity of 400 sooner.
    scales, facts = debt_scales(rated), statement(rated, "Sound")
    for rate, amount, limit in ((5, 400, "debt_to_current_revenue_pct"), (10, 320, "interest_to_capacity_pct")):
        room = headroom(scales, facts, Loan(rate=Decimal(rate)))
        assert (room.amount, [scale.row["indicator"] for scale in room.scales]) == (amount, [limit])


def test_account_459_narrows_the_headroom_through_the_debt_rule(rated):
    # The limit is 60 % of 1,000, and account 459 takes 450 of it.
    room = headroom(debt_scales(rated), statement(rated, "Sound") | {"statutory_debt": Decimal(450)}, Loan())
    assert (room.amount, [scale.row["indicator"] for scale in room.scales]) == (150, ["debt_rule_pct"])


def test_facts_without_statutory_debt_take_a_loan_too(rated):
    older = {fact: value for fact, value in statement(rated, "Sound").items() if fact != "statutory_debt"}
    after = with_loan(older, Loan(Decimal(100)))
    assert (after["debt"], after.keys()) == (100, older.keys())


def test_an_obec_in_breach_gets_zero_and_one_with_missing_data_no_figure(cases_folder):
    def printed(name):
        return succeed(
            call("what-if", name, "--loan", "1 000", "--term", 4, "--rate", "2,5", "--data-dir", cases_folder)
        ).stdout

    assert "at 2.5 %: 0 CZK\nThese limits fail already: Debt to four-year mean revenue" in printed("all three")
    assert "at 2.5 %: unknown\nData is missing" in printed("no balance sheet")
    assert ["2021", "250", "19", "500"] in [line.split()[:4] for line in printed("sound").splitlines()]
    assert "Assumptions" in printed("sound")


@pytest.mark.parametrize("option", [["--loan", "-1"], ["--loan", "1,000"], ["--term", "0"], ["--rate", "nan"]])
def test_an_impossible_loan_is_wrong_use(cases_folder, option):
    assert call("what-if", "sound", *option, "--data-dir", cases_folder).returncode == 2


@pytest.mark.parametrize(
    ("debt_capacity", "statutory_debt", "expected"),
    [
        # 400 / 1.25 leaves 320 for debt service, of which 20 is taken. The first year costs 1/10 + 5 % of the loan.
        (400, 0, (300 / 0.15, "cover", 2020)),
        # The limit is 60 % of 10,000, and nine tenths of the loan are still owed after a year.
        (4000, 5100, (900 / 0.9, "debt_rule", 2020)),
        (20, 0, (0, "cover", 2020)),
        (None, 0, (None, "missing", None)),
    ],
)
def test_capacity_by_hand(rated, debt_capacity, statutory_debt, expected):
    facts = {"debt_capacity": debt_capacity, "debt_service": 20, "debt": 0, "statutory_debt": statutory_debt}
    years = [facts | {"year": year} for year in range(2020, 2025)]
    found = capacity(debt_scales(rated), {"mean_revenue_4y": Decimal(10_000)}, years, Loan(term=10))
    assert (found.amount, found.reason, found.year) == expected
