"""history/published.duckdb: the last published facts and grades with all revisions so far.

The record outlives the warehouse file. It is always written from that file, so a killed run cannot put the two out of
step, and a damaged one can be written again.
"""

import duckdb

from pipeline.core.database import STORAGE_VERSION, literal, open_for_reading, read_whole
from pipeline.core.files import move, remove, side_path, written_aside
from pipeline.core.folder import DataFolder
from pipeline.core.resources import for_building
from pipeline.core.run import Run
from pipeline.errors import ObceError
from pipeline.publish.published import Condition, Publication, condition_of, published_warehouse, read_publication

_KEPT = {
    "build": "internal.build",
    "statement": "main.fct_statement",
    "rating": "main.fct_rating",
    "revision": "main.fct_revision",
    "grade_change": "internal.grade_change",
}


def write_history(folder: DataFolder) -> None:
    # Written where DuckDB is sure to be able to, and moved.
    side = side_path(folder.database.with_name("history"))
    side.parent.mkdir(parents=True, exist_ok=True)
    try:
        with published_warehouse(folder) as connection:
            connection.execute(f"attach {literal(side)} as history (type duckdb, storage_version '{STORAGE_VERSION}')")
            for name, table in _KEPT.items():
                connection.execute(f"create table history.{name} as from obce.{table}")
            connection.execute("checkpoint history; detach history")
        with written_aside(folder.last_published) as beside:
            move(side, beside)
    finally:
        remove(side)


def _read_history(folder: DataFolder) -> Publication | None:
    """None unless all of it can be read."""
    try:
        with open_for_reading(folder.last_published, for_building()) as connection:
            for table in _KEPT:
                read_whole(connection, table)
            return Publication.stored_in(connection, "build")
    except (duckdb.Error, ValueError, TypeError):
        return None


def _write_history_if_whole(folder: DataFolder, published: Publication) -> bool:
    if condition_of(folder, published) is Condition.CHANGED:
        return False
    try:
        write_history(folder)
    except duckdb.Error as error:
        # Only damage is passed over. After a full disk, say, the revisions are still there to be saved.
        if isinstance(error, duckdb.CatalogException) or "corrupt" in str(error).lower():
            return False
        raise
    return True


def mend_history(run: Run) -> Publication | None:
    """Write the history again if it is lost, damaged or behind the warehouse. Returns what it is of."""
    folder = run.folder
    saved = _read_history(folder)
    published = read_publication(folder)
    is_damaged = saved is None and folder.last_published.exists()
    is_due = published is not None and (saved is None or saved.built_at < published.built_at)
    if published and is_due and _write_history_if_whole(folder, published):
        if is_damaged:
            run.warn(f"{folder.last_published} was damaged, and is written again from the warehouse.")
        return published
    if saved is None and (is_damaged or folder.warehouse.exists()):
        raise ObceError(
            f"{folder.last_published} is damaged or lost, and there is no whole warehouse to write it again from. "
            f"Restore either from a backup. Or move it and {folder.warehouse} away, which starts the record of "
            "revisions anew."
        )
    return saved
