"""Which obce a file has.

That is noted in work/members, because each night asks it also of files whose parsed rows are not kept.
"""

from contextlib import suppress

from pipeline.core.catalog import Slot
from pipeline.core.files import fingerprint, read_json, write_json
from pipeline.core.folder import DataFolder
from pipeline.fetch.raw import Version, tables_in_use
from pipeline.parse.cache import Parsed, parsed_version, parser_fingerprint

_known: dict[tuple[str, str], frozenset[str]] = {}
"""By a file's hash and a table. A refresh asks for the same ones many times."""


def members_of(parsed: Parsed, table: str) -> frozenset[str]:
    """The units that have rows in a statement's table, the obce of the register, or the codes of another list."""
    import polars as pl  # A quiet night does not need it.

    from pipeline.parse.code_lists import IS_OBEC
    from pipeline.parse.layouts import FILERS

    if parsed.summary.month:
        rows = pl.scan_parquet(parsed.files(FILERS), glob=False).filter(table_name=table).select("ico")
    else:
        rows = pl.scan_parquet(parsed.files(table), glob=False).filter(IS_OBEC if table == "register" else True)
    return frozenset(rows.select(pl.first().unique()).collect().to_series().drop_nulls())


def _noted_members(folder: DataFolder, version: Version, table: str) -> frozenset[str]:
    """A note counts only if its checksum fits its content, the file and the code that read it."""
    note = folder.members / f"{version.slot.source}-{version.slot.period}-{table}.json"
    origin = (version.provenance.sha256, parser_fingerprint())
    with suppress(FileNotFoundError, ValueError, KeyError, TypeError):
        noted = read_json(note)
        if noted["checksum"] == fingerprint(origin, noted["members"]):
            return frozenset(noted["members"])
    members = sorted(members_of(parsed_version(folder, version), table))
    write_json(note, {"checksum": fingerprint(origin, members), "members": members})
    return frozenset(members)


def held_members(folder: DataFolder, version: Version, table: str) -> frozenset[str]:
    key = (version.provenance.sha256, table)
    if key not in _known:
        _known[key] = _noted_members(folder, version, table)
    return _known[key]


def registered_obce(folder: DataFolder) -> frozenset[str] | None:
    """None without a register."""
    version = tables_in_use(folder, Slot("register")).get("register")
    return held_members(folder, version, "register") if version else None


def only_obce(folder: DataFolder, units: frozenset[str]) -> frozenset[str]:
    """Without the register, every unit counts as an obec."""
    obce = registered_obce(folder)
    return units if obce is None else units & obce
