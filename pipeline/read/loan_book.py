"""An obec's open loans in one register, summed up and put into words."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.read.reader import Row
from pipeline.read.texts import Texts

OPEN_LOANS = """
    select loan.*, lower_quartile, median, upper_quartile,
        case when rate_pct > upper_quartile then 'above' when rate_pct < lower_quartile then 'below'
            when median is not null then 'within' end as against_peers
    from fct_loan as loan
    left join fct_loan_rate as peers
        on (peers.year, signed_year, peers.term_band) = (loan.year, year(signed), loan.term_band)
        and is_bank and rate_kind = 'fixed' and currency = 'CZK'
    where (outstanding > 0 or undrawn > 0) and {}
    order by outstanding desc, loan_id"""


@dataclass(frozen=True)
class LoanBook:
    year: int
    loans: list[Row]
    is_set_aside: bool = False

    def total(self, column: str, rate_kind: str | None = None) -> Decimal:
        return sum((loan[column] for loan in self.loans if rate_kind in (None, loan["rate_kind"])), Decimal(0))

    def share_pct(self, rate_kind: str) -> float | None:
        return float(100 * self.total("outstanding", rate_kind) / owed) if (owed := self.total("outstanding")) else None

    def sentences(self, t: Texts) -> list[str]:
        if not self.loans:
            return [t("loans_set_aside" if self.is_set_aside else "no_loans", self.year)]
        owed, undrawn = (t.quantity(self.total(column)) for column in ("outstanding", "undrawn"))
        found = [t("loans_owed", year=self.year, owed=owed, undrawn=undrawn)]
        if self.total("outstanding"):
            found.append(
                t("loans_floating", **{k: t.quantity(self.share_pct(k), "%") for k in ("floating", "unknown")})
            )
        if compared := [loan["against_peers"] for loan in self.loans if loan["against_peers"]]:
            dear = compared.count("above")
            found.append(t("pays_more", dear=dear, compared=len(compared)) if dear else t("pays_no_more"))
        return found

    def described(self, t: Texts) -> list[Row]:
        return [
            {
                "lender": t("other_lender") if loan["lender"] == "other or private" else loan["lender"],
                "purpose": loan["purpose"] or "",
                "signed": t.date(loan["signed"]),
                "matures": t.date(loan["matures"]) + f" ({t('overdue')})" * loan["is_overdue"],
                "owed": t.quantity(loan["outstanding"], loan["currency"] if loan["currency"] == "EUR" else "CZK"),
                "rate": _rate(loan, t),
                "light": {"above": "amber", "within": "green", "below": "green"}.get(loan["against_peers"]),
                "against": loan["against_peers"] and t(f"against_{loan['against_peers']}"),
                "peers": loan["against_peers"]
                and f"{t.short(loan['lower_quartile'])}–{t.short(loan['upper_quartile'])} %",
            }
            for loan in self.loans
        ]


def _rate(loan: Row, t: Texts) -> str:
    if loan["rate_kind"] == "fixed":
        return f"{t.short(loan['rate_pct'])}\u00a0%"
    is_telling = loan["rate_text"] and loan["rate_kind"] != "interest_free"
    return t(f"rate_{loan['rate_kind']}") + (f" ({loan['rate_text']})" if is_telling else "")


def is_set_aside(issues: list[Row], year: int) -> bool:
    return any(row["year"] == year and "its loans" in row["detail"] for row in issues)
