"""The tables of MONITOR's extracts: how each is recognised, and what its columns mean."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePosixPath

import polars as pl

from pipeline.core.catalog import LOANS
from pipeline.parse import codes
from pipeline.parse.amounts import MONEY

FORM, PART, PERIOD, ICO = "ZC_VYKAZ", "ZC_VTAB", "0FISCPER", "ZC_ICO"
FILERS = "filers"
"""The table of which units have rows in which table. All-zero lines are dropped, so the lines alone cannot tell."""
OTHER = "other"
"""The table for whatever has no known layout."""
FAULTS = "faults"
"""The table of rows that cannot be used as they stand. Without an IČO, the fault is that of a whole member."""
FACT_TABLES = ("budget", "financing", "assets", "liabilities", "income", LOANS)
LOAN_FORM, LOAN_MEMBER, LOAN_LENDER = "080", "FINSZU101", "ZC_NAZPOS"
LOAN_AMOUNTS = {"ZU_VYUV": "agreed", "ZU_CEUV": "drawn", "ZU_SPJUV": "repaid", "ZU_ZAPUP": "interest_paid"}


@dataclass(frozen=True)
class Layout:
    member: str
    """A pattern for the start of the member's name."""
    statement: str
    form: str
    table: str
    keys: Mapping[str, tuple[str, codes.Reader]]
    """Column code to our name and its reader."""
    amounts: dict[str, str]
    part: str | None = None
    """ZC_VTAB, where only that tells this layout from another with the same columns."""
    repeats: bool = False
    """Whether rows with one key are parts of one amount. Otherwise a repeated key is a fault."""
    split_off: tuple[str, str, str] | None = None
    """A second table, and the column and pattern that pick its rows."""
    extra: dict[str, pl.Expr] = field(default_factory=dict)

    @property
    def columns(self) -> list[str]:
        return [*self.keys, *self.amounts]

    @property
    def tables(self) -> list[str]:
        return [self.table, *(self.split_off or ())[:1]]


_PLAN = {"ZU_ROZSCH": "approved", "ZU_ROZPZM": "amended", "ZU_ROZKZ": "actual"}
_BALANCES = {"ZU_PZ": "opening", "ZU_AKTZ": "closing"}
_LINE = {"ZC_POLVYK": ("line", codes.line)}
_ITEM = {"ZCMMT_ITM": ("item", codes.numeric(4))}
_BUDGET_KEYS = {"0FUNC_AREA": ("paragraph", codes.numeric(4, blank="0000")), **_ITEM}
_BOOK_KEYS = {**_LINE, "ZC_SYNUC": ("account", codes.account)}
_EARMARK_KEYS = {
    PART: ("part", codes.numeric(6)),
    "ZC_ZREUZ": ("purpose_code", codes.label),
    "ZC_LAU": ("territory_code", codes.label),
    **_ITEM,
}

LAYOUTS = [
    Layout("FINM201", "budget", "051", "budget", _BUDGET_KEYS, _PLAN),
    Layout(
        "FINM202",
        "budget",
        "051",
        "financing",
        {"ZC_POLVYK": ("item", codes.numeric(4))},
        _PLAN,
        part="000300",
        extra={"paragraph": pl.lit("0000")},
    ),
    Layout("FINM203", "budget", "051", "recapitulation", _LINE, _PLAN, part="000400"),
    Layout("FINM204", "budget", "051", "bank_account", {"ZC_BUCE": ("line", codes.line)}, _BALANCES),
    Layout("FINM205", "budget", "051", "cross_border", _LINE, _PLAN, part="000700", repeats=True),
    Layout("FINM207", "budget", "051", "earmarked", _EARMARK_KEYS, {"ZU_ROZKZM": "actual"}, repeats=True),
    Layout(
        "FINM01_UJ", "budget", "063", "budget", _BUDGET_KEYS, _PLAN, repeats=True, split_off=("financing", "item", "^8")
    ),
    Layout("FINM02", "budget", "063", "bank_account", _LINE, _BALANCES, repeats=True),
    Layout(
        "ROZV[12]?",
        "balance",
        "001",
        "assets",
        _BOOK_KEYS,
        {"ZU_AOBTTO": "gross", "ZU_AOKORR": "correction", "ZU_AONET": "net", "ZU_MONET": "previous_net"},
        split_off=("liabilities", "line", "^[CDP]"),
    ),
    Layout(
        "VYKZZ1?",
        "income",
        "002",
        "income",
        _BOOK_KEYS,
        {"ZU_HLCIBO": "main", "ZU_HCINBO": "business", "ZU_HLCIN": "previous_main", "ZU_HOSCIN": "previous_business"},
    ),
]
STATEMENT_OF_FORM = {layout.form: layout.statement for layout in LAYOUTS}


def table_schemas() -> dict[str, dict[str, pl.DataType]]:
    text, month = pl.String(), pl.Int32()
    start: dict[str, pl.DataType] = {"ico": text, "year": month, "month": month}
    schemas = {
        OTHER: start | {"member": text, "line_number": pl.Int64(), "cells": text},
        FILERS: start | {"table_name": text},
        LOANS: start
        | dict.fromkeys(("lender_ico", "lender", "lender_text"), text)
        | dict.fromkeys(("kind", "purpose", "currency", "rate_text", "rate_kind"), text)
        | {"is_bank": pl.Boolean(), "rate_pct": pl.Float64(), "signed": pl.Date(), "matures": pl.Date()}
        | dict.fromkeys(LOAN_AMOUNTS.values(), MONEY),
        FAULTS: start
        | dict.fromkeys(("table_name", "code", "account", "measure", "member", "cause"), text)
        | {"line_number": pl.Int64(), "is_settled": pl.Boolean()},
    }
    for layout in LAYOUTS:
        names = [*layout.extra, *(name for name, _ in layout.keys.values())]
        for table in layout.tables:
            schemas[table] = start | dict.fromkeys(names, text) | dict.fromkeys(layout.amounts.values(), MONEY)
    return schemas


def member_stem(name: str) -> str:
    """`sub/finm201_2025012.CSV` gives `FINM201`."""
    return re.sub(r"_20\d{5}$", "", PurePosixPath(name.replace("\\", "/")).stem.upper())


def is_not_an_obec_table(name: str) -> bool:
    """City districts are already inside their city's figures, and KRAJ and REP are sums."""
    return bool(re.match(r"(FINM|ROZV|VYKZZ)\w*?(MC|_KRAJ|_REP)", member_stem(name)))


def layout_by_name(name: str) -> Layout | None:
    return next((layout for layout in LAYOUTS if re.fullmatch(layout.member, member_stem(name))), None)


def layout_by_content(columns: list[str], form: str, part: str | None) -> Layout | None:
    for layout in LAYOUTS:
        if layout.form == form and set(layout.columns) <= set(columns) and layout.part in (None, part):
            return layout
    return None
