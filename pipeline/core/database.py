"""Opening DuckDB files, and writing text into SQL where a value cannot be bound."""

import os
import sys
from pathlib import Path

import duckdb

from pipeline.errors import ObceError

Connection = duckdb.DuckDBPyConnection
MEMORY_LIMIT = "1000MB"
_NO_DOWNLOADS: dict[str, str | bool | int | float | list[str]] = {"autoinstall_known_extensions": False}


def _spelled(path: Path) -> str:
    """DuckDB asks the system for a path in UTF-8, so under another locale it would look for another file."""
    if os.fsencode(path) != str(path).encode(errors="replace"):
        raise ObceError(
            f"{path} is not named in UTF-8 (the locale is {sys.getfilesystemencoding()}), so DuckDB cannot use it. "
            "Choose a path without accents, or a UTF-8 locale such as LC_ALL=C.UTF-8."
        )
    return str(path)


def literal(text: object) -> str:
    return "'" + (_spelled(text) if isinstance(text, Path) else str(text)).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def parquet_files(paths: list[Path]) -> str:
    """SQL that reads exactly these files, although DuckDB takes every path as a pattern."""
    escaped = (_spelled(path).translate({ord(c): f"[{c}]" for c in "[*?"}) for path in paths)
    return f"read_parquet([{', '.join(map(literal, escaped))}], hive_partitioning = false)"


def open_for_writing(path: Path) -> Connection:
    """In the storage format of DuckDB 1.2, so that older clients can open the result."""
    settings = {"storage_compatibility_version": "v1.2.0", "memory_limit": MEMORY_LIMIT}
    connection = duckdb.connect(_spelled(path), config={**_NO_DOWNLOADS, **settings})
    connection.execute("set enable_progress_bar = false")
    return connection


def open_for_reading(path: Path) -> Connection:
    """Attached rather than connected: DuckDB would hand a second connection the file from before a swap."""
    connection = duckdb.connect(config=_NO_DOWNLOADS)
    try:
        connection.execute(f"attach {literal(path)} as obce (read_only, type duckdb); use obce")
        connection.execute("set enable_progress_bar = false")
    except (duckdb.Error, ObceError):
        connection.close()
        raise
    return connection
