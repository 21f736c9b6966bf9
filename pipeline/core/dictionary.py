"""The public tables as the warehouse describes them. In a snapshot they are views."""

from dataclasses import dataclass

from pipeline.core.database import Connection

_OF_TABLE = "database_name = current_database() and schema_name = 'main'"


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    description: str | None


@dataclass(frozen=True)
class Table:
    name: str
    description: str | None
    columns: list[Column]


def describe_table(connection: Connection, name: str) -> Table:
    ((description,),) = connection.execute(
        f"""select comment from duckdb_tables() where {_OF_TABLE} and table_name = $1
        union all select comment from duckdb_views() where {_OF_TABLE} and view_name = $1""",
        [name],
    ).fetchall()
    columns = connection.execute(
        f"""select column_name, data_type, comment from duckdb_columns()
        where {_OF_TABLE} and table_name = ? order by column_index""",
        [name],
    ).fetchall()
    return Table(name, description, [Column(*column) for column in columns])
