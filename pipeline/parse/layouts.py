"""The tables of MONITOR's extracts: how each is recognised, and what its columns mean."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePosixPath

import polars as pl

from pipeline.core.catalog import LOANS
from pipeline.parse import codes
from pipeline.parse.amounts import MONEY

FORM = "ZC_VYKAZ"
PART = "ZC_VTAB"
PERIOD = "0FISCPER"
ICO = "ZC_ICO"
FILERS = "filers"
"""The table of which units have rows in which table. All-zero lines are dropped, so the lines alone cannot tell."""
OTHER = "other"
"""The table for whatever has no known layout."""
FAULTS = "faults"
"""The table of rows that cannot be used as they stand. Without an IČO, the fault is that of a whole member."""
FACT_TABLES = ("budget", "financing", "assets", "liabilities", "income", LOANS)
LOAN_FORM = "080"
LOAN_MEMBER = "FINSZU101"
LOAN_LENDER = "ZC_NAZPOS"
LOAN_AMOUNTS = {"ZU_VYUV": "agreed", "ZU_CEUV": "drawn", "ZU_SPJUV": "repaid", "ZU_ZAPUP": "interest_paid"}


@dataclass(frozen=True)
class SplitOff:
    """A second table in the same member. It takes the rows whose `column` fits `pattern`."""

    table: str
    column: str
    pattern: str


@dataclass(frozen=True)
class Layout:
    member: str
    """A pattern for the start of the member's name."""
    statement: str
    form: str
    """ZC_VYKAZ, the number of the form."""
    table: str
    keys: Mapping[str, tuple[str, codes.CellReader]]
    """Column code to our name and its reader."""
    amounts: dict[str, str]
    """Column code to our name."""
    part: str | None = None
    """ZC_VTAB, where only that tells this layout from another with the same columns."""
    repeats: bool = False
    """Whether rows with one key are parts of one amount. Otherwise a repeated key is a fault."""
    split_off: SplitOff | None = None
    extra: dict[str, pl.Expr] = field(default_factory=dict)
    """Columns of the table that this layout lacks."""

    @property
    def columns(self) -> list[str]:
        return [*self.keys, *self.amounts]

    @property
    def tables(self) -> list[str]:
        return [self.table, self.split_off.table] if self.split_off else [self.table]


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
    Layout(member="FINM201", statement="budget", form="051", table="budget", keys=_BUDGET_KEYS, amounts=_PLAN),
    Layout(
        member="FINM202",
        statement="budget",
        form="051",
        table="financing",
        keys={"ZC_POLVYK": ("item", codes.numeric(4))},
        amounts=_PLAN,
        part="000300",
        extra={"paragraph": pl.lit("0000")},
    ),
    Layout(
        member="FINM203",
        statement="budget",
        form="051",
        table="recapitulation",
        keys=_LINE,
        amounts=_PLAN,
        part="000400",
    ),
    Layout(
        member="FINM204",
        statement="budget",
        form="051",
        table="bank_account",
        keys={"ZC_BUCE": ("line", codes.line)},
        amounts=_BALANCES,
    ),
    Layout(
        member="FINM205",
        statement="budget",
        form="051",
        table="cross_border",
        keys=_LINE,
        amounts=_PLAN,
        part="000700",
        repeats=True,
    ),
    Layout(
        member="FINM207",
        statement="budget",
        form="051",
        table="earmarked",
        keys=_EARMARK_KEYS,
        amounts={"ZU_ROZKZM": "actual"},
        repeats=True,
    ),
    Layout(
        member="FINM01_UJ",
        statement="budget",
        form="063",
        table="budget",
        keys=_BUDGET_KEYS,
        amounts=_PLAN,
        repeats=True,
        split_off=SplitOff("financing", "item", "^8"),
    ),
    Layout(
        member="FINM02",
        statement="budget",
        form="063",
        table="bank_account",
        keys=_LINE,
        amounts=_BALANCES,
        repeats=True,
    ),
    Layout(
        member="ROZV[12]?",
        statement="balance",
        form="001",
        table="assets",
        keys=_BOOK_KEYS,
        amounts={"ZU_AOBTTO": "gross", "ZU_AOKORR": "correction", "ZU_AONET": "net", "ZU_MONET": "previous_net"},
        split_off=SplitOff("liabilities", "line", "^[CDP]"),
    ),
    Layout(
        member="VYKZZ1?",
        statement="income",
        form="002",
        table="income",
        keys=_BOOK_KEYS,
        amounts={
            "ZU_HLCIBO": "main",
            "ZU_HCINBO": "business",
            "ZU_HLCIN": "previous_main",
            "ZU_HOSCIN": "previous_business",
        },
    ),
]
STATEMENT_OF_FORM = {layout.form: layout.statement for layout in LAYOUTS}


def _columns(dtype: pl.DataType, *names: str) -> dict[str, pl.DataType]:
    return dict.fromkeys(names, dtype)


def table_schemas() -> dict[str, dict[str, pl.DataType]]:
    text = pl.String()
    start = _columns(text, "ico") | _columns(pl.Int32(), "year", "month")
    schemas = {
        OTHER: {**start, "member": text, "line_number": pl.Int64(), "cells": text},
        FILERS: {**start, "table_name": text},
        LOANS: {
            **start,
            **_columns(text, "lender_ico", "lender", "lender_text"),
            **_columns(text, "kind", "purpose", "currency", "rate_text", "rate_kind"),
            "is_bank": pl.Boolean(),
            "rate_pct": pl.Float64(),
            **_columns(pl.Date(), "signed", "matures"),
            **_columns(MONEY, *LOAN_AMOUNTS.values()),
        },
        FAULTS: {
            **start,
            **_columns(text, "table_name", "code", "account", "measure", "member", "cause"),
            "line_number": pl.Int64(),
            "is_settled": pl.Boolean(),
        },
    }
    for layout in LAYOUTS:
        names = [*layout.extra, *(name for name, _ in layout.keys.values())]
        for table in layout.tables:
            schemas[table] = start | _columns(text, *names) | _columns(MONEY, *layout.amounts.values())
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
