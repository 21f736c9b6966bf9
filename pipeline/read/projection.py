"""An obec's facts in each of the outlook's years, with a plan laid over the forecast."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

from pipeline.read.plan import GROWN, Plan
from pipeline.read.reader import Row

_MISSING = Decimal("NaN")
"""It spreads through sums, so whatever rests on a missing figure is missing."""


def _known(value: Decimal | int | None) -> Decimal:
    return _MISSING if value is None else Decimal(value)


def _total(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, Decimal(0))


def _at_least_zero(value: Decimal) -> Decimal:
    return value if value.is_nan() else max(value, Decimal(0))


def _flows(before: dict[str, Decimal], forecast: dict[str, Decimal], plan: Plan, year: int) -> dict[str, Decimal]:
    now = {fact: forecast[fact] for fact in GROWN}
    for fact, growth in plan.growth.items():
        last = before[fact] - (before["new_interest"] if fact == "current_expenditure" else 0)
        now[fact] = (last * (1 + growth / 100)).quantize(Decimal(1), ROUND_HALF_UP)
    payments = [loan.terms.payments_in(year - loan.year) for loan in plan.loans if loan.year < year]
    now["new_principal"], now["new_interest"] = (_total(payment[part] for payment in payments) for part in (0, 1))
    now["new_debt"] = _total(loan.terms.balance_after(year - loan.year) for loan in plan.loans if loan.year <= year)
    now["borrowed"] = _total(loan.terms.amount for loan in plan.loans if loan.year == year)
    now["capital_expenditure"] = _total(one.amount for one in plan.investments if one.year == year)
    now["investment_transfers"] = _total(one.grant for one in plan.investments if one.grant_year == year)
    now["capital_revenue"] = Decimal(0)
    now["current_expenditure"] += now["new_interest"]
    now["interest_paid"] = forecast["interest_paid"] + now["new_interest"]
    now["principal_repaid"] = now["net_principal_repaid"] = forecast["principal_repaid"] + now["new_principal"]
    now["current_revenue"] = now["tax_revenue"] + now["nontax_revenue"] + now["operating_transfers"]
    now["total_revenue"] = now["current_revenue"] + now["investment_transfers"]
    now["total_expenditure"] = now["current_expenditure"] + now["capital_expenditure"]
    now["budget_balance"] = now["total_revenue"] - now["total_expenditure"]
    now["operating_balance"] = now["current_revenue"] - now["current_expenditure"]
    now["free_funds"] = now["operating_balance"] - now["principal_repaid"]
    now["debt_capacity"] = now["operating_balance"] + now["interest_paid"]
    now["debt_service"] = now["principal_repaid"] + now["interest_paid"]
    now["change_in_cash"] = now["budget_balance"] + now["borrowed"] - now["principal_repaid"]
    return now


def project(history: list[Row], forecast: list[Row], plan: Plan | None = None) -> list[Row]:
    """`history` is the obec's fct_statement up to the base year, and `forecast` its fct_outlook from that year."""
    plan, base_year = plan or Plan(), history[-1]["year"]
    base = {fact: _known(value) for fact, value in history[-1].items() if fact != "ico"}
    revenues = {row["year"]: _known(row["total_revenue"]) for row in history}
    by_year: dict[int, dict[str, Decimal]] = {}
    for row in sorted(forecast, key=lambda row: row["year"]):
        by_year.setdefault(row["year"], {})[row["fact"]] = _known(row["value"])
    before, years, repaid, saved = base | {"new_interest": Decimal(0)}, [], Decimal(0), Decimal(0)
    for year, values in by_year.items():
        now = base | _flows(before, values, plan, year)
        repaid, saved = repaid + values["principal_repaid"], saved + now["change_in_cash"]
        revenues[year] = now["total_revenue"]
        # Debt that the loan register does not list, such as bonds, stays as it is.
        unlisted = _at_least_zero(
            base["debt"] - by_year[base_year + 1]["debt"] - by_year[base_year + 1]["principal_repaid"]
        )
        now["debt"] = values["debt"] + unlisted + now["new_debt"]
        for fact in ("statutory_debt", "liabilities"):
            now[fact] = base[fact] + now["debt"] - base["debt"]
        now["long_term_liabilities"] = _at_least_zero(base["long_term_liabilities"] - repaid) + now["new_debt"]
        now["opening_cash"], now["cash"], now["reserves"] = (
            before["cash"],
            base["cash"] + saved,
            base["reserves"] + saved,
        )
        # Savings that nothing is planned for would flatter the ratios to assets, so only a fall in cash counts.
        invested = _total(one.amount for one in plan.investments if one.year <= year)
        now["assets_gross"] = base["assets_gross"] + invested - _at_least_zero(-saved)
        now["mean_revenue_4y"] = _total(revenues.get(year - n, _MISSING) for n in range(4)) / 4
        years.append({fact: None if value.is_nan() else value for fact, value in now.items()} | {"year": year})
        before = now
    return years
