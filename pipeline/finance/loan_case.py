"""An obec with one more loan, which buys an asset on the last day of the base year."""

from dataclasses import dataclass, replace

from pipeline.finance.loans import Burden, Loan, PlannedLoan, burden_in, burdened_year, heaviest_burden
from pipeline.finance.plan import Investment, Plan
from pipeline.finance.projection import project
from pipeline.finance.situation import Situation
from pipeline.finance.year import Year


@dataclass(frozen=True)
class LoanCase:
    loan: Loan
    before: Year
    after: Year
    """The hardest case: the whole of this loan and of those beyond the balance sheet, with a first year's payments."""
    years: list[Year]

    @property
    def payments(self) -> dict[int, Burden]:
        """The new loan's own, for each year of its term."""
        if not self.loan.amount:
            return {}
        drawn = PlannedLoan(self.before.year, self.loan)
        return {year: burden_in(year, [drawn]) for year in range(drawn.year + 1, drawn.year + self.loan.term + 1)}


def loan_case(situation: Situation, loan: Loan) -> LoanCase:
    base = situation.base
    drawn = PlannedLoan(base.year, loan)
    loans = [*situation.beyond_balance_sheet, drawn]
    after = burdened_year(base, heaviest_burden([one.terms for one in loans]))
    if situation.forecast:
        plan = Plan([Investment("", base.year, loan.amount, base.year)], [drawn])
        return LoanCase(loan, base, after, [year.facts for year in project(situation, plan)])
    # Without an outlook, everything else stays as it is.
    years = []
    if loan.amount:
        for year in range(base.year + 1, base.year + loan.term + 1):
            burdened = burdened_year(base, burden_in(year, loans))
            years.append(replace(burdened, year=year, assets_gross=after.assets_gross))
    return LoanCase(loan, base, after, years)
