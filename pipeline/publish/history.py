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
from pipeline.publish.published import Publication, published_warehouse, read_publication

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


def mend_history(run: Run) -> Publication | None:
    """Write the history again if it is lost, damaged or behind the warehouse. Returns what it is of."""
    folder = run.folder
    saved, published = _read_history(folder), read_publication(folder)
    is_damaged = saved is None and folder.last_published.exists()
    if published and (saved is None or saved.built_at < published.built_at):
        try:
            write_history(folder)
        except duckdb.Error as error:
            # Only damage is passed over. After a full disk, say, the revisions are still there to be saved.
            if not isinstance(error, duckdb.CatalogException) and "corrupt" not in str(error).lower():
                raise
        else:
            if is_damaged:
                run.warn(f"{folder.last_published} was damaged, and is written again from the warehouse.")
            return published
    if is_damaged:
        raise ObceError(
            f"{folder.last_published} is damaged, and there is no whole warehouse to write it again from. "
            "Restore either from a backup, or delete that file, which loses the revisions recorded so far."
        )
    return saved
