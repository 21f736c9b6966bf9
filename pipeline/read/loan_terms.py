"""A new loan, and what it does to an obec's facts."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from pipeline.core.typed_amounts import parse_typed_amount
from pipeline.errors import UsageError
from pipeline.read.reader import Row

HALER = Decimal("0.01")


@dataclass(frozen=True)
class Loan:
    amount: Decimal = Decimal(0)
    term: int = 15
    rate: Decimal = Decimal(5)

    @classmethod
    def checked(cls, amount: Decimal | float | str, term: int, rate: Decimal | float) -> "Loan":
        try:
            loan = cls(
                parse_typed_amount(amount if isinstance(amount, str) else f"{amount:.2f}"), term, Decimal(str(rate))
            )
        except ValueError as error:
            raise UsageError(f"The loan {error}.") from None
        if term not in range(1, 101) or not 0 <= float(rate) <= 100:
            raise UsageError("The term must be from 1 to 100 years, and the rate from 0 to 100 %.")
        return loan

    def balance_after(self, years: int) -> Decimal:
        return (self.amount * min(max(self.term - years, 0), self.term) / self.term).quantize(HALER, ROUND_HALF_UP)

    def payments_in(self, year: int) -> tuple[Decimal, Decimal]:
        """Principal and interest in the loan's first, second, … year."""
        opening = self.balance_after(year - 1)
        return opening - self.balance_after(year), (opening * self.rate / 100).quantize(HALER, ROUND_HALF_UP)


def with_loan(facts: Row, loan: Loan, year: int = 0) -> Row:
    """The facts at the end of the loan's nth year. Year 0 is the test case: all the debt, and the first payments."""
    owed, (principal, interest) = loan.balance_after(year), loan.payments_in(max(year, 1))
    changes = {
        "assets_gross": loan.amount,
        **dict.fromkeys(("debt", "statutory_debt", "long_term_debt", "liabilities", "long_term_liabilities"), owed),
        **dict.fromkeys(("principal_repaid", "net_principal_repaid"), principal),
        "debt_service": principal + interest,
        "interest_paid": interest,
        "operating_balance": -interest,
    }
    # An older warehouse has no statutory debt, and its formulas do not ask for it.
    return facts | {fact: facts[fact] + change for fact, change in changes.items() if facts.get(fact) is not None}
