"""The published file, as a refresh sees it, and its history.

history/published.duckdb holds the last published facts and grades with all revisions so far, so the record outlives
the warehouse file. It is always written from the published file, so a killed run cannot put the two out of step.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from pipeline.core.database import Connection, literal, open_for_reading
from pipeline.core.files import remove, written_aside
from pipeline.core.folder import DataFolder, require_known_format
from pipeline.core.run import Run
from pipeline.transform.plan import Recipe

_KEPT = {
    "build": "internal.build",
    "statement": "main.fct_statement",
    "rating": "main.fct_rating",
    "revision": "main.fct_revision",
    "grade_change": "internal.grade_change",
}


@contextmanager
def published_warehouse(folder: DataFolder) -> Iterator[Connection]:
    """The published file, or a copy of it if someone holds it open for writing."""
    copy = folder.scratch / "published.duckdb"
    try:
        connection = open_for_reading(folder.warehouse)
    except duckdb.IOException:
        connection = open_for_reading(shutil.copyfile(folder.warehouse, copy))
    try:
        yield connection
    finally:
        connection.close()
        copy.unlink(missing_ok=True)


def published_recipe(run: Run) -> Recipe | None:
    """None unless there is a whole warehouse."""
    if not run.folder.warehouse.exists():
        return None
    try:
        with published_warehouse(run.folder) as connection:
            ((format_version,),) = connection.execute("select format_version from internal.build").fetchall()
            require_known_format(format_version, run.folder.warehouse)
            lost = "select table_name from internal.table_key except select table_name from duckdb_tables()"
            return None if connection.execute(lost).fetchall() else Recipe.stored(connection, "internal.build")
    except duckdb.Error as error:
        run.outcome.warnings.append(f"{run.folder.warehouse} cannot be read and is built anew ({error}).")
        return None


def save_history(folder: DataFolder) -> None:
    with published_warehouse(folder) as connection:
        if folder.last_published.exists():
            with open_for_reading(folder.last_published) as saved:
                if saved.execute("from build").fetchall() == connection.execute("from internal.build").fetchall():
                    return
        # Written where DuckDB is sure to be able to, and moved.
        side = folder.database_root / "work" / "history.duckdb"
        side.parent.mkdir(parents=True, exist_ok=True)
        for left in side.parent.glob(f"{side.name}*"):
            remove(left)
        connection.execute(f"attach {literal(side)} as history (storage_version 'v1.2.0')")
        for name, table in _KEPT.items():
            connection.execute(f"create table history.{name} as from obce.{table}")
        connection.execute("checkpoint history; detach history")
    with written_aside(folder.last_published) as beside:
        shutil.move(side, beside)
