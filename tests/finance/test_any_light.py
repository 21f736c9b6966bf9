"""Any indicator of the seed can be a light, and a debt light then limits the loan."""

from dataclasses import replace
from decimal import Decimal

import pytest

from pipeline.core.own_files import seed_rows
from pipeline.finance.ceiling import Limit, headroom
from pipeline.finance.loan_case import loan_case
from pipeline.finance.loans import Loan
from pipeline.finance.scales import Band, Scale
from pipeline.query.scales import debt_scales
from tests.seeds import built_in_scales
from tests.situations import situation

INDICATORS = {row["indicator"]: row for row in seed_rows("indicators")}
OF_DEBT = [name for name, row in INDICATORS.items() if row["indicator_group"] == "debt"]
UNMOVED_BY_A_LOAN = "borrowing_to_capital_expenditure"
INDEBTED = situation(
    debt=300,
    long_term_debt=300,
    principal_repaid=30,
    interest_paid=10,
    borrowed=20,
    lease_payments=5,
    debt_base=1000,
    current_assets=100,
)


def light(name, bound, colours=None, includes_bound=False, **changes):
    """A scale of two bands, which is red on the indicator's worse side."""
    row = INDICATORS[name] | changes
    below, above = colours or (("red", "green") if row["better"] == "higher" else ("green", "red"))
    indicator = replace(
        built_in_scales()[0].indicator,
        method="msk",
        indicator=name,
        indicator_group=row["indicator_group"],
        numerator=row["numerator"],
        denominator=row["denominator"] or None,
        factor=int(row["factor"]),
        zero_is_a_value=row["better"] == "lower",
    )
    bands = [
        Band("msk", name, "low", below, below, 0, None, None, bound, not includes_bound, False, "", ""),
        Band("msk", name, "high", above, above, 0, bound, includes_bound, None, None, False, "", ""),
    ]
    return Scale(indicator, bands)


def near_light(name, **options):
    """Its bound is a fifth worse than the obec's value."""
    value = light(name, 0).judge(INDEBTED.base).value
    return light(name, round(value * (0.8 if INDICATORS[name]["better"] == "higher" else 1.2), 3), **options)


def light_after(scale, start, amount, term=Loan.term, rate=Loan.rate):
    return scale.judge(loan_case(start, Loan(Decimal(amount), term, Decimal(rate))).after).light


def test_every_debt_indicator_is_a_limit_and_no_other():
    limiting = debt_scales([light(name, 1) for name in INDICATORS], "simu")
    assert [scale.indicator.indicator for scale in limiting] == OF_DEBT


@pytest.mark.parametrize("name", OF_DEBT)
def test_the_years_ahead_are_judged_by_it(name):
    years = loan_case(INDEBTED, Loan(Decimal(100))).years
    assert {near_light(name).judge(year).status for year in years} == {"ok"}


@pytest.mark.parametrize("includes_bound", [False, True])
@pytest.mark.parametrize(("term", "rate"), [(15, 5), (2, 1), (40, 12)])
@pytest.mark.parametrize("name", [name for name in OF_DEBT if name != UNMOVED_BY_A_LOAN])
def test_a_loan_of_the_headroom_does_not_turn_it_red(name, term, rate, includes_bound):
    scale = near_light(name, includes_bound=includes_bound)
    found = headroom([Limit(scale)], INDEBTED.base, Loan(term=term, rate=Decimal(rate)))
    assert found.amount > 0 and found.scales == [scale]
    assert light_after(scale, INDEBTED, found.amount, term, rate) == "green"
    # This one counts principal without interest, and there is no room for that alone.
    if (term, rate) == (15, 5) and name != "repayments_to_capital_expenditure":
        assert light_after(scale, INDEBTED, found.amount + 2) == "red"


def test_a_light_that_no_loan_moves_leaves_the_limit_to_the_others():
    limits = [Limit(near_light(UNMOVED_BY_A_LOAN)), Limit(light("debt_per_capita", 50))]
    assert headroom(limits, INDEBTED.base, Loan()).amount == 10 * 50 - 300


def test_a_cover_limits_an_obec_without_debt():
    # The operating balance of 400, less 5 % of the loan, must be half of the loan: 400 / 0.55.
    assert headroom([Limit(light("debt_cover", 0.5))], situation().base, Loan()).amount == 727


def test_a_light_that_is_never_red_or_needs_another_fact_is_only_rated():
    scales = [light("debt", 1, colours=("green", "amber")), light("debt", 1, denominator="depreciation")]
    assert debt_scales(scales, "simu") == []
