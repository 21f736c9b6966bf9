"""Small helpers for names and messages."""

import itertools
import unicodedata
from collections.abc import Iterable


def fold(text: str) -> str:
    """Lower case, without accents and with single spaces."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join("".join(letters).casefold().split())


def counted(count: int, singular: str, plural: str | None = None) -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def year_ranges(years: Iterable[int]) -> str:
    """2010, 2011, 2012 and 2015 give `2010-2012, 2015`."""
    runs = itertools.groupby(enumerate(sorted(set(years))), key=lambda pair: pair[1] - pair[0])
    spans = [[year for _, year in run] for _, run in runs]
    return ", ".join(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)
