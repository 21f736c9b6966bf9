"""Codes in their one spelling, with the leading zeros that spreadsheets drop. Each raises CellError on nonsense."""

import re
from collections.abc import Callable
from datetime import date
from functools import lru_cache

from pipeline.parse.blame import CellError

CellReader = Callable[[str], str | None]
"""From a cell as it was written to its one spelling."""


def _digits(text: str) -> str | None:
    """The significant digits of a whole number, also where it was formatted as `2 025 012` or `51,00`."""
    match = re.fullmatch(r"'?([0-9]+)(?:[.,]0{1,2})?", "".join(text.split()))
    return match[1].lstrip("0") if match else None


def numeric(width: int, blank: str | None = None) -> CellReader:
    """A code of `width` digits. An empty cell is an error, unless it stands for the code `blank`."""

    def read(text: str) -> str:
        if blank is not None and text.strip() in ("", "#"):
            return blank
        digits = _digits(text)
        if digits is None or len(digits) > width:
            raise CellError(f"is not a code of {width} digits")
        return digits.zfill(width)

    return read


@lru_cache(2**16)  # Every file names the same units again.
def ico(text: str) -> str:
    digits = _digits(text)
    if digits is not None:
        return digits.zfill(8)
    if re.fullmatch(r"[A-Za-z0-9_]+", text.strip()):
        return text.strip().upper()
    raise CellError("is not an IČO")


def label(text: str) -> str:
    return text.strip().upper()


def line(text: str) -> str:
    """A statement's line: `AKTIVA`, `B.III.10.` or `4010`."""
    code = _digits(text) or label(text)
    if not re.fullmatch(r"[A-Z0-9][\w. -]*", code):
        raise CellError("is not a statement line")
    return code


def account(text: str) -> str | None:
    """A synthetic account, or None for the `-` of a total."""
    if text.strip() in ("", "-", "#"):
        return None
    digits = _digits(text)
    return label(text) if digits is None else digits.zfill(3)


def period(text: str) -> str:
    match = re.fullmatch(r"20[0-9]{2}0(0[1-9]|1[0-2])", _digits(text) or "")
    if match is None:
        raise CellError("is not a period such as 2025012")
    return match[0]


def iso_date(text: str) -> str | None:
    """A code list's date, or None for an open end."""
    text = text.strip()
    if not text.strip("0-."):
        return None
    for form in (
        r"(?P<y>\d{4})-?(?P<m>\d\d)-?(?P<d>\d\d)(?:[T Z+].*)?",
        r"(?P<d>\d\d?)[-./] ?(?P<m>\d\d?)[-./] ?(?P<y>\d{4})",
        r"(?P<d>\d\d)(?P<m>\d\d)(?P<y>\d{4})",
    ):
        if match := re.fullmatch(form, text):
            try:
                return date(int(match["y"]), int(match["m"]), int(match["d"])).isoformat()
            except ValueError:
                continue
    raise CellError("is not a date")
