"""Writing the public tables that come from Python, with the columns, comments and key of the dbt YAML."""

from pipeline.build.tables import public_tables
from pipeline.database import Connection, identifier, literal
from pipeline.errors import ObceError


def write_table(connection: Connection, name: str, query: str | None, years: list[int] | None = None) -> None:
    """Replace the table's rows of `years`, or all of them, by the query's."""
    table = public_tables()[name]
    columns = ", ".join(f"{identifier(column.name)} {column.data_type}" for column in table.columns)
    statements = [
        f"create table if not exists {name} ({columns})",
        f"comment on table {name} is {literal(table.description)}",
    ]
    statements += [
        f"comment on column {name}.{identifier(column.name)} is {literal(column.description)}"
        for column in table.columns
    ]
    connection.execute("; ".join(statements))
    connection.execute(f"delete from {name} where $1::integer[] is null or list_contains($1::integer[], year)", [years])
    key = ", ".join(map(identifier, table.key))
    if query:
        connection.execute(f"insert into {name} by name select * from ({query}) order by year, {key}")
    if repeated := connection.execute(f"select {key} from {name} group by all having count(*) > 1").fetchone():
        raise ObceError(f"{name} has the key {repeated} twice, so nothing is published.")
