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
    r"p+r ?o?i?o?[bp]o?i?r|prib|euribor|(?<!ne)(pohyb|plovouc|promen)|float|\bvar(?!iant)|klo?uzav|\bref(?!inanc)|marz"
    r"|odchyl|prirazk|([0-9][ -]?|\B)mesicni(?!(ch)? splat)|mesicni sazb|[0-9] ?[md]p?\b"
)
"""A reference rate, its period or a margin. Not `nepohyblivá`, `refinancování` or `120 měsíčních splátek`."""
_FIXED = r"(pevn[aeyo]u?|fix(ni|ace|ovan[ay])?|ne(pohybliv|plovouc|promenliv|promenn|menn)[aeiy])"
_FILLER = r"(\W|urok\w*|sazb\w+|rocni|rocne|ve|vys[ei]|cini|p\.? ?a)*"
_RATE = r"(?<![.,0-9])(?P<number>[0-9]{1,2}([.,][0-9]+|(?= ?(%|p\.? ?a))))"
"""A whole number needs its sign, or it may as well count years."""
_CALLED_FIXED = [re.compile(rf"\b{_FIXED}{_FILLER}{_RATE}"), re.compile(rf"{_RATE}{_FILLER}{_FIXED}\b")]
"""`pevná úroková sazba ve výši 2,5 %` and `2,5 % p.a., fixní`."""
_NOT_THE_WHOLE_RATE = re.compile(
    r"\+|\b(plus|nad|odch|ochyl|zvys|swap|irs\b|cnb|repo|neni|bez fix|pak\b|pote|potom|dale|nasledne|mesicne|p\.? ?m\b)"
    r"|\b[1-6] ?mesic"
)
"""The number is a margin, is for a month, or holds only at first."""
_DATE_OR_DURATION = re.compile(
    r"(\b(na|do|od|po dobu) )?(\b[0-9]{1,2}\. ?[0-9]{1,2}\. ?[0-9]{2,4}\b|\b([0-9]{1,2}/)?(19|20)[0-9]{2}\b"
    r"|(?<![.,0-9])[0-9]+([.,]5)?[ -]?(let|rok|mesic|splat|y\b)\w*)"
)
_REMARK = re.compile(r"\W*\b((mesicni|ctvrtletni|rocni) splat\w+|splat\w+ (mesic|ctvrtlet|roc)n\w|refinanc\w+)\W*")
"""Says nothing of the rate."""
_PLAIN = re.compile(
    r"((pevna|fixni|fix|nepohybliva|nemenna|rocni|urokova|sazba|us)\b\W*)*(?P<number>[0-9]{1,2}([.,][0-9]+)?)"
    r"( ?(%|p\.? ?a\.?|per annum|rocne|fix|pevna|z jistiny( uveru)?|,|(s fixaci na|fixace na|po dobu) [0-9]+ let))*"
)
"""Nothing but a number, with harmless words around it: `úroková sazba 2,5 % p.a.`"""
_PLAUSIBLE = (0.3, 20)
"""A smaller number is a margin or a fraction, and a larger one a slip."""
_LIKE_A_MARGIN = 1
_DEAR_YEARS = range(2022, 2025)
"""The central bank's own rate was above 3.5 % throughout."""
_FEES = 0.005
"""The share of a loan that may have been paid beside its interest."""


def _stated_rate(text: str) -> str | None:
    """The number of a text that is nothing but a rate, or that calls its only number fixed."""
    text = _REMARK.sub(" ", text).strip()
    if plain := _PLAIN.fullmatch(text):
        return plain["number"]
    if _FLOATING.search(text) or _NOT_THE_WHOLE_RATE.search(text):
        return None
    text = _DATE_OR_DURATION.sub(" ", text)
    if len(re.findall(r"[0-9]+(?:[.,][0-9]+)?", text)) != 1:
        return None
    for pattern in _CALLED_FIXED:
        if called := pattern.search(text):
            return called["number"]
    return None


def read_rate(text: str) -> Rate:
    """The rate in % and its kind, by the text alone."""
    text = fold(text)
    if _FREE.fullmatch(text):
        return 0, "interest_free"
    number = _stated_rate(text)
    if number is None:
        return (None, "floating") if _FLOATING.search(text) else UNKNOWN
    rate = float(number.replace(",", "."))
    if rate == 0:
        return 0, "interest_free"
    return (rate, "fixed") if _PLAUSIBLE[0] <= rate <= _PLAUSIBLE[1] else UNKNOWN


@dataclass(frozen=True)
class Evidence:
    """The rest of the loan's row."""

    is_bank: bool
    signed: date | None
    reported: date
    drawn: Decimal
    interest_paid: Decimal


def _has_cost_more(loan: Evidence, rate: float) -> bool:
    """Than all of it would at that rate, had nothing been repaid."""
    if loan.signed is None:
        return False
    years = (loan.reported - loan.signed).days / 365
    return loan.interest_paid > float(loan.drawn) * (rate / 100 * years + _FEES)


def _is_too_cheap(loan: Evidence, rate: float) -> bool:
    """For a small rate. No bank lends for nothing, nor that cheaply while money is dear."""
    was_money_dear = loan.signed is not None and loan.signed.year in _DEAR_YEARS
    return loan.is_bank and (rate == 0 or was_money_dear)


def credible_rate(text: str, loan: Evidence) -> Rate:
    """A small plain number is often only the margin, and 0 only an empty field. The row itself can show that."""
    rate, kind = read_rate(text)
    if rate is None or rate >= _LIKE_A_MARGIN or _FREE.fullmatch(fold(text)):
        return rate, kind
    if _has_cost_more(loan, rate) or _is_too_cheap(loan, rate):
        return UNKNOWN
    return rate, kind
