"""Immutable Parquet snapshots of the public tables, described by a Frictionless data package."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeline.core import progress
from pipeline.core.catalog import ATTRIBUTION, CSU, MONITOR, TERMS
from pipeline.core.database import MEMORY_LIMIT, Connection, identifier, literal
from pipeline.core.files import now, read_json, remove, remove_unfinished, sha256_of, write_json, written_aside
from pipeline.core.folder import DESCRIPTOR, FORMAT_VERSION
from pipeline.errors import ObceError, quoted

_FIELD_TYPES = {
    "VARCHAR": "string",
    "INTEGER": "integer",
    "BIGINT": "integer",
    "DECIMAL(18,2)": "number",
    "DOUBLE": "number",
    "BOOLEAN": "boolean",
    "DATE": "date",
    "TIMESTAMP": "datetime",
}


@dataclass(frozen=True)
class Selection:
    tables: Collection[str] = ()
    years: range | None = None

    @property
    def suffix(self) -> str:
        """Partial snapshots have their own names, pointer and retention, so that `latest` is always whole."""
        return "-partial" if self.tables or self.years else ""


WHOLE = Selection()


def _built_at(connection: Connection) -> str:
    ((built_at,),) = connection.execute("select built_at from internal.build").fetchall()
    return f"{built_at.isoformat()}Z"


def _link_if_unchanged(previous: Path | None, digest: str | None, path: Path) -> dict[str, Any] | None:
    """A table that the last snapshot holds is shared with it by a hard link. Each can be deleted without the other."""
    with suppress(OSError, ValueError, KeyError):
        for resource in read_json(previous / DESCRIPTOR)["resources"] if previous and digest else []:
            old = previous and previous / path.name
            is_same = (resource["path"], resource.get("content_digest")) == (path.name, digest)
            if old and is_same and resource["hash"] == f"sha256:{sha256_of(old)}":
                path.hardlink_to(old)
                return dict(resource)
    return None


def _write_table(connection: Connection, table: str, key: list[str], path: Path, years: range | None) -> dict[str, Any]:
    described = "from duckdb_{}() where database_name = current_database() and schema_name = 'main' and table_name = ?"
    ((description,),) = connection.execute(f"select comment {described.format('tables')}", [table]).fetchall()
    columns = connection.execute(
        f"select column_name, data_type, comment {described.format('columns')} order by column_index", [table]
    ).fetchall()
    names, selected = [name for name, _, _ in columns], "*"
    if table == "dim_source_file" and "period" not in names:
        # The first release kept local paths here, and NULLs in the key.
        selected = "* replace (if(regexp_matches(address, '^https?://'), address, file_name) as address)"
        key = ["source", "file_name", "sha256", "fetched_at"]
    year = next((name for name in ("base_year", "year") if name in names), None)
    condition = f"{year} is null or {year} between {years[0]} and {years[-1]}" if years and year else "true"
    query = f"select {selected} from main.{identifier(table)} where {condition}"
    options = "format parquet, write_bloom_filter false"  # The filters would take a third of the time.
    ((rows,),) = connection.execute(f"copy ({query}) to {literal(path)} ({options})").fetchall()
    fields = [
        {"name": name, "type": _FIELD_TYPES[data_type], "description": comment, "sql_type": data_type}
        for name, data_type, comment in columns
    ]
    return {
        "name": table,
        "type": "table",
        "path": path.name,
        "format": "parquet",
        "mediatype": "application/vnd.apache.parquet",
        "description": description,
        # Not `bytes`, which the Frictionless validator cannot count for Parquet and then reports as wrong.
        "size_bytes": path.stat().st_size,
        "hash": f"sha256:{sha256_of(path)}",
        "rows": rows,
        # An empty text is a value here. The validator reads through pandas, which turns a missing integer into nan.
        "schema": {"fields": fields, "primaryKey": key, "missingValues": ["nan"]},
    }


def _descriptor(
    connection: Connection, name: str, resources: list[dict[str, Any]], years: range | None
) -> dict[str, Any]:
    ((is_demo,),) = connection.execute("select is_demo from internal.build").fetchall()
    files = connection.execute("select file_name, address, sha256 from dim_source_file").fetchall()
    publishers = [
        {"title": "Ministerstvo financí ČR, MONITOR", "path": MONITOR},
        {"title": "Český statistický úřad", "path": CSU},
    ]
    # A path on the operator's disk means nothing to the reader, and is not theirs to see.
    inputs = [
        {"title": file, "hash": f"sha256:{sha256}"} | ({"path": address} if re.match("https?://", address) else {})
        for file, address, sha256 in files
    ]
    return {
        "name": "obec-health-demo" if is_demo else "obec-health",
        "title": "Finances of fictional obce" if is_demo else "Finances of Czech municipalities",
        "description": "Generated data about obce that do not exist." if is_demo else ATTRIBUTION,
        "version": name,
        "created": now().strftime("%Y-%m-%dT%H:%M:%SZ"),
        "format_version": FORMAT_VERSION,
        "warehouse_built_at": _built_at(connection),
        **({"years": [years[0], years[-1]]} if years else {}),
        "licenses": [{"title": "Terms of use of MONITOR, Ministerstvo financí ČR", "path": TERMS}],
        "sources": publishers + inputs,
        "resources": resources,
    }


def _snapshots(root: Path, suffix: str) -> list[Path]:
    """Oldest first. Only folders that this module wrote, since `root` can be any folder of the user's."""
    pattern = re.compile(rf"\d{{4}}-\d\d-\d\dT\d{{6}}\.\d{{6}}Z{suffix}")
    return sorted(path.parent for path in root.glob(f"*/{DESCRIPTOR}") if pattern.fullmatch(path.parent.name))


