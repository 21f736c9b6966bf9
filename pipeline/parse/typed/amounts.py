"""Sums of money as people type them. Unlike a file's amounts, they may be round figures with a unit."""

import re
from decimal import Decimal

from pipeline.core.text import fold

AMOUNT_LIMIT = 10**13
_POWERS = {
    3: r"k|tis(ic[eu]?)?|thousand",
    6: r"m|mil(l?ion[uys]?)?",
    9: r"mld|miliard[ay]?|bn|billions?",
}
_AMOUNT = re.compile(
    r"(?:(?:kc|czk) ?)?(?P<sign>[+-]?)(?P<number>[0-9](?:[0-9 .,]*[0-9])?)(?:e(?P<exponent>[+-]?[0-9]{1,2}))?"
    r"(?:[.,][-–]+)? ?(?P<unit>[a-z]*?)\.? ?(?:kc|czk|korun[ay]?)?"
)
_NUMBERS = (
    r"([0-9]+)(?:[.,]([0-9]+))?",  # 1234,5
    r"([0-9]{1,3}(?: [0-9]{3})+)(?:[.,]([0-9]+))?",  # 1 234,5
    r"([1-9][0-9]{0,2}(?:\.[0-9]{3})+)(?:,([0-9]+))?",  # 1.234,5
    r"([1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:\.([0-9]+))?",  # 1,234.5
)
_NOT_AN_AMOUNT = "is not an amount in CZK, such as 50000000 or '50 mil'"
_CZECH_MILLIONS = re.compile(r"mil|milion[uy]?|mld|miliard[ay]?")


def _is_ambiguous(number: str, unit: str) -> bool:
    """Three digits after a mark may be thousands. But in Czech, before millions, a comma starts decimals."""
    if not re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", number):
        return False
    return not ("," in number and _CZECH_MILLIONS.fullmatch(unit))


def _digits(number: str) -> tuple[str, str]:
    """Those before and after the decimal mark."""
    for form in _NUMBERS:
        if match := re.fullmatch(form, number):
            return re.sub(r"\D", "", match[1]), match[2] or "0"
    raise ValueError(_NOT_AN_AMOUNT)


def _power_of(unit: str) -> int:
    if not unit:
        return 0
    for power, spellings in _POWERS.items():
        if re.fullmatch(spellings, unit):
            return power
    raise ValueError(_NOT_AN_AMOUNT)


def parse_typed_amount(text: str) -> Decimal:
    """CZK from `50 mil`, `1,5 mld. Kč`, `50 000 000,-` or `5e7`. A ValueError says why not."""
    typed = _AMOUNT.fullmatch(fold(text.replace("_", "").replace("'", " ")))
    if typed is None:
        raise ValueError(_NOT_AN_AMOUNT)
    if _is_ambiguous(typed["number"], typed["unit"]) and not typed["exponent"]:
        raise ValueError("is ambiguous: the mark may separate thousands or decimals. Write all the digits without it")
    whole, decimals = _digits(typed["number"])
    power = _power_of(typed["unit"]) + int(typed["exponent"] or 0)
    amount = Decimal(f"{typed['sign']}{whole}.{decimals}e{power}")
    if not 0 <= amount < AMOUNT_LIMIT:
        raise ValueError("must be 0 or more, and under ten trillion")
    if amount != round(amount, 2):
        raise ValueError("has more than two decimal places")
    return abs(round(amount, 2))
