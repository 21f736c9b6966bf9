"""What a unit files, before it is written in any format. Amounts are whole haléře."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Amounts(NamedTuple):
    approved: int
    amended: int
    actual: int


@dataclass(frozen=True)
class Unit:
    """An obec, or with a founder a contributory organisation."""

    ico: str
    name: str
    obec_code: str
    okres_code: str
    subkind: str = "460"
    founder: str | None = None
    population: dict[int, int] = field(default_factory=dict)


class LoanRow(NamedTuple):
    lender_ico: str
    lender: str
    kind: str
    purpose: str
    rate: str
    signed: str
    matures: str
    agreed: int
    drawn: int
    repaid: int
    interest_paid: int = 0
    currency: str = "CZK"


@dataclass
class Filing:
    """One unit's statements for one period. None is a statement that it did not file."""

    ico: str
    budget: dict[tuple[str, str], Amounts] | None = None
    """By paragraph and item, classes 1-6 and 8."""
    balance: dict[str, int] | None = None
    """Gross amounts by account. Equity is whatever balances the sheet."""
    worn: int = 0
    """The accumulated depreciation of buildings."""
    income: dict[str, int] | None = None
    """By account."""
    loans: list[LoanRow] = field(default_factory=list)
