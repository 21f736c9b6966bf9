"""An obec's years ahead: the forecast, with its signed loans, its usual investment and a plan laid over it."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.finance.loans import Burden, burden_in, burdened_budget
from pipeline.finance.money import CROWN, ZERO, Money, larger, minus, plus, rounded, smaller
from pipeline.finance.plan import GROWN, Plan
from pipeline.finance.situation import Situation
from pipeline.finance.year import Budget, Year

_MEAN_REVENUE_YEARS = 4


@dataclass(frozen=True)
class ProjectedYear:
    facts: Year
    before_loans: Budget
    """With the existing debt alone."""
    signed_loans: Burden
    new_loans: Burden
    usual_investment: Money
    usual_investment_cut: Money
    """What the usual investment would be more, if free funds allowed."""
    planned_investment: Decimal
    loan_investment: Decimal
    """What signed loans, and those drawn in the running year, pay for."""
    opening_cash: Money
    change_in_cash: Money
    long_term_receivables: Money


def _scaled_forecast(ours: Decimal, ours_before: Money, planned_before: Money) -> Decimal:
    """Our growth for a year, applied to wherever the plan has left the year before."""
    if planned_before is None or ours_before is None or ours_before <= 0:
        return ours
    return ours * planned_before / ours_before


def _planned_series(situation: Situation, plan: Plan, fact: str) -> list[Money]:
    """For each year ahead: the plan's amount, else the plan's growth, else our forecast."""
    our_rates = {rate.year: Decimal(str(rate.rate_pct)) for rate in situation.national_rates}
    before: Money = getattr(situation.base, fact)
    ours_before = before
    series = []
    for budget in situation.forecast:
        year = budget.year
        ours: Money = getattr(budget, fact)
        amount = plan.amount_of(fact, year)
        growth = plan.growth_of(fact, year, situation.has_begun(year))
        value: Money = None
        if amount is not None:
            value = amount
        elif growth is not None:
            if before is not None:
                value = rounded(before * (1 + growth / 100), CROWN)
        elif ours is not None:
            value = _scaled_forecast(ours, ours_before, before)
            if year in plan.national_growth:
                value = value * (100 + plan.national_growth[year]) / (100 + our_rates[year])
            value = rounded(value, CROWN)
        series.append(value)
        before = value
        ours_before = ours
    return series


def _planned_budgets(situation: Situation, plan: Plan) -> list[Budget]:
    series = {fact: _planned_series(situation, plan, fact) for fact in GROWN}
    budgets = []
    for at, (principal, debt) in enumerate(situation.existing_debt(plan.repayments)):
        budgets.append(
            replace(
                situation.forecast[at],
                tax_revenue=series["tax_revenue"][at],
                nontax_revenue=series["nontax_revenue"][at],
                operating_transfers=series["operating_transfers"][at],
                current_expenditure=series["current_expenditure"][at],
                principal_repaid=principal,
                debt=debt,
            )
        )
    return budgets


def _investment_as_before(situation: Situation, current_revenue: Money) -> Money:
    share = situation.usual_investment_share
    return None if share is None or current_revenue is None else rounded(share * current_revenue, CROWN)


def _usual_investment(situation: Situation, plan: Plan, budget: Budget) -> Money:
    usual: Money = ZERO
    if plan.keeps_usual_investment:
        as_before = _investment_as_before(situation, budget.current_revenue)
        usual = larger(smaller(as_before, budget.free_funds), ZERO)
    running = situation.running
    if running is None or budget.year != running.year:
        return usual
    if plan.keeps_usual_investment:
        # The share is of the obec's own money, so what grants and sales have brought is invested too.
        usual = plus(usual, running.investment_transfers, running.capital_revenue)
    return larger(usual, minus(running.capital_expenditure, situation.borrowed_since))


class _Projection:
    """Adds one year after another."""

    def __init__(self, situation: Situation, plan: Plan) -> None:
        self._situation, self._plan = situation, plan
        self._before = situation.base
        self._revenues = {year.year: year.total_revenue for year in situation.past}
        self._receivables = situation.long_term_receivables
        # Running totals since the base year.
        self._invested: Money = plan.invested_in(situation.base.year)
        self._saved: Money = ZERO
        self._old_long_term = plus(situation.base.long_term_liabilities, situation.borrowed_since)

    def _mean_revenue(self, year: int) -> Money:
        total = plus(*(self._revenues.get(year - back) for back in range(_MEAN_REVENUE_YEARS)))
        return None if total is None else total / _MEAN_REVENUE_YEARS

    def add(self, before_loans: Budget) -> ProjectedYear:
        situation = self._situation
        plan = self._plan
        base = situation.base
        year = before_loans.year
        signed_loans, new_loans = burden_in(year, situation.still_to_draw), burden_in(year, plan.loans)
        budget = burdened_budget(before_loans, [*situation.still_to_draw, *plan.loans])

        usual_investment = _usual_investment(situation, plan, budget)
        cut: Money = ZERO
        if plan.keeps_usual_investment:
            cut = larger(minus(_investment_as_before(situation, budget.current_revenue), usual_investment), ZERO)
        loan_investment = ZERO
        if year == base.year + 1:
            loan_investment = situation.amount_still_to_draw + situation.borrowed_since
        capital_expenditure = plus(usual_investment, plan.invested_in(year), loan_investment)
        grants: Money = plan.granted_in(year)
        sales: Money = plan.sold_in(year)
        if situation.running and situation.has_begun(year):
            grants = plus(grants, situation.running.investment_transfers)
            sales = plus(sales, situation.running.capital_revenue)
        total_revenue = plus(budget.current_revenue, grants, sales)
        total_expenditure = plus(budget.current_expenditure, capital_expenditure)
        borrowed = plan.borrowed_in(year) + loan_investment
        change_in_cash = minus(plus(total_revenue, borrowed), total_expenditure, budget.principal_repaid)

        self._revenues[year] = total_revenue
        self._saved = plus(self._saved, change_in_cash)
        self._invested = minus(plus(self._invested, capital_expenditure), sales)
        self._old_long_term = larger(minus(self._old_long_term, before_loans.principal_repaid), ZERO)
        self._receivables = plan.receivables.get(year, self._receivables)
        added_debt = minus(budget.debt, base.debt)
        opening_cash = self._before.cash
        self._before = Year(
            year=year,
            tax_revenue=budget.tax_revenue,
            nontax_revenue=budget.nontax_revenue,
            operating_transfers=budget.operating_transfers,
            capital_revenue=sales,
            investment_transfers=grants,
            current_revenue=budget.current_revenue,
            total_revenue=total_revenue,
            mean_revenue_4y=self._mean_revenue(year),
            current_expenditure=budget.current_expenditure,
            capital_expenditure=capital_expenditure,
            total_expenditure=total_expenditure,
            operating_balance=budget.operating_balance,
            borrowed=borrowed,
            principal_repaid=budget.principal_repaid,
            net_principal_repaid=budget.principal_repaid,
            interest_paid=budget.interest_paid,
            debt_service=budget.debt_service,
            debt_capacity=budget.debt_capacity,
            cash=plus(base.cash, self._saved),
            reserves=plus(base.reserves, self._saved),
            # Cash that nothing is planned for would flatter the ratios to assets, so only a fall in it counts.
            assets_gross=plus(base.assets_gross, self._invested, smaller(self._saved, ZERO)),
            liabilities=plus(base.liabilities, added_debt),
            long_term_liabilities=plus(self._old_long_term, signed_loans.debt, new_loans.debt),
            long_term_transfer_advances=base.long_term_transfer_advances,
            debt=budget.debt,
            statutory_debt=plus(base.statutory_debt, added_debt),
        )
        return ProjectedYear(
            facts=self._before,
            before_loans=before_loans,
            signed_loans=signed_loans,
            new_loans=new_loans,
            usual_investment=usual_investment,
            usual_investment_cut=cut,
            planned_investment=plan.invested_in(year),
            loan_investment=loan_investment,
            opening_cash=opening_cash,
            change_in_cash=change_in_cash,
            long_term_receivables=self._receivables,
        )


def project(situation: Situation, plan: Plan) -> list[ProjectedYear]:
    if not situation.forecast:
        return []
    projection = _Projection(situation, plan)
    return [projection.add(budget) for budget in _planned_budgets(situation, plan)]


def year_money_runs_out(years: list[ProjectedYear]) -> int | None:
    """The first year that ends with negative cash."""
    for year in years:
        if year.facts.cash is not None and year.facts.cash < 0:
            return year.facts.year
    return None
