"""Running a user's SQL so that it can read the warehouse and change nothing."""

import difflib
import re
from pathlib import Path

import duckdb

from pipeline.database import Connection, literal
from pipeline.errors import ObceError, quoted
from pipeline.queries.named import named_queries
from pipeline.warehouse import Warehouse

_READING = (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN)


def resolve(warehouse: Warehouse, text: str, given: dict[str, str]) -> tuple[str, dict[str, object]]:
    """The SQL and the values to bind, for a query's name or for SQL."""
    queries, name = named_queries(), text.strip().removesuffix(".sql").replace("-", "_")
    if name in queries:
        return queries[name].sql, queries[name].bind(warehouse, given)
    if re.fullmatch(r"\w*", name):
        close = "".join(f" Did you mean {match}?" for match in difflib.get_close_matches(name, queries, 1))
        raise ObceError(f"There is no named query {quoted(text)}.{close} `obce sql` lists them.")
    return text, dict(given)


def reading_only(warehouse: Warehouse, sql: str, out: Path | None = None) -> Connection:
    """The connection, once `sql` has proved to be one reading statement. From here on it can touch no file but `out`."""
    connection = warehouse.connection
    statements = connection.extract_statements(sql)
    # A PIVOT without listed values arrives as several statements, the first of which create temporary types.
    is_pivot = len(statements) > 1 and not any(statement.query for statement in statements[:-1])
    if not statements or (len(statements) > 1 and not is_pivot) or statements[-1].type not in _READING:
        raise ObceError("`obce sql` runs one statement that reads, such as SELECT. It cannot change the warehouse.")
    if statements[-1].type == duckdb.StatementType.EXPLAIN and re.search(
        r"\b(copy|export|attach)\b", sql, re.IGNORECASE
    ):
        raise ObceError("`obce sql` explains only statements that read. It cannot change the warehouse.")
    if out:
        connection.execute(f"set allowed_paths = [{literal(out)}]")
    connection.execute("set enable_external_access = false; set lock_configuration = true")
    return connection
