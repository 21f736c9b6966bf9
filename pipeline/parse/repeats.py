"""Settling a line that stands twice, by the totals that the same unit filed."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache

from pipeline.core.own_files import seed_rows

Amounts = tuple[Decimal, ...]
Key = tuple[str, str, str]
"""A table, an item or line, and a paragraph or ''."""
Lines = dict[Key, list[Amounts]]
"""All the rows of one unit."""

_CLASS_TOTALS = {"1": "4010", "2": "4020", "3": "4030", "4": "4040", "5": "4210", "6": "4220"}
"""The recapitulation's line for each class of items. 4200 and 4430 are all revenue and spending, consolidated."""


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
        parent = re.sub(r"[^.]*\.$", "", code)  # B.III.10. is a part of B.III.
        grand_total = "AKTIVA" if table == "assets" else "PASIVA"
        yield table, parent or grand_total, ""


def settle(lines: Lines) -> dict[Key, Amounts]:
    """For each repeated line of one unit, the one reading that makes its total add up, where there is exactly one."""
    parts: dict[Key, list[Key]] = {}
    for key in lines:
        for total in _totals_over(key):
            if total in lines:
                parts.setdefault(total, []).append(key)

    @cache
    def sums_of_parts(total: Key) -> list[Amounts]:
        """One for each reading."""
        sums = []
        for read in _READINGS:
            sums.append(_sum([read(lines[part]) for part in parts[total]]))
        return sums

    def fitting_amounts(key: Key) -> set[Amounts]:
        for total in _totals_over(key):
            if total in parts:
                readings = zip(_READINGS, sums_of_parts(total), strict=True)
                return {read(lines[key]) for read, added_up in readings if added_up in lines[total]}
        if key in parts:
            # The line is the highest total itself, so its own parts decide.
            return set(lines[key]) & set(sums_of_parts(key))
        return set()

    settled = {}
    for key, rows in lines.items():
        if len(rows) > 1:
            fitting = fitting_amounts(key)
            if len(fitting) == 1:
                settled[key] = fitting.pop()
    return settled
