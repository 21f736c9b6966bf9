"""Opening DuckDB files, and writing text into SQL where a value cannot be bound."""

import os
from pathlib import Path

import duckdb

Connection = duckdb.DuckDBPyConnection
MEMORY_LIMIT = "1400MB"
_NO_DOWNLOADS: dict[str, str | bool | int | float | list[str]] = {"autoinstall_known_extensions": False}


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def parquet_files(paths: list[Path]) -> str:
    """SQL that reads exactly these files, although DuckDB takes every path as a pattern."""
    escaped = (os.fspath(path).translate({ord(c): f"[{c}]" for c in "[*?"}) for path in paths)
    return f"read_parquet([{', '.join(map(literal, escaped))}], hive_partitioning = false)"


def open_for_writing(path: Path) -> Connection:
    """In the storage format of DuckDB 1.2, so that older clients can open the result."""
    settings = {"storage_compatibility_version": "v1.2.0", "memory_limit": MEMORY_LIMIT}
    connection = duckdb.connect(path, config={**_NO_DOWNLOADS, **settings})
    connection.execute("set enable_progress_bar = false")
    return connection


def open_for_reading(path: Path) -> Connection:
    """Attached rather than connected: DuckDB would hand a second connection the file from before a swap."""
    connection = duckdb.connect(config=_NO_DOWNLOADS)
    try:
        connection.execute(f"attach {literal(path)} as obce (read_only, type duckdb); use obce")
        connection.execute("set enable_progress_bar = false")
    except duckdb.Error:
        connection.close()
        raise
    return connection
