"""A loan's rate, from what a clerk typed. It is a number only where the text gives one plainly."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pipeline.core.text import fold

Rate = tuple[float | None, str]
UNKNOWN: Rate = (None, "unknown")

_FREE = re.compile(r"bez ?uro[ck]\w*( (pujcka|zapujcka))?")
_FLOATING = re.compile(
    r"p+r ?o?i?o?[bp]o?i?r|prib|euribor|pohyb|plovouc|float|\bvar|promen|klo?uzav|\bref|marz|odchyl|prirazk"
    r"|mesicni|[0-9] ?[md]p?\b"
)
_PLAIN = re.compile(
    r"((pevna|fixni|fix|rocni|urokova|sazba|us)\b\W*)*(?P<number>[0-9]{1,2}([.,][0-9]+)?)"
    r"( ?(%|p\.? ?a\.?|per annum|rocne|fix|pevna|z jistiny( uveru)?|,|(s fixaci na|fixace na|po dobu) [0-9]+ let))*"
)
_PLAUSIBLE = (0.3, 20)
"""A smaller number is a margin or a fraction, and a larger one a slip."""
_LIKE_A_MARGIN = 1
_DEAR_YEARS = range(2022, 2025)
"""The central bank's own rate was above 3.5 % throughout."""
_FEES = 0.005


def read_rate(text: str) -> Rate:
    """The rate in % and its kind, by the text alone."""
    text = fold(text)
    if _FREE.fullmatch(text):
        return 0, "interest_free"
    if plain := _PLAIN.fullmatch(text):
        rate = float(plain["number"].replace(",", "."))
        return (
            (0, "interest_free") if not rate else (rate, "fixed") if _PLAUSIBLE[0] <= rate <= _PLAUSIBLE[1] else UNKNOWN
        )
    return (None, "floating") if _FLOATING.search(text) else UNKNOWN


@dataclass(frozen=True)
class Evidence:
    """The rest of the loan's row."""

    is_bank: bool
    signed: date | None
    reported: date
    drawn: Decimal
    interest_paid: Decimal


def credible_rate(text: str, loan: Evidence) -> Rate:
    """A small plain number is often only the margin, and 0 only an empty field. The row itself can show that."""
    rate, kind = read_rate(text)
    if rate is None or rate >= _LIKE_A_MARGIN or _FREE.fullmatch(fold(text)):
        return rate, kind
    years = (loan.reported - loan.signed).days / 365 if loan.signed else 0
    has_cost_more = loan.interest_paid > float(loan.drawn) * (rate / 100 * years + _FEES) and loan.signed
    is_too_cheap = loan.is_bank and (not rate or (loan.signed and loan.signed.year in _DEAR_YEARS))
    return UNKNOWN if has_cost_more or is_too_cheap else (rate, kind)
