"""The council's own choices, which are laid over the forecast."""

from dataclasses import dataclass, field
from decimal import Decimal

from pipeline.finance.loans import PlannedLoan
from pipeline.finance.money import ZERO

GROWN = ("tax_revenue", "nontax_revenue", "operating_transfers", "current_expenditure")
"""The facts that are forecast to grow."""
LOWEST_GROWTH_PCT = -50
LATEST_GRANT_YEARS = 20
"""How long after the outlook's end a grant may be expected."""


@dataclass(frozen=True)
class Investment:
    name: str
    year: int
    amount: Decimal
    grant_year: int
    grant: Decimal = ZERO


@dataclass(frozen=True)
class Receipt:
    name: str
    year: int
    amount: Decimal


@dataclass(frozen=True)
class Plan:
    """In a running year, investments, grants, sales and loans come on top of what has happened so far."""

    investments: list[Investment] = field(default_factory=list)
    loans: list[PlannedLoan] = field(default_factory=list)
    growth: dict[str, Decimal] = field(default_factory=dict)
    """In % a year, by fact, for every year that has not begun."""
    growth_by_year: dict[str, dict[int, Decimal]] = field(default_factory=dict)
    national_growth: dict[int, Decimal] = field(default_factory=dict)
    """In %, in place of our national rate."""
    amounts: dict[str, dict[int, Decimal]] = field(default_factory=dict)
    """By fact and year. Later years grow from them."""
    repayments: dict[int, Decimal] = field(default_factory=dict)
    """Principal of the existing debt, in place of our schedule."""
    receivables: dict[int, Decimal] = field(default_factory=dict)
    """Long-term receivables at a year's end. They stay so until another is given."""
    grants: list[Receipt] = field(default_factory=list)
    """For something that is built already."""
    sales: list[Receipt] = field(default_factory=list)
    keeps_usual_investment: bool = True
    notices: list[str] = field(default_factory=list)
    """About figures that were taken as typed, and more likely meant in another unit."""

    def amount_of(self, fact: str, year: int) -> Decimal | None:
        return self.amounts.get(fact, {}).get(year)

    def growth_of(self, fact: str, year: int, has_begun: bool) -> Decimal | None:
        """What is given for one year comes before what is given for all."""
        if year in self.growth_by_year.get(fact, {}):
            return self.growth_by_year[fact][year]
        if has_begun or self.amount_of(fact, year) is not None:
            return None
        return self.growth.get(fact)

    def invested_in(self, year: int) -> Decimal:
        return sum((one.amount for one in self.investments if one.year == year), ZERO)

    def granted_in(self, year: int) -> Decimal:
        with_investments = sum((one.grant for one in self.investments if one.grant_year == year), ZERO)
        return with_investments + sum((one.amount for one in self.grants if one.year == year), ZERO)

    def sold_in(self, year: int) -> Decimal:
        return sum((one.amount for one in self.sales if one.year == year), ZERO)

    def borrowed_in(self, year: int) -> Decimal:
        return sum((loan.terms.amount for loan in self.loans if loan.year == year), ZERO)
