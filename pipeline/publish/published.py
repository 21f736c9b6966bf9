"""The published file, as a refresh sees it."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime

import duckdb

from pipeline.core.database import Connection, open_for_reading
from pipeline.core.files import read_json, sha256_of, write_json
from pipeline.core.folder import DataFolder, require_known_format
from pipeline.core.resources import for_building
from pipeline.core.run import Run
from pipeline.transform.recipe import Recipe


@dataclass(frozen=True)
class Publication:
    recipe: Recipe
    built_at: datetime

    @classmethod
    def stored_in(cls, connection: Connection, table: str) -> "Publication":
        ((recipe, built_at),) = connection.execute(f"select recipe, built_at from {table}").fetchall()
        return cls(Recipe.from_json(recipe), built_at)


@contextmanager
def published_warehouse(folder: DataFolder) -> Iterator[Connection]:
    """The published file, or a copy of it if someone holds it open for writing."""
    copy = folder.scratch / "published.duckdb"
    try:
        connection = open_for_reading(folder.warehouse, for_building())
    except duckdb.IOException:
        connection = open_for_reading(shutil.copyfile(folder.warehouse, copy), for_building())
    try:
        yield connection
    finally:
        connection.close()
        copy.unlink(missing_ok=True)


def read_publication(folder: DataFolder) -> Publication | None:
    """What the warehouse says of itself. None if there is none that opens."""
    if not folder.warehouse.exists():
        return None
    try:
        with published_warehouse(folder) as connection:
            ((format_version,),) = connection.execute("select format_version from internal.build").fetchall()
            require_known_format(format_version, folder.warehouse)
            return Publication.stored_in(connection, "internal.build")
    except (duckdb.Error, ValueError, TypeError):
        return None


def record_checksum(folder: DataFolder, sha256: str) -> None:
    write_json(folder.warehouse_checksum, {"sha256": sha256})


def intact_publication(run: Run) -> Publication | None:
    """The same, but None unless the file is byte for byte the one that we published."""
    folder = run.folder
    publication = read_publication(folder)
    try:
        if read_json(folder.warehouse_checksum)["sha256"] == sha256_of(folder.warehouse):
            return publication
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return None
    run.warn(f"{folder.warehouse} has been damaged or written to since it was published.")
    return None
