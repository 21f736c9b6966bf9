"""Settling a line that stands twice, by the totals that the same unit filed."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache

from pipeline.core.seeds import seed_rows

Amounts = tuple[Decimal, ...]
Key = tuple[str, str, str]
"""A table, an item or line, and a paragraph or ''."""
Lines = dict[Key, list[Amounts]]

_CLASS_TOTALS = {"1": "4010", "2": "4020", "3": "4030", "4": "4040", "5": "4210", "6": "4220"}


def _sum(rows: list[Amounts]) -> Amounts:
    return tuple(sum(column, Decimal(0)) for column in zip(*rows, strict=True))


_READINGS: list[Callable[[list[Amounts]], Amounts]] = [lambda rows: rows[0], lambda rows: rows[-1], _sum]
"""A copy, a correction, or the parts of one amount."""


@cache
def _internal_items() -> set[str]:
    return {row["item"] for row in seed_rows("internal_items")}


def _totals_over(key: Key) -> Iterator[Key]:
    """The totals that hold the line directly, narrowest first."""
    table, code, _ = key
    if table == "budget" and code[0] in _CLASS_TOTALS:
        yield "recapitulation", _CLASS_TOTALS[code[0]], ""
        if code not in _internal_items():
            yield "recapitulation", "4200" if code < "5" else "4430", ""
    elif table == "financing" and code != "8000":
        yield table, "8000", ""
    elif table in ("assets", "liabilities", "income") and code.endswith("."):
        yield table, re.sub(r"[^.]*\.$", "", code) or ("AKTIVA" if table == "assets" else "PASIVA"), ""


def settle(lines: Lines) -> dict[Key, Amounts]:
    """For each repeated line of one unit, the one reading that makes its total add up, where there is exactly one."""
    parts: dict[Key, list[Key]] = {}
    for key in lines:
        for over in filter(lines.__contains__, _totals_over(key)):
            parts.setdefault(over, []).append(key)

    @cache
    def sums(total: Key) -> list[Amounts]:
        return [_sum([read(lines[part]) for part in parts[total]]) for read in _READINGS]

    settled = {}
    for key, rows in lines.items():
        total = next(filter(parts.__contains__, _totals_over(key)), None) if len(rows) > 1 else None
        if total:
            fitting = {read(rows) for read, found in zip(_READINGS, sums(total), strict=True) if found in lines[total]}
        else:
            fitting = set(rows) & set(sums(key)) if len(rows) > 1 and key in parts else set()
        if len(fitting) == 1:
            settled[key] = fitting.pop()
    return settled
