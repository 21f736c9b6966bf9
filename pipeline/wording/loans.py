"""An obec's open loans in words."""

from dataclasses import dataclass

from pipeline.query.loans import LoanBook
from pipeline.query.records import OpenLoan
from pipeline.wording.texts import Texts

_LIGHTS = {"above": "amber", "within": "green", "below": "green"}


@dataclass(frozen=True)
class DescribedLoan:
    lender: str
    purpose: str
    signed: str
    matures: str
    owed: str
    rate: str
    light: str | None = None
    against: str | None = None
    """How its rate stands against like loans, whose middle half is `peers`."""
    peers: str | None = None


def lender_name(lender: str, t: Texts) -> str:
    return t("other_lender") if lender == "other or private" else lender


def rate_text(loan: OpenLoan, t: Texts) -> str:
    if loan.rate_kind == "fixed" and loan.rate_pct is not None:
        return f"{t.short(loan.rate_pct)}\u00a0%"
    kind = t(f"rate_{loan.rate_kind}")
    if loan.rate_text and loan.rate_kind != "interest_free":
        return f"{kind} ({loan.rate_text})"
    return kind


def currency_name(loan: OpenLoan, t: Texts) -> str:
    """A code that is not known to be harmless is published as `…`."""
    if not loan.is_foreign:
        return t.unit("CZK")
    return loan.currency if loan.currency and loan.currency.isalpha() else t("other_currency")


def describe_loan(loan: OpenLoan, t: Texts) -> DescribedLoan:
    matures = t.date(loan.matures)
    if loan.is_overdue:
        matures += f" ({t('overdue')})"
    light = against = peers = None
    if loan.against_peers and loan.lower_quartile is not None and loan.upper_quartile is not None:
        light = _LIGHTS[loan.against_peers]
        against = t(f"against_{loan.against_peers}")
        peers = f"{t.short(loan.lower_quartile)}–{t.short(loan.upper_quartile)} %"
    return DescribedLoan(
        lender=lender_name(loan.lender, t),
        purpose=loan.purpose or "",
        signed=t.date(loan.signed),
        matures=matures,
        owed=t.with_unit(t.number(loan.outstanding), currency_name(loan, t)),
        rate=rate_text(loan, t),
        light=light,
        against=against,
        peers=peers,
    )


def owed_sentence(book: LoanBook, t: Texts) -> str:
    if not book.loans:
        return t("loans_set_aside" if book.is_set_aside else "no_loans", book.year)
    owed = t("loans_owed", year=book.year, owed=t.quantity(book.outstanding), undrawn=t.quantity(book.undrawn))
    if foreign := sorted({currency_name(loan, t) for loan in book.loans if loan.is_foreign}):
        return f"{owed} {t('loans_not_converted', ', '.join(foreign))}"
    return owed


def loan_book_sentences(book: LoanBook, t: Texts) -> list[str]:
    found = [owed_sentence(book, t)]
    if book.outstanding:
        floating, unknown = (t.quantity(book.share_pct(kind), "%") for kind in ("floating", "unknown"))
        found.append(t("loans_floating", floating=floating, unknown=unknown))
    if compared := [loan.against_peers for loan in book.loans if loan.against_peers]:
        dear = compared.count("above")
        found.append(t("pays_more", dear=dear, compared=len(compared)) if dear else t("pays_no_more"))
    return found
