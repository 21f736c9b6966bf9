"""Fictional lenders, and loans as a clerk would enter them."""

import random
from dataclasses import dataclass

from pipeline.demo.filings import LoanRow

_TERM_YEARS = 14
_LENDERS = {
    ("99900017", "Bájná banka, a.s.", "Ú"): 5,
    ("99900025", "Smyšlená spořitelna, a.s.", "Ú"): 4,
    ("99900033", "Nadace pohádkového rozvoje", "Z"): 1,
    ("00000111", "Fyzická osoba", "Z"): 0.3,
}
_PURPOSES = ["Kanalizace a ČOV", 'Vodovod "Pod Duhou"', "Oprava školy", "Místní komunikace; chodníky"]


@dataclass
class Loan:
    """Amounts are haléře."""

    row: LoanRow
    rate_pct: float

    @classmethod
    def sign(cls, ico: str, year: int, amount: int) -> "Loan":
        chance = random.Random(f"{ico}{year}")
        (lender,) = chance.choices(list(_LENDERS), list(_LENDERS.values()))
        rate = round((5 if year >= 2022 else 2) * chance.uniform(0.75, 1.3), 2) * (lender[2] == "Ú")
        spellings = [f"{rate}".replace(".", ","), f"{rate} % p.a.", f"{rate}%", f"{rate}", "3M PRIBOR+0,4%"]
        text, agreed = chance.choice(spellings) if rate else "bezúročně", int(amount * chance.choice([1, 1, 1.3]))
        dates = f"{year}0615", f"{year + _TERM_YEARS}1231"
        return cls(LoanRow(*lender, chance.choice(_PURPOSES), text, *dates, agreed, amount, 0), rate)

    @property
    def owed(self) -> int:
        return self.row.drawn - self.row.repaid

    @property
    def instalment(self) -> int:
        return min(-(-self.row.drawn // _TERM_YEARS), self.owed)

    @property
    def interest(self) -> int:
        return round(self.owed * self.rate_pct / 100)

    def pay(self, months: int) -> int:
        """Returns the principal repaid."""
        principal, interest = self.instalment * months // 12, self.interest * months // 12
        self.row = self.row._replace(
            repaid=self.row.repaid + principal, interest_paid=self.row.interest_paid + interest
        )
        return principal
