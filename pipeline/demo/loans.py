"""Fictional lenders, and loans as a clerk would enter them."""

import math
import random
from dataclasses import dataclass

from pipeline.demo.filings import LoanRow

_TERM_YEARS = 14
_BANK_LOAN = "Ú"
_LENDERS = {
    ("99900017", "Bájná banka, a.s.", "Ú"): 5,
    ("99900025", "Smyšlená spořitelna, a.s.", "Ú"): 4,
    ("99900033", "Nadace pohádkového rozvoje", "Z"): 1,
    ("00000111", "Fyzická osoba", "Z"): 0.3,
}
"""Each with its IČO, name and kind of loan, and how often it is chosen."""
_PURPOSES = ["Kanalizace a ČOV", 'Vodovod "Pod Duhou"', "Oprava školy", "Místní komunikace; chodníky"]


@dataclass
class DemoLoan:
    """Amounts are haléře."""

    row: LoanRow
    rate_pct: float

    @classmethod
    def sign(cls, ico: str, year: int, amount: int) -> "DemoLoan":
        chance = random.Random(f"{ico}{year}")
        ((lender_ico, lender, kind),) = chance.choices(list(_LENDERS), list(_LENDERS.values()))
        usual_rate = 5 if year >= 2022 else 2
        rate = round(usual_rate * chance.uniform(0.75, 1.3), 2)
        if kind == _BANK_LOAN:
            spellings = [f"{rate}".replace(".", ","), f"{rate} % p.a.", f"{rate}%", f"{rate}", "3M PRIBOR+0,4%"]
            rate_text = chance.choice(spellings)
        else:
            rate = 0
            rate_text = "bezúročně"
        agreed = int(amount * chance.choice([1, 1, 1.3]))
        row = LoanRow(
            lender_ico=lender_ico,
            lender=lender,
            kind=kind,
            purpose=chance.choice(_PURPOSES),
            rate=rate_text,
            signed=f"{year}0615",
            matures=f"{year + _TERM_YEARS}1231",
            agreed=agreed,
            drawn=amount,
            repaid=0,
        )
        return cls(row, rate)

    @property
    def owed(self) -> int:
        return self.row.drawn - self.row.repaid

    @property
    def instalment(self) -> int:
        return min(math.ceil(self.row.drawn / _TERM_YEARS), self.owed)

    @property
    def interest(self) -> int:
        return round(self.owed * self.rate_pct / 100)

    def pay(self, months: int) -> int:
        """Returns the principal repaid."""
        principal = self.instalment * months // 12
        interest = self.interest * months // 12
        self.row = self.row._replace(
            repaid=self.row.repaid + principal, interest_paid=self.row.interest_paid + interest
        )
        return principal
