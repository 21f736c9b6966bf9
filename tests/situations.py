"""Obce that exist only as records, for tests of the arithmetic."""

from dataclasses import fields, replace
from datetime import date
from decimal import Decimal

from pipeline.finance.loans import SignedLoan
from pipeline.finance.situation import NationalRate, Register, Situation
from pipeline.finance.standing import Signs
from pipeline.finance.year import Budget, RunningYear, Year

BASE_YEAR = 2019
NO_SIGNS = Signs(False, False, 18, 0, True, None)


def year(number=BASE_YEAR, **czk):
    """Taxes of 1,000 pay running costs of 600 and investment of 200. It has 900 in cash, and assets of 5,900."""
    usual = {"tax_revenue": 1000, "current_expenditure": 600, "capital_expenditure": 200, "cash": 900}
    usual |= {"assets_gross": 5900, "population": 10}
    f = dict.fromkeys((field.name for field in fields(Year)[1:]), 0) | usual | czk
    f["current_revenue"] = f["tax_revenue"] + f["nontax_revenue"] + f["operating_transfers"]
    f["total_revenue"] = f["current_revenue"] + f["capital_revenue"] + f["investment_transfers"]
    f["total_expenditure"] = f["current_expenditure"] + f["capital_expenditure"]
    f["operating_balance"] = f["current_revenue"] - f["current_expenditure"]
    f["debt_capacity"] = f["operating_balance"] + f["interest_paid"]
    f["debt_service"] = f["principal_repaid"] + f["interest_paid"]
    f |= {"mean_revenue_4y": f["total_revenue"], "net_principal_repaid": f["principal_repaid"], "reserves": f["cash"]}
    f |= {"statutory_debt": f["debt"], "long_term_liabilities": f["debt"], "liabilities": f["debt"] + 100}
    return Year(number, **{fact: Decimal(amount) for fact, amount in (f | czk).items()})


def situation(years_ahead=5, signed=(), running=None, **czk):
    """Five equal years, and a forecast that holds them still while the debt is repaid."""
    past = [year(BASE_YEAR - back, **czk) for back in reversed(range(5))]
    base, forecast, debt = past[-1], [], past[-1].debt
    flows = base.tax_revenue, base.nontax_revenue, base.operating_transfers, base.current_expenditure
    for number in range(BASE_YEAR + 1, BASE_YEAR + 1 + years_ahead):
        principal = min(base.principal_repaid, debt)
        debt -= principal
        forecast.append(Budget(number, *flows, base.interest_paid, principal, debt))
    rates = [NationalRate(budget.year, 0, 0, 0, BASE_YEAR, 1) for budget in forecast[1 if running else 0 :]]
    return Situation(past, forecast, list(signed), Register.READ, running, rates, Decimal(0))


def with_forecast(start, at, **czk):
    forecast = list(start.forecast)
    forecast[at] = replace(forecast[at], **{fact: None if n is None else Decimal(n) for fact, n in czk.items()})
    return replace(start, forecast=forecast)


def signed(czk, years=10, rate=5):
    return SignedLoan("Bájná banka, a.s.", "Vodovod", Decimal(czk), date(BASE_YEAR + years, 12, 31), rate)


def by_june(spent=0, sold=0, granted=0, borrowed=0, repaid=0):
    return RunningYear(BASE_YEAR + 1, 6, *map(Decimal, (spent, sold, granted, borrowed, repaid)))
