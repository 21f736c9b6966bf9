"""Amounts and counts: the exact value, or a CellError that says why not."""

import re
from decimal import Decimal

import polars as pl

from pipeline.parse.blame import CellError

MONEY = pl.Decimal(18, 2)
NATIVE_ZERO = "0.00 "
_NATIVE = r"^[0-9]{1,16}\.[0-9]{2}[ -]$"
"""As MONITOR writes an amount: two decimals, and then a space or a minus."""
_SPACE = "[ \u00a0\u202f\u2009']"
_FORMS = [
    re.compile(r"(?P<whole>[0-9]+)(?:[.,](?P<part>[0-9]+))?"),  # 1234,5
    re.compile(rf"(?P<whole>[0-9]{{1,3}}(?:{_SPACE}[0-9]{{3}})+)(?:[.,](?P<part>[0-9]+))?"),  # 1 234,5
    re.compile(r"(?P<whole>[1-9][0-9]{0,2}(?:\.[0-9]{3})+)(?:,(?P<part>[0-9]+))?"),  # 1.234,5
    re.compile(r"(?P<whole>[1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:\.(?P<part>[0-9]+))?"),  # 1,234.5
]
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_SCIENTIFIC = re.compile(r"[0-9.,]+[eE][+-]?[0-9]+")


def _match_a_form(digits: str) -> re.Match[str]:
    for form in _FORMS:
        if match := form.fullmatch(digits):
            return match
    raise CellError("is not a number")


def parse_amount(text: str) -> Decimal:
    """Read an amount as MONITOR writes it (`12.50-`) or as a spreadsheet saves it again (`-1 234,5`)."""
    body = text.strip().replace("\u2212", "-")
    negative = body.startswith("-") or body.endswith("-")
    body = body[1:] if body.startswith(("-", "+")) else body.removesuffix("-")
    body = body.strip()
    if not body:
        raise CellError("is empty, and a missing amount is not zero")
    if _AMBIGUOUS.fullmatch(body):
        raise CellError("is ambiguous: the mark may separate thousands or decimals")
    if _SCIENTIFIC.fullmatch(body):
        raise CellError("is in scientific notation, which has lost digits; save the column as text")
    match = _match_a_form(body)
    whole = re.sub(r"[^0-9]", "", match["whole"]).lstrip("0") or "0"
    part = (match["part"] or "").rstrip("0")
    if len(part) > 2:
        raise CellError("has more than two decimal places")
    if len(whole) > 16:
        raise CellError("has more than 16 digits")
    value = Decimal(f"{whole}.{part:0<2}")
    return -value if negative and value else value


def parse_count(text: str) -> int:
    value = parse_amount(text)
    if value < 0 or value % 1 or value >= 2**31:
        raise CellError("is not a count of people")
    return int(value)


def to_native(text: str) -> str:
    value = parse_amount(text)
    return f"{abs(value)}{'-' if value < 0 else ' '}"


def is_native(column: str) -> pl.Expr:
    return pl.col(column).str.contains(_NATIVE).fill_null(False)


def native_to_decimal(column: str) -> pl.Expr:
    """Only for text that passes `is_native`: on anything else the cast would round silently."""
    magnitude = pl.col(column).str.head(-1).cast(MONEY)
    return pl.when(pl.col(column).str.ends_with("-")).then(-magnitude).otherwise(magnitude).alias(column)
