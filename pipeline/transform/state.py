"""The working database, and its record of what is current. dbt's side is in dbt_project/macros/materializations.sql."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import duckdb

from pipeline.core.database import Connection, identifier, open_for_writing
from pipeline.core.files import fingerprint, read_json, remove, write_json
from pipeline.core.folder import DBT_PROJECT, DataFolder
from pipeline.errors import BusyError

_SCHEMA = Path(__file__).with_name("state.sql")


@cache
def _layout() -> str:
    """A database that was kept under other rules, or hashed by another DuckDB, is started again."""
    rules = [_SCHEMA, DBT_PROJECT / "macros" / "materializations.sql"]
    return fingerprint([path.read_bytes() for path in rules], duckdb.__version__)


def _seal(folder: DataFolder) -> dict[str, object]:
    files = [path.stat() for path in sorted(folder.database.parent.glob(f"{folder.database.name}*")) if path.is_file()]
    return {"layout": _layout(), "files": [[file.st_size, file.st_mtime_ns] for file in files]}


def mark_as_ours(folder: DataFolder) -> None:
    """Whatever writes to the database after this is noticed."""
    write_json(folder.database.with_name("seal.json"), _seal(folder))


def record_content(connection: Connection, name: str, relation: str, year_column: str) -> None:
    connection.execute("delete from state.content where name = ?", [name])
    measure = "insert into state.content select ?, * from state.measure(?, ?, 'true')"
    connection.execute(measure, [name, relation, year_column])


def _audit(connection: Connection) -> None:
    """Forget how a table was built if it no longer holds what was recorded, as after a change by hand."""
    recorded = "select year, row_count, digest from state.content where name = ? order by 1"
    tables = connection.execute("select name, relation, year_column from state.node where relation is not null")
    for name, relation, year_column in tables.fetchall():
        before = connection.execute(recorded, [name]).fetchall()
        with suppress(duckdb.CatalogException, duckdb.BinderException):
            record_content(connection, name, relation, year_column)
            if connection.execute(recorded, [name]).fetchall() == before:
                continue
        connection.execute("delete from state.node where name = ?", [name])
        connection.execute("delete from state.landing where starts_with(?, 'landing.')", [name])


def _open(folder: DataFolder) -> Connection:
    place, seal = folder.database.parent, {}
    if place.is_symlink():
        place.unlink()  # The demo's, lent to dbt until there is real data.
    with suppress(FileNotFoundError, ValueError):
        seal = read_json(place / "seal.json")
    if seal.get("layout") == _layout() and folder.database.exists():
        connection = None
        try:
            is_ours, connection = seal == _seal(folder), open_for_writing(folder.database)
            if not is_ours:
                _audit(connection)
            return connection
        except duckdb.Error as error:
            if connection:
                connection.close()
            if "lock" in str(error).lower().replace("block", "") or "another process" in str(error):
                raise BusyError(f"Close the working database {folder.database}, and run it again. ({error})") from None
    remove(place)
    place.mkdir(parents=True, exist_ok=True)
    connection = open_for_writing(folder.database)
    connection.execute(_SCHEMA.read_text(encoding="utf-8"))
    return connection


@contextmanager
def working_database(folder: DataFolder) -> Iterator[Connection]:
    """Open it for writing. One that is damaged is started again, since all of it can be made from data/raw."""
    with _open(folder) as connection:
        yield connection
    mark_as_ours(folder)


def current_nodes(connection: Connection, project: str) -> set[str]:
    """The seeds and models that were built from their inputs as these now are, and have passed their tests."""
    query = "select name from state.node where project = ? except select name from state.stale(null)"
    return {name for (name,) in connection.execute(query, [project]).fetchall()}


@dataclass(frozen=True)
class Content:
    rows: int
    digest: str


def contents(connection: Connection) -> dict[str, Content]:
    """A view has no rows of its own, so its digest is that of its code and its inputs."""
    rows = connection.execute(
        """with own as (
            select name, sum(row_count) as row_count, string_agg(concat(year, digest) order by year) as digest
            from state.content group by name
        )
        select name, coalesce(row_count, 0), md5(concat(code, digest, (
            select string_agg(input.digest order by input.name) from own as input
            where node.relation is null and list_contains(node.inputs, input.name)
        )))
        from own full join state.node using (name)"""
    )
    return {name: Content(count, digest) for name, count, digest in rows.fetchall()}


def view_rows(connection: Connection, name: str, digest: str) -> int:
    """Counting can take seconds, so a count is kept for as long as it holds."""
    known = "select row_count from state.view_rows where name = $1 and digest = $2"
    if not connection.execute(known, [name, digest]).fetchall():
        connection.execute("delete from state.view_rows where name = ?", [name])
        count = f"insert into state.view_rows select $1, $2, count(*) from staging.{identifier(name)}"
        connection.execute(count, [name, digest])
    return int(connection.execute(known, [name, digest]).fetchall()[0][0])
