"""The checks that need more than the file itself: the register, and the file's predecessor."""

import polars as pl

from pipeline.errors import InputError
from pipeline.folder import DataFolder
from pipeline.ingest.code_lists import IS_OBEC, IS_ORGANISATION
from pipeline.ingest.layouts import FILERS
from pipeline.sources.catalog import STATEMENTS, Slot
from pipeline.sources.parsed import Parsed, parsed_version
from pipeline.sources.store import tables_in_use

_GUARDED_TABLES = {"budget", "financing", "assets", "liabilities", "income"}


def _scan(parsed: Parsed, table: str) -> pl.LazyFrame:
    return pl.scan_parquet(parsed.files(table), glob=False)


def _first_column(rows: pl.LazyFrame) -> set[str]:
    return set(rows.select(pl.first().unique()).collect().to_series())


def _registered(folder: DataFolder, kind: pl.Expr) -> set[str] | None:
    version = tables_in_use(folder, Slot("register")).get("register")
    return _first_column(_scan(parsed_version(folder, version), "register").filter(kind)) if version else None


def _members(parsed: Parsed, table: str, obce: set[str] | None) -> set[str]:
    """The obce that a table covers, or the codes of a code list."""
    if parsed.summary.source in STATEMENTS:
        units = _first_column(_scan(parsed, FILERS).filter(table_name=table).select("ico"))
        return units if obce is None else units & obce
    rows = _scan(parsed, table)
    return _first_column(rows.filter(IS_OBEC) if table == "register" else rows)


def refuse_repeated_lines(folder: DataFolder, new: Parsed, file: str) -> None:
    """A line that stands twice would be counted twice. Units that the warehouse does not use may repeat theirs."""
    if repeated := new.summary.repeated_keys:
        used = _registered(folder, IS_OBEC | IS_ORGANISATION if new.summary.source == "balance" else IS_OBEC)
        for ico, place in repeated.items():
            if used is None or ico in used:
                raise InputError(file, f"duplicate key: IČO {ico} has {place} twice")


def refuse_shrink(folder: DataFolder, new: Parsed, file: str, by_hand: bool) -> None:
    is_statement = new.summary.source in STATEMENTS
    held = tables_in_use(folder, new.slot)
    obce = _registered(folder, IS_OBEC) if is_statement and held else None
    for table, version in held.items():
        is_replaced = table in new.summary.tables or not by_hand
        if not is_replaced or (is_statement and table not in _GUARDED_TABLES):
            continue
        if table not in new.summary.tables and not version.provenance.by_hand:
            cause = f"the layout has changed: it lacks the {table} table of the file before it"
            raise InputError(file, f"{cause}; if that is intended, add --allow-shrink")
        before, after = _members(parsed_version(folder, version), table, obce), _members(new, table, obce)
        if table in new.summary.tables and 2 * len(before & after) < len(before):
            what = "codes" if table in ("items", "paragraphs", "lines") else "obce"
            cause = f"lost most of its {what}: the {table} table has {len(before & after)} of the {len(before)} held"
            raise InputError(file, f"{cause}; if that is intended, add --allow-shrink")
