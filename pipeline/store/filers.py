"""Which obce a file has. Polars is loaded only when that is asked."""

from pipeline.core.catalog import Slot
from pipeline.core.folder import DataFolder
from pipeline.store.parsed import Parsed, parsed_version
from pipeline.store.raw import Version, tables_in_use

_known: dict[tuple[str, str], frozenset[str]] = {}
"""By a file's hash and a table. A refresh asks for the same ones many times."""


def members_of(parsed: Parsed, table: str) -> frozenset[str]:
    """The units that have rows in a statement's table, the obce of the register, or the codes of another list."""
    import polars as pl

    from pipeline.parse.code_lists import IS_OBEC
    from pipeline.parse.layouts import FILERS

    if parsed.summary.month:
        rows = pl.scan_parquet(parsed.files(FILERS), glob=False).filter(table_name=table).select("ico")
    else:
        rows = pl.scan_parquet(parsed.files(table), glob=False).filter(IS_OBEC if table == "register" else True)
    return frozenset(rows.select(pl.first().unique()).collect().to_series())


def held_members(folder: DataFolder, version: Version, table: str) -> frozenset[str]:
    key = (version.provenance.sha256, table)
    if key not in _known:
        _known[key] = members_of(parsed_version(folder, version), table)
    return _known[key]


def registered_obce(folder: DataFolder) -> frozenset[str] | None:
    """None without a register."""
    version = tables_in_use(folder, Slot("register")).get("register")
    return held_members(folder, version, "register") if version else None


def only_obce(folder: DataFolder, units: frozenset[str]) -> frozenset[str]:
    """Without the register, every unit counts as an obec."""
    obce = registered_obce(folder)
    return units if obce is None else units & obce
