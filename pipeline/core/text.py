"""Small helpers for names and messages."""

import re
import unicodedata
from collections.abc import Iterable

_UNSEEN = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b\ufeff]")


def fold(text: str) -> str:
    """Lower case, without accents and with single spaces."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join("".join(letters).casefold().split())


def tidy(text: str) -> str:
    """Composed letters and single plain spaces, without terminal colours or other control characters."""
    visible = _UNSEEN.sub("", unicodedata.normalize("NFC", text))
    return " ".join(visible.split())


def without_okres(name: str) -> str:
    """ČSÚ tells namesakes apart as `Lhota (okr. Kladno)`."""
    return re.sub(r"(?i)\s*[(,]\s*okr(\.|es\b).*", "", name)


def counted(count: int, singular: str, plural: str | None = None) -> str:
    if count == 1:
        return f"1 {singular}"
    return f"{count:,} {plural or singular + 's'}"


def year_ranges(years: Iterable[int]) -> str:
    """2010, 2011, 2012 and 2015 give `2010-2012, 2015`."""
    runs: list[list[int]] = []
    for year in sorted(set(years)):
        if runs and runs[-1][-1] == year - 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