def write_snapshot(
    connection: Connection, root: Path, selection: Selection = WHOLE, keep: int | None = None, share: bool = False
) -> Path:
    """With `share`, which is for a warehouse that was just published, unchanged tables are not written again."""
    listed = connection.execute("from internal.table_key order by 1").fetchall()
    keys, digests = {row[0]: row[1] for row in listed}, {row[0]: row[2] for row in listed if share}
    previous = max(_snapshots(root, selection.suffix), default=None)
    if unknown := [table for table in selection.tables if table not in keys]:
        raise ObceError(f"There is no public table {quoted(unknown[0])}. The tables are: {', '.join(keys)}.")
    tables = [table for table in keys if table in selection.tables or not selection.tables]
    target = root / f"{now():%Y-%m-%dT%H%M%S.%f}Z{selection.suffix}"
    remove_unfinished(root)
    connection.execute(f"set memory_limit = '{MEMORY_LIMIT}'")
    with written_aside(target) as side, progress.bar("Writing the snapshot", len(tables)) as advance:
        side.mkdir()
        resources = []
        for table in tables:
            path, digest = side / f"{table}.parquet", digests.get(table)
            resource = _link_if_unchanged(previous, digest, path)
            resource = resource or _write_table(connection, table, keys[table], path, selection.years)
            resources.append(resource | ({"content_digest": digest} if digest else {}))
            advance()
        write_json(side / DESCRIPTOR, _descriptor(connection, target.name, resources, selection.years))
        for file in side.iterdir():
            file.chmod(0o444)
    pointer = {
        "snapshot": target.name,
        "path": f"{target.name}/{DESCRIPTOR}",
        "warehouse_built_at": _built_at(connection),
    }
    write_json(root / f"latest{selection.suffix}.json", pointer)
    older = [path for path in _snapshots(root, selection.suffix) if path != target]
    for path in older[: max(0, len(older) + 1 - keep)] if keep else ():
        with suppress(PermissionError):  # On Windows a reader holds it, and the next snapshot tries again.
            remove(path.rename(path.with_name(f".{path.name}.partial")))
    return target


def has_snapshot(connection: Connection, root: Path) -> bool:
    """Whether the latest whole snapshot is of this very warehouse."""
    try:
        pointer = read_json(root / "latest.json")
    except (FileNotFoundError, ValueError):
        return False
    return bool(pointer["warehouse_built_at"] == _built_at(connection) and (root / pointer["path"]).exists())
