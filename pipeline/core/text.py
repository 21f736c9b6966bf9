"""Small helpers for names and messages."""

import itertools
import re
import unicodedata
from collections.abc import Iterable


def fold(text: str) -> str:
    """Lower case, without accents and with single spaces."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join("".join(letters).casefold().split())


def tidy(text: str) -> str:
    """Composed letters and single plain spaces, without terminal colours or other control characters."""
    return " ".join(
        re.sub(
            r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b\ufeff]", "", unicodedata.normalize("NFC", text)
        ).split()
    )


def without_okres(name: str) -> str:
    """ČSÚ tells namesakes apart as `Lhota (okr. Kladno)`."""
    return re.sub(r"(?i)\s*[(,]\s*okr(\.|es\b).*", "", name)


def counted(count: int, singular: str, plural: str | None = None) -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def year_ranges(years: Iterable[int]) -> str:
    """2010, 2011, 2012 and 2015 give `2010-2012, 2015`."""
    runs = itertools.groupby(enumerate(sorted(set(years))), key=lambda pair: pair[1] - pair[0])
    spans = [[year for _, year in run] for _, run in runs]
    return ", ".join(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)
